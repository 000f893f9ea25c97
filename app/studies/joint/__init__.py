"""A beam-to-column joint on its own."""

from typing import TYPE_CHECKING

from app.studies.joint.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

if TYPE_CHECKING:
    from solver import joint


def _load() -> "StudyImplementation[joint.Inputs, joint.Result]":
    from app.studies.joint import form, sketch
    from solver.joint import Inputs, run

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, document_in(__name__), is_quick=_is_quick)


def _is_quick(inputs: "joint.Inputs") -> bool:
    scatter = inputs.reliability
    return scatter is None or (scatter.method != "monte_carlo" and scatter.target_cov >= 0.02)


STUDY = Study(
    key="joint",
    title="Joint",
    purpose="Detail a beam-to-column joint, and find its resistance, its stiffness and how safe it is.",
    load=_load,
    examples=examples("joint_end_plate"),
    manual=["joint"],
    exported_case="published_jrc",
    choice="One joint",
    jobs=JOBS,
)

"""A beam-to-column joint on its own."""

from typing import TYPE_CHECKING

from app.report.document import Document
from app.studies.joint.jobs import JOBS
from app.study import Study, StudyImplementation, examples

if TYPE_CHECKING:
    from solver import joint


def _load() -> "StudyImplementation[joint.Inputs, joint.Result]":
    from app.studies.joint import form, sketch
    from solver.joint import Inputs, run

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, _document, is_quick=_is_quick)


def _is_quick(inputs: "joint.Inputs") -> bool:
    scatter = inputs.reliability
    return scatter is None or (scatter.method != "monte_carlo" and scatter.target_cov >= 0.02)


def _document(inputs: "joint.Inputs", result: "joint.Result") -> Document:
    from app.studies.joint.document import document

    return document(inputs, result)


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

"""The frame with semi-rigid joints."""

from typing import TYPE_CHECKING

from app.studies.frame.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

if TYPE_CHECKING:
    from solver import frame


def _load() -> "StudyImplementation[frame.Inputs, frame.Result | frame.Unstable]":
    from app.studies.frame import form, sketch
    from solver.frame import Inputs, run

    return StudyImplementation(
        Inputs,
        run,
        form.FORM,
        sketch.sketch,
        document_in(__name__),
        is_quick=_is_quick,
        later_stages=lambda inputs: ("reliability", "studies") if inputs.K_FI == 1 else ("studies",),
        sketch_options=sketch.options,
    )


def _is_quick(inputs: "frame.Inputs") -> bool:
    searches = inputs.reliability or inputs.studies or (inputs.design and inputs.design.sizing)
    return not searches and len(inputs.sections) <= 25 and len(inputs.load_cases) <= 8


STUDY = Study(
    key="frame",
    title="Semi-rigid frame",
    purpose="Analyse and design a frame with bolted joints, and find how safe it is.",
    load=_load,
    examples=examples("frame_paper", "frame_hall", "frame_office", "frame_sizing"),
    manual=["frame", "frame-design", "frame-sizing", "frame-joints", "joint", "sections"],
    exported_case="portal_reliability",
    jobs=JOBS,
)

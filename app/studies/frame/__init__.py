"""The frame with semi-rigid joints."""

from typing import TYPE_CHECKING

from app.report.document import Document
from app.studies.frame.jobs import JOBS
from app.study import Study, StudyImplementation, examples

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
        _document,
        is_quick=_is_quick,
        later_stages=lambda inputs: ("reliability", "studies") if inputs.K_FI == 1 else ("studies",),
        sketch_options=sketch.options,
    )


def _is_quick(inputs: "frame.Inputs") -> bool:
    searches = inputs.reliability or inputs.studies or (inputs.design and inputs.design.sizing)
    return not searches and len(inputs.sections) <= 25 and len(inputs.load_cases) <= 8


def _document(inputs: "frame.Inputs", result: "frame.Result | frame.Unstable") -> Document:
    from app.studies.frame.document import document

    return document(inputs, result)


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

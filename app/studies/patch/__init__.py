"""Webs under a patch load."""

from typing import TYPE_CHECKING

from app.report.document import Document
from app.studies.patch.jobs import JOBS
from app.study import Study, StudyImplementation, examples

if TYPE_CHECKING:
    from solver import patch


def _load() -> "StudyImplementation[patch.Inputs, patch.Result]":
    from app.studies.patch import form, sketch
    from solver.patch import Inputs, run

    return StudyImplementation(
        Inputs,
        run,
        form.FORM,
        sketch.sketch,
        _document,
        is_quick=_is_quick,
        later_stages=lambda _: ("variability", "collapse"),
    )


def _is_quick(inputs: "patch.Inputs") -> bool:
    rows = sum(table.rows for table in (inputs.tests, inputs.girders) if table)
    is_plain = inputs.variability is None and inputs.collapse is None
    return is_plain and len(inputs.formulas) <= 1 and rows <= 500


def _document(inputs: "patch.Inputs", result: "patch.Result") -> Document:
    from app.studies.patch.document import document

    return document(inputs, result)


STUDY = Study(
    key="patch",
    title="Patch load",
    purpose="Rank resistance formulas against tests, and check a girder under a patch load.",
    load=_load,
    examples=examples("patch_paper", "patch_launching", "patch_own_formula", "patch_collapse"),
    manual=["patch", "collapse"],
    exported_case="girder_type_a",
    jobs=JOBS,
)

"""Webs under a patch load."""

from typing import TYPE_CHECKING

from app.studies.patch.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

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
        document_in(__name__),
        is_quick=_is_quick,
        later_stages=lambda _: ("variability", "collapse"),
    )


def _is_quick(inputs: "patch.Inputs") -> bool:
    rows = sum(table.rows for table in (inputs.tests, inputs.girders) if table)
    is_plain = inputs.variability is None and inputs.collapse is None
    return is_plain and len(inputs.formulas) <= 1 and rows <= 500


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

"""The user's own limit state."""

from typing import TYPE_CHECKING

from app.report.document import Document
from app.studies.limit_state.jobs import JOBS
from app.study import Study, StudyImplementation, examples

if TYPE_CHECKING:
    from solver import limit_state


def _load() -> "StudyImplementation[limit_state.Inputs, limit_state.Result]":
    from app.studies.limit_state import form, sketch
    from solver.limit_state import Inputs, run

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, _document, is_quick=_is_quick)


def _is_quick(inputs: "limit_state.Inputs") -> bool:
    is_small = len(inputs.variables) <= 12 and not inputs.fuzzy
    return is_small and inputs.method != "monte_carlo" and inputs.target_cov >= 0.02


def _document(inputs: "limit_state.Inputs", result: "limit_state.Result") -> Document:
    from app.studies.limit_state.document import document

    return document(inputs, result)


STUDY = Study(
    key="limit_state",
    title="Own limit state",
    purpose="Find the failure probability of any formula of random variables.",
    load=_load,
    examples=examples("limit_state_beam"),
    manual=["limit_state"],
    exported_case="axial_bar",
    jobs=JOBS,
)

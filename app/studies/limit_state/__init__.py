"""The user's own limit state."""

from typing import TYPE_CHECKING

from app.studies.limit_state.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

if TYPE_CHECKING:
    from solver import limit_state


def _load() -> "StudyImplementation[limit_state.Inputs, limit_state.Result]":
    from app.studies.limit_state import form, sketch
    from solver.limit_state import Inputs, run

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, document_in(__name__), is_quick=_is_quick)


def _is_quick(inputs: "limit_state.Inputs") -> bool:
    is_small = len(inputs.variables) <= 12 and not inputs.fuzzy
    return is_small and inputs.method != "monte_carlo" and inputs.target_cov >= 0.02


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

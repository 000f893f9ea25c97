"""Responses that another program has computed."""

from typing import TYPE_CHECKING

from app.studies.response.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

if TYPE_CHECKING:
    from solver import response


def _load() -> "StudyImplementation[response.Inputs, response.Result]":
    from app.studies.response import form, sketch
    from solver.response import Inputs, run

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, document_in(__name__), is_quick=_is_quick)


def _is_quick(inputs: "response.Inputs") -> bool:
    return inputs.samples * len(inputs.cov) * len(inputs.values) <= 5_000_000


STUDY = Study(
    key="response",
    title="Response table",
    purpose="Find the scatter of results that another program has computed.",
    load=_load,
    examples=examples("response_paper"),
    manual=["girder"],
    exported_case="published_table",
    jobs=JOBS,
)

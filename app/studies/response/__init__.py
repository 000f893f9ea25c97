"""Responses that another program has computed."""

from typing import TYPE_CHECKING

from app.report.document import Document
from app.studies.response.jobs import JOBS
from app.study import Study, StudyImplementation, examples

if TYPE_CHECKING:
    from solver import response


def _load() -> "StudyImplementation[response.Inputs, response.Result]":
    from app.studies.response import form, sketch
    from solver.response import Inputs, run

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, _document, is_quick=_is_quick)


def _is_quick(inputs: "response.Inputs") -> bool:
    return inputs.samples * len(inputs.cov) * len(inputs.values) <= 5_000_000


def _document(inputs: "response.Inputs", result: "response.Result") -> Document:
    from app.studies.response.document import document

    return document(inputs, result)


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

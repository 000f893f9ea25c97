"""The reliability of a steel member."""

from typing import TYPE_CHECKING

from app.report.document import Document
from app.studies.member.jobs import JOBS
from app.study import Study, StudyImplementation, examples

if TYPE_CHECKING:
    from solver import member


def _load() -> "StudyImplementation[member.Inputs, member.Result]":
    from app.studies.member import form, sketch
    from solver.member import Inputs, run

    return StudyImplementation(
        Inputs,
        run,
        form.FORM,
        sketch.sketch,
        _document,
        follows_sliders=lambda inputs: inputs.method == "exact",
    )


def _document(inputs: "member.Inputs", result: "member.Result") -> Document:
    from app.studies.member.document import document

    return document(inputs, result)


STUDY = Study(
    key="member",
    title="Member",
    purpose="Find how safe a member is that the Eurocode just lets pass.",
    load=_load,
    examples=examples("member_paper", "member_column", "member_factors"),
    manual=["member", "sections"],
    exported_case="ipe220_two_steels",
    choice="Steel member",
    jobs=JOBS,
)

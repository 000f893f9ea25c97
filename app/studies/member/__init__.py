"""The reliability of a steel member."""

from typing import TYPE_CHECKING

from app.studies.member.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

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
        document_in(__name__),
        follows_sliders=lambda inputs: inputs.method == "exact",
    )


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

"""The girder with a corrugated web."""

from typing import TYPE_CHECKING

from app.report.document import InputChange
from app.studies.girder.jobs import JOBS
from app.study import Study, StudyImplementation, document_in, examples

if TYPE_CHECKING:
    from solver import girder


def _load() -> "StudyImplementation[girder.Inputs, girder.Result]":
    from app.studies.girder import form, sketch
    from solver.girder import Inputs, run
    from solver.girder.forecast import forecast

    return StudyImplementation(Inputs, run, form.FORM, sketch.sketch, document_in(__name__), forecast=forecast)


STUDY = Study(
    key="girder",
    title="Corrugated girder",
    purpose="Analyse a corrugated-web girder as its web's thickness scatters or corrodes.",
    load=_load,
    examples=examples("girder_paper", "girder_service_life", "girder_collapse"),
    manual=["girder", "collapse"],
    exported_case="flat_web",
    choice="Shell model",
    run_menu=[InputChange("Mesh convergence study of the &girder", {("convergence",): True})],
    jobs=JOBS,
)

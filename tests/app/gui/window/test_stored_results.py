"""A reopened project shows its last results, and nothing that is stored can run."""

import io
import json
import pickle

import numpy as np
import pytest

from app import calculation
from app.gui.window.study import document_archive, stored_results
from app.report.document import printed
from app.report.tables import Table
from app.studies import STUDIES
from solver import Progress
from tests.cases import SMALL_GIRDER

JOBS = {job.title: (study, job) for study in STUDIES.values() for job in study.jobs if study.key != "girder"}
QUICK_JOBS = {title: own for title, own in JOBS.items() if "sizing" not in own[1].start.get("design", ())}


def texts(document):
    blocks = [block for page in document.pages for block in printed(page.blocks, everything=True)]
    return [block.texts() if isinstance(block, Table) else type(block) for block in blocks]


@pytest.mark.slow
@pytest.mark.parametrize("title", QUICK_JOBS)
def test_a_document_comes_back_as_it_was(title):
    study, job = QUICK_JOBS[title]
    document = calculation.run([(None, calculation.check_case(study, job.start, 1))], Progress())[0].document
    read = document_archive.loads(document_archive.dumps(document))
    assert (read.verdicts, read.warnings, texts(read)) == (document.verdicts, document.warnings, texts(document))


def test_a_reopened_project_shows_its_results_for_the_same_inputs_and_program_alone(user, qtbot, monkeypatch):
    user.start(girder=SMALL_GIRDER)
    user.run()
    ran = user.pane.outcome
    qtbot.waitUntil(lambda: stored_results.fetch(ran.case) is not None)
    user.press("Ctrl+N")
    user.start(girder=SMALL_GIRDER)
    assert (user.pane.runner.busy, user.pane.run_bar.stage.text().startswith("Stored")) == (False, True)
    assert (user.pane.results.isVisible(), user.pane.results.document.verdicts) == (True, ran.document.verdicts)
    viewport = user.section("3D view")[0].viewport
    qtbot.waitUntil(lambda: viewport.rendering is not None)
    user.type(("load",), "99")
    assert not user.pane.results.isVisible()
    user.start(girder=SMALL_GIRDER, project={"seed": 2})
    assert not user.pane.results.isVisible()
    monkeypatch.setattr(stored_results, "_program", lambda: "a later version")
    user.start(girder=SMALL_GIRDER)
    assert not user.pane.results.isVisible()


class _Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return open, (str(self.path), "w")


def test_nothing_stored_can_run(tmp_path):
    def archive(**arrays):
        file = io.BytesIO()
        np.savez(file, **arrays)
        return file.getvalue()

    sprung = tmp_path / "sprung"
    call = json.dumps([["builtins.open", str(sprung), "w"]])
    for data in (
        pickle.dumps(_Trap(sprung)),
        archive(document=np.array([_Trap(sprung)], dtype=object)),
        archive(document=np.frombuffer(call.encode(), np.uint8)),
        archive(document=np.frombuffer(b"[]", np.uint8)),
        archive(document=np.zeros(1000))[:500],
        b"",
    ):
        with pytest.raises(ValueError, match="stored results"):
            document_archive.loads(data)
    assert not sprung.exists()

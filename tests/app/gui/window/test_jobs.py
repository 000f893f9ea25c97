"""Each job from a fresh window to its report."""

import re
from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from app.manual_pages import PAGES, source_of, walk_through
from app.project import storage
from app.studies import STUDIES
from tests.cases import example

JOBS = {job.title: (study, job) for study in STUDIES.values() for job in study.jobs}
# A shell model that is refined until it settles takes too long for a test.
COARSE = {("mesh",): {"wave": 8, "web": 4, "flange": 2}}
SHORT = COARSE | {("span",): 2400, ("lateral_restraints",): None, ("deck",): True, ("load",): 150}
QUICKER = {
    "Design a girder": COARSE,
    "Find a girder's service life": SHORT | {("service_life", key): 3 for key in ("wanted_life", "years")},
    "Let the web's thickness scatter": SHORT | {("stochastic", "points"): 5, ("stochastic", "samples"): 1000},
}
# The examples' tests print the full reports, whose figures take most of the time.
REPORTS = {title: "Calculation sheet" if title.startswith(("Check", "Design")) else "Summary" for title in JOBS}
REPORTS["Solve your own limit state"] = "Full report"


@pytest.mark.slow
@pytest.mark.parametrize("title", JOBS)
@pytest.mark.usefixtures("few_years")
def test_a_job_goes_from_a_fresh_window_to_its_report(user, tmp_path, title):
    study, job = JOBS[title]
    user.begin(title)
    assert (user.window.session.tables, user.pane.job, user.pane.problems) == ({study.key: job.start}, job, [])
    assert user.window.minimumSizeHint().width() <= 1366
    assert user.window.minimumSizeHint().height() <= 700
    user.pane.take(QUICKER.get(title, {}))
    user.file = tmp_path / "report.pdf"
    user.export(REPORTS[title])
    assert study.title in PdfReader(user.file).pages[0].extract_text()
    assert (user.pane.outcome.result.verdict in ("pass", None), user.told) == (True, [])
    if title.startswith(("Check", "Design")):
        assert user.pane.outcome.result.verdict == "pass"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tab", "title", "values"),
    [
        ("Member", "Check a column", {("section",): "HEA240", ("length",): "3600", ("check", "Gk"): "412"}),
        ("Patch load", "Check a girder under a roller", {("girder", "tw"): "12", ("girder", "F_Ed"): "412"}),
    ],
)
def test_a_check_of_ones_own_is_a_sheet_of_two_pages_within_ten_actions(user, tmp_path, tab, title, values):
    def click(widget, *place):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, *place)

    def named(parent, text):
        return next(button for button in parent.findChildren(QPushButton) if button.text() == text)

    bar = user.window.tabs.tabBar()
    dialog = QApplication.activeModalWidget
    user.file = tmp_path / "sheet.pdf"
    actions = [
        lambda: click(bar, bar.tabRect([bar.tabText(at) for at in range(bar.count())].index(tab)).center()),
        lambda: click(user.window.tab.jobs.cards[title]),
        lambda: [user.type(path, text) for path, text in values.items()],
        lambda: click(named(user.pane, "Report…")),
        lambda: user.choose(dialog().form.reveal(("detail",)), "Calculation sheet"),
        lambda: click(named(dialog(), "Export…")),
    ]
    for action in actions:  # and two more: opening that list, and Save in the system's dialog
        action()
    user.wait()
    pages = PdfReader(user.file).pages
    assert (len(pages) <= 2, "412" in "".join(page.extract_text() for page in pages), user.told) == (True, True, [])


@pytest.mark.parametrize("title", JOBS)
def test_a_job_sets_no_value_out_of_sight(title):
    _, job = JOBS[title]
    in_sight = {key for group in job.in_sight for key in group.keys}

    def hidden(table, prefix=""):
        for key, value in table.items():
            if prefix + key not in in_sight:
                yield from hidden(value, f"{prefix}{key}.") if isinstance(value, dict) else [prefix + key]

    assert set(hidden(job.start)) == set()


def test_a_new_project_has_no_case_and_each_tab_offers_its_papers_example(user):
    assert (user.pane, user.window.session.tables, user.window.isWindowModified()) == (None, {}, False)
    for keys in ("F5", "Ctrl+D", "Ctrl+E", "Ctrl+P", "Esc"):
        user.press(keys)
    for number, key in enumerate(("patch", "member", "girder", "frame"), start=1):
        user.press(f"Ctrl+{number}")
        user.window.tab.jobs.examples[key].click()
        assert (user.pane.form.draft.table, user.pane.problems) == (example(f"{key}_paper"), [])


@pytest.mark.slow
@pytest.mark.parametrize("release", ["83f2dec", "6571a44"])
def test_a_released_project_opens_whole(user, tmp_path, release):
    released = Path(__file__).parents[3] / "release" / "files" / release / "saved.steelbeta"
    user.window.files.open(released)
    tables = storage.read(released)
    for key in tables.keys() & STUDIES.keys():
        assert user.window.show_study(key).problems == []
    user.window.session.save(tmp_path / "again.toml")
    assert storage.read(tmp_path / "again.toml") == tables


def test_a_second_job_inherits_nothing_from_the_first(user):
    user.start(member=example("member_paper"))
    user.wait()
    user.pane.cases.new.click()
    user.window.tab.jobs.cards["Check a column"].click()
    assert (user.pane.case.inputs.area, user.pane.job.title) == (None, "Check a column")
    assert user.pane.outcome is None
    assert [table["name"] for table in user.window.session.tables["member"]] == ["Case 1", "Case 2"]
    user.pane.cases.switch(0)
    assert user.pane.job.title == "Compare steels"


def test_a_bay_that_is_added_to_the_frame_job_carries_its_roof(user):
    user.begin("Design a frame")
    user.type(("bays",), "12000; 30000")
    user.wait()
    beam = next(member for member in user.pane.outcome.result.design.members if member.name == "B1.2")
    assert beam.utilisation > 1  # 9.4 kN/m × 30² / 16 is 530 kNm, and an IPE330 holds 285


def test_studies_that_share_a_tab_are_chosen_from_a_list(user):
    user.begin("Check a tie")
    assert not user.pane.cases.studies.isVisible()
    user.begin("Solve your own limit state")
    user.choose(user.pane.cases.studies, "Steel member")
    user.pane.cases.delete()
    assert user.pane.study.key == "limit_state"


def test_f1_opens_the_jobs_walk_through_with_its_picture(user):
    user.begin("Check a column")
    manual = user.window.show_manual()
    assert manual.page == "jobs/member"
    for _, job in JOBS.values():
        manual.open_page(walk_through(job))
        assert job.title in manual.text.toPlainText()
        assert manual.pictures


@pytest.mark.slow
def test_a_link_in_the_manual_leads_to_its_heading(user):
    manual = user.window.show_manual()
    links = set()
    for page in PAGES:
        links |= {(page, link) for link in re.findall(r"\]\(([\w/.-]*#[^)]+)\)", source_of(page))}
    assert len(links) > 20
    for page, link in sorted(links):
        manual.page = page
        manual.text.anchorClicked.emit(QUrl(link))
        heading = manual.text.textCursor().block()
        assert heading.blockFormat().headingLevel() > 1, f"{page}: {link}"
        assert re.findall(r"\w", heading.text().lower()) == re.findall(r"\w", link.partition("#")[2])


def test_the_manual_is_searched(user):
    manual = user.window.show_manual()
    manual.query.setText("Lilliefors")
    assert (manual.page, manual.text.textCursor().selectedText()) == ("patch", "Lilliefors")
    manual.query.setText("roller check")
    assert manual.listed[0] == "jobs/roller"
    manual.query.setText("zeppelin")
    assert (manual.listed, manual.found.text()) == ([], "No page has all of these words.")

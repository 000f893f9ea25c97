"""The main window: the tabs, the menus, and what they do."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QTimer
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QIcon,
    QKeySequence,
)
from PySide6.QtWidgets import QMainWindow, QMenu, QTabWidget

from app.gui import theme, widgets, worker
from app.gui.window import dialogs
from app.gui.window.manual import Manual
from app.gui.window.project import changes
from app.gui.window.project.project_files import ProjectFiles
from app.gui.window.project.recovery import Autosave
from app.gui.window.project.session import Session
from app.gui.window.reports import comparison_dialog
from app.gui.window.reports.report_tasks import ReportTasks
from app.gui.window.study.run_bar import RunBar
from app.gui.window.study.study_pane import StudyPane
from app.gui.window.study.study_tab import StudyTab
from app.manual_pages import walk_through
from app.report.document import InputChange
from app.studies import STUDIES, TABS
from app.study import AnyStudy
from resources import FOLDER

_Keys = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = Session()
        self.panes: dict[str, StudyPane] = {}  # each is built when it is first shown, so the window opens quickly
        self.files = ProjectFiles(self, self.session, self._is_calculating)
        self.autosave = Autosave(self, self.session)
        self.reports = ReportTasks(self, self.session, self.panes)
        self._manual: Manual | None = None
        self.tabs = QTabWidget()
        self.tabs.setTabBar(widgets.TabBar())
        self.tabs.setDocumentMode(True)
        self.tabs.tabBar().setExpanding(False)
        self._tabs = [StudyTab(studies, self.session, self._pane_of) for studies in TABS]
        for tab in self._tabs:
            self.tabs.addTab(tab, tab.studies[0].title)
            tab.switched.connect(self._show_state)
        self._need_a_case: list[QAction] = []
        self.setCentralWidget(self.tabs)
        task = RunBar(self.reports.runner)
        task.setFixedWidth(560)
        self.statusBar().addPermanentWidget(task)
        task.hide()
        self.reports.runner.busy_changed.connect(task.setVisible)
        self.autosave_warning = widgets.label(tone="bad")
        self.statusBar().addPermanentWidget(self.autosave_warning)
        self.autosave_warning.hide()
        self.autosave.trouble.connect(self._show_autosave_trouble)
        self._build_menus()
        self.setWindowIcon(QIcon(str(FOLDER / "icon.svg")))
        self.setAcceptDrops(True)
        self._restore_layout()
        self.tabs.currentChanged.connect(lambda: self.tab.refresh())
        self.session.changed.connect(lambda: self.tab.refresh())
        self.session.replaced.connect(self._show_what_the_project_has)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_the_system)
        self.tab.refresh()

    @property
    def tab(self) -> StudyTab:
        return self._tabs[self.tabs.currentIndex()]

    @property
    def pane(self) -> StudyPane | None:
        """None while the tab offers its jobs."""
        return self.tab.pane

    def show_study(self, key: str) -> StudyPane | None:
        """None if the project has no case of it."""
        study = STUDIES[key]
        tab = next(tab for tab in self._tabs if study in tab.studies)
        tab.choose(study)
        self.tabs.setCurrentWidget(tab)
        return self.pane if study in tab.in_project else None

    def _pane_of(self, study: AnyStudy) -> StudyPane:
        if study.key not in self.panes:
            pane = self.panes[study.key] = StudyPane(study, self.session)
            pane.compare_requested.connect(lambda: comparison_dialog.compare(self, self.reports, pane))
            pane.report_requested.connect(lambda: self._if_correct(partial(self.reports.export, one_case=True)))
            pane.runner.busy_changed.connect(self._mark_running_tabs)
            if isinstance(state := widgets.settings().value(f"split/{study.key}"), QByteArray):
                pane.restoreState(state)
        return self.panes[study.key]

    def _with_pane(self, action: Callable[[StudyPane], object]) -> None:
        if self.pane:
            action(self.pane)

    def _if_correct(self, action: Callable[[StudyPane], object]) -> None:
        """With faults in the case that is shown, go to the first of them instead."""
        self._with_pane(StudyPane.run if self.pane and self.pane.problems else action)

    def _is_calculating(self) -> bool:
        return self.reports.runner.busy or any(pane.runs.is_busy_as_asked for pane in self.panes.values())

    def _show_autosave_trouble(self, cause: str) -> None:
        self.autosave_warning.setText(f"Autosave fails, since {cause}. Save your work.")
        self.autosave_warning.setVisible(bool(cause))

    def _mark_running_tabs(self) -> None:
        for index, tab in enumerate(TABS):
            busy = any(pane.runs.is_busy_as_asked for pane in self.panes.values() if pane.study in tab)
            self.tabs.setTabText(index, f"{tab[0].title} ●" if busy else tab[0].title)

    def _show_what_the_project_has(self) -> None:
        self.tabs.setCurrentWidget(next((tab for tab in (self.tab, *self._tabs) if tab.in_project), self.tab))

    def _show_state(self) -> None:
        self.setWindowTitle(f"{self.session.name}[*] – steelbeta")
        self.setWindowModified(self.session.modified)
        self._undo.setEnabled(self.session.can_undo)
        self._redo.setEnabled(self.session.can_redo)
        for action in self._need_a_case:
            action.setEnabled(self.pane is not None)

    def _step(self, step: Callable[[], None], verb: str) -> None:
        """Undo or redo, go to what that has changed, and name it."""
        before = self.session.tables
        step()
        change = changes.change(before, self.session.tables)
        if change.study and (pane := self.show_study(change.study.key)):
            if change.case != pane.cases.index:
                pane.cases.switch(change.case)
            pane.form.go_to(change.path)
        self.statusBar().showMessage(f"{verb}: {change.text}", 12_000)

    def _build_menus(self) -> None:
        def add(menu: QMenu, text: str, action: Callable[[], object], keys: str | _Keys = "") -> QAction:
            made = menu.addAction(text)
            made.setShortcuts(QKeySequence.keyBindings(keys) if isinstance(keys, _Keys) else [QKeySequence(keys)])
            made.triggered.connect(lambda: action())
            return made

        def add_for_case(menu: QMenu, text: str, action: Callable[[StudyPane], object], keys: str) -> None:
            self._need_a_case.append(add(menu, text, partial(self._with_pane, action), keys))

        def if_correct(action: Callable[[StudyPane], object]) -> Callable[[StudyPane], None]:
            return lambda _: self._if_correct(action)

        file = self.menuBar().addMenu("&File")
        add(file, "&New", self.files.new, _Keys.New)
        add(file, "&Open…", self.files.choose_and_open, _Keys.Open)
        for title, fill in (("Open &recent", self.files.fill_recent), ("&Examples", self.files.fill_examples)):
            menu = file.addMenu(title)
            menu.aboutToShow.connect(partial(fill, menu))
        file.addSeparator()
        add(file, "&Save", self.files.save, _Keys.Save)
        add(file, "Save &as…", self.files.save_as, "Ctrl+Shift+S")
        file.addSeparator()
        add(file, "&Quit", self.close, "Ctrl+Q")
        edit = self.menuBar().addMenu("&Edit")
        self._undo = add(edit, "&Undo", partial(self._step, self.session.undo, "Undone"), _Keys.Undo)
        self._redo = add(edit, "&Redo", partial(self._step, self.session.redo, "Redone"), _Keys.Redo)
        edit.addSeparator()
        add(edit, "&New case…", lambda: self.tab.offer_jobs(), "Ctrl+J")
        add_for_case(edit, "&Duplicate this case", lambda pane: pane.cases.duplicate(), "Ctrl+D")
        run = self.menuBar().addMenu("&Run")
        add_for_case(run, "&Run", StudyPane.run, "F5")
        add(run, "&Cancel", self._cancel, "Esc")
        run.addSeparator()
        for study in STUDIES.values():
            for action in study.run_menu:
                add(run, action.label, partial(self._run_with, study, action))
        report = self.menuBar().addMenu("Re&port")
        add(report, "&Title block and options…", lambda: dialogs.ProjectDialog(self, self.session).open(), "Ctrl+T")
        add_for_case(report, "&Preview this tab", if_correct(self.reports.preview), "Ctrl+P")
        report.addSeparator()
        add_for_case(report, "&Export this tab…", if_correct(self.reports.export), "Ctrl+E")
        add(report, "Export the &whole project…", lambda: self.reports.export(None), "Ctrl+Shift+E")
        view = self.menuBar().addMenu("&View")
        for index, tab in enumerate(TABS):
            add(view, tab[0].title, partial(self.tabs.setCurrentIndex, index), f"Ctrl+{index + 1}")
        view.addSeparator()
        themes = QActionGroup(self)
        for choice, text in (("system", "Follow the &system"), ("light", "&Light"), ("dark", "&Dark")):
            option = themes.addAction(add(view, text, partial(self.set_theme, choice)))
            option.setCheckable(True)
            option.setChecked(choice == widgets.settings().value("theme", "system"))
        about = self.menuBar().addMenu("&Help")
        add(about, "&Walk-through and manual", self.show_manual, "F1")
        add(about, "&Verify this installation", self.reports.verify)
        add(about, "&About and licences", lambda: dialogs.about(self).open())

    def _cancel(self) -> None:
        runner = self.pane.runner if self.pane and self.pane.runner.busy else self.reports.runner
        runner.cancel()

    def _run_with(self, study: AnyStudy, action: InputChange) -> None:
        if pane := self.show_study(study.key):
            pane.take(action.values)
            pane.run()
        else:
            self.statusBar().showMessage(f"The project has no case of “{study.title}” yet.", 8000)

    def show_manual(self) -> Manual:
        self._manual = self._manual or Manual(self)
        page = "window"
        if pane := self.pane:
            job = pane.job or next(iter(pane.study.jobs), None)
            page = walk_through(job) if job else pane.study.manual[0]
        self._manual.open_page(page)
        return self._manual

    def set_theme(self, choice: str) -> None:
        widgets.settings().setValue("theme", choice)
        theme.apply(choice)
        for pane in self.panes.values():
            pane.reload(restyled=True)

    def _follow_the_system(self) -> None:
        self.set_theme(str(widgets.settings().value("theme", "system")))

    def _restore_layout(self) -> None:
        stored = widgets.settings()
        if not (isinstance(geometry := stored.value("geometry"), QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(min(room.width(), 1400), min(room.height() - 30, 900))
        self.tabs.setCurrentIndex(int(tab) if (tab := str(stored.value("tab", ""))).isdigit() else 0)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        # Later, since a dialog here would hold up the program dragged from.
        QTimer.singleShot(0, self, lambda: self.files.open(path))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow() and self.session.look_at_the_file():
            self.statusBar().showMessage(self.files.lost_work())

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        worker.stop_all()
        self.autosave.finish()
        stored = widgets.settings()
        stored.setValue("geometry", self.saveGeometry())
        stored.setValue("tab", self.tabs.currentIndex())
        for key, pane in self.panes.items():
            stored.setValue(f"split/{key}", pane.saveState())

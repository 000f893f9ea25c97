"""Compare the cases of a study, after running those that have no current result."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QTabWidget, QWidget

from app.calculation import case_name
from app.gui.results.blocks_view import BlocksView, Requests
from app.gui.results.plot_view import PlotView
from app.gui.widgets import Combo, TabBar, button, column, holding, scrolling
from app.gui.window.dialogs import Dialog
from app.gui.window.reports.case_comparison import CaseComparison, compared
from app.gui.window.reports.report_tasks import ReportTasks
from app.gui.window.study.study_pane import StudyPane
from app.report.plots import Plot
from solver import Progress


class ComparisonDialog(Dialog):
    def __init__(self, parent: QWidget, comparison: CaseComparison, export: Callable[[], object]) -> None:
        self.comparison = comparison
        pages = QTabWidget()
        pages.setTabBar(TabBar())
        super().__init__(parent, "The cases compared", pages, (1000, 660), button("Export the report…", export))
        tables = BlocksView(Requests(self))
        tables.show_blocks(comparison.side_by_side)
        pages.addTab(scrolling(holding(column(tables, None, margin=10), role="page")), "Side by side")
        if comparison.curves:
            pages.addTab(_curves(comparison.curves), "Curves")


def _curves(plots: Sequence[Plot]) -> QWidget:
    view = PlotView(fills=True)
    view.show_block(plots[0])
    choice = Combo([(plot.title, at) for at, plot in enumerate(plots)], 0)
    choice.on_choice(lambda at: view.show_block(plots[at]))
    choice.setAccessibleName("Curve")
    return holding(column(choice, view, margin=10), role="page")


def compare(window: QWidget, reports: ReportTasks, pane: StudyPane) -> None:
    cases = pane.checked_cases()
    if cases is None or reports.runner.busy:
        return
    names = [case_name(table, index) for index, table in enumerate(pane.cases.tables)]
    calculate = reports.calculation_of(list(zip(names, cases, strict=True)))

    def work(progress: Progress) -> CaseComparison:
        return compared(list(zip(names, calculate(progress), strict=True)))

    def show(comparison: CaseComparison) -> None:
        ComparisonDialog(window, comparison, lambda: reports.export(pane)).open()

    reports.runner.start(work, show)

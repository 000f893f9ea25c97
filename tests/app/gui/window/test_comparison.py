import pytest

from app import calculation
from app.gui.window.reports import case_comparison
from app.studies import STUDIES
from solver import Progress
from tests.cases import SMALL_GIRDER, example


def compared(key, *tables):
    plan = [(name, calculation.check_case(STUDIES[key], table, 1)) for name, table in zip("AB", tables, strict=True)]
    return case_comparison.compared(list(zip("AB", calculation.run(plan, Progress()), strict=True)))


def test_the_verdict_is_that_of_the_code_check():
    girder = SMALL_GIRDER | {"design": {"fy": 355}}
    cases = compared("girder", girder | {"load": 1}, girder | {"load": 2000})
    verdicts, inputs, *_ = cases.side_by_side
    assert [row[1] for row in verdicts.rows] == ["Pass", "Fail"]
    assert inputs.rows == [["Load", "1 kN/m", "2000 kN/m"]]


def test_curves_are_overlaid_and_a_default_typed_out_is_no_difference():
    paper = example("member_paper")
    cases = compared("member", paper, paper | {"gamma_M": 1.25, "E": 210_000})
    _, inputs, results = cases.side_by_side
    assert inputs.rows == [["γM", "1", "1.25"]]
    assert [row[3] for row in results.rows if row[1] == pytest.approx(784.9)] == [pytest.approx(-20)]
    first, second = cases.curves[0].series
    assert (first.name, second.name) == ("A", "B")
    assert all(second.xy[1][3:] < first.xy[1][3:])

"""A limit state's and a response's β beside the target, never green on doubtful evidence."""

import pytest

from app.studies import STUDIES
from solver import limit_state, response
from solver.warnings import Kind
from tests.cases import case, example, run

MARGIN = {  # β = 100 / √(20² + 15²) = 4
    "g": "R - S",
    "variables": {"R": {"dist": "normal", "mean": 200, "sd": 20}, "S": {"dist": "normal", "mean": 100, "sd": 15}},
}
FUZZY = {"fuzzy": [{"variable": "S", "values": [90, 100, 120]}], "cuts": 1, "target_cov": 0.1}  # at worst β = 3.2
LINE = {"x": [6, 8, 10, 12, 14], "values": {"w": [12, 16, 20, 24, 28]}, "mean": 10, "cov": [0.05, 0.1], "samples": 1000}


def tones(key, table):
    study = STUDIES[key].implementation
    inputs = study.inputs.model_validate(table)
    return [verdict.tone for verdict in study.document(inputs, study.run(inputs)).verdicts]


@pytest.mark.parametrize(
    ("changes", "meets", "tone"),
    [
        ({}, None, "neutral"),
        ({"target_beta": 3.8}, True, "good"),
        ({"target_beta": 4.3}, False, "bad"),
        ({"target_beta": 4.3, "method": "monte_carlo", "samples": 100}, None, "warning"),  # it sees no failure
        ({"target_beta": 3.8, "g": "where(R < S, 0, 1)"}, None, "warning"),  # g = 0 is no failure
    ],
)
def test_a_limit_state_against_its_target(changes, meets, tone):
    found = run(limit_state, MARGIN | changes)
    assert (found.meets_target, found.verdict, found.not_checked) == (meets, None, [])
    assert tones("limit_state", MARGIN | changes)[0] == tone


def test_a_beta_from_a_misleading_FORM_is_not_green():
    table = case("limit_state/four_branch") | {"method": "form"}
    assert tones("limit_state", table | {"target_beta": run(limit_state, table).beta - 0.01})[0] == "warning"


def test_the_worst_fuzzy_beta_has_its_own_status():
    assert tones("limit_state", MARGIN | FUZZY | {"target_beta": 3.8})[:2] == ["good", "bad"]


@pytest.mark.parametrize(
    ("parameter", "values", "figures"),
    [
        ("mean", [110, 120, 130], ("100", "110")),
        ("cov", [0.2, 0.25, 0.3], ("0.15", "0.2")),
        ("cov", [0.15, 0.2, 0.3], ()),
    ],
)
def test_a_crisp_value_outside_its_fuzzy_number_is_pointed_out(parameter, values, figures):
    found = run(limit_state, MARGIN | FUZZY, fuzzy=[{"variable": "S", "parameter": parameter, "values": values}])
    texts = [warning.text for warning in found.cautions if warning.kind is Kind.CONTRADICTION]
    assert len(texts) == (1 if figures else 0)
    assert all(figure in texts[0] for figure in figures)


@pytest.mark.parametrize(("target", "tone"), [(2.9, "good"), (3.1, "bad")])
def test_a_response_against_its_target(target, tone):
    # w = 2·x reaches 26 at three standard deviations.
    assert tones("response", LINE | {"limits": {"w": 26}, "target_beta": target}) == ["neutral", tone]


def test_a_polynomial_that_turns_back_before_the_limit_is_not_trusted():
    # The parabola peaks at 30.25, but w still rises at the last point: straight on it reaches 30.4 at 3.2 sd.
    table = LINE | {"x": [7, 8.5, 10, 11.5, 13], "values": {"w": [18, 24, 27.75, 29.6, 30.35]}, "degree": 2}
    table |= {"limits": {"w": 30.4}, "target_beta": 3.8}
    found = run(response, table)
    assert found.responses["w"].pf.max() == 0
    assert "curve through the points" in found.warnings[0]
    assert tones("response", table)[1] == "warning"


def test_a_mean_outside_the_points_is_pointed_out():
    assert "mean, 5.6, lies outside the points, 51 to 61" in " ".join(
        run(response, example("response_paper"), mean=5.6, samples=1000).warnings
    )

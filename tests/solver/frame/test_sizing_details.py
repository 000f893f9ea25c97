from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest
from pydantic import ValidationError

from app.report.document import InputChange
from app.studies.frame import sizing as shown
from solver import AnalysisError, frame
from solver.errors import Cancelled, FieldError
from solver.frame.design.batches import FrameChecker
from solver.frame.model.details import context_of, placed
from solver.frame.model.sizes import sizes_of
from solver.frame.sizing.assessed import AssessedFrame
from solver.frame.sizing.study import _choice, size
from solver.progress import SILENT, Progress
from solver.results import to_json
from solver.steel.en1993_1_8.detailing import Recipe, build
from solver.steel.sections.catalogues import series
from solver.steel.sections.inputs import shape_of
from tests.cases import run

PRICES = {"steel": 2.0, "bolt": 9.0, "stiffener": 20.0, "welded_joint": 90.0}
FEW = {"kinds": ["flush", "extended", "welded"], "bolts": [16], "end_plates": [12], "prices": PRICES}
LOADS = {"fy": 355, "permanent": 14, "beam_restraint": 0, "column_restraint": 0}
PORTAL = {
    "storeys": [3000],
    "bays": [5000],
    "columns": "HEB200",
    "beams": "IPE300",
    "joints": {"propose": "extended"},
    "base": "fixed",
}


def sized(table=PORTAL, loads=LOADS, **settings):
    return run(frame, table, design=loads | {"sizing": FEW | settings})


@pytest.fixture(scope="module")
def found():
    return sized()


@pytest.fixture
def without_beta(monkeypatch):
    """It takes a third of a small sizing's time."""
    monkeypatch.setattr(AssessedFrame, "quick_index", 4.0)


def cost_by_hand(column, beam, detail):
    """Two columns, a beam and two joints."""
    volume = (detail.welds.flange**2 * (2 * beam.b - beam.tw) + detail.welds.web**2 * beam.hw) * 2
    work = PRICES["welded_joint"]
    if plate := detail.plate:
        volume += plate.thickness * plate.width * (plate.above + beam.h + plate.below)
        work = 2 * len(detail.bolts.rows) * PRICES["bolt"]
    if detail.stiffeners:
        volume += 2 * detail.stiffeners * column.hw * (column.b - column.tw)
        work += 4 * PRICES["stiffener"]
    return PRICES["steel"] * 7850e-9 * (6000 * column.A + 5000 * beam.A + 2 * volume) + 2 * work


@pytest.mark.slow
def test_both_frames_are_the_cheapest_of_all(found):
    comparison = found.sizing.comparison
    inputs = frame.Inputs.model_validate(PORTAL | {"design": LOADS})
    bolted = product(("flush", "extended"), (False, True), [16], [12], (1, 2), (1, 2))
    recipes = [Recipe("welded", False), Recipe("welded", True), *(Recipe(*own) for own in bolted if own[5] <= own[4])]
    most = {False: comparison.semi_rigid.cost + 1e-6, True: comparison.rigid.cost + 1e-6}
    candidates = []
    for names in product(series("HEB"), series("IPE")):
        column, beam = map(shape_of, names)
        if PRICES["steel"] * (6 * column.mass + 5 * beam.mass) > max(most.values()) - 100:
            continue  # two joints cost more than is left
        bare = inputs.model_copy(update={"columns": names[0], "beams": names[1]})
        site = context_of(bare, 0)
        for detail in filter(None, (build(recipe, inputs.joints, site) for recipe in recipes)):
            if (cost := cost_by_hand(column, beam, detail)) > max(most.values()):
                continue
            is_stiff = placed(detail, site).hogging.initial_stiffness >= 25 * 210_000 * beam.Iy / 5000
            rigid = bool(is_stiff and beam.Iy / 5000 >= 0.1 * column.Iy / 3000)
            if cost <= most[rigid]:
                candidates.append((rigid, cost, bare.model_copy(update={"joints": detail})))
    checker = FrameChecker(found.layout)
    batches = checker.in_batches(sizes_of([own for *_, own in candidates]), checker.combinations, SILENT)
    holding = np.hstack([batch.holding for batch in batches]).all(axis=1)
    assert len(candidates) > 30
    for rigid, best in ((False, comparison.semi_rigid), (True, comparison.rigid)):
        costs = [cost for (own, cost, _), holds in zip(candidates, holding, strict=True) if holds and own == rigid]
        assert best.cost == pytest.approx(min(costs))


def entered(table, loads, change):
    values = {key: value for (key, *below), value in change.values.items() if not below}
    return run(frame, table | values, design=loads)


def buttons(result):
    return [block for block in shown.blocks(result, result.sizing) if isinstance(block, InputChange)]


@pytest.mark.usefixtures("without_beta")
def test_either_frame_passes_as_its_class_when_taken_into_the_inputs():
    table = PORTAL | {"bays": [5000, 4000], "beam_overrides": [{"bay": 2, "section": "IPE200"}]}
    result = sized(table, kinds=["extended", "welded"])
    comparison = result.sizing.comparison
    for change, own in zip(buttons(result), (comparison.semi_rigid, comparison.rigid), strict=True):
        again = entered(table, LOADS, change)
        assert (again.verdict, own.verdict) == ("pass", "pass")
        assert (again.design.utilisation, again.design.sway[-1].effect) == pytest.approx((own.utilisation, own.sway))
        assert sum(item.mass for item in again.bill) == pytest.approx(own.weight + own.joint_weight)
        assert ({joint.stiffness_class for joint in again.joints} == {"rigid"}) == (own is comparison.rigid)


@pytest.mark.usefixtures("without_beta")
def test_the_rigid_frame_wins_where_bolts_are_dear_and_welding_is_free(found):
    swaying = LOADS | {"permanent": 7, "wind": [9]}
    result = sized(loads=swaying, prices={"steel": 2, "bolt": 500, "stiffener": 0, "welded_joint": 0})
    assert (found.sizing.comparison.chosen, result.sizing.comparison.chosen) == ("semi_rigid", "rigid")
    assert {joint.stiffness_class for joint in result.joints} == {"rigid"}
    assert "less than the best semi-rigid frame" in shown.sentence(result.sizing)
    assert any("a bolt costs as much as 250 kg" in text for text in result.warnings)


def test_it_repeats_itself_reports_progress_and_can_be_cancelled(found):
    inputs = frame.Inputs.model_validate(PORTAL | {"design": LOADS | {"sizing": FEW}})
    fractions = []
    again = frame.run(inputs, Progress(lambda fraction, _: fractions.append(fraction)))
    assert to_json(again.sizing) == to_json(found.sizing)
    assert fractions == sorted(fractions)

    def cancel(fraction, stage):
        if fraction > 0:
            assert stage.startswith("Sizing")
            raise Cancelled

    with pytest.raises(Cancelled):
        frame.run(inputs, Progress(cancel))


@pytest.mark.slow
@pytest.mark.usefixtures("without_beta")
def test_sizing_asks_for_an_input_that_is_left_out_and_takes_it_once_it_is_given():
    """Under a knife edge, the web of the cheapest beam that passes the checks would give way."""
    loads = LOADS | {"permanent": 7, "point_loads": [{"x": 300, "force": 150}]}
    assert ("design", "bearing") in sized(loads=loads, kinds=["flush"], bolts=[20]).unsettled
    result = sized(loads=loads | {"bearing": 0}, kinds=["flush"], bolts=[20])
    assert result.verdict == "pass"
    assert result.sizing.comparison.rigid is None
    assert "No rigid frame was found" in shown.sentence(result.sizing)


def test_a_target_beta_is_reached_at_a_price(found, monkeypatch):
    monkeypatch.setattr(AssessedFrame, "reliability", lambda *_: (SimpleNamespace(system=None), []))  # sampling is slow
    settings = FEW | {"kinds": ["flush"], "target_beta": 5}
    scatter = {"permanent": {"dist": "normal", "mean": 1, "cov": 0.25}}
    inputs = frame.Inputs.model_validate(PORTAL | {"design": LOADS | {"sizing": settings}, "reliability": scatter})
    result, trial, _ = size(inputs, found.layout, 1, SILENT)
    plain = found.sizing.frame.model_copy(update={"reliability": inputs.reliability})
    assert AssessedFrame(plain, found.layout, 1, SILENT).quick_index < 5 <= trial.quick_index
    assert result.comparison.semi_rigid.cost > found.sizing.comparison.semi_rigid.cost


def test_it_says_why_nothing_passes():
    with pytest.raises(AnalysisError, match=r"No sections of the chosen series pass.* the deflection of B1\.1 is at"):
        sized(PORTAL | {"bays": [20_000]}, LOADS | {"permanent": 1, "deflection": 5000}, kinds=["flush"])


def test_a_detail_needs_bolts_that_exist():
    with pytest.raises((ValidationError, FieldError), match=r"must be one of 12, 16.* not 17"):
        sized(bolts=[16, 17])


OWN = {
    "plate": {"thickness": 15, "width": 160, "above": 20, "below": 20},
    "bolts": {"diameter": 16, "grade": "10.9", "gauge": 90, "rows": [50, 190]},
    "welds": {"flange": 7, "web": 5},
}


def test_sections_that_the_users_detail_does_not_fit_are_skipped():
    table = PORTAL | {"joints": OWN}
    result = run(frame, table, design=LOADS | {"sizing": {}})
    # The lower row needs an IPE240, and the gauge with its edges a flange of 90 + 2·1.2·18 mm.
    assert (result.sizing.columns, result.sizing.beams, result.sizing.comparison) == (["HEB140"], ["IPE240"], None)
    assert any("your own details do not fit" in text for text in result.warnings)
    assert entered(table, LOADS, *buttons(result)).verdict == "pass"
    with pytest.raises(
        AnalysisError, match=r"storey 1 fit no sections of the chosen series\. With IPE300 on HEB200: bolts"
    ):
        run(frame, table, joints=OWN | {"bolts": OWN["bolts"] | {"gauge": 20}}, design=LOADS | {"sizing": {}})


def test_a_british_series_is_searched():
    table = PORTAL | {"joints": "pinned", "design": {"permanent": 20, "beam_restraint": 0}}
    result = run(frame, table, design=table["design"] | {"sizing": {"columns": "UC", "beams": "UB"}})

    def will_do(name):
        """Simply supported: its strength, and its deflection within L/250."""
        beam = shape_of(name)
        load = 20 + 9.81e-3 * beam.mass
        return 1.35 * load * 5000**2 / 8 <= 355 * beam.Wpl and 5 * load * 5000**4 / (384 * 210_000 * beam.Iy) <= 20

    assert result.sizing.beams == [next(filter(will_do, series("UB")))]


@pytest.mark.parametrize(("dearer", "chosen"), [(1.001, "rigid"), (1.019, "rigid"), (1.021, "semi_rigid")])
def test_within_two_per_cent_of_cost_the_safer_frame_is_taken(dearer, chosen):
    def priced(cost, beta):
        return SimpleNamespace(verdict="pass", cost=cost, safety=SimpleNamespace(beta=beta, target=3.8))

    assert _choice({"semi_rigid": priced(1, 2.59), "rigid": priced(dearer, 3.92)}, has_target=False) == chosen

"""What must hold for any frame, on seeded random ones."""

from copy import deepcopy
from functools import cache

import numpy as np
import pytest

from solver import frame
from solver.frame.model.frame_model import model_of
from solver.frame.reliability import arrangements, design_points
from solver.frame.reliability.limit_states import LimitStates
from tests.cases import CERTAIN, run
from tests.solver.frame.random_frames import mirrored, mirrored_name, random_frame, utilisations

SEEDS = range(20)
GUSTY = {"dist": "gumbel", "mean": 1.2, "cov": 0.45}
RANDOM = {
    "permanent": {"dist": "normal", "mean": 1, "cov": 0.1},
    "imposed": GUSTY,
    "snow": GUSTY,
    "wind": GUSTY,
    "fy": {"dist": "lognormal", "mean": 1.1, "cov": 0.08},
    "resistance": {"dist": "lognormal", "mean": 1.1, "cov": 0.12},
}


def assert_mirrored(table, found):
    image = run(frame, mirrored(table))
    theirs = utilisations(image.design)
    for name, utilisation in utilisations(found.design).items():
        kind, _, part = name.rpartition(" of ")
        other = name if kind == "sway" else name.replace(part, mirrored_name(part, table["bays"]))
        assert theirs[other] == pytest.approx(utilisation, rel=1e-6, abs=1e-7), name
    assert image.verdict == found.verdict
    assert image.design.alpha_cr.min() == pytest.approx(found.design.alpha_cr.min(), rel=5e-3)


def assert_never_lower(more, less):
    higher = utilisations(more.design)
    assert [name for name, value in utilisations(less.design).items() if value > higher[name] * 1.001 + 1e-5] == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirror_image_one_load_less_and_one_restraint_less(seed):
    table = random_frame(seed)
    found = run(frame, table)
    assert_mirrored(table, found)

    lighter = deepcopy(table)
    if "load_cases" in table:
        del lighter["load_cases"][seed % 3]
    else:
        del lighter["design"][("imposed", "snow", "wind")[seed % 3]]
    assert_never_lower(found, run(frame, lighter))

    looser = deepcopy(table)
    if looser["design"].pop("beam_top_restraint", None) is None:
        looser["design"]["beam_restraint"] = {0: 1500, 1500: 2750}.get(table["design"]["beam_restraint"])
    assert_never_lower(run(frame, looser), found)


@cache
def limit_states(seed, image=False):
    table = random_frame(seed)
    inputs = frame.Inputs.model_validate((mirrored(table) if image else table) | {"reliability": RANDOM})
    return LimitStates(model_of(inputs), lambda: None)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_the_limit_states_at_certain_loads_are_the_checks_without_factors(seed):
    table = random_frame(seed)
    factors = dict.fromkeys(("gamma_G", "gamma_Q", "psi_imposed", "psi_snow", "psi_wind"), 1)
    table["design"]["factors"] = factors
    checked = run(frame, table).design
    inputs = frame.Inputs.model_validate(table | {"reliability": CERTAIN | {"imposed": 1, "snow": 1, "wind": 1}})
    states = LimitStates(model_of(inputs), lambda: None)
    everywhere = range(len(states.arrangements.names))
    expected = {"members": checked.members, "joints": checked.joints, "sway": checked.sway[-1:]}
    for group in states.groups:
        margin = states.least([group], np.zeros((0, 1)), everywhere).min()
        assert 1 - margin == pytest.approx(max(check.utilisation for check in expected[group]), rel=0.01), group


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 3, 13, 17, 26])
def test_a_mirror_image_is_as_reliable(seed):
    own, image = (design_points.find(limit_states(seed, image), "members", 6).beta.min() for image in (False, True))
    assert own == pytest.approx(image, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "group"), [(3, "members"), (13, "members"), (26, "joints")])
def test_the_sampled_arrangements_hold_nearly_all_of_pf(seed, group):
    states = limit_states(seed)
    points = design_points.find(states, group, 40)
    kept = arrangements.decisive(states, [group], [points], design_points.planes_of(states, [points]), 0.01, seed=1)
    mixture = arrangements.mixture_around([points])
    u = mixture.draw(1000, np.random.default_rng(7))
    fails = states.least([group], u, range(len(states.arrangements.names))) < 0
    weights = mixture.weights(u)
    assert weights @ fails[kept].any(axis=0) > 0.97 * (weights @ fails.any(axis=0))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 3, 6, 13, 17, 21])
def test_a_sized_frame_passes_when_entered_by_hand(seed):
    table = random_frame(seed) | {"column_overrides": [], "beam_overrides": []}
    sized = run(frame, table, design=table["design"] | {"sizing": {}})
    by_hand = run(frame, table, columns=sized.sizing.columns, beams=sized.sizing.beams)
    assert by_hand.design.passes
    assert by_hand.design.utilisation == pytest.approx(sized.design.utilisation)

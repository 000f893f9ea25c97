"""The nominal and the real resistance of each kind of member, by hand."""

import math

import numpy as np
import pytest

from solver import member
from solver.member.resistance import Capacity
from solver.steel.sections.catalogues import catalogue

# A = 11600 mm², Iy = 32794.7 cm⁴, Iz = 2669.67 cm⁴, Wpl = 1844 cm³, It = 118.667 cm⁴, Iw = 962667 cm⁶.
WELDED = {"h": 400, "b": 200, "tw": 10, "tf": 20}
STRUT = {"mode": "compression", "length": 4000, "axis": "z"}
BEAM = {"mode": "bending", "length": 6000}
SAMPLE = {"h": 404, "b": 196, "tw": 11, "tf": 19, "E": 0.95, "fy": 470, "bow": -1.5, "model": 1.1, "load_model": 1}


def capacity(**table):
    return Capacity.of(
        member.Inputs.model_validate({"section": WELDED, "fy_nominal": 235, "steels": {"S": 280}} | table)
    )


def reduced(full, critical, alpha):
    """The lower root of Ayrton and Perry's (1 − χ)·(1 − χ·λ²) = α·(λ − 0.2)·χ, times the full resistance."""
    square = full / critical
    return full * min(np.roots([square, -(1 + square + alpha * (math.sqrt(square) - 0.2)), 1]))


@pytest.mark.parametrize(
    ("table", "mode", "critical", "curve", "alpha", "full"),
    [
        (STRUT, "z", 3458.25, "c", 0.49, 2726),
        (STRUT | {"axis": "y"}, "y", 42481.8, "b", 0.34, 2726),
        (STRUT | {"axis": "y", "other_length": 0, "twist_length": 0}, "y", 42481.8, "b", 0.34, 2726),
        (STRUT | {"axis": "y", "other_length": 2000}, "z", 13833.0, "c", 0.49, 2726),
        (STRUT | {"other_length": 20_000}, "y", 1699.27, "b", 0.34, 2726),
        (STRUT | {"length": 2000, "twist_length": 8000}, "twist", 4163.88, "c", 0.49, 2726),
        (STRUT | {"area": 11_500, "E": 200_000}, "z", 3293.57, "c", 0.49, 2702.5),
        (BEAM, "lateral", 482.606, "c", 0.49, 433.34),
        (BEAM | {"C1": 1.13, "load_level": "centre"}, "lateral", 545.345, "c", 0.49, 433.34),
        (BEAM | {"C1": 1.13, "load_level": "top"}, "lateral", 408.487, "c", 0.49, 433.34),  # C2·zg = 92 mm
        (BEAM | {"C1": 1.13, "load_level": "top", "C2": 0}, "lateral", 545.345, "c", 0.49, 433.34),
    ],
)
def test_the_nominal_resistance(table, mode, critical, curve, alpha, full):
    found = capacity(**table).nominal
    resistance = reduced(full, critical, alpha)
    assert (found.failure_mode, found.curve, found.section_class) == (mode, curve, 1 if mode == "lateral" else 2)
    assert (found.critical, found.slenderness) == pytest.approx((critical, math.sqrt(full / critical)), rel=1e-4)
    assert (found.resistance, found.chi) == pytest.approx((resistance, resistance / full), rel=1e-4)


def test_a_tie_and_its_check():
    tie = capacity()
    assert (tie.nominal.resistance, tie.nominal.chi, tie.nominal.critical) == (pytest.approx(2726), 1, None)
    assert tie.check("tension", 2000, 1.1).utilisation == pytest.approx(2200 / 2726)
    assert capacity(**BEAM).check("lateral", 200, 1.1).utilisation == pytest.approx(
        220 / reduced(433.34, 482.606, 0.49), rel=1e-4
    )


def test_a_class_3_beam_uses_its_elastic_modulus_whatever_is_sampled():
    short = capacity(section="HEA300", fy_nominal=355, mode="bending", length=500)
    assert short.nominal.resistance == pytest.approx(1260 * 0.355, rel=1e-3)
    nominal = {"h": 290, "b": 300, "tw": 8.5, "tf": 14, "E": 1, "model": 1, "load_model": 1}
    assert short.real(nominal | {"fy": 235}) == pytest.approx(1260 * 0.235, rel=1e-3)


def test_a_real_tie_keeps_the_fillets_of_its_tabulated_area():
    tie = capacity(section="IPE220", area=3340)
    fillets = 3340 - (2 * 110 * 9.2 + 201.6 * 5.9)
    found = tie.real({"h": 221, "b": 111, "tw": 6, "tf": 9, "fy": 300, "model": 1.1, "load_model": 1})
    assert found == pytest.approx(1.1 * 0.3 * (2 * 111 * 9 + 203 * 6 + fillets))
    assert Capacity(tie.member, catalogue()["IPE240"]).nominal.resistance == pytest.approx(3912 * 0.235, rel=1e-3)


# The section of SAMPLE.
A = 2 * 196 * 19 + 366 * 11
IY = (196 * 404**3 - 185 * 366**3) / 12
IZ = (2 * 19 * 196**3 + 366 * 11**3) / 12
IT = (2 * 196 * 19**3 + 366 * 11**3) / 3
IW = 19 * 196**3 * 385**2 / 24
WPL = 196 * 19 * 385 + 11 * 366**2 / 4


def euler(inertia, length):
    return math.pi**2 * 0.95 * 210_000 * inertia / length**2


def torsion(length):
    return 0.95 * 81_000 * IT + euler(IW, length)


def test_the_real_resistance_by_the_code_s_curve():
    about_z = 1.1e-3 * reduced(A * 470, euler(IZ, 4000), 0.49)
    twisting = 1.1e-3 * reduced(A * 470, torsion(8000) * A / (IY + IZ), 0.49)
    lateral = 1.1e-6 * reduced(WPL * 470, math.sqrt(euler(IZ, 6000) * torsion(6000)), 0.49)
    assert capacity(**STRUT, other_length=4000).real(SAMPLE) == pytest.approx(about_z)
    assert capacity(**BEAM).real(SAMPLE) == pytest.approx(lateral)
    for model in ("code", "bowed"):
        braced = capacity(**STRUT | {"length": 1000}, twist_length=8000, resistance_model=model)
        assert braced.real(SAMPLE) == pytest.approx(twisting)


def test_a_strong_sample_does_not_earn_the_curve_of_S460():
    column = capacity(section="HEB300", fy_nominal=355, **STRUT)
    found = column.real({"h": 300, "b": 300, "tw": 11, "tf": 19, "E": 1, "fy": 470, "model": 1, "load_model": 1})
    assert found == pytest.approx(reduced(14_908 * 0.47, 11_092, 0.49), rel=1e-3)
    assert capacity(section="HEB300", fy_nominal=460, **STRUT).nominal.curve == "a"


@pytest.mark.parametrize(("axis", "inertia", "edge"), [("y", IY, 202), ("z", IZ, 98)])
def test_the_real_bowed_strut(axis, inertia, edge):
    N = 1e3 / 1.1 * capacity(**STRUT | {"axis": axis}, resistance_model="bowed").real(SAMPLE)
    assert N / A + N * 6 * edge / inertia / (1 - N / euler(inertia, 4000)) == pytest.approx(470)


def test_the_real_bowed_beam():
    M = 1e6 / 1.1 * capacity(**BEAM, C1=1.2, resistance_model="bowed").real(SAMPLE)
    sideways = euler(IZ, 6000)
    critical = 1.2 * math.sqrt(sideways * torsion(6000))
    flange_bow = 9 * (1 + 192.5 * math.sqrt(sideways / torsion(6000)))
    assert M * 202 / IY + sideways * flange_bow * 98 / IZ * M / (critical - M) == pytest.approx(470)


@pytest.mark.parametrize("key", ["tw", "tf", "E", "fy"])
def test_a_negative_sample_gives_a_small_resistance_and_no_nan(key):
    beam = capacity(**BEAM)
    share = beam.real(SAMPLE | {key: -1}) / beam.real(SAMPLE)
    assert 0 < share < (1 if key == "tw" else 0.1)


def test_the_variables_of_another_section_scatter_in_proportion():
    scatter = {"geometry": {"tf": {"dist": "normal", "mean": 19, "sd": 1}}, "model_uncertainty": 1.2}
    own = capacity(**BEAM, resistance_model="bowed", **scatter)
    found = {key: v.mean_and_sd() for key, v in Capacity(own.member, catalogue()["HEA200"]).variables(300.0).items()}
    expected = {"h": (190, 0), "b": (200, 0), "tw": (6.5, 0), "tf": (9.5, 0.5), "E": (1, 0.03), "bow": (0, 0.51)}
    assert found == {
        key: pytest.approx(pair)
        for key, pair in (expected | {"fy": (300, 0), "model": (1.2, 0), "load_model": (1, 0)}).items()
    }
    assert set(capacity(**BEAM).variables(300.0)) == set(found) - {"bow"}
    assert set(capacity().variables(300.0)) == set(found) - {"bow", "E"}

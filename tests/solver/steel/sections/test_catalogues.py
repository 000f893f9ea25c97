import csv
import pickle
from pathlib import Path
from typing import get_args

import numpy as np
import pytest
from pydantic import TypeAdapter, ValidationError

from solver.steel.sections.catalogues import Family, OwnName, catalogue_name, section_names, series
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import FrameSection, MemberSection, OpenSection, shape_of
from solver.steel.sections.spelling import family_and_size


def test_properties_agree_with_the_published_ones():
    """AISC rounds its dimensions to three figures, so b³ and t³ may be over 1 % off."""
    tolerances = {"A": 0.012, "Iy": 0.013, "Iz": 0.015, "Wpl": 0.013, "It": 0.03, "Iw": 0.03}
    with (Path(__file__).parent / "published_sections.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert {row["name"] for row in rows} == {*series("W"), *series("HEAA"), *series("IPEA")}
    for row in rows:
        for key, tolerance in tolerances.items():
            if row[key]:
                tolerance = tolerance if row["name"].startswith("W") else 0.006
                assert getattr(shape_of(row["name"]), key) == pytest.approx(float(row[key]), rel=tolerance), row["name"]


def test_a_british_section_has_the_mass_in_its_name():
    for name in series("UB") + series("UC"):
        assert shape_of(name).mass == pytest.approx(family_and_size(name)[1][2], abs=0.75, rel=0.005), name


@pytest.mark.parametrize(
    ("name", "published"),
    [  # A, Iy, Iz, Wpl and It in cm, model-transcribed from the tables of BS 4-1, EN 10210-2 and EN 10219-2
        ("UC254x254x73", (93.1, 11_400, 3910, 992, 57.6)),
        ("UC356x406x634", (808, 275_000, 98_100, 14_200, 13_700)),
        ("UB533x210x92", (117, 55_200, 2390, 2360, 75.7)),
        ("UB305x165x40", (51.3, 8500, 764, 623, 14.7)),
        ("SHS200x200x8", (60.8, 3709, 3709, 436, 5778)),
        ("SHS200x200x8 cold", (59.2, 3566, 3566, 421, 5815)),
        ("SHS100x100x5 cold", (18.4, 271, 271, 64.6, 441)),
        ("SHS300x300x12.5 cold", (137, 18_348, 18_348, 1451, 30_601)),
        ("RHS200x100x8", (44.8, 2234, 739, 282, 1804)),
        ("CHS168.3x8", (40.3, 1297, 1297, 206, 2595)),
    ],
)
def test_a_section_against_its_table(name, published):
    shape = shape_of(name)
    ours = (shape.A / 1e2, shape.Iy / 1e4, shape.Iz / 1e4, shape.Wpl / 1e3, shape.It / 1e4)
    assert ours == pytest.approx(published, rel=4e-3)


def test_round_corners_by_summing_over_a_grid():
    shape = shape_of("RHS120x80x12 cold")  # radii of 36 and 24 mm
    y, z = np.meshgrid(np.arange(0.025, 40, 0.05), np.arange(0.025, 60, 0.05))
    distance = np.hypot(np.maximum(y - 4, 0), np.maximum(z - 24, 0))
    dA = 4 * 0.05**2 * ((distance > 24) & (distance < 36))
    summed = [(dA * lever).sum() for lever in (1, z**2, y**2, z)]
    assert [shape.A, shape.Iy, shape.Iz, shape.Wpl] == pytest.approx(summed, rel=2e-4)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("HEAA300", ["HE 300 AA", "HEAA300", "he-aa 300", "HE300AA"]),
        ("HEA300", ["HE 300 A", "HE-A 300"]),
        ("IPEA300", ["IPE A 300", "IPE 300 A", "ipea300"]),
        ("UC254x254x73", ["254x254x73 UC", "UC 254 × 254 × 73", "UKC 254X254X73", "254*254*73 UKC"]),
        ("W14x48", ["W14X48", "w 14 x 48"]),
        ("W6x8.5", ["W6X8,5"]),
        ("CHS168.3x8", ["CHS 168,3 x 8,0", "CHS Ø168.3×8", "168.3x8 CHS", "HFCHS 168.3x8", "CHS 168.30x8 hot"]),
        ("SHS200x200x8", ["SHS 200x8", "RHS 200x200x8", "shs 200/200/8 hot-finished", "200x200x8 HFSHS"]),
        ("SHS100x100x10 cold", ["SHS 100x100x10 COLD", "CFSHS100x10", "SHS-CF 100x100x10.0", "100x100x10 SHS cold"]),
        ("RHS150x100x6 cold", ["RHS 150x100x6 cold-formed", "RHS 150x100x6 (CF)", "150x100x6 CF RHS"]),
        ("RHS100x150x6", ["RHS 100x150x6"]),
    ],
)
def test_the_usual_spellings(name, spellings):
    assert [catalogue_name(text) for text in spellings] == [name] * len(spellings)


def test_every_listed_name_spells_itself_and_is_in_one_series_that_runs_from_light_to_heavy():
    assert [catalogue_name(name) for name in section_names()] == section_names()
    assert sorted(name for family in get_args(Family) for name in series(family)) == sorted(set(section_names()))
    for family in get_args(Family):
        assert np.all(np.diff([shape_of(name).mass for name in series(family)]) >= 0)
    assert [len(series(family)) for family in ("IPE", "IPEA", "HEA", "HEAA")] == [18, 18, 24, 24]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("HEB250", r"Did you mean HEB240 or HEB260\?"),
        ("UC 254x254x74", r"Did you mean UC254x254x73\?"),
        ("IPE 3000", "runs from IPE80 to IPE600"),
        ("W14x200", r"Did you mean W14x193\?"),
        ("W360x72", "runs from"),
        ("HE 300 C", "It has IPE"),
        ("IPN300", "It has IPE"),
        ("", "It has IPE"),
        ("SHS 200x100x8", "is not square"),
        ("RHS 200x8", "as in RHS 150x100x6"),
        ("CHS 0.1683x0.008", "between 10 and 3000 mm"),
        ("CHS 100x0", "a wall of 1.5"),
        ("CHS 100x50", "too thick a wall"),
        ("SHS 60x60x12 cold", "over 72 mm"),
        ("CFSHS 100x100x5 hot", "It has IPE"),
    ],
)
def test_an_unknown_name(text, message):
    with pytest.raises(ValueError, match=message):
        catalogue_name(text)


def test_a_suggestion_is_close_to_what_was_typed():
    for size in range(70, 1100, 7):
        try:
            catalogue_name(f"HE {size} AA")
        except ValueError as error:
            for name in str(error).partition("Did you mean ")[2].rstrip("?").split(" or "):
                assert not name or family_and_size(name) == ("HEAA", [pytest.approx(size, rel=0.055)])


@pytest.mark.parametrize("kind", [OpenSection, MemberSection, FrameSection])
def test_a_rolled_section_by_its_dimensions(kind):
    section = TypeAdapter(kind).validate_python({"h": 300, "b": 300, "tw": 11, "tf": 19, "r": 27})
    assert shape_of(section).dimensions == shape_of("HEB300").dimensions


def test_an_open_section_is_never_hollow():
    with pytest.raises(ValidationError, match="SHS200x200x8 is a hollow section"):
        TypeAdapter(OpenSection).validate_python("SHS 200x8")


def test_own_names_are_equal_only_with_their_sections():
    first, second = (OwnName(ISection(300, 150, 7, tf, 15, "IPE300")) for tf in (10, 12))
    assert len({first, second, "IPE300", pickle.loads(pickle.dumps(first))}) == 3
    assert f"{first}" == "IPE300"

"""A column of numbers that is not read may hold a force, under whatever heading."""

import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import patch
from solver.patch.not_checked import possible_forces
from solver.tables.options import TableError
from tests.solver.tables.samples import GIRDERS, STAGES, girders_as_stored, lines, with_column

HEAD = f"{GIRDERS},M_Ed,V_Ed,unbraced_length,loaded_flange,load_type"
ROWS = [f"{stage},100,100,0,compression,a" for stage in STAGES]


def table(heading, *cells):
    return with_column(HEAD, ROWS, f'"{heading}"', *cells)


def verdict(text, **settings):
    return patch.run(patch.Inputs(girders=girders_as_stored(text, **settings))).verdict


@pytest.mark.parametrize(
    "heading",
    [
        *("Tvärkraft [kN]", "Normalkraft", "Taivutus", "Taivutus (M)", "Taivutus M", "N_Ed", "Mz,Ed", "弯矩", ""),
        *("M_hog [kNm]", "Vääntö [kip·ft]", "q [kN/m]", "Skjær ved 500 mm", "Kraft [Mpond]", "M_Rd [kNm]"),
    ],
)
def test_unread_numbers_with_a_forces_unit_or_none_leave_the_verdict_incomplete(heading):
    assert verdict(table(heading, 1200)) == "incomplete"


@pytest.mark.parametrize("cell", ["-1200", "(1200)", "1200-", "1200 kN", "1200 千牛", "ca. 1200", "1200/900", "1 200"])
def test_however_the_numbers_are_written(cell):
    assert possible_forces(girders_as_stored(table("Kraft", "", cell)).account) == ["Kraft"]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Chainage [m]", (12.5, 25)),
        ("fu [MPa]", (490, 490)),
        ("Used [%]", (81, 93)),
        ("Camber", ("12 mm", "15 mm")),
        ("Date", ("2024-03-11", "2024-03-12")),
        ("Remark", ("over pier 2", "")),
        ("Normalkraft", (0, "-")),
        ("Pos", (1, 2)),
    ],
)
def test_what_is_no_force_leaves_a_pass(heading, cells):
    assert verdict(table(heading, *cells)) == "pass"


def test_no_row_passes_either():
    result = patch.run(patch.Inputs(girders=girders_as_stored(table("Normalkraft", 1200))))
    assert {(row.verdict, row.meets_target is True) for row in result.girders} == {("incomplete", False)}


def test_the_user_says_what_a_column_is():
    text = table("Tvärkraft [kN]", 1200).replace("V_Ed,", "Batch,")
    assert verdict(text) == "incomplete"
    assert verdict(text, columns={"V_Ed": "Tvärkraft"}, skip_columns=["Batch"]) == "fail"
    assert verdict(table("Batch", 4711), skip_columns=["Batch"]) == "pass"
    with pytest.raises(TableError, match=r"no column “Bach”.*Batch"):
        verdict(table("Batch", 4711), skip_columns=["Bach"])


def test_a_dataframe_and_a_table_that_was_stored_before_are_held_to_the_same():
    stored = girders_as_stored(lines(HEAD, *ROWS)).model_dump(exclude_defaults=True)
    frame = pandas.DataFrame({key: value for key, value in stored.items() if isinstance(value, tuple)})
    assert patch.run(patch.Inputs(girders=frame.assign(Normalkraft=900))).verdict == "incomplete"
    stored["account"]["columns"] += ({"heading": "Normalkraft"},)
    assert patch.run(patch.Inputs(girders=stored)).verdict == "incomplete"


@given(st.text(st.characters(categories=("Lu", "Ll", "Lo")), min_size=5, max_size=12), st.integers(3, 9000))
def test_no_word_hides_a_force(word, force):
    assert possible_forces(girders_as_stored(table(f"Z{word}", force)).account)


@pytest.mark.parametrize("dashes", [",-" * 14, "-" + ",-" * 14, ",–" * 14, ",——" * 14, "```", ",-,,-" + "," * 11])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_row_of_dashes_is_no_girder(dashes, place):
    assert verdict(lines(HEAD, *ROWS[:place], dashes, *ROWS[place:])) == "pass"


def test_a_named_row_of_dashes_is_a_girder_that_cannot_be_read():
    assert verdict(lines(HEAD, "S0" + ",-" * 14, *ROWS)) == "incomplete"

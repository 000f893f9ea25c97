import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.project import comments, storage
from app.schema import look_up, with_value

TEXT = """# Hall 2, checked by hand
format = 1

[limit_state]   # the tie
g = "R - S # no comment"  # in kN
correlation = [
  ["R", "S", 0.3],  # a guess
  ["R", "T", 0.1],  # measured
]

# From the certificates
[limit_state.variables]
# The resistance
R = { dist = "lognormal", mean = 3e2, cov = 0.1 }  # mill A
S = { dist = "gumbel", mean = 150, sd = 30 }  # wind

# Sixty tests
[patch]
tests = "lab.csv"  # of 2019
"""
TABLES = storage.parse(TEXT)
VARIABLES = ("limit_state", "variables")


@pytest.fixture
def saved(tmp_path):
    def save(tables, old=TEXT, encoding="utf-8"):
        (tmp_path / "old.toml").write_bytes(old.encode(encoding))
        storage.write(tmp_path / "new.toml", tables, tmp_path / "old.toml")
        assert storage.read(tmp_path / "new.toml") == tables
        return (tmp_path / "new.toml").read_bytes().decode()

    return save


def test_what_was_not_changed_stays_as_it_was_written(saved):
    assert saved(TABLES) == TEXT
    assert saved(with_value(TABLES, (*VARIABLES, "S", "mean"), 160)) == TEXT.replace("150", "160")


def test_a_new_key_stands_above_the_next_headings_comment(saved):
    text = saved(with_value(TABLES, ("limit_state", "target_beta"), 3.8))
    assert text == TEXT.replace("]\n\n# From", "]\ntarget_beta = 3.8\n\n# From")


def test_a_renamed_variable_keeps_its_place_and_its_comments(saved):
    renamed = dict(zip(("Rd", "S"), look_up(TABLES, VARIABLES).values(), strict=True))
    assert saved(with_value(TABLES, VARIABLES, renamed)) == TEXT.replace("R = {", "Rd = {")


def test_a_comment_added_to_a_file_that_the_window_wrote_survives_a_new_name(saved):
    old = storage.dumps(TABLES).decode().replace("cov = 0.1", "cov = 0.1  # mill A")
    renamed = dict(zip(("Rd", "S"), look_up(TABLES, VARIABLES).values(), strict=True))
    assert saved(with_value(TABLES, VARIABLES, renamed), old) == old.replace("variables.R]", "variables.Rd]")


def test_the_order_of_variables_is_saved_since_it_picks_their_random_numbers(saved):
    swapped = dict(reversed(look_up(TABLES, VARIABLES).items()))
    text = saved(with_value(TABLES, VARIABLES, swapped))
    assert list(look_up(storage.parse(text), VARIABLES)) == ["S", "R"]
    assert set(comments.comments_in(TEXT)) <= set(comments.comments_in(text))


def test_the_comment_of_a_removed_entry_goes_to_the_end(saved):
    text = saved(with_value(TABLES, ("limit_state", "correlation", 0), None))
    assert text == TEXT.replace('  ["R", "S", 0.3],  # a guess\n', "") + f"\n{comments.ORPHANS}\n# a guess\n"


def test_a_second_case_and_an_imported_table_leave_the_comments_in_place(saved):
    tables = with_value(TABLES, ("limit_state",), [TABLES["limit_state"], {"g": "1", "name": "Other"}])
    tables = with_value(tables, ("patch", "tests"), {"id": [f"#{n}" for n in range(300)], "tw": [4.5] * 300})
    text = saved(tables)
    assert comments.comments_in(text) == comments.comments_in(TEXT)
    assert saved(tables, text) == text


def test_a_file_from_notepad_keeps_its_line_ends_and_becomes_unicode(saved):
    old = TEXT.replace("in kN", "in N/mm², geprüft").replace("\n", "\r\n")
    assert saved(TABLES, old, "cp1252") == old


def test_a_file_that_was_spoilt_meanwhile_does_not_stop_the_saving(saved):
    assert saved(TABLES, "# Hall 2\n[[[").startswith("# Hall 2\nformat = 1")


PLACES = [("project",), ("patch", "tests"), VARIABLES, (*VARIABLES, "R"), (*VARIABLES, "U"), (*VARIABLES, "S", "sd")]
PLACES += [("limit_state", "g"), ("limit_state", "correlation"), ("limit_state", "correlation", 1)]
WORDS = st.text("ab#\"'\\\n[σ", max_size=4)
VALUES = st.recursive(
    st.booleans() | st.integers(-9, 9) | st.floats(allow_nan=False) | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=6,
)


@pytest.mark.slow
@given(st.lists(st.tuples(st.sampled_from(PLACES), st.none() | VALUES), max_size=3))
def test_no_edit_loses_a_value_or_a_comment(edits):
    tables = TABLES
    for place, value in edits:
        tables = with_value(tables, place, value)
    text = comments.with_comments(TEXT, {"format": 1, **tables}, lambda: storage.dumps(tables).decode())
    assert storage.parse(text) == tables
    assert set(comments.comments_in(TEXT)) <= set(comments.comments_in(text))


def test_a_comment_above_a_case_stays_with_that_case(tmp_path):
    path = tmp_path / "cases.toml"
    path.write_text('format = 1\n\n# about A\n[[patch]]\nname = "A"\n\n# about B\n[[patch]]\nname = "B"\n')
    storage.write(path, {"patch": [{"name": "B"}]}, path)
    assert path.read_text().startswith('format = 1\n\n# about B\n[[patch]]\nname = "B"\n')
    assert path.read_text().endswith("# about A\n")

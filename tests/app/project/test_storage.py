import errno
import os
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app import calculation
from app.files import WriteError, write_file
from app.project import storage
from app.schema import look_up, with_value
from resources import FOLDER
from tests.cases import case

TEXT = st.text(st.characters(exclude_categories=["Cs"]), max_size=12) | st.just("[\n    1,\n    2,\n]")
VALUES = st.recursive(
    st.booleans() | st.integers(-(2**60), 2**60) | st.floats(allow_nan=False) | TEXT,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=12,
)


@given(st.dictionaries(TEXT, VALUES, max_size=4))
def test_whatever_was_typed_comes_back(table):
    assert storage.parse(storage.dumps({"frame": table}).decode()) == {"frame": table}


def test_an_edit_leaves_the_old_tables_alone():
    old = {"a": {"b": [1, 2]}}
    assert (with_value(old, ("a", "b", 0), None), look_up(with_value(old, ("a", "c", "d"), 3), ("a", "c", "d"))) == (
        {"a": {"b": [2]}},
        3,
    )
    assert old == {"a": {"b": [1, 2]}}


def test_a_loaded_project_holds_its_tables():
    tables, problems = calculation.load(FOLDER / "cases/patch/all_tests.toml")
    assert (problems, len(storage.parse(storage.dumps(tables).decode())["patch"]["tests"]["Pexp"])) == ([], 328)


@pytest.mark.parametrize(
    ("step", "number", "cause"),
    [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "open in another program")],
)
def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch, step, number, cause):
    def fail(*_):
        raise OSError(number, "")

    write_file(tmp_path / "Žďár 工程.toml", b"old")
    monkeypatch.setattr(os, step, fail)
    monkeypatch.setattr(time, "sleep", lambda _: None)
    with pytest.raises(WriteError, match=cause):
        write_file(tmp_path / "Žďár 工程.toml", b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_equal_cases_are_not_run_twice():
    cases = calculation.plan({"frame": [case("frame/portal_pinned")] * 2}, ["frame"])
    first, second = calculation.run(cases, calculation.Progress())
    assert first is second


def test_a_missing_table_is_still_sought_in_the_projects_folder(tmp_path):
    tables = calculation.for_editing({"patch": [{"tests": "gone.csv", "model": "Pu1"}]}, tmp_path)
    assert tables == {"patch": [{"tests": (tmp_path / "gone.csv").as_posix(), "model": "Pu1"}]}

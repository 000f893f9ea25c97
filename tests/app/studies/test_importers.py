import pytest

from app.studies import STUDIES
from app.studies.response.form import FORM as RESPONSE_FORM
from app.studies.shared.measurements import measurements
from solver.tables.layout import find_headings
from solver.tables.options import Reading, TableError
from solver.tables.text import split_text

RESPONSE_TABLE = RESPONSE_FORM.importers["values"]


def convert(importer, text):
    converted = importer.convert(find_headings(split_text(text), importer.wanted), Reading(), "the clipboard")
    assert converted.pop("account")["source"] == "the clipboard"
    return converted


def test_mill_certificates_as_values_or_a_histogram():
    steel = measurements("steels", "MPa")
    assert convert(steel, "ReH [MPa]\n281,5\n300\n") == {"dist": "measured", "values": [281.5, 300]}
    assert convert(steel, "from;to;count\n230;250;4\n250;270;9\n") == {
        "dist": "histogram",
        "edges": [230, 250, 270],
        "counts": [4, 9],
    }
    assert convert(steel, "Heat,N,ReH\nA,0.006,402\nB,0.007,388\n")["values"] == [402, 388]
    assert convert(steel, "402\n388\n")["values"] == [402, 388]
    with pytest.raises(TableError, match="row 3: the class starts at 255"):
        convert(steel, "from;to;count\n230;250;4\n255;270;9\n")


def test_a_table_of_responses():
    found = convert(RESPONSE_TABLE, "From ABAQUS\nf\ttw\nmm\tmm\n7,1\t51\n7,0\t52\n6,9\t53\n")
    assert (found["x_label"], found["x"], found["values"], RESPONSE_TABLE.merge({}, found)["mean"]) == (
        "tw [mm]",
        [51, 52, 53],
        {"f [mm]": [7.1, 7, 6.9]},
        52,
    )


def test_imported_measurements_join_the_steels_under_a_free_name():
    merged = measurements("steels", "MPa").merge({"steels": {"Measured": 235}}, {"dist": "measured"})
    assert merged == {"steels": {"Measured": 235, "Measured2": {"dist": "measured"}}}


def test_what_was_said_of_the_old_table_goes_with_it():
    old = {"exclude": ["7"], "reading": {"decimal": ","}, "E": 210_000}
    merged = STUDIES["patch"].implementation.form.importers["tests"].merge(old, {"source": "new.csv", "tw": [4]})
    assert merged == {"E": 210_000, "tests": {"source": "new.csv", "tw": [4]}}
    assert RESPONSE_TABLE.merge({"limits": {"w": 3}, "x": [1]}, {"x": [2]}) == {"x": [2], "mean": 2}

"""Headings and units as engineers write them. A guess between two columns is a question."""

import pytest

from solver.tables.options import TableError
from tests.solver.tables.samples import (
    GIRDERS,
    HEAD,
    LOADS,
    ROWS,
    STAGES,
    YIELDS,
    lines,
    read,
    read_girders,
    read_heats,
    said,
    with_column,
)

KIP = 4.448222  # kN, from NIST SP 811
CLEAN = read(lines(HEAD, *ROWS)).columns


@pytest.mark.parametrize(
    "headings",
    [
        ["Test,Web,,,Flange,,,Yield stress,,Load", "no,t,h,a,t,b,ss,web,flange,Pexp"],
        [",Geometry,,,,,,Material,,Result", HEAD],
        [HEAD, "name,web thickness,web depth,length,flange thickness,width,bearing,web,flange,load"],
        ["Test,Web,Web,Panel,Flange,Flange,Load,Web,Flange,Ultimate", "no,thickness,depth,length,thickness,width,"
         "length,yield stress,yield stress,load", ",mm,mm,mm,mm,mm,mm,MPa,MPa,kN"],
        ["Specimen,Web thickness tw,Depth of web,Panel length a (mm),Flange thickness tf,bf (flange width),"
         "Bearing length ss,Web yield stress fyw,fyf* [MPa],Measured ultimate load Pu"],
        ["Project:,Bridge 7", "Date:,2024-03-01", HEAD],
        ["Table 2. Tests of series 1,,,,,,,,,", HEAD, "Units,mm,mm,mm,mm,mm,mm,MPa,MPa,kN"],
        ['id,"tw\n[mm]","hw\n[mm]",a,tf,bf,ss,"fyw\nN/mm²",fyf¹,Pexp [kN]*'],
        ["```csv", HEAD],
        [HEAD, "(1),(2),(3),(4),(5),(6),(7),(8),(9),(10)"],
    ],
)  # fmt: skip
def test_headings_in_many_forms(headings):
    assert read(lines(*headings, *ROWS)).columns == CLEAN


def test_a_markdown_table():
    rows = [f"| {row.replace(',', ' | ')} |" for row in (HEAD, ",".join(["---"] * 10), *ROWS)]
    assert read(lines(*rows)).columns == CLEAN


@pytest.mark.parametrize(
    ("above", "below", "factor"),
    [
        ([",mm,mm,mm,mm,mm,mm,MPa,MPa,kips", HEAD], [], KIP),
        ([",,,,,,,,,kips", HEAD], [], KIP),
        ([",mm,mm,mm,mm,mm,mm,MPa,MPa,kips", "", HEAD], [], KIP),
        ([HEAD, ",,,,,,,,,t"], [], 9.80665),
        ([",Dimensions (mm),,,,,,Stresses (MPa),,Load (kips)", HEAD], [], KIP),
        ([",mm,mm,mm,mm,mm,mm,MPa,MPa,kips", "Series 1", HEAD], [], KIP),
        ([HEAD, "Series 1", ",mm,mm,mm,mm,mm,mm,MPa,MPa,kips"], [], KIP),
        ([HEAD], [",mm,mm,mm,mm,mm,mm,MPa,MPa,kips"], KIP),
        (["All loads in kips", HEAD], [], KIP),
        (['"Units: mm, MPa, kips"', HEAD], [], KIP),
        ([HEAD], ["", "Note: loads are given in kips."], KIP),
        (["Tests in a 500 kips rig", HEAD], [], 1),
        (["Series 2, loads in kips", HEAD], [], KIP),
        ([HEAD + " [tf]"], [], 9.80665),
        ([HEAD + "_t"], [], 9.80665),
        ([HEAD + " [kips]", "name,web,depth,length,flange,width,bearing,web,flange,load"], [], KIP),
        ([HEAD + " (tonnes)"], [], 9.80665),
        ([HEAD + " [daN]"], [], 0.01),
    ],
)
def test_a_unit_is_found_wherever_it_stands(above, below, factor):
    found = read(lines(*above, *ROWS, *below)).columns
    assert found.pop("Pexp") == pytest.approx([factor * load for load in LOADS], rel=1e-6)
    assert found.items() <= CLEAN.items()


def test_the_unit_of_a_group_holds_for_all_its_columns_and_is_announced():
    table = read(lines(",Dimensions (cm),,,,,,Stresses,,", HEAD, ROWS[1]))
    assert [table.columns[key][0] for key in ("tw", "ss", "fyw")] == [40, 500, 280]
    assert "“ss” is read in cm" in said(table)
    assert read(lines(",Dimensions (cm),,,,,,Stresses,,", HEAD, ROWS[1]), units={"ss": "mm"}).columns["ss"] == [50]


def test_two_units_for_one_column_are_a_question():
    with pytest.raises(TableError, match="two different units: kN and kips"):
        read(lines(",,,,,,,,,kips", HEAD + " [kN]", *ROWS))


@pytest.mark.parametrize("title", [[], ["Series 2"]])
def test_tests_in_columns_with_a_column_of_units(title):
    units = ",mm,mm,mm,mm,mm,mm,MPa,MPa,kips"
    across = [",".join(cells) for cells in zip(*(row.split(",") for row in (HEAD, units, *ROWS)), strict=True)]
    table = read(lines(*title, *across).replace(",310,", ",n/a,"))
    assert table.columns["id"] == ["T1", "T2", "T4"]
    assert table.columns["Pexp"] == pytest.approx([KIP * load for load in (150.5, 1250, 480)], rel=1e-6)
    assert "column E (T3)" in said(table)


@pytest.mark.parametrize(
    ("load", "other"),
    [("Pmax", "fu"), ("Pu", "Fu [MPa]"), ("Pexp", "Pu"), ("Pu (test)", "Pu (EC3)"), ("Pu", "Pu pred"), ("Fu", "year")],
)
def test_the_test_load_beside_another_number(load, other):
    assert read(with_column(HEAD.replace("Pexp", load), ROWS, other, 444)).columns["Pexp"] == LOADS


@pytest.mark.parametrize(
    ("load", "other"),
    [("Pe", "Pu"), ("Pmax", "Fu"), ("Brottlast [kN]", "Pu"), ("Exp.", "Pu"), ("Ptest", "Pexp"), ("Pu", "Pu")],
)
def test_two_possible_test_loads_are_a_question(load, other):
    text = with_column(HEAD.replace("Pexp", load), ROWS, other, 444)
    with pytest.raises(TableError, match="more than one column that could be Pexp") as raised:
        read(text)
    assert raised.value.setting == "columns"
    assert read(text, columns={"Pexp": "#10"}).columns["Pexp"] == LOADS


@pytest.mark.parametrize("heading", ["fu", "Predicted ultimate load", "Pu,FEM", "Pu (calc)"])
def test_neither_a_strength_nor_a_prediction_is_a_test_load(heading):
    with pytest.raises(TableError, match="Pexp"):
        read(lines(HEAD.replace("Pexp", f'"{heading}"'), *ROWS))


def test_a_group_heading_tells_the_test_from_the_prediction():
    text = ",,,,,,,,,Test,Predicted\n" + with_column(HEAD.replace("Pexp", "Pu"), ROWS, "Pu", 444)
    assert read(text).columns["Pexp"] == LOADS


@pytest.mark.parametrize("heading", ["My,Ed [kNm]", "MEd", "M_y,Ed", "Bending moment", "M", "Design moment M_Ed"])
def test_a_moment_is_read(heading):
    assert read_girders(with_column(GIRDERS, STAGES, f'"{heading}"', 2200)).columns["M_Ed"] == [2200, 2200]


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        *((heading, "M_Ed") for heading in ("Mmax", "Mz,Ed", "M_Ed,max", "Biegung [kNm]", "Mspan", "Mu")),
        *((heading, "V_Ed") for heading in ("Vmax", "Q [kN]", "V_Ed,left", "Max shear")),
        ("Bracing spacing", "unbraced_length"),
    ],
)
def test_what_may_be_a_force_is_never_passed_over(heading, key):
    text = with_column(GIRDERS, STAGES, f'"{heading}"', 2200)
    with pytest.raises(TableError, match=f"may or may not be {key}"):
        read_girders(text)
    assert read_girders(text, columns={key: heading}).columns[key] == [2200, 2200]
    assert heading in said(read_girders(text, columns={key: ""}))


@pytest.mark.parametrize("heading", ["M_Rd [kNm]", "Mass [kg]", "Vpl,Rd", "Moment of inertia", "x [m]"])
def test_a_resistance_is_no_force(heading):
    table = read_girders(with_column(GIRDERS, STAGES, f'"{heading}"', 2200))
    assert not {"M_Ed", "V_Ed"} & table.columns.keys()
    assert f"not used: “{heading}”" in said(table)


def test_ratios_are_no_rivals_of_their_terms():
    text = with_column(HEAD, ROWS, "Pexp/Pu,Pu/Pexp,hw/tw,tw/tf,bf_tf,a / hw", "1,2,3,4,5,6")
    assert read(text).columns == CLEAN


def test_a_moment_as_accountants_write_it():
    assert read_girders(with_column(GIRDERS, STAGES, "M_Ed", "(1200)", "900-")).columns["M_Ed"] == [-1200, -900]


def test_a_load_type_is_known_by_its_cells():
    assert read_girders(with_column(GIRDERS, STAGES, "Type", "(B)", "type a")).columns["load_type"] == ["b", "a"]
    assert "load_type" not in read_girders(with_column(GIRDERS, STAGES, "Type", "welded")).columns
    with pytest.raises(TableError, match="may or may not be load_type"):
        read_girders(with_column(GIRDERS, STAGES, "Lastfall", "b", "a"))


def certificate(headings):
    return lines(headings, *(f"H{row},20,{value},{value + 140}" for row, value in enumerate(YIELDS)))


@pytest.mark.parametrize(
    "heading",
    ["Yield strength ReH (MPa)", "Yield (N/mm2)", "Streckgrenze ReH", "Rp0.2", "Upper yield strength [MPa] ReH", "YS"],
)
def test_the_yield_stress_of_a_certificate(heading):
    assert read_heats(certificate(f"Heat,ReH min,{heading},Rm")).columns["values"] == YIELDS


@pytest.mark.parametrize("second", ["no,,strength,strength", ",,ReH,Rm"])
def test_a_certificates_headings_in_three_rows(second):
    text = certificate(lines("Heat,Thickness,Yield,Tensile", second) + ",mm,kN/cm²,MPa")
    assert read_heats(text).columns["values"] == [10 * value for value in YIELDS]


def test_the_name_of_a_group_does_not_name_each_of_its_columns():
    assert read_heats(",Values,,\n" + certificate("Heat,t,ReH,Rm")).columns["values"] == YIELDS


def test_the_variables_name_picks_the_column():
    text = certificate("Heat,t,ReH,Rm")
    assert read_heats(text, "fu").columns["values"] == [value + 140 for value in YIELDS]
    assert read_heats(text, "tf", "mm").columns["values"] == [20] * 10
    for unknown in ("X1", "S"):
        with pytest.raises(TableError, match="values"):
            read_heats(certificate("Heat,S,ReH,Rm"), unknown)
    with pytest.raises(TableError, match="more than one column"):
        read_heats(certificate("Heat,t,ReH,Rp0.2"))
    with pytest.raises(TableError, match="no column"):
        read_heats(lines("Rm", *map(str, YIELDS)))


@pytest.mark.parametrize(
    "text",
    [
        lines(*map(str, YIELDS)),
        lines(*(f"{value},0" for value in YIELDS)),
        lines("ReH, MPa", *(f"{value},0" for value in YIELDS)),
        lines("Mill certificates", "Messwert", *map(str, YIELDS)),
        lines("MPa", *map(str, YIELDS)),
        lines(*(f"H{row}\t{value} MPa" for row, value in enumerate(YIELDS))),
        "\t".join(map(str, YIELDS)),
        lines(",".join(["Heat", *"ABCDEFGHIJ"]), ",".join(["ReH", *map(str, YIELDS)])),
    ],
)
def test_a_bare_column_or_row(text):
    assert read_heats(text).columns["values"] == YIELDS


def test_a_variable_with_no_unit_is_not_converted_and_says_so():
    text = lines("Yield [ksi]", "50", "55")
    assert read_heats(text).columns["values"] == pytest.approx([344.738, 379.212], rel=1e-5)
    assert "is in ksi, and is not converted" in said(read_heats(text, unit=""))
    with pytest.raises(TableError, match="mixes units"):
        read_heats(lines("fy", "50 ksi", "355 MPa"), unit="")

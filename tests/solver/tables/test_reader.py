import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.tables.options import TableError
from tests.solver.tables import samples

CLEAN = "tw,hw,a,tf,bf,ss,fyw,fyf,Pexp\n3.5,1200,2400,12.25,200,0,275,355,150.5\n4,800,800,10,150,50,280,300,1250\n"
VALUES = {
    **{"tw": [3.5, 4], "hw": [1200, 800], "a": [2400, 800], "tf": [12.25, 10], "bf": [200, 150]},
    **{"ss": [0, 50], "fyw": [275, 280], "fyf": [355, 300], "Pexp": [150.5, 1250]},
}
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
HEADINGS, BODY = CLEAN.split("\n", 1)


def read(source, **reading):
    return samples.read(source, **reading).columns


@pytest.mark.parametrize(
    "text",
    [
        EUROPEAN,
        EUROPEAN.replace(";", "\t"),
        EUROPEAN.replace("1200", "1.200").replace("1250", "1\u00a0250,0"),
        CLEAN.replace("1200", '"1,200"'),
        CLEAN.replace(",", "   "),
        CLEAN.replace("\n", "\r"),
        EUROPEAN.replace("3,5", "3,5 mm").replace("2400", "2,4m").replace("275", "275 N/mm²"),
        "sep=;\n" + EUROPEAN,
        "Tests, series 2\n\n" + CLEAN.upper().replace("\n", "\n,,,\n"),
        f"{HEADINGS}\n[mm],[mm],mm,mm,mm,mm,N/mm²,MPa,(kN)\n{BODY}",
        f"t_w [mm],dw (mm),bw,tf_mm,bf/mm,c,σw,σf,P_ex in kN\n{BODY}",
        "".join(f"{line},{extra}\n" for line, extra in zip(CLEAN.splitlines(), ("c", "7", "9"), strict=True)),
        "".join(",".join(line.split(",")[::-1]) + "\n" for line in CLEAN.splitlines()),
    ],
)
def test_a_table_as_people_save_it(text):
    assert read(text) == VALUES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "t.csv").write_bytes(("Zkoušky nosníků, Žďár\n" + EUROPEAN).replace("\n", "\r\n").encode(encoding))
    assert read(tmp_path / "t.csv") == VALUES


def test_other_units_are_converted():
    found = read("tw [in],hw [cm],a [m],tf,bf,ss,fyw [ksi],fyf,Pexp [kips]\n0.25,80,2.4,10,150,50,50,300,100\n")
    assert [found[key][0] for key in ("tw", "hw", "a", "fyw", "Pexp")] == pytest.approx(
        [6.35, 800, 2400, 344.738, 444.822], rel=1e-5
    )


def test_a_workbook_with_several_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the tests"])

    def add(name):
        sheet = book.create_sheet(name)
        for row in ([], list(VALUES), *zip(*VALUES.values(), strict=True)):
            sheet.append(row)
        book.save(tmp_path / "t.xlsx")

    add("First")
    assert read(tmp_path / "t.xlsx") == VALUES
    add("Second")
    with pytest.raises(TableError, match="several sheets") as raised:
        read(tmp_path / "t.xlsx")
    assert raised.value.setting == "sheet"
    book["Second"]["A4"] = -1
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(TableError, match="row 4, column “tw”"):
        read(tmp_path / "t.xlsx", sheet="Second")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("3.5", "-3.5"), "row 2, column “tw”: must be positive"),
        (CLEAN.replace("3.5", "3,5"), "row 2 has more cells"),
        (CLEAN.replace("Pexp", "Pexp [stone]"), "“stone” is not a unit"),
        (CLEAN.replace("Pexp", "Pexp [tons]"), "short, long or metric"),
        (CLEAN.replace("Pexp", "Pexp [mm]"), "not a unit that converts to kN"),
        (CLEAN.replace(",", " ").replace(" 800 800", " 800"), "row 3 has fewer cells"),
        (CLEAN.replace("3.5", '"3.5'), "never closed"),
        (CLEAN.replace("275", "S275").replace("280", "S275"), "no row that can be used.*S275"),
        (CLEAN.replace("bf,", "width,"), "no column for bf"),
        (HEADINGS, "no rows"),
        ("", "empty"),
        (CLEAN + BODY * 10_100, "limit is 20000"),
        (CLEAN + BODY * 50_000, "has 100002 rows"),
    ],
    ids=lambda value: value[:12],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(TableError, match=message):
        read(text)


def test_what_is_ambiguous_names_its_setting():
    text = "tw;hw;a;tf;bf;ss;fyw;fyf;Pexp\n4;800;800;10;150;50;280;300;1,234\n"
    with pytest.raises(TableError, match=r"1234 or 1\.234") as raised:
        read(text)
    assert (raised.value.setting, read(text, decimal=".")["Pexp"], read(text, decimal=",")["Pexp"]) == (
        "decimal",
        [1234],
        [1.234],
    )
    twice = "".join(f"{line},{extra}\n" for line, extra in zip(CLEAN.splitlines(), ("dw", "700", "900"), strict=True))
    with pytest.raises(TableError, match="more than one column"):
        read(twice)
    assert read(twice, columns={"hw": "dw"})["hw"] == read(twice, columns={"hw": "#10"})["hw"] == [700, 900]


@settings(max_examples=40)
@given(
    st.lists(st.integers(10_000, 49_999).map(lambda n: n / 100), min_size=18, max_size=18),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), ("|", ".")]),
    st.permutations(list(VALUES)),
    st.sampled_from(["", "A title\n", "A title, with a comma\n\n"]),
)
def test_random_tables_come_back_whole(numbers, marks, keys, title):
    rows = [keys, *([f"{value:.2f}".replace(".", marks[1]) for value in row] for row in (numbers[:9], numbers[9:]))]
    assert read(title + "\n".join(map(marks[0].join, rows))) == {key: numbers[at::9] for at, key in enumerate(keys)}


@given(st.text('tw,hw;\t"\n 1.5e-[]', max_size=60))
def test_nonsense_gives_a_table_error(text):
    with pytest.raises(TableError):
        read(text)


def test_a_row_of_means_does_not_make_another_sheet_win(tmp_path):
    book, rows = openpyxl.Workbook(), list(zip(*VALUES.values(), strict=True))
    for name, labels in (("New", ("T1", "Mean")), ("Old", ("T1", "T2"))):
        sheet = book.create_sheet(name)
        for label, row in zip(("id", *labels), (VALUES, *rows), strict=True):
            sheet.append([label, *row])
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(TableError, match="several sheets"):
        read(tmp_path / "t.xlsx")
    table = samples.read(tmp_path / "t.xlsx", sheet="New")
    assert samples.fates(table) == {3: "summary"}
    assert "Sheets that are not read: Old" in samples.said(table)

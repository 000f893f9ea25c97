"""Tables of sections as their publishers lay them out. The figures are AISC's, EN 10365's and AS 3679's."""

import pytest
from pydantic import ValidationError

from solver import member
from solver.tables.import_log import table_warnings

AISC = """Type,EDI_Std_Nomenclature,AISC_Manual_Label,T_F,W,A,d,ddet,Ht,h,OD,bf,bfdet,B,b,ID,tw,twdet/2,tf,t,kdes,k1,T
W,W44X335,W44X335,F,335,98.5,44.0,44,–,–,–,15.9,16,–,–,–,1.03,1/2,1.77,–,2.56,1 3/4,38
W,W36X925,W36X925,T,925,272,43.1,43 1/8,–,–,–,18.6,18 5/8,–,–,–,3.02,1 1/2,4.53,–,5.28,2 5/16,32 3/8
C,C15X50,C15X50,F,50,14.7,15.0,15,–,–,–,3.72,3 3/4,–,–,–,0.716,3/8,0.650,–,1.44,–,12 1/8
WT,WT22X167.5,WT22X167.5,F,167.5,49.2,22.0,22,–,–,–,15.9,16,–,–,–,1.03,1/2,1.77,–,2.56,–,–
L,L8X8X1,L8X8X1,F,51.0,15.1,8.00,–,–,–,–,–,–,–,8.00,–,–,–,–,1.00,1.63,–,–
2L,2L8X8X1,2L8X8X1,F,102,30.2,8.00,–,–,–,–,–,–,–,8.00,–,–,–,–,1.00,–,–,–
HSS,HSS20X12X.625,HSS20X12X5/8,F,127.37,35.0,–,–,20.0,18.3,–,–,–,12.0,10.3,–,–,–,–,–,–,–,–
PIPE,Pipe12STD,Pipe12STD,F,49.6,13.7,–,–,–,–,12.8,–,–,–,–,12.0,–,–,–,–,–,–,–
"""
AUSTRALIAN = """section,sec_type,grade,d,b,t_f,t_w,r_1,r_2
-,-,-,mm,mm,mm,mm,mm,mm
700WB115,WB,GR300,692,250,16,10,,
310UC96.8,UC,GR300,308,305,15.4,9.9,16.5,
310UC96.8,UC,GR350,308,305,15.4,9.9,16.5,
380PFC,PFC,GR300,380,100,17.5,10,14,
155CT48.4,CT,GR300,153.5,305,15.4,9.9,16.5,
"""


@pytest.fixture
def inputs(tmp_path):
    def of(text, section, **keys):
        (tmp_path / "stock.csv").write_text(text, encoding="utf-8")
        steels = {"S": {"dist": "lognormal", "mean": 414, "cov": 0.07}}
        return member.Inputs(catalogue=tmp_path / "stock.csv", section=section, fy_nominal=345, steels=steels, **keys)

    return of


def dimensions(inputs):
    return tuple(inputs.section.shape.dimensions.values())


def warnings(inputs):
    return " ".join(warning.text for warning in table_warnings(inputs))


def test_aiscs_database_is_read_in_inches_with_kdes_for_the_root(inputs):
    read = inputs(AISC, "W44X335")
    assert read.catalogue.name == ("W44X335", "W36X925")
    assert dimensions(read) == pytest.approx([25.4 * size for size in (44, 15.9, 1.03, 1.77, 2.56 - 1.77)])
    assert [float(shape.A) / 25.4**2 for shape in read.catalogue.shapes] == pytest.approx([98.5, 272], rel=0.005)
    assert "read in inches" in warnings(read)
    assert "Changed since" not in warnings(read)


def test_aiscs_metric_columns_stay_in_mm(inputs):
    text = "AISC_Manual_Label,d,bf,tw,tf,kdes\nW1100X499,1120,404,26.2,45.0,65.0\n"
    assert dimensions(inputs(text, "W1100X499")) == (1120, 404, 26.2, 45, 20)
    both = "\n".join(f"{row},{other}" for row, other in zip(AISC.splitlines(), text.splitlines(), strict=False))
    assert inputs(both, "W44X335").section.shape.h == pytest.approx(1117.6)


@pytest.mark.parametrize("heading", ["", "Profilé laminé"])
def test_names_need_no_known_heading(inputs, heading):
    text = f"{heading},h,b,t_w,t_f,r\n,mm,mm,mm,mm,mm\nHD360x147,360,370,12.3,19.8,15\nHD400x187,368,391,15,24,15\n"
    assert dimensions(inputs(text, "HD 400x187")) == (368, 391, 15, 24, 15)


def test_other_shapes_are_left_out_and_never_taken_for_i_sections(inputs):
    read = inputs(AUSTRALIAN, "310UC96.8")
    assert [name.shape.name for name in read.catalogue.series()] == ["310UC96.8"]
    assert "row 6 (380PFC) and row 7 (155CT48.4)" in warnings(read)
    for name, cause in (("380PFC", "row 6 of stock.csv, whose name is not"), ("700WB115", "“r_1 .*” is empty")):
        with pytest.raises(ValidationError, match=f"was left out of your catalogue.*{cause}"):
            inputs(AUSTRALIAN, name)


def test_one_name_for_two_sections_is_refused(inputs):
    with pytest.raises(ValidationError, match="twice with different dimensions"):
        inputs(AUSTRALIAN.replace("GR350,308", "GR350,318"), "310UC96.8")

"""Write metku_joints.csv: seeded random end plates, with Mj,Rd and Sj,ini by metku as it is published.

python -m tests.solver.steel.en1993_1_8.remake_metku     needs: pip install metku==0.1.35
"""

import contextlib
import csv
import io
import math
from itertools import islice
from pathlib import Path

from benchmarks.joint import in_metku
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.sections.inputs import i_section_of
from tests.solver.steel.en1993_1_8.sample_joints import plain, random_joints

TABLE = Path(__file__).parent / "metku_joints.csv"
PARTS = ("column", "beam", "plate")
PLATE = ("thickness", "width", "above", "below")


def joint_from(row):
    bolts = {key: float(row[key]) for key in ("diameter", "gauge")}
    return plain(
        i_section_of(row["column"]),
        i_section_of(row["beam"]),
        plate={key: float(row[key]) for key in PLATE},
        bolts=bolts | {"grade": row["grade"], "rows": [float(depth) for depth in row["rows"].split()]},
        welds={key: float(row[key]) for key in ("flange", "web")},
        **{f"{part}_steel": {"fy": float(row[f"{part}_fy"]), "fu": 490} for part in PARTS},
    )


def _is_in_metkus_scope(joint):
    """It has no 6.2.7.2(9), no stiffness for a single row, and four sizes of bolt."""
    if joint.stiffeners or not joint.bolting or joint.column_above < math.inf or len(joint.tension_rows) < 2:
        return False
    return joint.bolting.size.d in (16, 20, 24, 30) and "triangular" not in Rating(joint).row_limits


def _row(joint):
    bolting = joint.bolting
    row = {"column": joint.column.name, "beam": joint.beam.name}
    row |= {key: math.ceil(getattr(bolting, key)) for key in PLATE}
    row |= {"diameter": bolting.size.d, "grade": bolting.grade, "gauge": round(bolting.gauge, 1)}
    row |= {"rows": " ".join(f"{depth:.1f}" for depth in bolting.rows), "flange": joint.welds.top}
    row |= {"web": joint.welds.web}
    steels = (joint.column_steel, joint.beam_steel, bolting.steel)
    row |= {f"{part}_fy": steel.fy for part, steel in zip(PARTS, steels, strict=True)}
    with contextlib.redirect_stdout(io.StringIO()):
        theirs = in_metku(joint_from(row))
        return row | {
            "resistance": f"{theirs.bending_resistance() / 1e6:.2f}",
            "stiffness": f"{theirs.Sj_ini() / 1e6:.0f}",
        }


if __name__ == "__main__":
    rows = [_row(joint) for joint in islice(filter(_is_in_metkus_scope, random_joints(600, 7)), 60)]
    with TABLE.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)

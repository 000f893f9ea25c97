"""The form of the response table, which imports another program's results."""

from app.form_layout import FormLayout, Group, Importer, Picker
from app.schema import RawTable
from solver.response.points import POINT_COLUMNS, read_points

_ADVICE = "Choose the column of the random input, x. Every other column of numbers becomes a response."
_OUTDATED = ("limits", "reading")  # they were those of the old responses


def _merge(inputs: RawTable, points: RawTable) -> RawTable:
    kept = {key: value for key, value in inputs.items() if key not in _OUTDATED}
    return kept | points | {"mean": sorted(points["x"])[len(points["x"]) // 2]}


FORM = FormLayout(
    groups=(
        Group("Table", ("values", "x_label", "x"), open=True),
        Group("Random input", ("mean", "cov", "distribution", "limits", "target_beta"), open=True),
        Group("Response fit", ("weights", "degree", "order", "samples")),
    ),
    starts={"values": [], "limits": 100.0},
    pickers={"limits": Picker(entries_of="values")},
    importers={"values": Importer(_ADVICE, POINT_COLUMNS, read_points, _merge)},
)

"""The table [patch.girder], which is also a row of the table of girders."""

from typing import Annotated, Self

from pydantic import model_validator

from solver.errors import FieldError
from solver.fields import Model, entry
from solver.left_out import SETTING, Needed, Worst
from solver.patch import columns, database
from solver.steel.en1993_1_5.patch_loading import LoadType, PatchPanel


def _is_loaded(girder: "PatchGirder", _: object) -> bool:
    return bool(girder.F_Ed)


class PatchGirder(Model):
    tw: Annotated[float, columns.PLATE] = entry("Web thickness tw", "Thickness of the web.")
    hw: Annotated[float, columns.WIDTH] = entry("Web height hw", "Clear height between the flanges.")
    a: Annotated[float, columns.WIDTH] = entry("Stiffener spacing a", "Length of the loaded web panel.")
    tf: Annotated[float, columns.PLATE] = entry("Flange thickness tf", "Of the loaded flange.")
    bf: Annotated[float, columns.WIDTH] = entry("Flange width bf", "Of the loaded flange.")
    ss: Annotated[float, columns.BEARING] = entry("Bearing length ss", "Length of stiff bearing; 0 for a knife edge.")
    fyw: Annotated[float, columns.STRESS] = entry("Web yield stress fyw", "Nominal value.")
    fyf: Annotated[float, columns.STRESS] = entry("Flange yield stress fyf", "Nominal value.")
    load_type: LoadType = entry(
        "Load type",
        "EN 1993-1-5 Figure 6.1.",
        "a",
        empty="not given: a",
        labels={"a": "a: on one flange", "b": "b: on both flanges", "c": "c: near a free end"},
        left_out=Worst(
            "The load is of type a, on one flange and away from an end.",
            ordinary=("a", "b", "c"),
            tried=("c", "b", "a"),
            instead="a load on both flanges, or one at a free end",
        ),
    )
    c: Annotated[float, columns.BEARING] | None = entry(
        "End distance c",
        "From the girder's end to the near edge of the load.",
        None,
        empty="type c only",
        left_out=SETTING,
        used_with={"load_type": ("c",)},
    )
    F_Ed: Annotated[float, columns.LOAD] | None = entry(
        "Design load FEd", "The factored patch load.", None, empty="resistance only", left_out=SETTING
    )
    M_Ed: Annotated[float, columns.MOMENT] | None = entry(
        "Design moment MEd",
        "At the load, for the interaction of 7.2. The flanges are taken as equal.",
        None,
        empty="not given",
        left_out=Needed("Bending, and its interaction with the load. Give MEd, or 0 if there is none.", _is_loaded),
    )
    V_Ed: Annotated[float, columns.SHEAR] | None = entry(
        "Design shear VEd",
        "The larger one beside the load, for shear buckling and 7.1.",
        None,
        empty="not given",
        left_out=Needed("Shear, and its interaction with bending. Give VEd.", _is_loaded),
    )
    loaded_flange: database.LoadedFlange = entry(
        "Loaded flange",
        "What MEd does to the flange that the load presses on. The sign of MEd is not read.",
        "compression",
        empty="not given: in compression",
        labels={"compression": "in compression", "tension": "in tension"},
        left_out=Worst(
            "The load presses on the compression flange.",
            ordinary=("compression", "tension"),
            tried=("tension",),
            instead="the load on the tension flange",
            where=lambda girder, _: girder.M_Ed,
        ),
    )
    unbraced_length: Annotated[float, columns.UNBRACED] | None = entry(
        "Unbraced length Lb",
        "The longest of either flange at the load; 0 if both are held throughout. It switches on AISC 360 J10.4.",
        None,
        empty="not given",
        left_out=Needed(
            "Sideways buckling. Give the unbraced length, or 0 if both flanges are held throughout.", _is_loaded
        ),
    )
    flange_rotation: database.FlangeRotation = entry(
        "Flange rotation",
        "For J10.4: whether the loaded flange is kept from turning.",
        "free",
        labels={"free": "free", "restrained": "restrained"},
        left_out=Worst(
            "The loaded flange is free to turn.",
            ordinary=("free", "restrained"),
            where=lambda girder, inputs: girder.unbraced_length and inputs.codes != "EN1993",
        ),
    )

    @classmethod
    def from_table(cls, girders: database.Girders) -> list[Self]:
        """The table has checked its cells already. One that was empty is left out, unless it has been filled since."""
        given = {key: column for key, column in girders.columns.items() if key != "id"}
        rows = [dict(zip(given, row, strict=True)) for row in zip(*given.values(), strict=True)]
        stand_ins = {column.key: column.blank for column in columns.GIRDER_COLUMNS}
        for use in girders.account.columns:
            for index in use.blank_rows:
                if index < len(rows) and rows[index].get(use.quantity) == stand_ins.get(use.quantity):
                    rows[index].pop(use.quantity, None)
        return [cls.model_construct(None, **row) for row in rows]

    def panel(self, E: float) -> PatchPanel:
        return PatchPanel(
            self.tw, self.hw, self.a, self.tf, self.bf, self.ss, E, self.fyw, self.fyf, self.load_type, self.c or 0.0
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.M_Ed and not self.F_Ed:
            raise FieldError("is needed for the interaction with M_Ed.", "F_Ed")
        if self.V_Ed and not self.F_Ed:
            raise FieldError("is needed for a check with V_Ed.", "F_Ed")
        if self.load_type == "c" and self.c is None:
            raise FieldError("is needed for load type c.", "c")
        if self.load_type != "c" and self.c:
            raise FieldError("belongs to load type c alone. The length of the load is ss.", "c")
        if self.tw >= min(self.hw, self.bf):
            raise FieldError("must be less than hw and bf.", "tw")
        return self

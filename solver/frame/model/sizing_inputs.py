"""The table [frame.design.sizing]."""

from typing import Annotated, Any, get_args

from solver.errors import FieldError
from solver.fields import Model, Number, count, entry
from solver.frame.model.joints import BoltDiameter, PlateThickness
from solver.left_out import SETTING
from solver.steel.en1993_1_8.bolts import SIZES
from solver.steel.en1993_1_8.inputs import JointKind
from solver.steel.sections.catalogues import OpenFamily
from solver.wording import listing

AS_STEEL = {"bolt": 3, "stiffener": 12, "welded_joint": 100}  # kg that cost as much, where no price is given
_KINDS = {"extended_both": "both ways"}
_SERIES_NAMES = {"IPEA": "IPE A", "HEAA": "HE AA"}

_Price = Annotated[float, Number(low=0, high=1e12)]


def _series(label: str, default: OpenFamily) -> Any:
    names = {family: _SERIES_NAMES.get(family, family) for family in get_args(OpenFamily)}
    return entry(label, "The catalogue series to choose from.", default, labels=names, left_out=SETTING)


def _each(label: str, help: str, key: str) -> Any:
    return entry(label, help, None, empty=f"as {AS_STEEL[key]} kg of steel", left_out=SETTING)


class PriceInputs(Model):
    steel: Annotated[float, Number(high=1e12, positive=True)] = entry(
        "Steel, for each kg",
        "Of members, plates and weld metal, in any currency. At 1, a cost reads as kg.",
        1.0,
        left_out=SETTING,
    )
    bolt: _Price | None = _each("Each bolt", "With its holes, and tightened.", "bolt")
    stiffener: _Price | None = _each("Each stiffener", "Cutting and welding one plate; a set has four.", "stiffener")
    welded_joint: _Price | None = _each("Each welded joint", "Welding a beam to its column on site.", "welded_joint")


class SizingInputs(Model):
    columns: OpenFamily = _series("Column series", "HEB")
    beams: OpenFamily = _series("Beam series", "IPE")
    kinds: Annotated[tuple[JointKind, ...], count(1, 4)] = entry(
        "Kinds of joint",
        "To choose from, where joints are detailed for you: end plates that are flush, extended upwards or extended "
        "both ways, and welded joints.",
        get_args(JointKind),
        labels=_KINDS,
        left_out=SETTING,
    )
    end_plates: Annotated[tuple[PlateThickness, ...], count(1, 6)] = entry(
        "End plates",
        "Thicknesses to choose from, where joints are end plates.",
        (12.0, 15.0, 20.0, 25.0),
        left_out=SETTING,
    )
    bolts: Annotated[tuple[BoltDiameter, ...], count(1, 6)] = entry(
        "Bolts", "Diameters to choose from, where joints are end plates.", (16.0, 20.0, 24.0, 30.0), left_out=SETTING
    )
    prices: PriceInputs = entry(
        "Prices", "Where joints are detailed for you, the cheapest frame wins.", PriceInputs(), left_out=SETTING
    )
    target_beta: Annotated[float, Number(low=1, high=6)] | None = entry(
        "Target β",
        "For the system of joints and members. It needs the reliability inputs.",
        None,
        empty="none",
        left_out=SETTING,
    )

    def require_real_bolts(self, *path: str) -> None:
        """The end-plate formula takes any diameter, but a detail does not."""
        for index, bolt in enumerate(self.bolts):
            if bolt not in SIZES:
                raise FieldError(f"must be one of {listing(SIZES, 20)} mm, not {bolt:g}.", *path, "bolts", index)

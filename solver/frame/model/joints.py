"""The joints at the ends of the beams, and the column bases, as the project file gives them."""

from functools import lru_cache
from typing import Annotated

from solver.fields import Model, Number, OneOf, Variant, entry, has_key, is_plain, is_table, word
from solver.frame.paper import end_plate
from solver.left_out import RECOMMENDED, Needed, Worst
from solver.steel.en1993_1_8.inputs import Detail, Proposal

ENDS = ("left", "right")

Eta = Annotated[float, Number(low=1, high=5)]
RotationalStiffness = Annotated[float, Number("kNm/rad", 0, 1e20)]
PlateThickness = Annotated[float, Number("mm", 5, 80)]
BoltDiameter = Annotated[float, Number("mm", 8, 64)]


class EndPlate(Model):
    end_plate: PlateThickness = entry("End plate tp", "Thickness of the extended end plate.")
    bolt: BoltDiameter = entry("Bolt d", "Diameter of the bolts.")
    eta: Eta = entry(
        "η", "The spring is Sj,ini / η. EN 1993-1-8 gives 2 for bolted end plates.", 2.0, left_out=RECOMMENDED
    )

    def as_spring(self, hc: float, hb: float) -> "Spring":
        """Between a column and a beam of these depths."""
        return _estimated(self.eta, hc, hb, self.end_plate, self.bolt)


class Spring(Model):
    stiffness: RotationalStiffness = entry("Stiffness Sj", "Rotational stiffness of the joint.")
    resistance: Annotated[float, Number("kNm", high=1e9, positive=True)] | None = entry(
        "Resistance Mj,Rd",
        "Moment resistance of the joint.",
        None,
        empty="not given",
        left_out=Needed(
            "The moment in the joints that have no resistance. Give it.",
            lambda spring, frame: frame.design and spring.stiffness,
        ),
    )
    eta: Eta = entry(
        "η",
        "Above 1, the stiffness given is Sj,ini and the spring is Sj,ini / η. Give 1 for a secant stiffness.",
        1.0,
        empty="not given: 1",
        left_out=Worst(
            "A joint's given stiffness holds up to its resistance.",
            ordinary=(1.0, 2.0),
            tried=(2.0, 1.0),
            instead="a stiffness that is Sj,ini, and so halves above ⅔ of Mj,Rd (EN 1993-1-8 5.1.2)",
            where=lambda spring, frame: frame.design and spring.stiffness and spring.resistance,
        ),
    )
    rotation_capacity: Annotated[float, Number("mrad", 1, 1000)] | None = entry(
        "Rotation capacity",
        "For plastic joints: how far it turns and still carries Mj,Rd.",
        None,
        empty="not known",
        left_out=Worst(
            "A joint that yields turns as far as it must.",
            ordinary=(15.0, 35.0),
            tried=(1.0,),
            instead="a joint that cannot turn once it yields",
            where=lambda spring, frame: frame.design and frame.plastic_joints and spring.resistance,
        ),
    )


@lru_cache(maxsize=4096)
def _estimated(eta: float, *sizes: float) -> Spring:
    stiffness, resistance = end_plate.stiffness(*sizes), end_plate.resistance(*sizes)
    return Spring.model_construct(stiffness=float(stiffness), resistance=float(resistance), eta=eta)


def _is_detail(value: object) -> bool:
    """`bolts` beside `end_plate` is a slip for the formula's `bolt`."""
    return has_key("plate", "bolts", "welds", "stiffeners", "steel")(value) and not has_key("end_plate")(value)


PROPOSED = {"propose": "extended"}
DETAIL = {
    "plate": {"thickness": 20, "width": 180, "above": 75, "below": 25},
    "bolts": {"diameter": 20, "grade": "10.9", "gauge": 110, "rows": [-40, 50, 350]},
    "welds": {"flange": 8, "web": 5},
}
END_PLATE = {"end_plate": 20, "bolt": 16, "eta": 2}
BeamJoint = Annotated[
    Proposal | Detail | EndPlate | Spring | str,
    OneOf(
        Variant("Detailed for me", Proposal, has_key("propose"), PROPOSED),
        Variant("My own detail", Detail, _is_detail, DETAIL),
        Variant("The paper's formula", EndPlate, has_key("end_plate", "bolt"), END_PLATE),
        Variant("Given values", Spring, is_table, {"stiffness": 30000, "resistance": 150}),
        word("Rigid", "rigid"),
        word("Pinned", "pinned"),
        expected='{ plate, bolts, welds }, { propose }, { stiffness }, { end_plate, bolt }, "rigid" or "pinned"',
    ),
]
Base = Annotated[
    str | float,
    OneOf(
        word("Fixed", "fixed"),
        word("Pinned", "pinned"),
        Variant("Spring", RotationalStiffness, lambda value: is_plain(value) and not isinstance(value, str), 20000),
        expected='"fixed", "pinned" or a rotational stiffness in kNm/rad',
    ),
]

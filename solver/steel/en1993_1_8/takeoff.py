"""What a joint is made of, for its weight and its cost."""

from dataclasses import dataclass

from solver.steel.en1993_1_8.joint import Joint
from solver.steel.material import DENSITY

BOLT_MASS = 5e-5  # kg for each mm³ of d³, with nut and washers


@dataclass(frozen=True)
class Takeoff:
    """Masses in kg."""

    plate_mass: float
    bolts: int
    bolt_mass: float
    stiffeners: int  # plates
    stiffener_mass: float
    weld_mass: float  # around the beam

    @property
    def mass(self) -> float:
        return self.plate_mass + self.bolt_mass + self.stiffener_mass + self.weld_mass


def takeoff(joint: Joint) -> Takeoff:
    beam = joint.beam
    column = joint.column
    plate = bolt_mass = stiffener = 0.0
    bolts = 0
    if bolting := joint.bolting:
        plate = float(bolting.thickness * bolting.width * (bolting.above + beam.h + bolting.below))
        bolts = 2 * len(bolting.rows)
        bolt_mass = bolts * BOLT_MASS * bolting.size.d**3
    if joint.stiffeners:
        stiffener = float(joint.stiffeners.thickness * column.hw * (column.b - column.tw) / 2)
    throats = joint.welds
    welds = float((throats.top**2 + throats.bottom**2) * (2 * beam.b - beam.tw) + throats.web**2 * 2 * beam.hw)
    stiffeners = 4 if joint.stiffeners else 0
    return Takeoff(DENSITY * plate, bolts, bolt_mass, stiffeners, DENSITY * stiffeners * stiffener, DENSITY * welds)

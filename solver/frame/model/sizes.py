"""The sections and joints of a frame as arrays, with a column for each candidate design. N and mm."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from solver.frame.mechanics.structure import Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import DetailArrays, PlacedDetail, details_of
from solver.frame.model.frame import Frame
from solver.frame.model.joints import EndPlate, Spring
from solver.results import Array, Mask, Numbers, Selection
from solver.steel.en1993_1_8.assembly import ETA
from solver.steel.material import DENSITY
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import AreaAndInertia, FrameSection, shape_of
from solver.steel.sections.mixed_shapes import MixedShapes, row_of, stacked

_INEXTENSIBLE = 1e6  # times the real area, where axial deformation is left out
_SHEAR_MODULUS = 1 / 2.6  # of E, for ν = 0.3


@dataclass(frozen=True)
class Sizes:
    A: Array  # by member
    I: Array
    sections: ISection | MixedShapes  # by member; not a number for { A, I }
    fy: Array  # by member, and then by diagonal; not a number without a design
    initial_stiffness: Array  # by joint
    eta: Array
    resistance: Array  # ∞ where there is none; a detail's values are those in hogging with β = 1
    rotation_capacity: Array  # rad; not a number where it is not known
    details: DetailArrays | None = None

    def shapes(self, members: Selection) -> ISection | MixedShapes:
        return self.sections.rearranged(lambda sizes: sizes[members])

    def repeat(self, times: int) -> "Sizes":
        """Each candidate once for each load set. A single one needs no copies."""
        return self if self.A.shape[1] == 1 else self._rearranged(partial(np.repeat, repeats=times, axis=-1))

    def pick(self, sets: Selection) -> "Sizes":
        """What all load sets share stays as it is."""

        def own(values: Array) -> Array:
            return values if values.shape[1] == 1 else values[:, sets]

        if self.A.shape[1] == 1:
            return replace(self, initial_stiffness=own(self.initial_stiffness), resistance=own(self.resistance))
        return self._rearranged(own)

    def _rearranged(self, arrange: Callable[[Array], Array]) -> "Sizes":
        arrays = {name: arrange(part) for name, part in vars(self).items() if name not in ("sections", "details")}
        details = self.details.rearranged(arrange) if self.details else None
        return Sizes(**arrays, sections=self.sections.rearranged(arrange), details=details)

    @property
    def is_hollow(self) -> Mask:
        """By member, in the first candidate."""
        return ~np.broadcast_to(self.sections.is_open, self.A.shape)[:, 0]

    @property
    def secant_stiffness(self) -> Array:
        return self.initial_stiffness / self.eta


@lru_cache(maxsize=256)
def _section_row(section: FrameSection) -> tuple[Numbers, ...]:
    if isinstance(section, AreaAndInertia):
        return section.A, section.I, *row_of(None)
    shape = shape_of(section)
    return shape.A, shape.Iy, *row_of(shape)


def area_of(section: FrameSection) -> float:
    return float(_section_row(section)[0])


def _yield_stresses(frame: Frame, sections: Sequence[FrameSection]) -> list[float]:
    diagonals = [frame.bracing.section] * len(frame.geometry.diagonals) if frame.bracing else []
    by_section = {section: frame.fy_of(section) for section in {*sections, *diagonals}}
    return [by_section[section] for section in (*sections, *diagonals)]


def _joint_row(frame: Frame, number: int, detail: PlacedDetail | None) -> tuple[float, float, float, float]:
    """The last four arrays of `Sizes`."""
    if detail:
        return detail.hogging.initial_stiffness, ETA, detail.hogging.resistance, np.nan
    joint = frame.joint_at(number)
    if isinstance(joint, EndPlate):
        joint = joint.as_spring(*frame.depths(number))
    if isinstance(joint, Spring):
        capacity = (joint.rotation_capacity or np.nan) / 1e3
        return 1e6 * joint.stiffness, joint.eta, 1e6 * (joint.resistance or np.inf), capacity
    return np.inf if joint == "rigid" else 0.0, 1.0, np.inf, np.nan


def sizes_of(frames: Sequence[Frame]) -> Sizes:
    sections = [frame.sections for frame in frames]
    members = np.array([[_section_row(section) for section in own] for own in sections]).T
    fy = np.array(list(map(_yield_stresses, frames, sections))).T
    details = [details_of(frame) for frame in frames]
    rows = []
    for frame, own in zip(frames, details, strict=True):
        rows.append([_joint_row(frame, number, detail) for number, detail in enumerate(own)])
    stiffness, eta, resistance, capacity = np.reshape(rows, (len(frames), -1, 4)).T
    shapes = stacked(members[2:])
    return Sizes(members[0], members[1], shapes, fy, stiffness, eta, resistance, capacity, DetailArrays.of(details))


def member_weight(layout: Layout, sizes: Sizes) -> Array:
    """kg, for each candidate."""
    return DENSITY * layout.lengths @ sizes.A


def stiffness_of(layout: Layout, sizes: Sizes, joints: Array, modulus: Numbers = 1.0) -> Stiffness:
    """With the springs `joints`, and a factor on E."""
    frame = layout.frame

    def on_bars(values: Array, of_a_diagonal: float) -> Array:
        diagonals = np.full((layout.structure.diagonals.size, values.shape[1]), of_a_diagonal)
        return np.vstack([values[layout.member_of_bar], diagonals])

    E = frame.E * modulus
    stretching = sizes.A if "axial" in frame.deformations else sizes.A * _INEXTENSIBLE
    area = on_bars(stretching, frame.bracing.A if frame.bracing else 0)
    shear = np.full((len(area), 1), np.inf)
    if "shear" in frame.deformations:
        shear = E * _SHEAR_MODULUS * on_bars(np.asarray(sizes.sections.As), np.inf)
    springs = np.full((2, len(area), joints.shape[1]), np.inf)
    springs[:, layout.structure.is_diagonal] = 0
    springs[layout.joints] = joints
    return Stiffness(E * area, E * on_bars(sizes.I, 1e6), shear, springs)

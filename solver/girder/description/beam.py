"""The girder by beam theory. A corrugated web carries shear but no bending stress. N, mm, tonnes and seconds."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from solver.girder.description.geometry import FlatWeb, Girder, TrapezoidWeb, Web
from solver.girder.description.loads import GRAVITY, load_edges
from solver.results import Array, Numbers
from solver.steel.en1993_1_5 import corrugated_webs

_C1, _C2 = 1.127, 0.454  # for a uniform load between forks (NCCI SN003)


class ShearAndMoment(NamedTuple):
    shear: Array
    moment: Array


@dataclass(frozen=True)
class Beam:
    """The web's thickness and the flanges' may be arrays, for many samples at once."""

    girder: Girder
    tw: Numbers
    t_top: Numbers
    t_bottom: Numbers
    on_weight: Numbers = 1.0  # factors on the loads
    on_load: Numbers = 1.0

    @classmethod
    def of(cls, girder: Girder, tw: Numbers | None = None) -> "Beam":
        """With the nominal plates, but for a web of `tw`."""
        return cls(girder, girder.web.thickness if tw is None else tw, girder.top.thickness, girder.bottom.thickness)

    @cached_property
    def areas(self) -> tuple[Numbers, Numbers, Numbers]:
        """Top flange, bottom flange and unfolded web."""
        girder = self.girder
        web = self.tw * girder.depth * girder.web.unfolding
        return girder.top.width * self.t_top, girder.bottom.width * self.t_bottom, web

    @property
    def mass(self) -> Numbers:
        return self.girder.mass_density * sum(self.areas)

    @property
    def weight(self) -> Numbers:
        return GRAVITY * self.mass if self.girder.self_weight else 0.0

    @cached_property
    def bending(self) -> tuple[Numbers, Numbers]:
        """Iy, and the distance from the centroid to the farther flange's mid-surface."""
        h = self.girder.depth
        top, bottom, web = self.areas
        if not isinstance(self.girder.web, FlatWeb):
            web = 0.0
        centroid = h * (top + web / 2) / (top + bottom + web)
        inertia = top * ((h - centroid) ** 2 + self.t_top**2 / 12) + bottom * (centroid**2 + self.t_bottom**2 / 12)
        return inertia + web * ((h / 2 - centroid) ** 2 + h**2 / 12), np.maximum(centroid, h - centroid)

    @property
    def shear_stiffness(self) -> Numbers:
        return _shear_modulus(self.girder) * self.tw * self.girder.depth / self.girder.web.unfolding

    def forces(self, x: Array) -> ShearAndMoment:
        """V and M under all loads. For many samples, x is a column."""
        applied = applied_forces(self.girder, x)
        own = uniform_forces(self.girder.span, x)
        weight = self.on_weight * self.weight
        shear = self.on_load * applied.shear + weight * own.shear
        return ShearAndMoment(shear, self.on_load * applied.moment + weight * own.moment)

    @property
    def deflection(self) -> Numbers:
        """At mid-span, by virtual work."""
        girder = self.girder
        L = girder.span
        x = np.linspace(0, L, 401)
        applied, own = applied_forces(girder, x), uniform_forces(L, x)
        parts = ((self.on_load, applied.moment), (self.on_weight * self.weight, own.moment))
        inertia, _ = self.bending
        flexural = sum(factor * np.trapezoid(moment * np.minimum(x, L - x) / 2, x) for factor, moment in parts)
        central = sum(factor * moment[len(x) // 2] for factor, moment in parts)
        return flexural / (girder.E * inertia) + central / self.shear_stiffness

    def largest_moment(self) -> float:
        return float(self.forces(np.array([peak(self.girder), *load_edges(self.girder)])).moment.max())

    def responses(self) -> dict[str, float]:
        """Those of the shell model's responses that beam theory has a formula for."""
        girder = self.girder
        inertia, fibre = self.bending
        L = girder.span
        x = np.linspace(0, L, 2001)
        shear, moment = self.forces(x)
        circular = (np.pi / L) ** 2 * np.sqrt(girder.E * inertia / self.mass)
        softening = 1 + (np.pi / L) ** 2 * girder.E * inertia / self.shear_stiffness
        values = {
            "deflection": self.deflection,
            "sigma_11": moment.max() * fibre / inertia,
            "sigma_12": np.abs(shear).max() / (self.tw * girder.depth),
            "vertical_frequency": circular / np.sqrt(softening) / (2 * np.pi),
        }
        if not girder.point_loads:
            top, _, _ = self.areas
            on_the_web = girder.load + self.weight * top / sum(self.areas)
            values["sigma_22"] = on_the_web / (self.tw * girder.web.unfolding)
            if girder.top == girder.bottom and not girder.lateral_restraints and not girder.deck:
                values |= self._sideways(moment.max())
        return {name: float(value) for name, value in values.items()}

    def _sideways(self, moment: float) -> dict[str, Numbers]:
        girder = self.girder
        L = girder.span
        h = girder.depth
        Iz = self.t_top * girder.top.width**3 / 6
        flange, _, web = self.areas
        It = (2 * flange * self.t_top**2 + web * self.tw**2) / 3
        euler = np.pi**2 * girder.E * Iz / L**2
        height = _C2 * h / 2 * girder.load / (girder.load + self.weight)  # the weight acts at the centroid
        critical = _C1 * euler * (np.sqrt(h**2 / 4 + _shear_modulus(girder) * It / euler + height**2) - height)
        return {"buckling_factor": critical / moment, "frequency": np.sqrt(euler / self.mass) / (2 * L)}


def peak(girder: Girder) -> float:
    """Where the moment is largest."""
    x = np.linspace(0, girder.span, 2001)
    return float(x[Beam.of(girder).forces(x).moment.argmax()])


def _shear_modulus(girder: Girder) -> float:
    return girder.E / (2 * (1 + girder.nu))


def uniform_forces(span: float, x: Array) -> ShearAndMoment:
    """V and M under a uniform load of 1 N/mm."""
    return ShearAndMoment(span / 2 - x, x * (span - x) / 2)


def each_load(girder: Girder, x: Array) -> ShearAndMoment:
    """V and M under the uniform load and under each point load, along a new first axis."""
    shears, moments = ([girder.load * force] for force in uniform_forces(girder.span, x))
    for load in girder.point_loads:
        force = 1e3 * load.force
        reaction = force * (1 - load.x / girder.span)
        passed = np.clip(x - load.start, 0, load.length)
        shears.append(reaction - force * passed / load.length)
        moments.append(reaction * x - force * passed / load.length * (x - load.start - passed / 2))
    return ShearAndMoment(np.array(shears), np.array(moments))


def applied_forces(girder: Girder, x: Array) -> ShearAndMoment:
    """V and M under the uniform and point loads, without the girder's weight."""
    shears, moments = each_load(girder, x)
    return ShearAndMoment(shears.sum(axis=0), moments.sum(axis=0))


@lru_cache(maxsize=16)
def corrugation(web: Web) -> corrugated_webs.Corrugation:
    assert not isinstance(web, FlatWeb)
    flat = web.flat if isinstance(web, TrapezoidWeb) else None
    return corrugated_webs.Corrugation(
        2 * web.amplitude, web.wavelength, flat, web.widest_fold, web.unfolding, web.mean_square_offset
    )

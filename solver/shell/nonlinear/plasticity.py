"""Von Mises steel in plane stress with isotropic hardening, through a shell's thickness (Simo and Taylor 1986).

Stresses and strains in the plane are in the diagonal axes of `quadrilateral.geometry`. Transverse shear stays elastic.
"""

from dataclasses import dataclass

import numpy as np

from solver.results import Array, Indices
from solver.shell.element import SHEAR_CORRECTION

_LEVELS = np.linspace(-0.5, 0.5, 5)  # Simpson's rule, which gives both the elastic and the plastic moment exactly
_WEIGHTS = np.array([1, 4, 2, 4, 1]) / 12
_MISES = np.array([[0.5], [1.5], [1.5]])  # σeq² = Σ _MISES·σ²
_MOST_RETURNS = 30


@dataclass(frozen=True)
class History:
    plastic: Array  # (3, level × point)
    equivalent: Array  # (level × point): the accumulated plastic strain

    def largest(self) -> Array:
        """The accumulated plastic strain of each point, at its worst level."""
        return self.equivalent.reshape(len(_LEVELS), -1).max(axis=0)

    def yielded(self) -> Array:
        """The share of each point's thickness that has yielded."""
        return np.mean(self.equivalent.reshape(len(_LEVELS), -1) > 0, axis=0)


@dataclass(frozen=True)
class SectionResponse:
    resultants: Array  # (point, 8)
    history: History
    yielding: Indices  # among level × point
    moduli: Array  # (3, yielding): with `flow`, the consistent tangent is diag(moduli) − flow·flowᵀ
    flow: Array


class Sections:
    """The steel at all integration points."""

    def __init__(self, thickness: Array, fy: Array, E: float, nu: float, hardening: float) -> None:
        self.thickness = thickness
        self.fy = np.tile(fy, len(_LEVELS))
        self.H = E * hardening / (1 - hardening)  # against plastic strain
        self.elastic = np.array([[E / (1 - nu)], [E / (1 + nu)], [E / (1 + nu)]])
        membrane = self.elastic * thickness
        shear = SHEAR_CORRECTION * E / (2 + 2 * nu) * thickness
        self.stiffness = np.vstack([membrane, membrane * thickness**2 / 12, shear, shear]).T

    def virgin(self) -> History:
        return History(np.zeros((3, len(self.fy))), np.zeros(len(self.fy)))

    def respond(self, strains: Array, before: History) -> SectionResponse:
        t = self.thickness
        components = np.ascontiguousarray(strains.T)
        layered = components[:3, None] + _LEVELS[:, None] * (t * components[3:6])[:, None]
        stress = self.elastic * (layered.reshape(3, -1) - before.plastic)
        strength = self.fy + self.H * before.equivalent
        yielding = np.flatnonzero(_MISES[:, 0] @ stress**2 > strength**2)

        trial = stress[:, yielding]
        multiplier = self._multiplier(trial, strength[yielding])
        shrink = 1 / (1 + multiplier * self.elastic * _MISES)
        stress[:, yielding] = returned = shrink * trial
        normal = _MISES * returned
        squared = np.sum(normal * returned, axis=0)
        after = History(before.plastic.copy(), before.equivalent.copy())
        after.plastic[:, yielding] += multiplier * normal
        after.equivalent[yielding] += multiplier * np.sqrt(squared)

        moduli = shrink * self.elastic
        resisting = np.sum(moduli * normal**2, axis=0) + self.H * squared / (1 - self.H * multiplier)
        by_level = stress.reshape(3, len(_LEVELS), -1)
        resultants = self.stiffness * strains
        resultants[:, :3] = (t * (_WEIGHTS @ by_level)).T
        resultants[:, 3:6] = (t**2 * ((_WEIGHTS * _LEVELS) @ by_level)).T
        return SectionResponse(resultants, after, yielding, moduli, moduli * normal / np.sqrt(resisting))

    def _multiplier(self, trial: Array, strength: Array) -> Array:
        """Δεp/σeq, by Newton's method on strength/σeq = 1 − H·multiplier, which is nearly straight."""
        rates = (self.elastic * _MISES)[:2]
        parts = _MISES[:2] * np.array([trial[0] ** 2, trial[1] ** 2 + trial[2] ** 2])
        multiplier = np.zeros(len(strength))
        for _ in range(_MOST_RETURNS):
            shrink = 1 / (1 + rates * multiplier)
            shares = parts * shrink**2
            squared = shares[0] + shares[1]
            ratio = strength / np.sqrt(squared)
            miss = ratio + self.H * multiplier - 1
            multiplier -= miss / (ratio * np.sum(shares * shrink * rates, axis=0) / squared + self.H)
            if np.abs(miss).max(initial=0) < 1e-6:
                break
        return multiplier

    def tangent(self, response: SectionResponse) -> Array:
        """(point, 8, 8): the elastic stiffness, less what the yielding levels lose."""
        count = len(self.thickness)
        tangent = np.zeros((count, 8, 8))
        tangent[:, range(8), range(8)] = self.stiffness
        level, point = np.divmod(response.yielding, count)
        points, place = np.unique(point, return_inverse=True)
        loss = response.flow[:, None] * response.flow
        loss[range(3), range(3)] += self.elastic - response.moduli
        by_level = np.zeros((len(_LEVELS), len(points), 3, 3))
        by_level[level, place] = loss.transpose(2, 0, 1)
        t = self.thickness[points, None, None]
        moments = [t ** (n + 1) * np.tensordot(_WEIGHTS * _LEVELS**n, by_level, axes=1) for n in range(3)]
        tangent[points, :6, :6] -= np.block([moments[:2], moments[1:]])
        return tangent

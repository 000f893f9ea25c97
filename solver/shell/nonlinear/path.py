"""The equilibrium path by arc length (Riks 1979), through limit points and snap-back."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from solver.results import Array
from solver.shell.nonlinear.quadrilateral import POINTS
from solver.shell.nonlinear.structure import ShellStructure, State, Tangent

KINK = 0.015  # how far a step's load should leave the line of the last, as a share of the highest load
_TOLERANCE = 1e-3  # of the error in the energy norm, against the whole deformation
_STEP_TOLERANCE = 0.03  # the same against a step, which governs when steps are short
_USUAL_EFFORT = 4.5  # tangents for a step
_MOST_ITERATIONS = 14
_MOST_CUTS = 12  # in a row, each to half
_SWERVES = {6: 1.0, 8: 0.25, 10: 4.0}  # after so many cuts, try the swerve at this size
_QUICK = 0.1  # while an iteration cuts the error's energy to this share, the tangent is kept


@dataclass(frozen=True)
class Step:
    parameter: float  # it multiplies the forces and the prescribed movement
    load: float  # the factor on the forces, or the force that does work on the prescribed movement
    movement: Array  # (node, 3)
    plastic_strain: Array  # (element, point), at the worst level
    yielded: Array  # (element, point): the share of the thickness
    is_stable: bool  # whether the tangent is positive definite


@dataclass(frozen=True)
class _Increment:
    change: Array  # (node, 6)
    parameter: float

    def plus(self, other: "_Increment", times: float = 1.0) -> "_Increment":
        return _Increment(self.change + times * other.change, self.parameter + times * other.parameter)

    def times(self, factor: float) -> "_Increment":
        return _Increment(factor * self.change, factor * self.parameter)

    def along(self, other: "_Increment") -> float:
        return float(np.vdot(self.change[:, :3], other.change[:, :3]))


@dataclass(frozen=True)
class _Equilibrium:
    state: State
    parameter: float
    increment: _Increment  # from the last one
    tangent: Tangent
    effort: int  # how many tangents it took

    @property
    def is_stable(self) -> bool:
        return self.tangent.factor.is_definite


class _Corrector:
    def __init__(self, structure: ShellStructure, pulse: Callable[[], None]) -> None:
        self.structure = structure
        self.model = structure.model
        self.pulse = pulse

    def direction(self, tangent: Tangent) -> _Increment:
        change = tangent.factor.solve(self.model.forces - tangent.push)
        change[:, :3] += self.model.pushed
        return _Increment(change, 1.0)

    def at_rest(self, first: float) -> tuple[_Equilibrium, float]:
        """With the elastic increment to the load `first`, and the work of that."""
        structure = self.structure
        rest = structure.state(structure.at_rest, structure.sections.virgin())
        tangent = structure.tangent(rest, rest.stresses)
        direction = self.direction(tangent)
        if self.model.pushed.any():
            increment = direction.times(first / float(np.vdot(tangent.push, direction.change)))
            travel = increment.parameter
        else:
            increment = direction.times(first)
            travel = float(np.vdot(self.model.forces, increment.change))
        return _Equilibrium(rest, 0.0, increment, tangent, 0), first * travel

    def _residual(self, state: State, parameter: float) -> Array:
        return (parameter * self.model.forces - state.forces) * self.structure.free

    def _correction(self, tangent: Tangent, direction: _Increment, guess: _Increment, residual: Array) -> _Increment:
        """It stays in the plane that is normal to the guess."""
        balancing = _Increment(tangent.factor.solve(residual), 0.0)
        return balancing.plus(direction, -balancing.along(guess) / direction.along(guess))

    def load(self, found: _Equilibrium) -> float:
        if self.model.pushed.any():
            return float(np.vdot(found.state.forces[:, :3], self.model.pushed))
        return found.parameter

    def swerve(self, start: _Equilibrium, guess: _Increment) -> _Increment:
        """The first correction to a guess. Where a small buckle snaps, the path turns sharply, and this is the way."""
        state = self.structure.state(start.state.pose.moved(guess.change), start.state.response.history)
        tangent = self.structure.tangent(state, state.stresses)
        residual = self._residual(state, start.parameter + guess.parameter)
        return self._correction(tangent, self.direction(tangent), guess, residual)

    def correct(self, start: _Equilibrium, guess: _Increment, stresses: Array, work: float) -> _Equilibrium | None:
        """Newton's method from a guess at the increment and at the stresses. `work` scales the tolerance."""
        structure = self.structure
        history = start.state.response.history
        increment = guess
        state = structure.state(start.state.pose.moved(guess.change), history)
        tangent = structure.tangent(state, stresses)
        direction = self.direction(tangent)
        step_share = np.sqrt(guess.along(guess)) / np.linalg.norm(state.pose.movement)
        allowed = work * min(_TOLERANCE, _STEP_TOLERANCE * float(step_share)) ** 2
        effort = 1
        errors: list[float] = []
        for _ in range(_MOST_ITERATIONS):
            self.pulse()
            parameter = start.parameter + increment.parameter
            residual = self._residual(state, parameter)
            correction = self._correction(tangent, direction, guess, residual)
            error = float(np.abs(np.sum(correction.change * residual, axis=1)).sum())
            if error < allowed:
                if not tangent.factor.is_definite:  # that may have been the guess's fault
                    tangent = structure.tangent(state, state.stresses)
                return _Equilibrium(state, parameter, increment, tangent, effort)
            if not np.isfinite(error) or (len(errors) > 3 and error > max(errors[:3])):
                return None
            if errors and error > _QUICK * errors[-1]:
                tangent = structure.tangent(state, state.stresses)
                direction = self.direction(tangent)
                correction = self._correction(tangent, direction, guess, residual)
                effort += 1
            errors.append(error)
            increment = increment.plus(correction)
            if not increment.along(increment) < 4 * guess.along(guess):  # it is leaving for another branch
                return None
            state = structure.state(state.pose.moved(correction.change), history)
        return None


def _is_too_long(last: _Equilibrium, found: _Equilibrium, rise: float, kink: float) -> bool:
    """A long step may round off a peak, or land on an unstable branch beside the real one.

    The load's rise and its kink are in units of the kink that is aimed at.
    """
    return kink > 4 or (rise > 1 and last.is_stable and not found.is_stable)


def _unloads(last: _Equilibrium, found: _Equilibrium) -> bool:
    """Steel that has yielded can always spring back. That is an equilibrium too, but no fall in its resistance."""
    has_stopped = len(last.state.response.yielding) > 0 and len(found.state.response.yielding) == 0
    return has_stopped and found.increment.parameter < 0


def follow(
    structure: ShellStructure, first: float, pulse: Callable[[], None] = lambda: None, aim: float = KINK
) -> Iterator[Step]:
    """Steps from rest, the first to a load of about `first`. They end only where no equilibrium is found.

    `pulse` is called at every iteration, and may raise to cancel. `aim` is the kink that sizes the steps.
    """
    corrector = _Corrector(structure, pulse)
    last, work = corrector.at_rest(first)
    stress_change = last.state.stresses
    load = highest = 0.0
    rise = first
    scale = 1.0  # of the next step, against the last
    cuts = 0
    while cuts <= _MOST_CUTS:
        stresses = last.state.stresses + scale * stress_change
        found = None
        with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):  # a guess that diverges is thrown away
            guess = last.increment.times(scale)
            if cuts in _SWERVES:
                guess = corrector.swerve(last, guess).times(_SWERVES[cuts])
            found = corrector.correct(last, guess, stresses, work)
        reached = corrector.load(found) if found else load
        measure = aim * max(highest, abs(reached), first)
        kink = abs(reached - load - scale * rise) / measure
        is_too_long = found and cuts < 4 and _is_too_long(last, found, (reached - load) / measure, kink)
        if not found or is_too_long or _unloads(last, found):
            scale /= 2
            cuts += 1
            continue
        state = found.state
        strain = state.response.history.largest().reshape(-1, POINTS)
        yielded = state.response.history.yielded().reshape(-1, POINTS)
        yield Step(found.parameter, reached, state.pose.movement, strain, yielded, found.is_stable)
        work = max(work, abs(float(np.vdot(state.forces[:, :3], state.pose.movement))))
        stress_change = state.stresses - last.state.stresses
        rise = reached - load
        load = reached
        highest = max(highest, abs(load))
        last = found
        wanted = min(1 / np.sqrt(max(kink, 1e-9)), _USUAL_EFFORT / found.effort)
        scale = float(np.clip(wanted, 0.5, 1.0 if cuts else 2.0))
        cuts = 0

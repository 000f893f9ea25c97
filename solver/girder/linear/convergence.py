"""How far the reported values of a mesh have settled, and which modes it may hide."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.girder.description.beam import corrugation
from solver.girder.description.geometry import FlatWeb, Girder
from solver.girder.linear import grading, mesh_cost, modes
from solver.girder.linear.curved_model import CurvedModel
from solver.girder.linear.four_node_model import FourNodeModel
from solver.girder.linear.grading import ModeSearch
from solver.girder.linear.mesh import Divisions
from solver.girder.linear.solution import BUCKLING_MODES, VIBRATION_MODES, Solution
from solver.girder.linear.stresses import Stress, governing_stresses
from solver.progress import Progress
from solver.steel.en1993_1_5 import corrugated_webs
from solver.steel.en1993_1_5.plates import Plate
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

GirderModel = FourNodeModel | CurvedModel
TOLERANCE = 0.02
_LEAST_ERROR = 0.003
_SLIDING_ERROR = 0.03  # of the frequency of a purely axial mode, beside meshes with four times the nodes
_SAME_STRESS = 0.85  # another fold may buckle at this share of the stress of the first that does
_FAR_ABOVE = 3.0  # times the first buckling factor
_REFINEMENT = 1.5
_RESOLVED_FOLD = 6  # with fewer elements across it, a fold's buckling mode does not show at all
STRESS_NAMES = {"sigma_11": "σ11", "sigma_22": "σ22", "sigma_12": "σ12", "von_mises": "von Mises stress"}
RESPONSE_NAMES = {
    "deflection": "deflection",
    **{key: STRESS_NAMES[key] for key in ("von_mises", "sigma_11", "sigma_22", "sigma_12")},
    "buckling_factor": "buckling factor",
    "frequency": "first frequency",
    "vertical_frequency": "vertical frequency",
    "collapse_factor": "collapse load factor",
}
BUCKLING_NAMES = {f"buckling factor {number}" for number in range(1, BUCKLING_MODES + 1)}
GOVERNING = ("deflection", "von Mises stress", "buckling factor 1", "buckling factor 2", "frequency 1", "frequency 2")


@dataclass(frozen=True)
class Solved:
    model: GirderModel
    web: float
    solution: Solution
    stresses: dict[str, Stress]

    @property
    def divisions(self) -> Divisions:
        return self.model.divisions

    @cached_property
    def buckling_modes(self) -> list[str]:
        return modes.buckling_names(self.model.mesh, self.solution)

    @property
    def deflection(self) -> float:
        return float(-self.solution.displacements[self.model.mesh.mid_span_node, 2])

    @property
    def values(self) -> dict[str, float]:
        """All that is reported, by its name in a sentence."""
        return {
            "deflection": self.deflection,
            **{STRESS_NAMES[key]: stress.value for key, stress in self.stresses.items()},
            **{f"buckling factor {n}": float(v) for n, v in enumerate(self.solution.buckling_factors, start=1)},
            **{f"frequency {n}": float(v) for n, v in enumerate(self.solution.frequencies, start=1)},
        }


@dataclass(frozen=True)
class MeshStep:
    mesh: dict[str, int]
    elements: int
    values: dict[str, float]


def solve(model: GirderModel, web: float, progress: Progress) -> Solved:
    solution = model.solve(web, progress)
    return Solved(model, web, solution, governing_stresses(model.girder, model.mesh, solution))


def solve_on(girder: Girder, divisions: Divisions, progress: Progress) -> Solved:
    return solve(FourNodeModel(girder, divisions, progress), girder.web.thickness, progress)


def step_of(solved: Solved) -> MeshStep:
    return MeshStep(solved.divisions._asdict(), solved.model.elements, solved.values)


def fold_buckling_factor(solved: Solved) -> float:
    """The load factor at which the plate formulas buckle the corrugated web, in shear or under a load on it."""
    girder = solved.model.girder
    if isinstance(girder.web, FlatWeb):
        return math.inf
    web = Plate(girder.web.height, solved.web)
    of_fold = float(corrugated_webs.local_stress(web, corrugation(girder.web), girder.E, girder.nu))
    of_web = float(corrugated_webs.global_stress(web, corrugation(girder.web), girder.E, girder.nu))
    shear = min(of_fold, of_web) / solved.stresses["sigma_12"].value
    crushing = of_fold * grading.K_COMPRESSION / grading.K_SHEAR
    return float(min(shear, crushing / solved.stresses["sigma_22"].value))


def search_up_to(solved: Solved, mode: int, margin: float) -> ModeSearch:
    """What a mesh must cover so as to miss no mode up to this one, counted from 0."""
    factors = solved.solution.buckling_factors
    share = grading.HIGH_SHEAR
    if modes.LOCAL_WEB in solved.buckling_modes:
        share = min(share, factors[solved.buckling_modes.index(modes.LOCAL_WEB)] / factors[mode] * _SAME_STRESS)
    in_plates = solved.solution.buckling_shapes[:, solved.model.mesh.sections.size :]
    free_edge = modes.LOCAL_FLANGE in solved.buckling_modes or bool(np.abs(in_plates).max() == 1)
    return ModeSearch(float(margin * factors[mode]), float(share / margin), free_edge)


def hidden_modes(solved: Solved) -> list[int]:
    """The buckling modes, counted from 1, before which a local one may come that the mesh is too coarse to show."""
    model = solved.model
    girder = model.girder
    if isinstance(model, CurvedModel):
        searches = (search_up_to(solved, mode, 0.9) for mode in range(BUCKLING_MODES))
        needed = (grading.fine_slices(girder, solved.web, model.layout.stations, search) for search in searches)
        return [number for number, fine in enumerate(needed, start=1) if (fine & ~model.layout.fine).any()]
    suspects = np.flatnonzero(solved.solution.buckling_factors > fold_buckling_factor(solved))
    if isinstance(girder.web, FlatWeb) or not len(suspects):
        return []
    length = girder.web.widest_fold / _RESOLVED_FOLD
    wave = 4 * math.ceil(girder.web.unfolding * girder.web.wavelength / length / 4 - 0.01)
    rows = max(12, 2 * math.ceil(girder.depth / (1.3 * length) / 2))
    return [] if model.divisions.wave >= wave and model.divisions.web >= rows else (suspects + 1).tolist()


def estimated_errors(solved: Solved, coarse: MeshStep, fine: MeshStep) -> dict[str, float]:
    """Of the finer of two meshes of this kind, with a margin of 1.25 (Roache 1994).

    Four-node shells converge to second order, which gives Richardson's estimate. In curved elements a level takes away
    more than half of the error, so what is left is less than the change; a little is added for errors that cancel.
    """
    changes = {name: 1.25 * abs(coarse.values[name] / value - 1) for name, value in fine.values.items()}
    if isinstance(solved.model, CurvedModel):
        return {name: change + _LEAST_ERROR for name, change in changes.items()}
    ratio = np.clip(math.sqrt(fine.elements / coarse.elements), 1.1, _REFINEMENT)
    return {name: change / (float(ratio) ** 2 - 1) for name, change in changes.items()}


def study(solved: Solved, progress: Progress) -> list[MeshStep]:
    """A mesh of four-node shells between two coarser ones and, if it fits, a finer one."""
    girder = solved.model.girder
    steps = {solved.divisions: step_of(solved)}
    for factor, start, end in ((_REFINEMENT**-2, 0, 0.05), (1 / _REFINEMENT, 0.05, 0.15), (_REFINEMENT, 0.15, 1)):
        divisions = mesh_cost.scaled(solved.divisions, factor)
        if divisions not in steps and mesh_cost.fits(girder, divisions):
            steps[divisions] = step_of(solve_on(girder, divisions, progress.part(start, end, "Convergence")))
    return sorted(steps.values(), key=lambda step: step.elements)


def errors_of(solved: Solved, steps: list[MeshStep]) -> dict[str, float] | None:
    own = steps.index(step_of(solved)) if steps else 0
    if own + 1 < len(steps):
        finer = steps[own + 1]
        remaining = estimated_errors(solved, steps[own], finer)
        return {
            name: abs(value / finer.values[name] - 1) + remaining[name] for name, value in steps[own].values.items()
        }
    return estimated_errors(solved, steps[own - 1], steps[own]) if own else None


def higher_modes(solved: Solved) -> set[str]:
    """The values that no decision rests on, so that no mesh is refined for them."""
    factors = solved.solution.buckling_factors
    far = [number for number, factor in enumerate(factors[2:], start=3) if factor > _FAR_ABOVE * factors[0]]
    return {f"buckling factor {n}" for n in far} | {f"frequency {n}" for n in range(3, VIBRATION_MODES + 1)}


def stated_errors(solved: Solved, steps: list[MeshStep]) -> dict[str, float] | None:
    """One point holds the girder lengthwise, and gives way more on every finer mesh. No change of level shows that."""
    errors = errors_of(solved, steps)
    if errors and isinstance(solved.model, CurvedModel):
        for number, share in enumerate(modes.sliding_shares(solved.solution), start=1):
            errors[f"frequency {number}"] += _SLIDING_ERROR * share
    return errors


def warnings(solved: Solved, errors: dict[str, float] | None) -> Iterator[StudyWarning]:
    if hidden := hidden_modes(solved):
        text = (
            f"The plate formulas buckle the web at a load factor of about {figure(fold_buckling_factor(solved))}, and "
            f"the mesh is too coarse to show such a mode. Buckling factor {listing(hidden)} may therefore be too high."
        )
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
    if errors is None:
        text = "The error of the mesh is unknown. The convergence study estimates it."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    loose = {name: f"{name} ({percent(error)})" for name, error in (errors or {}).items() if error > TOLERANCE}
    higher = higher_modes(solved)
    if main := [name for name in loose if name not in higher]:
        text = f"The mesh is not within 2 % on {listing(loose[name] for name in main)}."
        if BUCKLING_NAMES.intersection(main):
            text += " Buckling factors converge from above, the unsafe side."
            yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
        else:
            yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if values := [text for name, text in loose.items() if name in higher]:
        yield StudyWarning(Kind.CONVERGENCE, Weight.NOTE, f"The higher modes are less exact: {listing(values)}.")
    if not solved.solution.converged:
        text = "The eigen-solver did not converge, so buckling factors and frequencies may be too high."
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)

"""How far the reported values of a mesh have settled, which modes it may hide, and its automatic refinement."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np

from solver.girder.description.beam import corrugation
from solver.girder.description.geometry import FlatWeb, Girder
from solver.girder.linear import grading, mesh_cost, models, modes
from solver.girder.linear.grading import ModeSearch
from solver.girder.linear.models import CurvedModel, FourNodeModel, GirderModel, Solution
from solver.girder.linear.stresses import Stress, governing_stresses
from solver.progress import Progress
from solver.steel.en1993_1_5 import corrugated_webs
from solver.steel.en1993_1_5.plates import Plate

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
BUCKLING_NAMES = {f"buckling factor {number}" for number in range(1, models.BUCKLING_MODES + 1)}
GOVERNING = ("deflection", "von Mises stress", "buckling factor 1", "buckling factor 2", "frequency 1", "frequency 2")
_HIGHEST_LEVEL = 3
_MOST_CELLS = 250_000  # beyond the second mesh; about half a minute


@dataclass(frozen=True)
class MeshStep:
    mesh: dict[str, int]
    elements: int
    values: dict[str, float]


@dataclass(frozen=True)
class Solved:
    model: GirderModel
    web: float
    solution: Solution
    stresses: dict[str, Stress]

    @property
    def step(self) -> MeshStep:
        return MeshStep(self.model.divisions._asdict(), self.model.elements, self.values)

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


def solve(model: GirderModel, web: float, progress: Progress) -> Solved:
    solution = model.solve(web, progress)
    return Solved(model, web, solution, governing_stresses(model.girder, model.mesh, solution))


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
        searches = (search_up_to(solved, mode, 0.9) for mode in range(models.BUCKLING_MODES))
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
    steps = {solved.model.divisions: solved.step}
    for factor, start, end in ((_REFINEMENT**-2, 0, 0.05), (1 / _REFINEMENT, 0.05, 0.15), (_REFINEMENT, 0.15, 1)):
        divisions = mesh_cost.scaled(solved.model.divisions, factor)
        if divisions not in steps and mesh_cost.fits(girder, divisions):
            part = progress.part(start, end, "Convergence")
            steps[divisions] = solve(FourNodeModel(girder, divisions, part), solved.web, part).step
    return sorted(steps.values(), key=lambda step: step.elements)


def errors_of(solved: Solved, steps: list[MeshStep]) -> dict[str, float] | None:
    own = steps.index(solved.step) if steps else 0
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
    return {f"buckling factor {n}" for n in far} | {f"frequency {n}" for n in range(3, models.VIBRATION_MODES + 1)}


def stated_errors(solved: Solved, steps: list[MeshStep]) -> dict[str, float] | None:
    """One point holds the girder lengthwise, and gives way more on every finer mesh. No change of level shows that."""
    errors = errors_of(solved, steps)
    if errors and isinstance(solved.model, CurvedModel):
        for number, share in enumerate(modes.sliding_shares(solved.solution), start=1):
            errors[f"frequency {number}"] += _SLIDING_ERROR * share
    return errors


def _levels(girder: Girder, web: float, progress: Progress) -> Iterator[Solved]:
    """Ever finer solutions, while they fit in memory. Each tells the next where a fold could buckle."""
    search = grading.first_search(girder, web)
    grid = None
    for level in count():
        layout = grading.layout(girder, web, search, level)
        if mesh_cost.curved_memory(girder, layout) > mesh_cost.usable_memory():
            return
        start, end = (0, 0.25) if level == 0 else (1 - 0.75 * 0.3 ** (level - 1), 1 - 0.75 * 0.3**level)
        part = progress.part(start, end, f"Mesh {level + 1}")
        grid = grid or models.ResultGrid(girder, grading.grid_divisions(girder, layout), part)
        solved = solve(CurvedModel(girder, layout, grid, part), web, part)
        search = search.and_also(search_up_to(solved, models.BUCKLING_MODES - 1, 1.0))
        yield solved


def _settled(solved: Solved, steps: list[MeshStep]) -> bool:
    errors = errors_of(solved, steps)
    if errors is None:
        return False
    if len(steps) > _HIGHEST_LEVEL or 1.7 * solved.model.elements > _MOST_CELLS:
        return True
    settling = {*GOVERNING, *BUCKLING_NAMES} - higher_modes(solved)
    return max(errors[name] for name in settling) <= TOLERANCE and not hidden_modes(solved)


def refine(girder: Girder, web: float, progress: Progress, one_further: bool = False) -> tuple[Solved, list[MeshStep]]:
    """Raise the order of curved elements until the governing values settle. `one_further` adds a mesh, as a check."""
    steps = []
    solutions = _levels(girder, web, progress)
    solved = None
    for solved in solutions:
        steps.append(solved.step)
        if _settled(solved, steps):
            break
    if solved is None:  # four-node shells need less memory where cross plates are very many
        model = FourNodeModel(girder, grading.basic_divisions(girder), progress)
        return solve(model, web, progress), []
    if one_further and (finer := next(solutions, None)):
        steps.append(finer.step)
    return solved, steps

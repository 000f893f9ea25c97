"""The automatic mesh: raise the order of curved elements until the governing values settle."""

from collections.abc import Iterator
from itertools import count

from solver.girder.description.geometry import Girder
from solver.girder.linear import convergence, grading, mesh_cost
from solver.girder.linear.convergence import MeshStep, Solved
from solver.girder.linear.curved_model import CurvedModel, ResultGrid
from solver.girder.linear.four_node_model import FourNodeModel
from solver.girder.linear.solution import BUCKLING_MODES
from solver.progress import Progress

_HIGHEST_LEVEL = 3
_MOST_CELLS = 250_000  # beyond the second mesh; about half a minute


def levels(girder: Girder, web: float, progress: Progress) -> Iterator[Solved]:
    """Ever finer solutions, while they fit in memory. Each tells the next where a fold could buckle."""
    search = grading.first_search(girder, web)
    grid = None
    for level in count():
        layout = grading.layout(girder, web, search, level)
        if mesh_cost.curved_memory(girder, layout) > mesh_cost.usable_memory():
            return
        start, end = (0, 0.25) if level == 0 else (1 - 0.75 * 0.3 ** (level - 1), 1 - 0.75 * 0.3**level)
        part = progress.part(start, end, f"Mesh {level + 1}")
        grid = grid or ResultGrid(girder, grading.grid_divisions(girder, layout), part)
        solved = convergence.solve(CurvedModel(girder, layout, grid, part), web, part)
        search = search.and_also(convergence.search_up_to(solved, BUCKLING_MODES - 1, 1.0))
        yield solved


def _settled(solved: Solved, steps: list[MeshStep]) -> bool:
    errors = convergence.errors_of(solved, steps)
    if errors is None:
        return False
    if len(steps) > _HIGHEST_LEVEL or 1.7 * solved.model.elements > _MOST_CELLS:
        return True
    settling = {*convergence.GOVERNING, *convergence.BUCKLING_NAMES} - convergence.higher_modes(solved)
    return max(errors[name] for name in settling) <= convergence.TOLERANCE and not convergence.hidden_modes(solved)


def refine(girder: Girder, web: float, progress: Progress, one_further: bool = False) -> tuple[Solved, list[MeshStep]]:
    """The solution, and the values of each mesh. `one_further` adds those of a finer one, as a check."""
    steps = []
    solutions = levels(girder, web, progress)
    solved = None
    for solved in solutions:
        steps.append(convergence.step_of(solved))
        if _settled(solved, steps):
            break
    if solved is None:  # four-node shells need less memory where cross plates are very many
        model = FourNodeModel(girder, grading.basic_divisions(girder), progress)
        return convergence.solve(model, web, progress), []
    if one_further and (finer := next(solutions, None)):
        steps.append(convergence.step_of(finer))
    return solved, steps

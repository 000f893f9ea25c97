"""The collapse load on finer and finer meshes, and the error that is left."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from solver.errors import AnalysisError
from solver.progress import Progress
from solver.shell.nonlinear.collapse import LoadPath

RATIO = 1.5  # of the elements' sizes in two meshes
FINENESSES = (1.0, RATIO, RATIO**2)
ACCEPTED_ERROR = 0.05
_LEAST_ERROR = 0.01  # two meshes may agree by chance


@dataclass(frozen=True)
class Refined:
    paths: dict[float, LoadPath]  # by fineness, without those that stalled

    @property
    def finest(self) -> LoadPath:
        return self.paths[max(self.paths)]

    @property
    def error(self) -> float | None:
        """Of the finest mesh's highest load, as a share of it, by Richardson's rule.

        Plastic hinges hold the convergence to about the first order.
        """
        if len(self.paths) < 2:
            return None
        coarse, fine = sorted(self.paths)[-2:]
        change = abs(self.paths[coarse].highest / self.finest.highest - 1)
        return max(change / (fine / coarse - 1), _LEAST_ERROR)


def refine(
    analyse: Callable[[float, Progress], LoadPath], progress: Progress, finenesses: Sequence[float] = FINENESSES
) -> Refined:
    """Two meshes, and a third if they leave too large an error."""
    found = Refined({})
    for number, (fineness, part) in enumerate(zip(finenesses, progress.split(2, 5, 2), strict=False), 1):
        path = analyse(fineness, part.part(0, 1, f"Mesh {number}"))
        if path.ending != "stalled":
            found = Refined(found.paths | {fineness: path})
        if found.error is not None and found.error <= ACCEPTED_ERROR:
            break
    if not found.paths:
        raise AnalysisError(
            "The collapse analysis lost equilibrium before the load had passed its peak, on every mesh."
        )
    return found

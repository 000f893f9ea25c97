"""Load paths of the girder, several at once and with any plates. All take their imperfections from the same modes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from solver.girder.collapse import imperfections
from solver.girder.collapse.cost import path_memory
from solver.girder.collapse.imperfections import Weights
from solver.girder.collapse.inputs import GirderCollapse
from solver.girder.collapse.mesh import CollapseMesh, collapse_mesh
from solver.girder.description.geometry import Girder
from solver.girder.description.parts import PLATE, WEB
from solver.girder.design.inputs import GirderDesign
from solver.girder.linear.mesh_cost import usable_memory
from solver.progress import Progress, Trace
from solver.shell.nonlinear.collapse import LoadPath, to_collapse
from solver.shell.nonlinear.model import ShellModel
from solver.shell.nonlinear.path import Step
from solver.shell.nonlinear.reporting import PathReporter
from solver.steel.en1993_1_5.plates import PANEL_BOW
from solver.threads import side_by_side

_TRAVEL = 1 / 30  # of the span, or of twice an end panel: the deflection at which the analysis stops
_KINK = 0.005  # a corrugated web is nearly linear up to a sharp peak
_MOST_LOST = 0.9  # of a cross plate


@dataclass(frozen=True)
class PlateFactors:
    """Factors on the thicknesses and yield stresses. The loads stay as they are, the girder's weight among them."""

    web: float = 1.0
    flange: float = 1.0  # and the cross plates
    fy: float = 1.0
    plate_loss: float = 0.0  # mm

    def of(self, mesh: CollapseMesh) -> ShellModel:
        nominal = mesh.model
        thickness = nominal.thickness * np.where(mesh.parts == WEB, self.web, self.flange)
        thickness -= np.minimum(self.plate_loss * (mesh.parts == PLATE), _MOST_LOST * thickness)
        return replace(nominal, thickness=thickness, fy=self.fy * nominal.fy)


NOMINAL = PlateFactors()


@dataclass(frozen=True)
class CollapseCase:
    weights: Weights
    fineness: float
    estimate: float  # of the load factor; it only sizes the first step
    plates: PlateFactors = NOMINAL


def _deflection(mesh: CollapseMesh, step: Step) -> float:
    return float(-step.movement[mesh.web[:, -1], 2].min())


class Paths:
    def __init__(
        self, girder: Girder, settings: GirderCollapse, design: GirderDesign | None, fineness: float, progress: Progress
    ) -> None:
        """The modes are found on the mesh of this `fineness`."""
        self.girder = girder
        self.extent = settings.modelled(girder)
        self.grades = settings.grades(design)
        self.fineness = fineness
        self._first = self.mesh(fineness)
        bow = settings.imperfection or PANEL_BOW * girder.web.height
        self._has_waves = settings.shape == "waves"
        if self._has_waves:
            self.modes = [imperfections.waves(girder, self._first, bow)]
        else:
            pulse = partial(progress, 0, "Buckling modes")
            self.modes = imperfections.buckling_modes(girder, self.extent, self._first, bow, pulse)

    def mesh(self, fineness: float) -> CollapseMesh:
        return collapse_mesh(self.girder, self.extent, self.grades, fineness)

    def _path(self, case: CollapseCase, progress: Progress) -> LoadPath:
        mesh = self.mesh(case.fineness)
        if self._has_waves:
            movement = imperfections.waves(self.girder, mesh, self.modes[0].amplitude).movement
        else:
            on_the_first = np.sum([case.weights[mode.name] * mode.movement for mode in self.modes], axis=0)
            movement = mesh.carried_from(self._first, on_the_first)
        model = replace(case.plates.of(mesh), nodes=mesh.model.nodes + movement)
        travel = partial(_deflection, mesh)
        limit = _TRAVEL * self.extent.length * (1 if self.extent.is_whole else 2)
        report = PathReporter(progress, "Deflection (mm)", "Load factor", lambda step: (travel(step), step.load))
        return to_collapse(model, case.estimate, travel, limit, report, _KINK)

    def follow(self, cases: Sequence[CollapseCase], progress: Progress) -> list[LoadPath]:
        """Of those that run side by side, the earliest is the one that is drawn."""
        shares = np.zeros(len(cases))

        def follow_one(index: int) -> LoadPath:
            def report(fraction: float, stage: str) -> None:
                shares[index] = fraction
                number = f"Path {np.count_nonzero(shares == 1) + 1} of {len(cases)}"
                progress(shares.mean(), stage if len(cases) == 1 else number)

            def trace(curve: Trace) -> None:
                if shares[:index].sum() == index:
                    progress.trace(curve)

            path = self._path(cases[index], Progress(report, tracer=trace))
            shares[index] = 1
            return path

        memory = max(path_memory(self.girder, self.extent, case.fineness) for case in cases)
        return list(side_by_side(follow_one, range(len(cases)), min(4, int(usable_memory() // memory))))

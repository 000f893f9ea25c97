"""The load factor at which the girder collapses. No test stands behind it, and no verdict rests on it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver.girder.collapse import imperfections
from solver.girder.collapse.imperfections import ImperfectionMode, Weights
from solver.girder.collapse.inputs import GirderCollapse
from solver.girder.collapse.mesh import CollapseMesh, Extent
from solver.girder.collapse.paths import CollapseCase, Paths
from solver.girder.description.geometry import Girder
from solver.girder.description.parts import BOTTOM, PLATE, TOP, WEB
from solver.girder.design.checks import CodeFactor, code_factors
from solver.girder.design.inputs import GirderDesign
from solver.progress import Progress
from solver.results import Array, private
from solver.shell.nonlinear.collapse import LoadPath
from solver.shell.nonlinear.refinement import Refined, refine
from solver.wording import listing

_PARTS = {WEB: "the web", TOP: "the top flange", BOTTOM: "the bottom flange", PLATE: "an end plate or stiffener"}
ELASTIC = "elastic buckling"
_HARM = 0.005  # of the load: less could come from the size of the steps
_AT_EITHER_SUPPORT = ("local_shear", "global_shear", "end_plate")


@dataclass(frozen=True)
class Imperfection:
    """One combination of the modes, with the first mesh's result."""

    name: str  # the mode that leads, and those that are reversed
    highest_factor: float
    peak_passed: bool
    weights: Weights  # on each mode's amplitude


def _first(rules: Iterable[CodeFactor]) -> CodeFactor:
    return min((rule for rule in rules if not rule.lower_bound), key=lambda rule: rule.factor)


@dataclass(frozen=True)
class CollapseResult:
    load_factor: float | None  # null unless the peak was passed
    highest_factor: float
    mechanism: str
    mesh_error: float | None
    extent: Literal["whole", "end_panel"]
    start: float  # mm from the left support
    end: float
    modes: list[ImperfectionMode]
    imperfections: list[Imperfection]
    governing: str
    code_factors: dict[str, CodeFactor]
    not_modelled: list[str]  # those of the code's rules that an end panel cannot show
    deflections: Array
    factors: Array
    refined: Refined = private()
    paths: Paths = private()

    @property
    def subject(self) -> str:
        return "girder" if self.extent == "whole" else "end panel"

    @property
    def first_rule(self) -> CodeFactor:
        """The one that gives the Eurocode's resistance."""
        return _first(self.code_factors.values())

    @property
    def earlier(self) -> CodeFactor | None:
        """The rule by which the girder fails outside its end panel, if that comes first."""
        rules = [self.code_factors[name] for name in self.not_modelled]
        first = min(rules, key=lambda rule: rule.factor, default=None)
        return first if first and first.factor < self.highest_factor else None


def _mechanism(mesh: CollapseMesh, path: LoadPath) -> str:
    """From what moves and what yields in the last steps."""
    before = path.steps[max(min(path.top, len(path.steps) - 2), 0)]
    last = path.steps[-1]
    movement = last.movement - before.movement
    if np.abs(movement[mesh.web[:, [0, -1]], 1]).max() > 0.5 * np.abs(movement).max():
        return "lateral-torsional buckling"
    growth = (last.plastic_strain - before.plastic_strain).mean(axis=1)
    if not growth.any():
        return ELASTIC
    part = int(np.bincount(mesh.parts, growth * mesh.model.thickness).argmax())
    element = np.argmax(growth * (mesh.parts == part))
    return f"yield of {_PARTS[part]} near x = {mesh.model.nodes[mesh.model.elements[element], 0].mean():.0f} mm"


class _ImperfectionSearch:
    """Every imperfection on the first mesh, and the worst of them on the others."""

    def __init__(self, paths: Paths, estimate: float) -> None:
        self.paths = paths
        self.estimate = estimate
        self.weights: dict[str, Weights] = {}
        self.tried: dict[str, LoadPath] = {}

    @property
    def governing(self) -> str:
        """A path that stalled has no collapse load, so it governs only if all did."""
        return min(self.tried, key=lambda name: (self.tried[name].ending == "stalled", self.tried[name].highest))

    def _try(self, combinations: dict[str, Weights], fineness: float, progress: Progress) -> None:
        cases = [CollapseCase(weights, fineness, self.estimate) for weights in combinations.values()]
        for name, path in zip(combinations, self.paths.follow(cases, progress), strict=True):
            self.tried[name] = path
        self.weights |= combinations

    def _try_signs(self, fineness: float, progress: Progress) -> None:
        """C.5(3) asks for the worst directions. Each mode is reversed in turn, and then all that did harm."""
        leader = self.governing
        weights, before = self.weights[leader], self.tried[leader]

        def name(*modes: str) -> str:
            return f"{leader}, reversed" if modes == (leader,) else f"{leader}, with {listing(modes)} reversed"

        singly, together = progress.split(3, 1)
        self._try({name(mode): imperfections.reversing([mode], weights) for mode in weights}, fineness, singly)
        harmful = [mode for mode in weights if self.tried[name(mode)].highest < (1 - _HARM) * before.highest]
        if len(harmful) > 1:
            self._try({name(*harmful): imperfections.reversing(harmful, weights)}, fineness, together)

    def analyse(self, fineness: float, progress: Progress) -> LoadPath:
        if self.tried:
            return self.paths.follow([CollapseCase(self.weights[self.governing], fineness, self.estimate)], progress)[0]
        modes = self.paths.modes
        leaders = imperfections.leaders(modes, self.estimate)
        leading, reversing = progress.split(len(leaders), len(modes) - 1)
        self._try({mode.name: imperfections.led_by(mode, modes) for mode in leaders}, fineness, leading)
        if len(modes) > 1:
            self._try_signs(fineness, reversing)
        return self.tried[self.governing]


def _not_modelled(extent: Extent, rules: dict[str, CodeFactor]) -> list[str]:
    """The panel has the larger reaction. A flat web's shear rule is for its longest panel, wherever that is."""
    if extent.is_whole:
        return []
    inside = {name for name, rule in rules.items() if extent.holds(rule.x)} - {"lateral_buckling", "shear"}
    return [name for name in rules if name not in (*inside, *_AT_EITHER_SUPPORT)]


def collapse(
    girder: Girder,
    settings: GirderCollapse,
    design: GirderDesign | None,
    lateral_factor: float | None,
    progress: Progress,
) -> CollapseResult:
    """`lateral_factor` is the shell model's for lateral-torsional buckling, unless a deck holds the girder."""
    buckling, following = progress.split(1, 9)
    finenesses = settings.finenesses(girder)
    paths = Paths(girder, settings, design, finenesses[0], buckling)
    extent = paths.extent
    rules = code_factors(girder, paths.grades, lateral_factor)
    not_modelled = _not_modelled(extent, rules)
    telling = [rule for name, rule in rules.items() if name == "shear" or name not in not_modelled]
    search = _ImperfectionSearch(paths, _first(telling).factor)
    refined = refine(search.analyse, following, finenesses)
    path = refined.finest
    return CollapseResult(
        load_factor=path.collapse_load,
        highest_factor=path.highest,
        mechanism=_mechanism(paths.mesh(max(refined.paths)), path),
        mesh_error=refined.error,
        extent="whole" if extent.is_whole else "end_panel",
        start=extent.start,
        end=extent.end,
        modes=paths.modes,
        imperfections=[
            Imperfection(name, tried.highest, tried.collapse_load is not None, search.weights[name])
            for name, tried in search.tried.items()
        ],
        governing=search.governing,
        code_factors=rules,
        not_modelled=not_modelled,
        deflections=np.array([0, *path.travels]),
        factors=np.array([0, *(step.load for step in path.steps)]),
        refined=refined,
        paths=paths,
    )

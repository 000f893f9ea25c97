"""The collapse load factor of the girder with other thicknesses or another steel.

Each variant is followed on the first mesh, and corrected by what finer meshes change. That is found at the nominal web
and at two thinner ones, and is linear in ln tw between them. All modes act in full, since the one that leads changes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solver.girder.collapse.analysis import CollapseResult
from solver.girder.collapse.paths import NOMINAL, CollapseCase, PlateFactors
from solver.girder.description.beam import Beam, peak
from solver.progress import Progress
from solver.results import Array, Numbers
from solver.shell.nonlinear.collapse import LoadPath
from solver.shell.nonlinear.refinement import ACCEPTED_ERROR, RATIO, Refined
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

_LIKELY_THIN = 0.7  # of the nominal web: about where a failure is likeliest


@dataclass(frozen=True)
class Varied:
    factors: Array  # on the nominal girder's loads; a lower bound where no peak was passed
    mesh_errors: Array
    peak_passed: list[bool]
    warnings: list[StudyWarning]


def demand(beam: Beam) -> Numbers:
    """The loads on this beam over those on the nominal one, by whichever of their effects grows most."""
    girder = beam.girder
    nominal = Beam.of(girder)
    x = np.array([0, girder.span, peak(girder)])[:, None]
    (shear, moment), (nominal_shear, nominal_moment) = beam.forces(x), nominal.forces(x)
    grown = np.vstack([shear[:2] / nominal_shear[:2], moment[2] / nominal_moment[2]]).max(axis=0)
    return np.maximum(grown, beam.on_load) if girder.point_loads else grown


def _warnings(
    web: float, followed: Sequence[tuple[PlateFactors, LoadPath]], thin_error: float
) -> Iterator[StudyWarning]:
    def at(variants: list[PlateFactors]) -> str:
        return f"at tw = {listing(figure(web * factor) for factor in sorted({v.web for v in variants}))} mm"

    if no_peak := [variant for variant, path in followed if path.collapse_load is None]:
        text = f"{at(no_peak)} a path passed no peak. Its highest load stands in for it, on the safe side."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if unstable := [variant for variant, path in followed if path.unstable_from]:
        text = f"{at(unstable)} the shell is unstable before its peak, and may carry less."
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
    if thin_error > ACCEPTED_ERROR:
        text = f"the mesh error grows to {percent(thin_error)} at the thinnest web."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)


def _anchors(variants: Sequence[PlateFactors]) -> list[PlateFactors]:
    """Those that are followed on the second mesh too, from thick to thin."""
    thinner = [variant for variant in variants if variant.web < 1]
    middle = min(thinner, key=lambda variant: abs(variant.web - _LIKELY_THIN))
    return list(dict.fromkeys([middle, min(thinner, key=lambda variant: variant.web)]))


def vary(found: CollapseResult, variants: Sequence[PlateFactors], progress: Progress) -> Varied:
    """At least one of the `variants` has a thinner web."""
    first = found.paths.fineness
    second = RATIO * first
    governing = next(shape for shape in found.imperfections if shape.name == found.governing)
    in_full = {name: float(np.sign(weight)) for name, weight in governing.weights.items()}
    anchors = _anchors(variants)
    wanted = [(variant, second) for variant in anchors]
    wanted += [(variant, first) for variant in dict.fromkeys([NOMINAL, *variants])]
    trials = [CollapseCase(in_full, mesh, found.highest_factor * min(v.web, 1) ** 1.5, v) for v, mesh in wanted]
    paths = dict(zip(wanted, found.paths.follow(trials, progress), strict=True))

    highest = {variant: paths[variant, first].highest for variant in variants}
    nominal = paths[NOMINAL, first]
    highest[NOMINAL] = nominal.collapse_load or max(nominal.highest, governing.highest_factor)
    by_third_mesh = min(found.highest_factor / found.refined.paths.get(second, found.refined.finest).highest, 1)
    corrections = [found.highest_factor / highest[NOMINAL]]
    errors = [found.mesh_error or 0.0]
    for anchor in anchors:
        both = Refined({mesh: paths[anchor, mesh] for mesh in (first, second)})
        corrections.append(by_third_mesh * min(both.finest.highest / highest[anchor], 1))
        errors.append(max(by_third_mesh * (1 + (both.error or 0)) - 1, errors[-1]))

    thinness = -np.log([variant.web for variant in variants])
    anchored = -np.log([1, *(anchor.web for anchor in anchors)])
    followed = [(variant, path) for (variant, _), path in paths.items() if variant != NOMINAL]
    return Varied(
        factors=np.array([highest[variant] for variant in variants]) * np.interp(thinness, anchored, corrections),
        mesh_errors=np.interp(thinness, anchored, errors),
        peak_passed=[all(path.collapse_load for own, path in followed if own == variant) for variant in variants],
        warnings=list(_warnings(found.paths.girder.web.thickness, followed, errors[-1])),
    )

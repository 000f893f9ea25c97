"""The collapse load factor of the girder with other thicknesses or another steel, and its interpolation.

Each such girder is followed on the first mesh, and corrected by what finer meshes change. That is found at the nominal
web and at two thinner ones, and is linear in ln tw between them. All modes act in full, since the leading one changes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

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
_WEBS = (0.3, 0.5, 0.72, 1.0, 1.6)
_VARIED_AT = (0.5, 1.0)  # at which the flanges and the steel are varied too
_FLANGE, _FY = 0.8, 1.2
SURROGATE_PATHS = len(_WEBS) + 2 * len(_VARIED_AT)
_ELASTIC = 3.0  # a plate's buckling load goes with this power of its thickness, and no resistance falls faster


@dataclass(frozen=True)
class CollapseFactors:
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


def _warnings(web: float, followed: list[tuple[PlateFactors, LoadPath]], thin_error: float) -> Iterator[StudyWarning]:
    def at(girders: list[PlateFactors]) -> str:
        return f"at tw = {listing(map(figure, sorted({web * plates.web for plates in girders})))} mm"

    if no_peak := [plates for plates, path in followed if path.collapse_load is None]:
        text = f"{at(no_peak)} a path passed no peak. Its highest load stands in for it, on the safe side."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if unstable := [plates for plates, path in followed if path.unstable_from]:
        text = f"{at(unstable)} the shell is unstable before its peak, and may carry less."
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
    if thin_error > ACCEPTED_ERROR:
        text = f"the mesh error grows to {percent(thin_error)} at the thinnest web."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)


def _anchors(girders: Sequence[PlateFactors]) -> list[PlateFactors]:
    """Those that are followed on the second mesh too, from thick to thin."""
    thinner = [plates for plates in girders if plates.web < 1]
    middle = min(thinner, key=lambda plates: abs(plates.web - _LIKELY_THIN))
    return list(dict.fromkeys([middle, min(thinner, key=lambda plates: plates.web)]))


def collapse_factors(found: CollapseResult, girders: Sequence[PlateFactors], progress: Progress) -> CollapseFactors:
    """At least one of the `girders` has a thinner web."""
    first = found.paths.fineness
    second = RATIO * first
    governing = next(shape for shape in found.imperfections if shape.name == found.governing)
    in_full = {name: float(np.sign(weight)) for name, weight in governing.weights.items()}
    anchors = _anchors(girders)
    wanted = [(plates, second) for plates in anchors]
    wanted += [(plates, first) for plates in dict.fromkeys([NOMINAL, *girders])]
    cases = [CollapseCase(in_full, mesh, found.highest_factor * min(own.web, 1) ** 1.5, own) for own, mesh in wanted]
    paths = dict(zip(wanted, found.paths.follow(cases, progress), strict=True))

    highest = {plates: paths[plates, first].highest for plates in girders}
    nominal = paths[NOMINAL, first]
    highest[NOMINAL] = nominal.collapse_load or max(nominal.highest, governing.highest_factor)
    by_third_mesh = min(found.highest_factor / found.refined.paths.get(second, found.refined.finest).highest, 1)
    corrections = [found.highest_factor / highest[NOMINAL]]
    errors = [found.mesh_error or 0.0]
    for anchor in anchors:
        both = Refined({mesh: paths[anchor, mesh] for mesh in (first, second)})
        corrections.append(by_third_mesh * min(both.finest.highest / highest[anchor], 1))
        errors.append(max(by_third_mesh * (1 + (both.error or 0)) - 1, errors[-1]))

    thinness = -np.log([plates.web for plates in girders])
    anchored = -np.log([1, *(anchor.web for anchor in anchors)])
    followed = [(plates, path) for (plates, _), path in paths.items() if plates != NOMINAL]
    return CollapseFactors(
        factors=np.array([highest[plates] for plates in girders]) * np.interp(thinness, anchored, corrections),
        mesh_errors=np.interp(thinness, anchored, errors),
        peak_passed=[all(path.collapse_load for own, path in followed if own == plates) for plates in girders],
        warnings=list(_warnings(found.paths.girder.web.thickness, followed, errors[-1])),
    )


@dataclass(frozen=True)
class CollapseSurrogate:
    """A curve in the web's thickness, times powers of the other factors. The mesh error is taken off."""

    by_web: "scipy.interpolate.PchipInterpolator"  # in the logarithms
    flange_powers: Array  # at each web of `_VARIED_AT`
    fy_powers: Array
    warnings: list[StudyWarning]

    def __call__(self, web: Array, flange: Array, fy: Array, E: Array) -> Array:
        """At these factors. Plates thicker than those analysed add nothing, and thinner ones buckle elastically."""
        known_web = np.clip(web, _WEBS[0], _WEBS[-1])
        known_flange = np.clip(flange, _FLANGE, 1)
        beyond = np.minimum(web / known_web, 1) * np.minimum(flange / known_flange, 1)
        of_flange = np.interp(web, _VARIED_AT, self.flange_powers)
        of_fy = np.interp(web, _VARIED_AT, self.fy_powers)
        # Every load grows in proportion if fy and E grow together, so their powers add up to 1.
        steel = fy**of_fy * E ** (1 - of_fy)
        return np.exp(self.by_web(np.log(known_web))) * known_flange**of_flange * steel * beyond**_ELASTIC


def fit_collapse(found: CollapseResult, progress: Progress) -> CollapseSurrogate:
    def corroded(web: float, flange: float = 1.0, fy: float = 1.0) -> PlateFactors:
        return PlateFactors(web, flange, fy, plate_loss=max(1 - web, 0) * found.paths.girder.web.thickness)

    girders = [corroded(web) for web in _WEBS]
    girders += [corroded(web, flange=_FLANGE) for web in _VARIED_AT]
    girders += [corroded(web, fy=_FY) for web in _VARIED_AT]
    analysed = collapse_factors(found, girders, progress)
    logs = np.log(analysed.factors / (1 + analysed.mesh_errors))
    by_web, thin_flanges, strong = np.split(logs, [len(_WEBS), len(_WEBS) + len(_VARIED_AT)])
    unvaried = by_web[[_WEBS.index(web) for web in _VARIED_AT]]
    text = (
        "its β rests on an analysis that no tests stand behind. It allows for the mesh error. Unless a model "
        "uncertainty is entered, it takes that of the patch-load tests, whose webs are flat."
    )
    warnings = [*analysed.warnings, StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)]
    return CollapseSurrogate(
        scipy.interpolate.PchipInterpolator(np.log(_WEBS), by_web),
        np.clip((thin_flanges - unvaried) / np.log(_FLANGE), 0, _ELASTIC),
        np.clip((strong - unvaried) / np.log(_FY), 0, 1),
        [warning.about("Collapse as a limit state") for warning in warnings],
    )

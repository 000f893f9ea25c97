"""The collapse load factor of the girder with other thicknesses or another steel.

Each variant is followed on the first mesh, and corrected by what finer meshes change: at the nominal web, at the
thinnest, and along a line in ln tw between them. All modes act in full, since the one that leads changes with the web.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solver.cautions import Caution, Kind, Weight
from solver.girder.beam import Beam
from solver.girder.collapse import Collapse
from solver.girder.collapse_paths import NOMINAL, Trial, Variant
from solver.progress import Progress
from solver.results import Array, Numbers
from solver.shell.nonlinear.collapse import LoadPath
from solver.shell.nonlinear.refinement import ACCEPTED_ERROR, RATIO, Refined
from solver.wording import figure, listing, percent


@dataclass(frozen=True)
class Varied:
    factors: Array  # on the nominal girder's loads; a lower bound where no peak was passed
    mesh_errors: Array
    peak_passed: list[bool]
    cautions: list[Caution]


def demand(beam: Beam) -> Numbers:
    """The loads on this beam over those on the nominal one, by whichever of their effects grows most."""
    girder = beam.girder
    nominal = Beam.of(girder, girder.web.thickness)
    along = np.linspace(0, girder.span, 201)
    x = np.array([0, girder.span, along[nominal.forces(along)[1].argmax()]])[:, None]
    (shear, moment), (nominal_shear, nominal_moment) = beam.forces(x), nominal.forces(x)
    grown = np.vstack([shear[:2] / nominal_shear[:2], moment[2] / nominal_moment[2]]).max(axis=0)
    return np.maximum(grown, beam.on_load) if girder.point_loads else grown


def _cautions(webs: Array, paths: Sequence[LoadPath], thin_error: float | None) -> Iterator[Caution]:
    def at(is_meant: list[bool]) -> str:
        return f"at tw = {listing(map(figure, np.unique(webs[is_meant])))} mm"

    if any(no_peak := [path.collapse_load is None for path in paths]):
        text = f"{at(no_peak)} no peak was passed. The highest load stands in for it there, on the safe side."
        yield Caution(Kind.CONVERGENCE, Weight.DOUBT, text)
    if any(unstable := [path.unstable_from is not None for path in paths]):
        text = f"{at(unstable)} the shell is unstable well before its peak, and may carry less."
        yield Caution(Kind.CONVERGENCE, Weight.UNSAFE, text)
    if thin_error is None:
        text = f"at tw = {figure(webs.min())} mm only one mesh reached its end, so the mesh error there is unknown."
        yield Caution(Kind.CONVERGENCE, Weight.UNSAFE, text)
    elif thin_error > ACCEPTED_ERROR:
        text = f"the mesh error grows to {percent(thin_error, 2)} at the thinnest web, {figure(webs.min())} mm."
        yield Caution(Kind.CONVERGENCE, Weight.DOUBT, text)


def vary(found: Collapse, variants: Sequence[Variant], progress: Progress) -> Varied:
    paths = found.paths
    first = paths.fineness
    governing = next(shape for shape in found.imperfections if shape.name == found.governing)
    in_full = {name: float(np.sign(weight)) for name, weight in governing.weights.items()}

    def trial(variant: Variant, fineness: float) -> Trial:
        return Trial(in_full, fineness, found.highest_factor * min(variant.web, 1) ** 1.5, variant)

    thinnest = min(variants, key=lambda variant: variant.web)
    distinct = list(dict.fromkeys([NOMINAL, *variants]))
    trials = [trial(thinnest, RATIO * first), *(trial(variant, first) for variant in distinct)]
    thin_refined, *followed = paths.follow(trials, progress)
    coarse = dict(zip(distinct, followed, strict=True))

    nominal = coarse[NOMINAL].collapse_load or max(coarse[NOMINAL].highest, governing.highest_factor)
    correction = thin_correction = found.highest_factor / nominal
    error = found.mesh_error or 0.0
    thin_error = None
    if "stalled" not in (coarse[thinnest].ending, thin_refined.ending):
        second = found.refined.paths.get(RATIO * first, found.refined.finest)
        by_third_mesh = min(found.highest_factor / second.highest, 1)
        thin_correction = min(thin_refined.highest / coarse[thinnest].highest, 1) * by_third_mesh
        of_two = Refined({first: coarse[thinnest], RATIO * first: thin_refined}).error or 0.0
        thin_error = max((1 + of_two) * by_third_mesh - 1, error)

    webs = np.array([variant.web for variant in variants])
    thinness = np.clip(np.log(webs) / np.log(thinnest.web), 0, 1)
    own = [coarse[variant] for variant in variants]
    highest = [nominal if variant == NOMINAL else coarse[variant].highest for variant in variants]
    is_varied = [variant != NOMINAL for variant in variants]
    others = [coarse[variant] for variant in variants if variant != NOMINAL]
    return Varied(
        factors=highest * correction ** (1 - thinness) * thin_correction**thinness,
        mesh_errors=error + ((thin_error or error) - error) * thinness,
        peak_passed=[path.collapse_load is not None or not varied for path, varied in zip(own, is_varied, strict=True)],
        cautions=list(_cautions(paths.girder.web.thickness * webs[is_varied], others, thin_error)),
    )

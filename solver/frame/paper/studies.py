"""The three studies of Nguyen (2019), on the closest reading of its text.

The loads are scaled until the worst joint carries Mj,Rd / n. E, the vertical load q and the ratio α of the
horizontal load to it are normal with one CoV, and failure is |M| > Mj,Rd at any joint.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from solver.errors import AnalysisError
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.bar_layout import Layout
from solver.frame.model.frame_model import FrameModel
from solver.frame.model.joints import EndPlate
from solver.frame.model.load_sets import case_sets, push_at_floors
from solver.frame.model.reliability_inputs import PaperInputs
from solver.frame.model.sizes import Sizes
from solver.frame.paper import end_plate
from solver.frame.paper.end_plate import BEAM_DEPTHS
from solver.frame.reliability.simulation import Samples, Simulator
from solver.probability import binomial
from solver.progress import Progress
from solver.results import Array, Mask
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing

_BATCH = 5000


@dataclass(frozen=True)
class SafeProbability:
    """Null where a case was skipped. `interval` is the 95 % one, along a last axis."""

    safe_probability: Array
    interval: Array


@dataclass(frozen=True)
class PaperStudies:
    sample_counts: Array
    convergence: SafeProbability  # after each of sample_counts
    safety_factor: SafeProbability  # by safety factor and CoV
    depth_ratio: SafeProbability | None


def _counted(safe: Array, samples: Array | int) -> SafeProbability:
    interval = np.where(np.isnan(safe)[..., None], np.nan, binomial.interval(np.nan_to_num(safe), samples))
    return SafeProbability(safe / samples, interval)


def _utilisation(simulator: Simulator, factors: Samples) -> Array:
    return np.nan_to_num(np.abs(simulator.joint_shares(factors)), nan=1e9).max(axis=0)


def _load_level(simulator: Simulator, safety_factor: float) -> float:
    """The factor on all loads that brings the worst joint to Mj,Rd / n. Bisection, since second order is not linear."""
    low, high = 1e-6, 1e6
    for _ in range(9):
        levels = np.geomspace(low, high, 17)
        factors = Samples(np.array([levels, levels]), np.ones(len(levels)), np.ones((1, len(levels))))
        over = _utilisation(simulator, factors) > 1 / safety_factor
        if over[0] or not over.any():
            raise AnalysisError("The paper's studies cannot scale these loads: they put no moment on any joint.")
        low, high = levels[over.argmax() - 1], levels[over.argmax()]
    return float(low)


def _safe_counts(simulator: Simulator, level: float, cov: float, counts: Array, seed: int) -> Array:
    """How many of the first `counts` samples are safe. Every case takes the same samples, so curves are smooth."""
    rng = np.random.default_rng(seed)
    safe = np.zeros(len(counts))
    for start in range(0, int(counts[-1]), _BATCH):
        simulator.tick()
        E, q, alpha = 1 + cov * rng.standard_normal((3, min(_BATCH, int(counts[-1]) - start)))
        holds: Mask = _utilisation(simulator, Samples(level * np.array([q, q * alpha]), E, np.ones((1, len(E))))) <= 1
        safe += np.concatenate([[0], np.cumsum(holds)])[np.clip(counts - start, 0, len(E)).astype(int)]
    return safe


def _with_depth(layout: Layout, sizes: Sizes, ratio: float) -> Sizes | None:
    """Every beam `ratio` times as deep as its left column, with the same plates; None if that makes no joint."""
    columns, beams = layout.joint_columns, layout.joint_beams
    h = np.array(sizes.sections.h)
    at_left = layout.hogging_signs[:, 0] > 0
    h[beams[at_left]] = ratio * h[columns[at_left]]
    shapes = sizes.sections.resized({"h": h})
    plates = np.array([(j.end_plate, j.bolt) for j in layout.frame.all_joints if isinstance(j, EndPlate)]).T[..., None]
    stiffness = 1e6 * np.asarray(end_plate.stiffness(h[columns], h[beams], *plates))
    resistance = 1e6 * np.asarray(end_plate.resistance(h[columns], h[beams], *plates))
    if (stiffness <= 0).any() or np.any(shapes.flat_web_area <= 0):
        return None
    A, I = np.asarray(shapes.A), np.asarray(shapes.Iy)
    return replace(sizes, A=A, I=I, sections=shapes, initial_stiffness=stiffness, resistance=resistance)


def run_studies(model: FrameModel, seed: int, progress: Progress) -> tuple[PaperStudies, list[StudyWarning]]:
    frame, layout, sizes = model
    settings = frame.studies
    assert settings
    loads = case_sets(layout, layout.loading.uncombined)
    if settings.alpha is not None:
        total = -layout.structure.at_nodes(loads)[1::3, 0].sum()
        push = push_at_floors(layout).combine(np.array([[settings.alpha * total / 1e3]]))
        loads = LoadSets.stack([loads.pick([0]), push])
    if settings.eta:
        sizes = replace(sizes, eta=np.full_like(sizes.eta, settings.eta))
    total_samples = np.array([settings.samples])

    def simulator(fraction: float, stage: str, sizes: Sizes = sizes) -> Simulator:
        return Simulator(layout, sizes, loads, frame.order, partial(progress, fraction, stage))

    nominal = simulator(0, "Convergence study")
    counts = np.unique(np.geomspace(10, settings.samples, 150).round())
    level = _load_level(nominal, settings.safety_factors[0])
    running = _safe_counts(nominal, level, settings.convergence_cov, counts, seed)
    table = []
    for row, factor in enumerate(settings.safety_factors):
        nominal = simulator(0.05 + 0.5 * row / len(settings.safety_factors), "Safety factor and CoV")
        level = _load_level(nominal, factor)
        table.append([_safe_counts(nominal, level, cov, total_samples, seed)[0] for cov in settings.covs])
    by_depth, warnings = _depth_study(layout, sizes, settings, simulator, seed)
    by_factor = _counted(np.array(table), settings.samples)
    return PaperStudies(counts, _counted(running, counts), by_factor, by_depth), warnings


def _depth_study(
    layout: Layout, sizes: Sizes, settings: PaperInputs, simulator: Callable[[float, str, Sizes], Simulator], seed: int
) -> tuple[SafeProbability | None, list[StudyWarning]]:
    ratios = settings.depth_ratios
    if not ratios:
        return None, []
    if not all(isinstance(joint, EndPlate) for joint in layout.frame.all_joints):
        return None, [_left_out("it needs end plates at all joints, whose values follow the depth")]
    square = _with_depth(layout, sizes, 1.0)
    if square is None:
        return None, [_left_out("at hb = hc, which fixes its loads, Sj,ini is not positive")]
    level = _load_level(simulator(0.55, "Ratio hb/hc", square), settings.safety_factors[0])
    safe = np.full(len(ratios), np.nan)
    skipped = []
    outside = []
    for index, ratio in enumerate(ratios):
        if (varied := _with_depth(layout, sizes, ratio)) is None:
            skipped.append(f"{ratio:g}")
            continue
        depths = np.ravel(varied.sections.h)[layout.joint_beams]
        if depths.min() < BEAM_DEPTHS[0] or depths.max() > BEAM_DEPTHS[1]:
            outside.append(f"{ratio:g}")
        part = simulator(0.55 + 0.45 * index / len(ratios), "Ratio hb/hc", varied)
        safe[index] = _safe_counts(part, level, settings.depth_cov, np.array([settings.samples]), seed)[0]
    warnings = []
    if skipped:
        text = f"hb/hc = {listing(skipped)} is skipped: Sj,ini is not positive there, or no web is left."
        warnings.append(StudyWarning(Kind.RANGE, Weight.NOTE, text))
    if outside:
        text = (
            f"At hb/hc = {listing(outside)} the beam is outside the end-plate formulas' range of {BEAM_DEPTHS[0]} to "
            f"{BEAM_DEPTHS[1]} mm, so those points are extrapolated."
        )
        warnings.append(StudyWarning(Kind.RANGE, Weight.DOUBT, text))
    return _counted(safe, settings.samples), warnings


def _left_out(why: str) -> StudyWarning:
    return StudyWarning(Kind.METHOD, Weight.NOTE, f"The study of hb/hc is left out: {why}.")

"""The probability that a moment exceeds the resistance of a joint of random steel and thicknesses."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.joint.inputs import Inputs, JointScatter
from solver.probability.correlation import JointDistribution
from solver.probability.distributions import distribution
from solver.probability.reliability.methods import Estimate, estimate
from solver.probability.reliability.problem import LimitFunction
from solver.probability.variables import Variable
from solver.progress import Progress
from solver.results import Array, Numbers, private
from solver.steel.en1990.reliability import TARGET_BETA, resistance_target
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.en1993_1_8.assembly import Assembly
from solver.steel.en1993_1_8.components import Components
from solver.steel.en1993_1_8.joint import Joint, JointFactors, Metal
from solver.steel.material import Steel
from solver.verdict import BesideTarget, BetaVerdict

_SAMPLES = 20_000  # for the resistance's own mean and scatter
_LEAST_FACTOR = 0.01  # keeps the formulas defined in the far tail of a normal variable


@dataclass(frozen=True, kw_only=True)
class Reliability(Estimate, BesideTarget):
    mean_resistance: float  # kNm, with the model factor and no partial factors, for the moment's usual direction
    resistance_cov: float
    shares: dict[str, float]  # α² at the design point
    resistances: Array = private()  # a sample, in kNm
    in_sagging: bool = private()  # the direction of that sample


def variables(joint: Joint, scatter: JointScatter) -> dict[str, Variable]:
    """The factors on the joint's nominal values."""
    found = dict.fromkeys(("column_fy", "beam_fy"), scatter.fy)
    found |= dict.fromkeys(("column_tf", "column_tw", "beam_tf", "beam_tw"), scatter.thickness)
    if joint.bolting:
        found |= {"plate_fy": scatter.fy, "plate_t": scatter.thickness, "fub": scatter.fub}
        found |= dict.fromkeys(("column_fu", "plate_fu"), scatter.fu)
    return found | {"model": scatter.model_factor(bool(joint.bolting))}


def as_built(joint: Joint, factors: Mapping[str, Numbers]) -> Joint:
    """With no partial factors. Stiffeners follow the column's steel and flange."""

    def times(name: str, nominal: Numbers) -> Numbers:
        return np.maximum(factors.get(name, 1.0), _LEAST_FACTOR) * nominal

    def steel(part: str, nominal: Metal) -> Metal:
        return Metal(nominal.grade, times(f"{part}_fy", nominal.fy), times(f"{part}_fu", nominal.fu))

    column, beam = joint.column, joint.beam
    bolting = joint.bolting and replace(
        joint.bolting,
        thickness=times("plate_t", joint.bolting.thickness),
        steel=steel("plate", joint.bolting.steel),
        fub=times("fub", joint.bolting.fub),
    )
    return replace(
        joint,
        column=replace(column, tf=times("column_tf", column.tf), tw=times("column_tw", column.tw)),
        beam=replace(beam, tf=times("beam_tf", beam.tf), tw=times("beam_tw", beam.tw)),
        column_steel=steel("column", joint.column_steel),
        beam_steel=steel("beam", joint.beam_steel),
        bolting=bolting,
        stiffeners=joint.stiffeners and replace(joint.stiffeners, steel=steel("column", joint.stiffeners.steel)),
        factors=JointFactors(1.0, 1.0, 1.0, joint.factors.E),
    )


def resistances(inputs: Inputs, factors: Mapping[str, Array], sagging: bool = False) -> Array:
    """kNm, for each sample of the `variables`."""
    joint = as_built(inputs.joint.turned_over() if sagging else inputs.joint, factors)
    assembly = Assembly(Components(joint).capacities, inputs.beta, inputs.column_stress)
    # Only a thickness far from any real one makes the formulas fail, and such a joint counts as having no strength.
    return factors["model"] * np.nan_to_num(assembly.resistance) / 1e6


def _of_the_beam(inputs: Inputs, factors: Mapping[str, Array]) -> Array:
    """kNm: its own end may yield before the joint does."""
    beam = as_built(inputs.joint, factors).beam
    fy = inputs.joint.beam_steel.grade
    section_class = class_in_bending(inputs.joint.beam, fy)
    steel = Steel(fy, np.maximum(factors["beam_fy"], _LEAST_FACTOR) * fy, inputs.E)
    modulus = effective_widths.modulus(beam, steel, bool(section_class <= 2), bool(section_class == 4))
    return np.nan_to_num(modulus.value * steel.fy) / 1e6


def _margin(inputs: Inputs, values: Mapping[str, Array], on_moment: float) -> Array:
    """Against the moment, whichever way each sample of it acts, or else against both design moments."""
    count = len(values["model"])
    if "moment" in values:
        hogging = values["load_model"] * values["moment"]
        moments = [hogging, -hogging]
    else:
        moments = [np.full(count, inputs.design_force(key)) for key in ("M_Ed", "M_Ed_sagging")]
    margin = np.full(count, np.inf)
    for sagging, moment in zip((False, True), moments, strict=True):
        if (acts := moment > 0).any():
            own = {name: samples[acts] for name, samples in values.items()}
            least = np.minimum(resistances(inputs, own, sagging), _of_the_beam(inputs, own))
            margin[acts] = np.minimum(margin[acts], least - on_moment * moment[acts])
    return margin


def target_of(scatter: JointScatter) -> float:
    """A design moment leaves only the resistance's share of β to be shown."""
    chosen = scatter.reliability_class
    return resistance_target(chosen) if scatter.moment is None else TARGET_BETA[chosen]


def _random(inputs: Inputs, scatter: JointScatter) -> JointDistribution:
    named = variables(inputs.joint, scatter)
    if scatter.moment is not None:
        named |= {"moment": scatter.moment, "load_model": scatter.load_model}
    return JointDistribution({name: distribution(variable) for name, variable in named.items()})


def probability(
    inputs: Inputs, scatter: JointScatter, progress: Progress, seed: int, on_moment: float = 1.0
) -> Estimate:
    random = _random(inputs, scatter)
    problem = LimitFunction(
        lambda u: _margin(inputs, random.from_normal(u), on_moment), len(random.random_names), progress
    )
    return estimate(problem, scatter, seed)


def reliability(
    inputs: Inputs, scatter: JointScatter, found: Estimate, verdict: BetaVerdict, sagging: bool, seed: int
) -> Reliability:
    """`sagging` tells which resistance to describe."""
    random = _random(inputs, scatter)
    factors = random.from_normal(np.random.default_rng(seed).standard_normal((len(random.random_names), _SAMPLES)))
    with np.errstate(all="ignore"):
        sample = resistances(inputs, factors, sagging)
    alphas = random.importance(found.design_point.alpha) if found.design_point else {}
    return Reliability(
        **vars(found),
        beta_verdict=verdict,
        mean_resistance=float(sample.mean()),
        resistance_cov=float(sample.std() / sample.mean()) if sample.any() else 0.0,
        shares={name: alpha**2 for name, alpha in alphas.items()},
        resistances=sample,
        in_sagging=sagging,
    )

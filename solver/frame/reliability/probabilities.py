"""Pf and β of each joint and member by FORM, and of all of them together by sampling."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from solver.assumptions import changed
from solver.frame.model.combinations import Combination
from solver.frame.model.frame_model import FrameModel
from solver.frame.model.inputs import Inputs
from solver.frame.model.loads import KINDS
from solver.frame.model.reliability_inputs import GIVEN_LOADS
from solver.frame.reliability import arrangements, design_points
from solver.frame.reliability.design_points import IRRELEVANT, FailurePoints
from solver.frame.reliability.limit_states import LimitStates
from solver.presets import climate_warnings
from solver.probability.distributions import normal_cdf, reliability_index
from solver.probability.goodness import poor_fit_warnings
from solver.probability.reliability import subset
from solver.probability.reliability.methods import Estimate, estimate, estimate_from_planes
from solver.probability.reliability.problem import LimitFunction
from solver.probability.variables import mean_of
from solver.progress import Progress
from solver.results import Array, private
from solver.steel.en1990.reliability import SERVICEABILITY_BETA, TARGET_BETA
from solver.verdict import BesideTarget, BetaVerdict
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

SMALLEST_PF = 1e-12  # each further power of ten costs thousands of analyses
_NEGLIGIBLE = 1e-3
_MOST_SEARCHES = 120
_SEARCHES_IN_SIZING = 12
_ROUGH_COV = 0.1
_SUBSET_SIZE = 2000
_MECHANISMS = ("collapse", "joint_mechanism")  # the latter has no members in it, for want of a design table


@dataclass(frozen=True)
class Component:
    """By FORM, in its worst arrangement of the loads. `beta` is null where the component is far from failing."""

    name: str
    pf: float | None
    beta: float | None
    drivers: dict[str, float]  # α² of each kind of factor
    loads: str | None = None
    converged: bool = True  # if not, β is the distance of the nearest failure found


@dataclass(frozen=True, kw_only=True)
class Probability(Estimate, BesideTarget):
    drivers: dict[str, float]
    components: list[Component]
    arrangements: list[str]  # of the loads, that were sampled


@dataclass(frozen=True, kw_only=True)
class FrameReliability(Probability):
    """Its own values are those of `failure`: collapse where joints may yield, or else the first group that can fail."""

    failure: str
    safe_probability: float
    first_yield: Probability | None  # of any joint, where that is not yet failure
    members: Probability | None
    sway: Probability | None
    system: Probability | None
    sway_limit: float | None
    groups: dict[str, Probability] = private()

    @classmethod
    def of(cls, groups: dict[str, Probability], sway_limit: float | None) -> "FrameReliability":
        failure, first = next(iter(groups.items()))
        return cls(
            **{own.name: getattr(first, own.name) for own in fields(first) if own.init},
            failure=failure,
            safe_probability=1 - first.pf,
            first_yield=groups.get("first_yield"),
            members=groups.get("members"),
            sway=groups.get("sway"),
            system=groups.get(_strength(groups)),
            sway_limit=sway_limit,
            groups=groups,
        )

    @property
    def strength(self) -> str:
        """The group that holds all the failures of strength that were simulated."""
        return _strength(self.groups)


def _strength(keys: Collection[str]) -> str:
    return next((key for key in (*_MECHANISMS, "system", "members", "joints") if key in keys), "")


def form_index(
    model: FrameModel,
    progress: Progress,
    of_sway: bool = False,
    checked: Sequence[Combination] = (),
    on_loads: float = 1.0,
    wanted: float = -np.inf,
) -> float:
    """A quick β of the system, which is that of its weakest component; or that of the sway.

    The search ends once it is known to be under `wanted`.
    """
    states = LimitStates(model, partial(progress, 0, "Reliability"), checked, on_loads)
    least = IRRELEVANT
    for key in ["sway"] if of_sway else _of_the_system(states):
        least = float(design_points.find(states, key, _SEARCHES_IN_SIZING, nearest_only=True).beta.min(initial=least))
        if least < wanted:
            break
    return least


def sampled_index(
    model: FrameModel, seed: int, progress: Progress, of_sway: bool, checked: Sequence[Combination]
) -> Probability:
    """The same by sampling, of the whole system, to a rougher CoV."""
    assert model.inputs.reliability
    rough = changed(model.inputs, {("reliability",): model.inputs.reliability.roughly(_ROUGH_COV)})
    states = LimitStates(model._replace(inputs=rough), partial(progress, 0, "Reliability"), checked)
    wanted = _wanted(states)
    key = "sway" if of_sway else _strength(wanted)
    points = {name: design_points.find(states, name, _MOST_SEARCHES) for name in wanted[key]}
    return _probability(states, key, points, seed, progress)


def collapse_index(
    model: FrameModel, seed: int, progress: Progress, checked: Sequence[Combination], on_loads: float
) -> float:
    """By one subset simulation, which is good to about 0.1."""
    states = LimitStates(model, partial(progress, 0, "Reliability"), checked, on_loads)
    groups = _of_the_system(states)
    points = [design_points.find(states, name, _SEARCHES_IN_SIZING, nearest_only=True) for name in groups]
    sampled = arrangements.decisive(states, groups, points, design_points.planes_of(states, points), _ROUGH_COV, seed)
    problem = _problem(states, groups, sampled, progress)
    return reliability_index(subset.run_once(problem, _SUBSET_SIZE, np.random.default_rng(seed)).pf)


def _of_the_system(states: LimitStates) -> list[str]:
    """The groups of which any one's failure is the frame's."""
    return [key for key in ("rupture" if states.redistributes else "joints", "members") if key in states.groups]


def _wanted(states: LimitStates) -> dict[str, list[str]]:
    """Each probability, with the groups that it joins."""
    wanted = {key: [key] for key in states.groups if key != "rupture"}
    system = _of_the_system(states)
    if states.redistributes:
        return {_MECHANISMS[not states.design]: system, "first_yield": wanted.pop("joints")} | wanted
    return wanted | ({"system": system} if len(system) > 1 else {})


def target_of(inputs: Inputs, key: str) -> float:
    assert inputs.reliability
    if key == "sway":
        return SERVICEABILITY_BETA
    sized_for = inputs.design and inputs.design.sizing and inputs.design.sizing.target_beta
    return sized_for or TARGET_BETA[inputs.reliability.reliability_class]


def assess(
    model: FrameModel, seed: int, progress: Progress, checked: Sequence[Combination] = ()
) -> tuple[FrameReliability, list[StudyWarning]]:
    """`checked` are the combinations of the design, if it has been made."""
    position = [progress.part(0, 0)]
    states = LimitStates(model, lambda: position[0](0, "Analysing samples"), checked)
    wanted = _wanted(states)
    searched: dict[str, FailurePoints] = {}
    results: dict[str, Probability] = {}
    warnings = list(_warnings(states))
    for index, (key, groups) in enumerate(wanted.items()):
        title = key.replace("_", " ").capitalize()
        part = progress.part(index / len(wanted), (index + 1) / len(wanted), title)

        def follow(fraction: float, stage: str, part: Progress = part) -> None:
            position[0] = Progress(lambda *_: part(fraction, stage))
            part(fraction, stage)

        follow(0, "Design points")
        searched |= {name: design_points.find(states, name, _MOST_SEARCHES) for name in groups if name not in searched}
        if key == "system" and (weaker := _far_weaker(results["joints"], results["members"])):
            results[key] = replace(weaker, components=[])
            continue
        points = {name: searched[name] for name in groups}
        results[key] = _probability(states, key, points, seed, Progress(follow))
        warnings += [warning.about(title) for warning in results[key].doubts]

    summary = FrameReliability.of(results, states.sway_limit)
    components = [component for key in results if key != "sway" for component in results[key].components]
    if stuck := [component.name for component in components if not component.converged]:
        text = f"FORM did not converge for {listing(stuck)}: their own β is that of the nearest failure found."
        sampled = " The frame's β is sampled, and holds." if summary.method not in ("form", "sorm") else ""
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.NOTE if sampled else Weight.DOUBT, text + sampled))
    return summary, warnings


def _far_weaker(joints: Probability, members: Probability) -> Probability | None:
    """Where one group's Pf is lost in the other's error, the system needs no samples of its own."""
    safer, weaker = sorted((joints, members), key=lambda group: group.pf)
    at_most = safer.interval[1] if safer.interval else safer.pf
    return weaker if at_most <= _NEGLIGIBLE * weaker.pf else None


def _problem(states: LimitStates, groups: list[str], sampled: Sequence[int], progress: Progress) -> LimitFunction:
    """The least margin of these groups, in the `sampled` arrangements."""

    def least(u: Array) -> Array:
        return states.least(groups, u, sampled).min(axis=0)

    problem = LimitFunction(least, states.dimension, progress, max_calls=_affordable_calls(states, groups))
    problem.batch = int(np.clip(400_000 // max(len(states.layout.joint_names), 1), 500, problem.batch))
    problem.smallest = SMALLEST_PF
    return problem


def _probability(
    states: LimitStates, key: str, searched: dict[str, FailurePoints], seed: int, progress: Progress
) -> Probability:
    groups = list(searched)
    points = list(searched.values())
    planes = design_points.planes_of(states, points)
    sampled = arrangements.decisive(states, groups, points, planes, states.settings.target_cov / 4, seed)
    problem = _problem(states, groups, sampled, progress)
    # A mechanism forms with no warning in the margins, so planes are no guide to collapse.
    if planes and key not in _MECHANISMS and not _is_quick(states, groups):
        found = estimate_from_planes(problem, states.settings, seed, planes)
    else:
        found = estimate(problem, states.settings, seed, arrangements.mixture_around(points))
    alphas = np.hstack([own.alpha for own in points])
    drivers = {}
    if found.design_point:
        drivers = _drivers(states, found.design_point.alpha)
    elif alphas.size:
        drivers = _drivers(states, alphas[:, np.concatenate([own.beta for own in points]).argmin()])
    return Probability(
        **vars(found),
        beta_verdict=BetaVerdict(found.beta, found.beta_interval, target_of(states.inputs, key)),
        drivers=drivers,
        components=[] if key == "system" else _components(states, groups[0], points[0]),
        arrangements=[states.name(key, index) for index in sampled],
    )


def _components(states: LimitStates, key: str, points: FailurePoints) -> list[Component]:
    components = []
    for owner, name in enumerate(states.groups[key].names):
        own = np.flatnonzero(points.owners == owner)
        if not len(own):
            components.append(Component(name, None, None, {}))
            continue
        worst = own[points.beta[own].argmin()]
        beta = float(points.beta[worst])
        drivers = _drivers(states, points.alpha[:, worst])
        loads = states.name(key, points.arrangements[worst])
        pf = float(normal_cdf(-beta))
        components.append(Component(name, pf, beta, drivers, loads, bool(points.converged[worst])))
    return components


def _drivers(states: LimitStates, alpha: Array) -> dict[str, float]:
    squares = dict(zip(states.variables.random_names, alpha**2, strict=True))
    shares = {key: float(sum(squares.get(name, 0) for name in names)) for key, names in states.kinds.items()}
    return {key: shares[key] for key in sorted(shares, key=lambda key: -shares[key]) if shares[key] >= 0.005}


def _is_quick(states: LimitStates, groups: list[str]) -> bool:
    """Then a sample needs no analysis of its own."""
    return states.simulator.is_linear and groups == ["joints"] and not states.settings.independent_joints


def _affordable_calls(states: LimitStates, groups: list[str]) -> float:
    """About a minute's work, but never too few to estimate anything."""
    return max((8e8 if _is_quick(states, groups) else 3e7) / len(states.layout.members), 150_000)


def _warnings(states: LimitStates) -> Iterator[StudyWarning]:
    inputs, settings = states.inputs, states.settings
    loads = states.arrangements.loads
    size = np.abs(np.vstack([loads.nodal, loads.down, loads.right])).max(axis=0)
    acting = {kind for kind, largest in zip(states.arrangements.kinds, size, strict=True) if largest}
    if "joints" in states.groups:
        acting.add("resistance")
    if ((states.sizes.initial_stiffness > 0) & np.isfinite(states.sizes.initial_stiffness)).any():
        acting.add("stiffness")
    for key in (*(KINDS if inputs.random_cases else GIVEN_LOADS), "resistance", "stiffness"):
        factor = getattr(settings, key)
        if key not in acting and factor not in (None, 1.0):
            text = f"The reliability's factor on {key} has no effect, since this frame has nothing that it acts on."
            yield StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)
        if key in KINDS and key in acting:
            yield from climate_warnings(factor)
        if key in KINDS and key in acting and factor is None and inputs.random_factor(key) == 1.0:
            text = f"The {key} load has no random factor, so β takes it as certain, at its characteristic value."
            yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
    if inputs.random_cases and states.layout.loading.uncombined and not inputs.design:
        text = "The reliability is that under the load cases. It leaves out the loads as given."
        yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    if not inputs.random_cases and inputs.has_cases:
        text = (
            "The reliability is that under the loads as given. For the load cases, give a factor on permanent, "
            "imposed, snow or wind."
        )
        yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    for key, factor in settings:
        yield from poor_fit_warnings(f"The factor on {key}", factor)
    if inputs.design and (mean := mean_of(settings.fy or 1.0) * inputs.design.fy) < inputs.design.fy:
        text = (
            f"The steel's mean yield stress, {figure(mean)} MPa, is under the design's fy of {inputs.design.fy:g} MPa."
        )
        yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    of_class = TARGET_BETA[settings.reliability_class]
    if (target := target_of(inputs, "system")) < of_class:
        text = f"The sizing's target β = {target:g} replaces the {of_class:g} of {settings.reliability_class}."
        yield StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)
    details = states.sizes.details
    unknown = np.isfinite(states.sizes.resistance) & np.isnan(states.sizes.rotation_capacity)
    if inputs.plastic_joints and (unknown & ~details.is_detail if details else unknown).any():
        text = "For β, a joint whose rotation capacity is not known fails as soon as it reaches its resistance."
        yield StudyWarning(Kind.ASSUMPTION, Weight.NOTE, text)

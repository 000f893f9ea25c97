"""The margins of a frame's joints, members and sway, as functions of standard normal variables.

The loads can meet in several arrangements: the design's combinations without their factors. The frame fails if it
fails in any of them.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.frame.analysis import equilibrium
from solver.frame.analysis.joint_law import JointLaw
from solver.frame.design import joints
from solver.frame.design.members import MemberChecker
from solver.frame.mechanics import bracing
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model import combinations
from solver.frame.model.combinations import Combination
from solver.frame.model.frame_model import FrameModel
from solver.frame.model.inputs import Inputs
from solver.frame.model.load_sets import HAIR, ActionLoads, case_sets, factor_table, lean_angles
from solver.frame.model.loads import KINDS
from solver.frame.model.reliability_inputs import GIVEN_LOADS, FrameScatter
from solver.frame.reliability.simulation import SampledFrame, Samples, Simulator
from solver.presets import PRESETS, load_distribution
from solver.probability.correlation import JointDistribution
from solver.probability.distributions import Distribution
from solver.results import Array, Indices, Mask
from solver.steel.en1990 import displacements

_POINTS = 17  # along a bar: a parabola's peak is missed by at most 0.4 %
_STEPS = 4  # positions of a restraint spacing, in each length of it
_LOST = -1.0  # the margin of a sample that has lost its stability
_JOINT_FACTORS = ("resistance", "stiffness")


@dataclass(frozen=True)
class ComponentGroup:
    """Components of one kind. Its margins are 1 − utilisation, with a row for each entry of `owners`."""

    names: list[str]
    owners: list[int]


@dataclass(frozen=True)
class Arrangements:
    names: list[str]
    upright_names: list[str]  # without the imperfection
    loads: LoadSets  # a set for each action
    kinds: list[str]  # of each set: the name of its random factor
    acting: Array  # (set, arrangement), 1 or 0
    angles: Array  # that each arrangement leans by
    accompanying: Mask  # (set, arrangement): while another load has its maximum


def arrangements_of(model: FrameModel, checked: Sequence[Combination]) -> Arrangements:
    """`checked` are the design's combinations, of which those with a pattern of their own are added."""
    inputs, layout, sizes = model
    if not inputs.random_cases:
        loads = case_sets(layout, layout.loading.uncombined)
        undecided = (bracing.storey_shears(layout.structure, loads.pick([1])) == 0).any()
        angles = {"as given (→)": HAIR, "as given (←)": -HAIR} if undecided else {"as given": 0.0}
        acting: Array = np.ones((2, len(angles)))
        kinds = [case.name for case in layout.loading.uncombined]
        return Arrangements([*angles], [*angles], loads, kinds, acting, np.array([*angles.values()]), acting < 0)
    actions = layout.loading.actions
    meetings = combinations.arrangements(inputs, actions, imperfect=bool(inputs.design))
    by_name = {action.name: action for action in actions.all}
    for combination in checked:
        if any(action.name not in by_name for action in combination.factors):
            own = {by_name.get(action.name, action): 1.0 for action in combination.factors}
            meetings.append(Combination(own, lean=combination.lean, imperfect=combination.imperfect))
    in_time = _presets_in_time(inputs)
    turns = [(meeting, leader) for meeting in meetings for leader in _leaders(meeting, in_time)]
    meetings = [meeting for meeting, _ in turns]
    suffixes = [f", led by {leader}" if leader else "" for _, leader in turns]
    acted, acting = factor_table(meetings)
    loads = ActionLoads(layout).upright(sizes, acted, np.eye(len(acted)))
    # Permanent loads that may oppose the first scatter on their own, or their errors would cancel.
    apart = actions.permanent[1:]
    return Arrangements(
        [meeting.name + suffix for meeting, suffix in zip(meetings, suffixes, strict=True)],
        [replace(meeting, lean=0).name + suffix for meeting, suffix in zip(meetings, suffixes, strict=True)],
        loads,
        [f"permanent {action.name}" if action in apart else action.kind for action in acted],
        acting,
        lean_angles(layout, loads.combine(acting), meetings),
        np.array([[own.kind in in_time and leader not in ("", own.kind) for _, leader in turns] for own in acted]),
    )


def _presets_in_time(inputs: Inputs) -> dict[str, Distribution]:
    """For each kind of load that takes a preset, its distribution while it accompanies another."""
    factors = {kind: inputs.random_factor(kind) for kind in KINDS}
    presets = {kind: PRESETS[factor].accompanying for kind, factor in factors.items() if isinstance(factor, str)}
    return {kind: accompanying() for kind, accompanying in presets.items() if accompanying}


def _leaders(meeting: Combination, in_time: Collection[str]) -> list[str]:
    """By Turkstra's rule each leads in turn. A load whose factor is the user's own always has that factor."""
    kinds: list[str] = list(dict.fromkeys(action.kind for action in meeting.factors if action.kind in in_time))
    return kinds if len(kinds) > 1 else [""]


class LimitStates:
    def __init__(
        self, model: FrameModel, tick: Callable[[], None], checked: Sequence[Combination] = (), on_loads: float = 1.0
    ) -> None:
        inputs, layout, sizes = model
        assert inputs.reliability
        self.inputs = inputs
        self.settings = settings = inputs.reliability
        self._on_loads = on_loads
        self._in_time = _presets_in_time(inputs)
        self.layout = layout
        self.sizes = sizes
        self.design = design = inputs.design
        self.arrangements = arrangements_of(model, checked)
        keys = KINDS if inputs.random_cases else GIVEN_LOADS
        self.load_keys = list(dict.fromkeys([*keys, *self.arrangements.kinds]))
        # With a design table the frame is the design's: the same joints and, under its load cases, second order.
        order = 2 if design and inputs.random_cases else inputs.order
        can_soften = (sizes.eta > 1) & np.isfinite(sizes.initial_stiffness) & (sizes.initial_stiffness > 0)
        joints_soften = bool(can_soften.any() and design) and not inputs.plastic_joints
        self.simulator = Simulator(layout, sizes, self.arrangements.loads, order, tick, joints_soften)

        marginals: dict[str, Distribution] = {}
        self.kinds = {}
        for key in (*self.load_keys, "E", "fy", *_JOINT_FACTORS, "model", "load_model"):
            own = key if key in FrameScatter.model_fields else "permanent"  # a permanent case with a factor of its own
            is_idle = getattr(settings, own) is None and not inputs.has_something_for(own)
            marginal = load_distribution(1.0 if is_idle else inputs.random_factor(own))
            separate = key in _JOINT_FACTORS and settings.independent_joints and not marginal.is_constant
            self.kinds[key] = [f"{key} {name}" for name in layout.joint_names] if separate else [key]
            marginals |= dict.fromkeys(self.kinds[key], marginal)
        self.variables = JointDistribution(marginals)
        self.dimension = len(self.variables.random_names)

        self.groups: dict[str, ComponentGroup] = {}
        self._checked = np.flatnonzero(np.isfinite(sizes.resistance[:, 0]))
        # A joint whose rotation capacity is not known is taken to break at its resistance.
        may_yield = sizes.details or (sizes.rotation_capacity[self._checked] > 0).any()
        self.redistributes = bool(inputs.plastic_joints and may_yield)
        if len(self._checked):
            names = [layout.joint_names[index] for index in self._checked]
            each = list(range(len(names)))
            self.groups["joints"] = ComponentGroup(names, each * (3 if sizes.details else 2))
            if self.redistributes:
                self.groups["rupture"] = ComponentGroup(names, each * (2 if sizes.details else 1))
        if design:
            self._checker = MemberChecker(layout, design, _POINTS, _STEPS)
            self.groups["members"] = ComponentGroup(self._checker.names, list(range(len(self._checker.names))))
        self.sway_limit = settings.sway_limit
        if design and not self.sway_limit:
            self.sway_limit = design.sway_limit(layout.geometry, layout.geometry.whole_height)
        if self.sway_limit:
            self.groups["sway"] = ComponentGroup(["sway"], [0, 0])

    def values(self, u: Array) -> Array:
        """Of the factors that are random."""
        x = self.variables.from_normal(u)
        return np.array([x[name] for name in self.variables.random_names])

    def margins(self, groups: Sequence[str], u: Array, arranged: Indices) -> Array:
        """The rows of these groups, in one arrangement or one for each column of `u`.

        Sway goes with no other group. Nor do the joints if the frame redistributes: theirs is then the first yield.
        """
        x = self.variables.from_normal(u)
        rows = {key: np.array([x[name] for name in names]) for key, names in self.kinds.items()}
        loads = self._on_loads * self._load_factors(u, x, arranged) * (1 if "sway" in groups else x["load_model"])
        angles = None
        if self.arrangements.angles.any():
            angles = np.broadcast_to(self.arrangements.angles[arranged], u.shape[1])
            if "sway" in groups:
                angles = HAIR * np.sign(angles)  # as in the design, the imperfection is no part of the sway
        samples = Samples(loads, x["E"], rows["stiffness"], x["model"] * rows["resistance"], angles)
        if list(groups) == ["joints"] and not self.sizes.details:
            return self._against_the_factor(self.simulator.joint_shares(samples), samples)

        def of_batch(columns: slice) -> Array:
            batch = samples.pick(columns)
            response = self.simulator.solve(batch, yielding=self.redistributes and "joints" not in groups)
            found = []
            if "joints" in groups:
                found.append(self._joints(response, batch))
            if "rupture" in groups:
                found.append(self._rupture(response, batch))
            if "members" in groups:
                used = self._members(response, x["fy"][columns], batch.E)
                found.append(1 - used / np.maximum(x["model"][columns], 1e-3))
            if "sway" in groups:
                found.append(self._sway(response.state))
            return np.where(response.state.stable, np.vstack(found), _LOST)

        return self.simulator.in_batches(of_batch, u.shape[1])

    def _load_factors(self, u: Array, x: Mapping[str, Array], arranged: Indices) -> Array:
        """(set, sample). A load's maximum and its accompanying value are the same fractile of their distributions."""
        kinds = self.arrangements.kinds
        names = self.variables.random_names
        lesser = {kind: own.from_normal(u[names.index(kind)]) for kind, own in self._in_time.items() if kind in kinds}
        maxima = np.array([x[kind] for kind in kinds])
        beside = np.array([lesser.get(kind, x[kind]) for kind in kinds])
        factors = np.where(self.arrangements.accompanying[:, arranged], beside, maxima)
        return factors * self.arrangements.acting[:, arranged]

    def name(self, group: str, arrangement: int) -> str:
        return (self.arrangements.upright_names if group == "sway" else self.arrangements.names)[arrangement]

    def least(self, groups: Sequence[str], u: Array, arrangements: Sequence[int]) -> Array:
        """The least margin of any component, as (arrangement, column of `u`)."""
        margins = self.margins(groups, np.tile(u, len(arrangements)), np.repeat(arrangements, u.shape[1]))
        return margins.min(axis=0).reshape(len(arrangements), -1)

    def _against_the_factor(self, shares: Array, samples: Samples) -> Array:
        """Against a counter-clockwise moment, then against a clockwise one. Linear in the factor on the resistance."""
        assert samples.resistance is not None
        margins = np.vstack([(samples.resistance - sign * shares)[self._checked] for sign in (1, -1)])
        return np.where(np.isnan(margins), _LOST, margins)

    def _joints(self, response: SampledFrame, samples: Samples) -> Array:
        law = JointLaw(self.layout, self.sizes, response.state)
        in_bending = self._against_the_factor(response.state.moments[self.layout.joints] / law.resistance, samples)
        return np.vstack([in_bending, *self._in_shear(law, response, samples)])

    def _in_shear(self, law: JointLaw, response: SampledFrame, samples: Samples) -> list[Array]:
        """Of the details, if there are any, with the same factor as on Mj,Rd."""
        assert samples.resistance is not None
        used = [np.asarray(check.utilisation) for check in joints.of_the_details(law, response.loads)]
        return [(samples.resistance - np.max(used, axis=0))[self._checked]] if used else []

    def _rupture(self, response: SampledFrame, samples: Samples) -> Array:
        """In the yielded frame. A joint's rotation is set against its capacity, or against that at which it yields."""
        own = self.layout.joints
        law = JointLaw(self.layout, response.sizes, response.state)
        turned = np.abs(response.state.turns[own][self._checked])
        at_yield = law.resistance[self._checked] / np.maximum(response.stiffness.springs[own][self._checked], 1e-9)
        capacity = np.fmax(law.rotation_capacity[self._checked], at_yield)
        # A ductile joint never breaks. Its margin only leads the search towards the mechanism.
        margins = np.where(np.isinf(capacity), at_yield / (at_yield + turned), 1 - turned / capacity)
        return np.vstack([margins, *self._in_shear(law, response, samples)])

    def _members(self, response: SampledFrame, on_fy: Array, on_E: Array) -> Array:
        """Their utilisations."""
        loads = response.loads
        nominal = self._checker.nominal_steel(self.sizes)
        steel = replace(nominal, fy=nominal.fy * np.maximum(on_fy, 1e-3), E=nominal.E * np.maximum(on_E, 1e-3))
        forces = equilibrium.forces(self.layout, response.stiffness, loads, response.state, _POINTS)
        checks = self._checker.check(self.sizes, steel, loads, forces).checks
        return np.max([located.by_owner(len(self._checker.names)) for located in checks], axis=0)

    def _sway(self, state: FrameState) -> Array:
        """To the right, then to the left, at the top of any column."""
        assert self.sway_limit
        at_the_top = self.layout.sway_at(self.layout.geometry.whole_height.heads, state.displacements)
        check = displacements.sway(at_the_top, self.sway_limit)
        used = np.asarray(check.effect / check.resistance)
        return np.array([1 - used.max(axis=0), 1 + used.min(axis=0)])

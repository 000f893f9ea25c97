"""Loads on members as the arrays that the mechanics takes, and their sums with the sway imperfection. N and mm."""

from collections.abc import Iterable, Sequence

import numpy as np

from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.actions import Action
from solver.frame.model.bar_layout import LaidMember, Layout
from solver.frame.model.combinations import Combination
from solver.frame.model.loads import Force, LineLoad, Load
from solver.frame.model.sizes import Sizes
from solver.results import Array
from solver.steel.en1993_1_1.global_analysis import sway_imperfection
from solver.steel.material import DENSITY

GRAVITY = 9.81  # N/kg
HAIR = 1e-12  # a lean that changes no force, but decides which diagonals are taut


def load_set(layout: Layout, loads: Iterable[Load]) -> LoadSets:
    found = layout.structure.no_loads()
    for load in loads:
        if isinstance(load, Force):
            _add_force(layout, found, load, layout.named[load.on])
        else:
            _add_line(layout, found, load, layout.named[load.on])
    return found


def _add_line(layout: Layout, loads: LoadSets, load: LineLoad, member: LaidMember) -> None:
    cos, sin = (part[member.bars] for part in layout.structure.direction)
    cuts = np.array(member.cuts)[:, None]
    covered = np.diff(np.clip(cuts, *load.reach(member)), axis=0) / np.diff(cuts, axis=0)
    line = load.line * covered
    if load.direction == "normal":
        loads.down[member.bars] += line * cos
        loads.right[member.bars] += line * sin
    elif load.direction == "right":
        loads.right[member.bars] += line * np.abs(sin)
    else:
        loads.down[member.bars] += line * np.where(cos == 0, 1, np.abs(cos))  # per metre of plan, if it has any


def _add_force(layout: Layout, loads: LoadSets, load: Force, member: LaidMember) -> None:
    nearest = member.nearest_cut(load.at)
    direction = np.array([0.0, -1.0] if load.direction == "down" else [1.0, 0.0])
    if load.direction == "normal":
        beside = member.bars[max(nearest - 1, 0) : nearest + 1]  # at a ridge it halves the angle
        cos, sin = (part[beside].sum() for part in layout.structure.direction)
        direction = np.array([sin, -cos]) / np.hypot(sin, cos)
    freedom = 3 * layout.nodes_of(member)[nearest]
    loads.nodal[freedom : freedom + 2, 0] += 1e3 * load.force * direction


def case_sets(layout: Layout, cases: Iterable[Action]) -> LoadSets:
    """A set for each, without the members' weight."""
    return LoadSets.stack([load_set(layout, case.loads) for case in cases])


def push_at_floors(layout: Layout) -> LoadSets:
    """1 kN to the right at the top left of each storey."""
    loads = layout.structure.no_loads()
    loads.nodal[3 * layout.node_numbers[[storey.heads[0] for storey in layout.geometry.storeys]]] = 1e3
    return loads


def self_weight(layout: Layout, sizes: Sizes) -> Array:
    """As `LoadSets.down`, with a column for each candidate design. The diagonals weigh nothing."""
    weight = np.zeros((len(layout.structure.bars), sizes.A.shape[1]))
    weight[: len(layout.member_of_bar)] = GRAVITY * DENSITY * sizes.A[layout.member_of_bar]
    return weight


def imperfection(layout: Layout, loads: LoadSets) -> Array:
    """φ for each set. Each column line takes the vertical loads beside it by the lever rule."""
    x = layout.structure.nodes[:, 0]
    lines = layout.geometry.column_lines
    shares = np.array([np.interp(x, lines, own) for own in np.eye(len(lines))])
    return sway_imperfection(layout.geometry.whole_height.height, shares @ layout.structure.at_nodes(loads)[1::3])


def leaning(layout: Layout, loads: LoadSets, angles: Array) -> LoadSets:
    """Every vertical load also pushes sideways by the angle times itself, EN 1993-1-1 5.3.2(7)."""
    structure = layout.structure
    downward = -structure.at_nodes(loads)[1::3]
    nodal = loads.nodal.copy()
    nodal[0::3] += angles * downward * np.isfinite(structure.supports[0::3, None])
    return LoadSets(nodal, loads.down, loads.right)


def lean_angles(layout: Layout, upright: LoadSets, wanted: Sequence[Combination]) -> Array:
    """For each set of `upright`, in which the combinations may repeat."""
    sets = upright.nodal.shape[1]
    imperfect = np.resize([combination.imperfect for combination in wanted], sets)
    leans = np.resize([combination.lean for combination in wanted], sets)
    return leans * np.where(imperfect, imperfection(layout, upright), HAIR)


class ActionLoads:
    """Combines actions, and keeps the loads of each."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._without_weight: dict[Action, LoadSets] = {}

    def upright(self, sizes: Sizes, actions: Sequence[Action], factors: Array) -> LoadSets:
        """A set for each candidate design and, within that, each column of `factors`, which has a row an action."""
        for action in actions:
            if action not in self._without_weight:
                self._without_weight[action] = load_set(self._layout, action.loads)
        each = LoadSets.stack([self._without_weight[action] for action in actions])
        loads = each.combine(np.tile(factors, sizes.A.shape[1]))
        on_weight = np.array([action.with_self_weight for action in actions]) @ factors
        weight = np.kron(self_weight(self._layout, sizes), on_weight[None])
        return LoadSets(loads.nodal, loads.down + weight, loads.right)

    def combined(self, sizes: Sizes, wanted: Sequence[Combination]) -> tuple[LoadSets, Array]:
        """The same for combinations, leaning as they say, and the angles that they lean by."""
        upright = self.upright(sizes, *factor_table(wanted))
        angles = lean_angles(self._layout, upright, wanted)
        return leaning(self._layout, upright, angles), angles


def factor_table(wanted: Sequence[Combination]) -> tuple[list[Action], Array]:
    """The actions in these combinations, and their factors as (action, combination)."""
    actions = list(dict.fromkeys(action for combination in wanted for action in combination.factors))
    return actions, np.array([[combination.factors.get(action, 0.0) for combination in wanted] for action in actions])

"""The loads as given enter no combination. These tell the user what that leaves out."""

from collections.abc import Iterator

import numpy as np

from solver.frame.design.envelope import Envelope
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.bar_layout import Layout
from solver.frame.model.combinations import Combination
from solver.frame.model.load_sets import case_sets, factor_table
from solver.progress import Progress
from solver.results import Array
from solver.verdict import NotChecked
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure


def _totals(layout: Layout, loads: LoadSets) -> Array:
    """kN downward and to the right, by load set."""
    forces = layout.structure.at_nodes(loads) / 1e3
    return np.array([-forces[1::3].sum(axis=0), forces[0::3].sum(axis=0)])


def _given_and_designed(envelope: Envelope) -> tuple[Array, Array]:
    """The totals as given, and the largest of any ultimate combination."""
    actions, factors = factor_table(envelope.ultimate)
    layout = envelope.layout
    each_action = envelope.frame_checker.loads.upright(envelope.sizes, actions, np.eye(len(actions)))
    downward, sideways = _totals(layout, each_action) @ factors
    given = _totals(layout, case_sets(layout, layout.loading.uncombined)).sum(axis=1)
    return np.array([given[0], abs(given[1])]), np.array([downward.max(), np.abs(sideways).max()])


def warning(envelope: Envelope) -> StudyWarning:
    given, designed = _given_and_designed(envelope)
    text = (
        f"The design leaves out the loads as given, {figure(given[0])} kN downward and {figure(given[1])} kN "
        f"sideways. It takes the load cases alone, with at most {figure(designed[0])} kN and "
        f"{figure(designed[1])} kN after factoring."
    )
    return StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)


def not_checked(envelope: Envelope, progress: Progress) -> Iterator[NotChecked]:
    if envelope.layout.loading.uncombined:
        governs = _could_govern(envelope, progress)
        text = "The loads as given, which are no load case"
        yield NotChecked(f"{text}, and are worse than the combinations." if governs else f"{text}.", governs)


def _could_govern(envelope: Envelope, progress: Progress) -> bool:
    """If they add up to more than any combination, or if they alone, unfactored, break what the combinations do not."""
    given, designed = _given_and_designed(envelope)
    if (given > designed + 1e-6).any():
        return True
    if any(envelope.governing[key].failing[0] for key in ("members", "joints")):
        return False
    factors = dict.fromkeys(envelope.layout.loading.uncombined, 1.0)
    wanted = [Combination(factors, "(6.10)", lean, imperfect=True) for lean in (1, -1)]
    return not all(found.holding.all() for found in envelope.frame_checker.in_batches(envelope.sizes, wanted, progress))

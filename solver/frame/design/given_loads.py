"""The design never takes the loads as given. These tell the user what that leaves out."""

from collections.abc import Iterator

import numpy as np

from solver.frame.design.batches import FrameChecker
from solver.frame.design.survey import Survey
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.actions import Action, Actions
from solver.frame.model.bar_layout import Layout
from solver.frame.model.combinations import Combination
from solver.frame.model.load_sets import factor_table, given_sets
from solver.frame.model.shorthands import given_loads
from solver.progress import Progress
from solver.results import Array
from solver.verdict import NotChecked
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure


def _totals(layout: Layout, loads: LoadSets) -> Array:
    """kN downward and to the right, by load set."""
    forces = layout.structure.at_nodes(loads) / 1e3
    return np.array([-forces[1::3].sum(axis=0), forces[0::3].sum(axis=0)])


def _given_and_designed(survey: Survey) -> tuple[Array, Array]:
    """The totals as given, and the largest of any ultimate combination."""
    actions, factors = factor_table(survey.ultimate)
    by_action = _totals(survey.layout, survey.assessor.loads.upright(survey.sizes, actions, np.eye(len(actions))))
    downward, sideways = by_action @ factors
    given = _totals(survey.layout, given_sets(survey.layout)).sum(axis=1)
    return np.array([given[0], abs(given[1])]), np.array([downward.max(), np.abs(sideways).max()])


def warning(survey: Survey) -> StudyWarning:
    given, designed = _given_and_designed(survey)
    text = (
        f"The design leaves out the loads as given, {figure(given[0])} kN downward and {figure(given[1])} kN "
        f"sideways. It takes the load cases alone, with at most {figure(designed[0])} kN and "
        f"{figure(designed[1])} kN after factoring."
    )
    return StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)


def not_checked(survey: Survey, progress: Progress) -> Iterator[NotChecked]:
    if survey.layout.frame.has_loads:
        governs = _could_govern(survey, progress)
        text = "The loads as given, which are no load case"
        yield NotChecked(f"{text}, and are worse than the combinations." if governs else f"{text}.", governs)


def _could_govern(survey: Survey, progress: Progress) -> bool:
    """If they add up to more than any combination, or if they alone, unfactored, break what the combinations do not."""
    given, designed = _given_and_designed(survey)
    if (given > designed + 1e-6).any():
        return True
    findings = (finding for key in ("members", "joints") for finding in survey.governing[key].findings.values())
    if not all(finding.check.holds for finding in findings):
        return False
    vertical, horizontal = given_loads(survey.layout.frame)
    action = Action("the loads as given", "permanent", (*vertical, *horizontal))
    assessor = FrameChecker(survey.layout, survey.assessor.design, Actions([action], {}))
    wanted = [Combination({action: 1.0}, "(6.10)", lean, imperfect=True) for lean in (1, -1)]
    return not assessor.holds(survey.sizes, wanted, progress)

"""The warnings of the girder's collapse analysis."""

from collections.abc import Iterator

from solver.girder.collapse.analysis import ELASTIC, CollapseResult
from solver.girder.collapse.inputs import GirderCollapse
from solver.girder.design.inputs import GirderDesign
from solver.shell.nonlinear.reporting import path_warnings
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing


def _of_the_factor(design: GirderDesign | None, found: CollapseResult) -> Iterator[StudyWarning]:
    if not (factor := found.load_factor):
        return
    if factor < 1:
        text = f"the {found.subject} collapses at {figure(factor)} times its load, so it cannot carry it."
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)
    elif design and factor < max(design.gamma_G, design.gamma_Q):
        text = f"the load factor of {figure(factor)} is below a partial factor on the loads."
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)
    if found.mechanism == ELASTIC:
        text = "the peak is the snap of an elastic buckle. The girder may carry more after it, which is not followed."
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if factor < (rule := found.first_rule).factor:
        text = (
            f"the factor is below the {figure(rule.factor)} that the Eurocode's rules give with no partial factors. "
            "They may miss this mechanism."
        )
        yield StudyWarning(Kind.DISAGREEMENT, Weight.UNSAFE, text)
    unfinished = [shape for shape in found.imperfections if not shape.peak_passed and shape.name != found.governing]
    if lower := [shape.name for shape in unfinished if shape.highest_factor < factor]:
        text = f"the path with the imperfection “{lower[0]}” stopped at a lower factor, with no peak. It may govern."
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)


def _of_an_end_panel(settings: GirderCollapse, found: CollapseResult) -> Iterator[StudyWarning]:
    why = "the whole girder would take over five minutes, so " if settings.extent == "automatic" else ""
    rules = listing(found.code_factors[name].title.lower() for name in found.not_modelled)
    text = (
        f"{why}only the end panel from x = {found.start:.0f} to {found.end:.0f} mm is analysed, in shear. "
        f"It cannot show a failure anywhere else{f': {rules}' if rules else ''}."
    )
    yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if rule := found.earlier:
        text = (
            f"the girder may fail before its end panel does. By {rule.clause}, the limit of {rule.title.lower()} is "
            f"reached at {figure(rule.factor)} times the load."
        )
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)


def _of_the_settings(settings: GirderCollapse, design: GirderDesign | None) -> Iterator[StudyWarning]:
    if design and settings.fy and settings.fy > min(design.grades):
        text = f"all plates have fy = {settings.fy:g} MPa, though the checks take {min(design.grades):g} for some."
        yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    if settings.shape == "waves":
        text = "waves hardly start the buckling of a fold or a flange, so the factor may be too high for design."
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
    text = "no tests of corrugated webs stand behind it, and it is not calibrated. It is no design resistance."
    yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)


def collapse_warnings(
    settings: GirderCollapse, design: GirderDesign | None, found: CollapseResult
) -> list[StudyWarning]:
    warnings = [
        *_of_the_factor(design, found),
        *path_warnings(found.refined, lambda factor: f"a load factor of {figure(factor)}"),
        *(_of_an_end_panel(settings, found) if found.extent == "end_panel" else ()),
        *_of_the_settings(settings, design),
    ]
    return [warning.about("Collapse analysis") for warning in warnings]

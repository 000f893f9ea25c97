"""The girder's Eurocode checks, their reliability and its service life in the document."""

import numpy as np

from app.report.document import Block, Paragraph, Section, Verdict
from app.report.plots import GREY, Axis, Guide, Plot, nth_line
from app.report.tables import Cell, Column, Rows, Table, Tone, bad_rows
from app.report.verdicts import Card, utilisation_text
from app.studies.shared import probability
from app.studies.shared.targets import against_target, amended, qualified
from app.studies.shared.working import summary_table, working_table
from solver.girder import Inputs, Result
from solver.girder.design import CheckedGirder
from solver.girder.design_inputs import GirderScatter, ServiceLife
from solver.girder.life import SAMPLING, Life
from solver.girder.reliability import LimitState
from solver.steel.check import CheckedValue

_NAMES = {
    "bending": "bending",
    "lateral_buckling": "lateral-torsional buckling",
    "local_shear": "local shear buckling",
    "global_shear": "global shear buckling",
    "shear": "shear buckling",
    "end_plate": "end plate",
    "stiffener": "stiffener",
    "patch_load": "patch load",
    "patch_interaction": "patch load with bending",
    "web_crushing": "web crushing",
    "collapse": "collapse",
    "deflection": "deflection",
}
_FAR = 9.0
_AS_FLAT = "That takes the web as flat, which is on the safe side."


def headlines(result: Result) -> dict[str, Cell]:
    found: dict[str, Cell] = {}
    if result.design:
        found["Utilisation"] = result.design.checks[result.design.governing].utilisation
    found |= {f"β of {_NAMES[name]}": state.beta for name, state in (result.reliability or {}).items()}
    if life := result.service_life:
        found["Service life (years)"] = f"over {life.years[-1]:g}" if life.life is None else life.life
    return found


def verdicts(inputs: Inputs, result: Result) -> list[Verdict]:
    found = []
    if design := result.design:
        worst = design.checks[design.governing].record
        outcome = "holds every Eurocode check that was made" if design.passes else "fails the Eurocode checks"
        text = f"The girder {outcome}: {worst.rule.title.lower()} governs, at {utilisation_text(worst)}."
        found.append(Verdict.of(design.judgement, text, worst))
    if states := result.reliability:
        found += _reliability_verdicts(states, inputs.reliability or GirderScatter())
    if result.service_life and inputs.service_life:
        life = _life_verdict(result.service_life, inputs.service_life)
        governing = (result.reliability or {}).get(result.service_life.governing or "")
        found.append(amended(life, _AS_FLAT) if governing and governing.lower_bound else life)
    return found


def _against_target(text: str, state: LimitState, source: str, label: str) -> Verdict:
    stated = probability.stated(state)
    detail = f"As built{', on the safe side' if state.lower_bound else ''}: {stated}."
    verdict = against_target(text, state.beta, state.target, source, f"Reliability: {label}", detail=detail)
    return qualified(verdict, state.doubts)


def _reliability_verdicts(states: dict[str, LimitState], settings: GirderScatter) -> list[Verdict]:
    """A box for the lowest ultimate β, for a lower bound that is lower still and misses, and for the deflection."""
    ultimate = {name: state for name, state in states.items() if name != "deflection"}
    source = f"EN 1990, {settings.reliability_class}, 50 years"
    name = min((name for name in ultimate if not states[name].lower_bound), key=lambda name: states[name].beta)
    text = f"As built, the least reliable ultimate limit state is {_NAMES[name]}: {probability.stated(states[name])}."
    found = [_against_target(text, states[name], source, _NAMES[name])]
    name = min(ultimate, key=lambda name: states[name].beta)
    if states[name].lower_bound:
        text = f"With the web taken as flat, on the safe side, {_NAMES[name]} has {probability.stated(states[name])}."
        bound = _against_target(text, states[name], source, f"{_NAMES[name]}, as a flat web")
        found.append(bound if states[name].meets_target else amended(bound, tone="warning"))
    sag = states["deflection"]
    text = f"The deflection has {probability.stated(sag)}."
    return [*found, _against_target(text, sag, "EN 1990 Table C2", "deflection")]


def _life_verdict(life: Life, settings: ServiceLife) -> Verdict:
    verdict = _life_in_words(life, settings)
    years = f"over {life.years[-1]:g}" if life.life is None else f"{life.life:.0f}"
    card = Card("Service life", f"{years} years", verdict.text, verdict.tone, f"wanted {settings.wanted_life:g}")
    return Verdict(verdict.text, verdict.tone, cards=[card])


def _life_in_words(life: Life, settings: ServiceLife) -> Verdict:
    if life.life is None or life.governing is None:
        text = f"As it corrodes, every β stays above its target for the {life.years[-1]:g} years that were studied."
        return Verdict(text, "good")
    target = life.targets[life.governing]
    when = f"is under its target of {target:g} already in year {life.life:g}"
    if life.life > life.years[0]:
        when = f"falls under its target of {target:g} in year {life.life:.0f}"
    text = f"As it corrodes, the β of {_NAMES[life.governing]} {when}."
    wanted = f"{settings.wanted_life:g} years"
    if life.life >= settings.wanted_life:
        return Verdict(f"{text} That is beyond the {wanted} wanted.", "good")
    if life.extra_thickness is None:
        return Verdict(f"{text} A thicker web alone cannot give it {wanted}.", "bad")
    extra = np.ceil(10 * life.extra_thickness) / 10
    return Verdict(f"{text} For {wanted} the web must be {extra:g} mm thicker.", "bad")


def sections(inputs: Inputs, result: Result) -> list[Section]:
    found = []
    if result.design:
        found.append(Section("Checks", _checks(result.design)))
    if result.reliability:
        found.append(Section("Reliability", _reliability(result.reliability)))
    if result.service_life and inputs.service_life:
        found.append(Section("Service life", _life(result.service_life, inputs.service_life)))
    return found


def _summary(caption: str, values: dict[str, CheckedValue], exceeded: Tone = "bad") -> Table:
    return summary_table(caption, [value.record for value in values.values()], exceeded)


def _checks(design: CheckedGirder) -> list[Block]:
    safe_side = "Rules on the safe side. Above 1 they prove nothing, and the verdict is incomplete"
    blocks: list[Block] = [_summary("Eurocode checks", design.checks), _summary(safe_side, design.bounds, "warning")]
    if "web_crushing" in design.checks:
        blocks.append(Paragraph("Annex D has no rule for a patch load, so those rows take the corrugated web as flat."))
    blocks += [working_table(value.record) for value in design.checks.values()]
    blocks += [working_table(value.record, "On the safe side", "warning") for value in design.bounds.values()]
    return blocks


def _reliability(states: dict[str, LimitState]) -> list[Block]:
    rows: Rows = []
    for name, state in states.items():
        pf, beta, *rest = probability.estimate_cells(state)
        label = f"{_NAMES[name]}, as a flat web" if state.lower_bound else _NAMES[name]
        rows.append([label, pf, beta, f"{state.target:g}: {'met' if state.meets_target else 'missed'}", *rest])
    tones = bad_rows(not state.meets_target for state in states.values())
    keys = list(next(iter(states.values())).shares)
    shares: Rows = [[_NAMES[name], *(100 * state.shares[key] for key in keys)] for name, state in states.items()]
    columns = [Column("Limit state"), *probability.PF_AND_BETA, Column("Target"), *probability.ACCURACY]
    share_columns = [Column("Limit state"), *(Column(key, decimals=0) for key in keys)]
    return [
        Table("As built, over 50 years", columns, rows, tones),
        Table("Each input's share of the variance (%), by total Sobol indices", share_columns, shares),
    ]


def _life(life: Life, settings: ServiceLife) -> list[Block]:
    curves = [
        nth_line(index, _NAMES[name], life.years, np.clip(beta, -2, _FAR), markers=True)
        for index, (name, beta) in enumerate(life.beta.items())
    ]
    guides = [Guide(f"Target {target}", target, dash="dotted") for target in dict.fromkeys(life.targets.values())]
    guides.append(Guide("Wanted life", settings.wanted_life, vertical=True, colour=GREY))
    columns = [Column("Year", decimals=0), Column("Mean web loss (mm)", decimals=2)]
    columns += [Column(_NAMES[name], decimals=2) for name in life.beta]
    rows: Rows = np.column_stack([life.years, life.mean_web_loss, *life.beta.values()]).tolist()
    rows.append(["Target", None, *(life.targets[name] for name in life.beta)])
    ends = [life.end_year[name] for name in life.beta]
    rows.append(["Under it", None, *("never here" if year is None else f"year {year:.0f}" for year in ends)])
    title = f"β as the girder corrodes (drawn from −2 to {_FAR:g})"
    caption = f"β by year, sampled to a CoV of {SAMPLING.target_cov:g} in Pf (about ±0.03 in β). ∞: no failure found"
    return [Plot(title, Axis("Age (years)"), Axis("β"), curves, guides, wide=True), Table(caption, columns, rows)]

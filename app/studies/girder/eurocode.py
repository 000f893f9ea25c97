"""The girder's Eurocode checks, their reliability and its service life in the document."""

import numpy as np

from app.report.document import Block, Paragraph, Section, Verdict
from app.report.plots import GREY, Axis, Guide, Plot, nth_line
from app.report.tables import Cell, Column, Rows, Table
from app.report.verdicts import Card, utilisation_text
from app.studies.shared import probability
from app.studies.shared.targets import against_target, in_a_word, index_value, reservations, tone_of, tones_of
from app.studies.shared.working import summary_table, working_table
from solver.girder import Inputs, Result
from solver.girder.reliability.inputs import GirderScatter, ServiceLife
from solver.girder.reliability.life import Life
from solver.girder.reliability.limit_states import ROUGHLY, SYSTEM, LimitState
from solver.girder.verdict import CheckedGirder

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
    SYSTEM: "any ultimate one",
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
    if result.reliability and result.system:
        found += _reliability_verdicts(result.reliability, result.system, inputs.reliability or GirderScatter())
    if result.service_life and inputs.service_life:
        governing = (result.reliability or {}).get(result.service_life.governing or "")
        found.append(_life_verdict(result.service_life, inputs.service_life, bool(governing and governing.lower_bound)))
    return found


def _reliability_verdicts(states: dict[str, LimitState], system: LimitState, settings: GirderScatter) -> list[Verdict]:
    """A card for all ultimate limit states together, for a lower bound that is lower still, and for the deflection."""
    ultimate = {name: state for name, state in states.items() if name != "deflection"}
    source = f"EN 1990, {settings.reliability_class}, 50 years"
    name = min((name for name in ultimate if not states[name].lower_bound), key=lambda name: states[name].beta)
    text = f"As built, in any ultimate limit state: {probability.stated(system)}. The likeliest is {_NAMES[name]}."
    found = [against_target(text, system.beta_verdict, source)]
    name = min(ultimate, key=lambda name: states[name].beta)
    if states[name].lower_bound:
        text = f"With the web taken as flat, on the safe side, {_NAMES[name]} has {probability.stated(states[name])}."
        label = f"Reliability: {_NAMES[name]}, as a flat web"
        found.append(against_target(text, states[name].beta_verdict, source, label))
    sag = states["deflection"]
    text = f"As built, the deflection has {probability.stated(sag)}."
    return [*found, against_target(text, sag.beta_verdict, "EN 1990 Table C2", "Reliability: deflection")]


def _life_verdict(life: Life, settings: ServiceLife, is_a_bound: bool) -> Verdict:
    verdict = life.beta_verdict
    sentences = [_life_in_words(life, settings), *([_AS_FLAT] if is_a_bound else [])]
    if (life.life is None or life.life >= settings.wanted_life) and not verdict.meets_target:
        whole = (
            f"In year {settings.wanted_life:g} the girder as a whole has {index_value(verdict.beta, verdict.target)}."
        )
        sentences += [whole, *reservations(verdict)]
    text = " ".join(sentences)
    years = f"over {life.years[-1]:g}" if life.life is None else f"{life.life:.0f}"
    card = Card("Service life", f"{years} years", text, tone_of(verdict), f"wanted {settings.wanted_life:g}")
    return Verdict(text, card.tone, cards=[card])


def _life_in_words(life: Life, settings: ServiceLife) -> str:
    if life.life is None or life.governing is None:
        return f"As it corrodes, every β stays above its target for the {life.years[-1]:g} years that were studied."
    target = life.targets[life.governing]
    when = f"is under its target of {target:g} already in year {life.life:g}"
    if life.life > life.years[0]:
        when = f"falls under its target of {target:g} in year {life.life:.0f}"
    text = f"As it corrodes, the β of {_NAMES[life.governing]} {when}."
    wanted = f"{settings.wanted_life:g} years"
    if life.life >= settings.wanted_life:
        return f"{text} That is beyond the {wanted} wanted."
    if life.extra_thickness is None:
        return f"{text} A thicker web alone cannot give it {wanted}."
    return f"{text} For {wanted} the web must be {np.ceil(10 * life.extra_thickness) / 10:g} mm thicker."


def sections(inputs: Inputs, result: Result) -> list[Section]:
    found = []
    if result.design:
        found.append(Section("Checks", _checks(result.design)))
    if result.reliability and result.system:
        found.append(Section("Reliability", _reliability(result.reliability | {SYSTEM: result.system})))
    if result.service_life and inputs.service_life:
        found.append(Section("Service life", _life(result.service_life, inputs.service_life)))
    return found


def _checks(design: CheckedGirder) -> list[Block]:
    safe_side = "Rules on the safe side. Above 1 they prove nothing, and the verdict is incomplete"
    checks, bounds = ([value.record for value in values.values()] for values in (design.checks, design.bounds))
    blocks: list[Block] = [summary_table("Eurocode checks", checks, "bad"), summary_table(safe_side, bounds, "warning")]
    if "web_crushing" in design.checks:
        blocks.append(Paragraph("Annex D has no rule for a patch load, so those rows take the corrugated web as flat."))
    blocks += [working_table(check) for check in checks]
    blocks += [working_table(check, "On the safe side", "warning") for check in bounds]
    return blocks


def _reliability(states: dict[str, LimitState]) -> list[Block]:
    rows: Rows = []
    for name, state in states.items():
        pf, beta, *rest = probability.estimate_cells(state)
        label = f"{_NAMES[name]}, as a flat web" if state.lower_bound else _NAMES[name]
        rows.append([label, pf, beta, f"{state.target:g}: {in_a_word(state.beta_verdict)}", *rest])
    tones = tones_of(state.beta_verdict for state in states.values())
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
    caption = f"β by year, sampled to a CoV of {ROUGHLY.target_cov:g} in Pf (about ±0.03 in β). ∞: no failure found"
    rate = f"The first year's loss on a face has a mean of {life.rate.mean:.0f} µm and an sd of {life.rate.sd:.0f} µm"
    rate += ", after the readings." if settings.inspection else "."
    return [
        Plot(title, Axis("Age (years)"), Axis("β"), curves, guides, wide=True),
        Table(caption, columns, rows),
        Paragraph(rate),
    ]

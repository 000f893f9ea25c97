"""What the member's document says of a real member: its verdict, its checks with their working, and its β."""

from app.report.document import Block, Paragraph, Verdict
from app.report.tables import Column, Columns, Table
from app.report.verdicts import utilisation_text
from app.studies.shared import probability
from app.studies.shared.probability import index_text
from app.studies.shared.sections import properties_table
from app.studies.shared.targets import against_target, tones_of
from app.studies.shared.working import summary_table, working_table
from solver.member import Inputs, Result
from solver.member.exact import SMALLEST_PF
from solver.member.real_member import RealMemberResult
from solver.probability.distributions import reliability_index
from solver.steel.check import most_used
from solver.steel.en1990.reliability import class_factor
from solver.steel.en1993_1_1.critical_loads import with_critical_load
from solver.steel.en1993_1_1.member_buckling import LATERAL_TORSIONAL, STRUT_RULES
from solver.steel.sections.inputs import shape_of
from solver.wording import figure, listing

_NAMES = {
    "model": "model uncertainty",
    "load_model": "the load effect's uncertainty",
    "G": "permanent load",
    "Q": "variable load",
    "fy": "yield stress",
}
_RULES = {"lateral": LATERAL_TORSIONAL} | {str(mode): rule for mode, rule in STRUT_RULES.items()}


def _by_steel(result: Result) -> dict[str, RealMemberResult]:
    return {name: steel.check for name, steel in result.steels.items() if steel.check}


def verdicts(inputs: Inputs, result: Result) -> list[Verdict]:
    """The code's verdict, then each steel's β with a status of its own."""
    design = result.design
    if not (design and result.judgement and inputs.check):
        return []
    governing = most_used(design.records)
    rule = governing.rule
    text = (
        f"{shape_of(inputs.section).name} is used to {utilisation_text(governing)}. {rule.title} governs "
        f"({rule.clause})."
    )
    if result.verdict == "incomplete":
        text += " Something that was not checked could fail it."
    found = [Verdict.of(result.judgement, text, governing, f"The section is {shape_of(inputs.section).name}.")]
    for name, check in _by_steel(result).items():
        text = f"With {name} the member has {_beta(check)}."
        source = f"EN 1990, {inputs.check.reliability_class}, 50 years"
        value, detail = "", f"Pf = {figure(check.pf, 2)} by integration."
        if check.pf < SMALLEST_PF:
            value = f"β > {index_text(reliability_index(SMALLEST_PF))}"
            detail = f"Pf is under {figure(SMALLEST_PF, 1)}, where the integration ends."
        found.append(against_target(text, check.beta_verdict, source, f"Reliability with {name}", value, detail))
    lightest = listing(_lightest(name, check) for name, check in _by_steel(result).items())
    found.append(Verdict(f"The lightest section that meets both the checks and the target: {lightest}."))
    return found


def _beta(check: RealMemberResult) -> str:
    if check.pf < SMALLEST_PF:
        return f"β above {index_text(reliability_index(SMALLEST_PF))}, where the integration ends"
    return f"β = {index_text(check.beta)} (Pf = {figure(check.pf, 2)} by integration)"


def _lightest(name: str, check: RealMemberResult) -> str:
    if check.lightest is None:
        return f"none of the series with {name}"
    text = f"{check.lightest.section} with {name}"
    return text if check.lightest.verdict == "pass" else f"{text} (its verdict would be incomplete)"


def check_blocks(inputs: Inputs, result: Result) -> list[Block]:
    assert result.design and inputs.check
    design = result.design
    effects = "; ".join(
        f"{e.equation} gives {e.on_G:.4g} × {inputs.check.Gk:g} + {e.on_Q:.4g} × {inputs.check.Qk:g} = "
        f"{figure(float(e.effect(inputs.check.Gk, inputs.check.Qk)), 4)} {inputs.unit}"
        for e in inputs.expressions(inputs.loads)
    )
    text = f"EN 1990 {effects}."
    if (K_FI := class_factor(inputs.check)) != 1:
        text += f" The design forces are that, and any shear force, times KFI = {K_FI:g} (EN 1990 Table B3)."
    if result.nominal.section_class:
        text += f" The section is class {result.nominal.section_class}. γM stands for both γM0 and γM1."
    shape = shape_of(inputs.section)
    if inputs.mode == "bending" and inputs.load_level == "top" and shape.buckles_laterally:
        text += f" The load acts on the top flange, with C2 = {inputs.load_height_factor:g}."
    checks = design.records
    lengths = {_RULES[mode]: length for mode, length in inputs.member.failure_modes.items() if mode in _RULES}
    height = inputs.load_height_factor * float(shape.h) / 2
    workings = [
        working_table(with_critical_load(c, shape, inputs.E, inputs.G, lengths.get(c.rule, 0), inputs.C1, height))
        for c in checks
    ]
    return [summary_table("The checks", checks), Paragraph(text), properties_table([shape]), *workings]


def reliability_blocks(result: Result) -> list[Block]:
    checks = _by_steel(result)
    columns: Columns[RealMemberResult] = [
        (Column("Pf"), lambda check: check.pf if check.pf >= SMALLEST_PF else f"under {figure(SMALLEST_PF, 1)}"),
        (Column("Error (%)", decimals=2), lambda check: 100 * check.error),
        (Column("β", decimals=2), lambda check: check.beta),
        (Column("Target β", decimals=1), lambda check: check.target),
        (Column("β at 100 %", decimals=2), lambda check: check.beta_at_full_use),
        (Column("Lightest section"), lambda check: check.lightest.section if check.lightest else None),
        (Column("kg/m"), lambda check: check.lightest.mass if check.lightest else None),
        (Column("Its β", decimals=2), lambda check: check.lightest.beta if check.lightest else None),
        (Column("Its verdict"), lambda check: check.lightest.verdict if check.lightest else None),
    ]
    tones = tones_of(check.beta_verdict for check in checks.values())
    caption = "The member under the given loads, by integration. Shaded: the target is not shown to be met"
    table = Table.of(caption, checks.values(), columns, tones).headed(Column("Steel"), checks)
    squares = {
        name: {key: alpha**2 for key, alpha in check.alphas.items()} for name, check in checks.items() if check.alphas
    }
    if not squares:
        return [table, Paragraph("FORM did not converge, so there are no α factors.")]
    keys = list(dict.fromkeys(key for shares in squares.values() for key in shares))
    values = {name: [shares.get(key, 0) for key in keys] for name, shares in squares.items()}
    drivers = " ".join(
        f"With {name} it is driven by {probability.leading(shares, _NAMES)}." for name, shares in squares.items()
    )
    plot = probability.bar_plot("What drives the failure, by FORM", "Share α²", keys, values, wide=True)
    return [table, Paragraph(drivers), plot]

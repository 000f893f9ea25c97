"""The check of real girders in the patch-load document."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from app.report.document import Block, Paragraph, Section, Verdict
from app.report.plots import GREEN, GREY, RED, Axis, Plot, Points
from app.report.tables import MOST_PRINTED_ROWS, Cell, Column, Columns, Excerpt, Rows, Table, Tone, bad_rows
from app.report.verdicts import Card, utilisation_text
from app.studies.patch.plots import AXES
from app.studies.shared.probability import index_text
from app.studies.shared.targets import against_target, in_a_word
from app.studies.shared.working import steps_working, summary_table, working_table
from solver.patch import Inputs, Result
from solver.patch.database import Girders
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import FILTERS
from solver.patch.real_girders import RESISTANCE_BETA, CodeResult, GirderCheck, GirderRow, Resistance, quantities
from solver.steel.aisc360 import concentrated_forces
from solver.steel.check import Check
from solver.steel.en1990.reliability import ALPHA_R, TARGET_BETA
from solver.verdict import BetaVerdict, Outcome
from solver.wording import figure, listing

_PRINTED_WHOLE = 200  # girders
_MOST_USED = 20
_PRODUCT = f"{ALPHA_R} × {TARGET_BETA['RC2']}"
_TARGET = f"{_PRODUCT} for a resistance in RC2, EN 1990 C.7"
_ROW_TONES: dict[Outcome, Tone] = {"fail": "bad", "incomplete": "warning"}


def headlines(result: Result) -> dict[str, Cell]:
    if not result.girder_check:
        return {}
    code = result.girder_check.EN1993
    return {
        "F_Rd by EN 1993-1-5 (kN)": code.design_resistance,
        "Utilisation": code.utilisation,
        "Web needed (mm)": code.required_tw,
    }


def _codes(inputs: Inputs, check: GirderCheck) -> dict[str, CodeResult]:
    """Those that the verdict rests on."""
    codes = {}
    if inputs.codes != "AISC360":
        codes["EN 1993-1-5"] = check.EN1993
    if inputs.codes != "EN1993":
        codes["AISC 360"] = check.AISC360
    return codes


def verdicts(inputs: Inputs, result: Result) -> list[Verdict]:
    found = []
    check = result.girder_check
    holding: dict[str, bool] = {}
    worst: dict[str, Check] = {}  # by what more there is to say of each
    if check and check.judgement:
        for name, code in _codes(inputs, check).items():
            holding[_code_sentence(name, code)] = code.holds
            worst[f"To {name} {_reserve(code)}."] = code.worst
    if result.girders:
        holding[_table_sentence(result.girders)] = all(row.judgement.holds for row in result.girders)
        row = _most_used(result.girders)
        worst[f"That is in {row.id} of the table. {_failing(result.girders)}"] = row.governing
    if result.judgement:
        failing_first = sorted(holding, key=lambda sentence: holding[sentence])
        detail = max(worst, key=lambda detail: (not worst[detail].holds, float(worst[detail].utilisation)))
        found.append(Verdict.of(result.judgement, " ".join(failing_first), worst[detail], detail))
    fit = f"Against the patch load, by a lognormal fit to {result.count} tests."
    if check and check.beta_with_bending is None:
        resistances = {name: f"{figure(code.design_resistance, 4)} kN" for name, code in _codes(inputs, check).items()}
        cards = [
            Card(f"Design resistance to {name}", value, "No load is checked.") for name, value in resistances.items()
        ]
        listed = listing(f"{value} to {name}" for name, value in resistances.items())
        found.append(Verdict(f"The girder's design resistance is {listed}. No load is checked.", cards=cards))
    elif check and check.beta_verdict:
        text = (
            f"Against the patch load, with any moment, a lognormal fit to {result.count} tests gives the girder "
            f"β = {index_text(check.beta_verdict.beta)}."
        )
        found.append(against_target(text, check.beta_verdict, _TARGET, detail=fit))
    if result.girders and result.beta_of_table:
        least = min(result.girders, key=lambda row: row.beta_with_bending)
        text = f"The table's lowest β against the patch load is {index_text(least.beta_with_bending)}, of {least.id}."
        label = f"Lowest reliability: {least.id}"
        found.append(against_target(text, result.beta_of_table, _TARGET, label, detail=fit))
    return found


def _most_used(rows: list[GirderRow]) -> GirderRow:
    return max(rows, key=lambda row: float(row.governing.utilisation))


def _reserve(code: CodeResult) -> str:
    web = f"the thinnest web that holds is {code.required_tw:g} mm" if code.required_tw else "no web is thick enough"
    return f"it resists a patch load of {figure(code.design_resistance, 4)} kN, and {web}"


def _code_sentence(name: str, code: CodeResult) -> str:
    return (
        f"To {name} the girder {'holds' if code.holds else 'fails'} at {utilisation_text(code.worst)} "
        f"({code.worst.rule.title.lower()}); {_reserve(code)}."
    )


def _failing(rows: list[GirderRow]) -> str:
    if failing := [row.id for row in rows if row.verdict == "fail"]:
        count = f"{len(failing)} of the table's {len(rows)} girders {'fails' if len(failing) == 1 else 'fail'}"
        return f"{count}: {listing(failing)}."
    return "Every girder that was checked holds."


def _table_sentence(rows: list[GirderRow]) -> str:
    worst = _most_used(rows)
    code = "AISC 360" if worst.governing.rule in concentrated_forces.R_N else "EN 1993-1-5"
    return f"{_failing(rows)} The worst is {worst.id}, at {utilisation_text(worst.governing)} to {code}."


def sections(inputs: Inputs, result: Result) -> list[Section]:
    found = []
    if inputs.girder and result.girder_check:
        found.append(Section("Checks", _checks(inputs, result.girder_check)))
        other = _other_code(inputs, result.girder_check)
        found.append(Section("Girder", [*other, *_models(result), *_among_the_tests(inputs.girder, result)]))
    if result.girders and inputs.girders:
        found.append(Section("Table of girders", _table(inputs.girders, result.girders, inputs.model or result.best)))
    return found


def _status(beta: float | None, of_the_girder: BetaVerdict | None) -> str | None:
    """Of another model's β, which has the same doubts."""
    if beta is None or of_the_girder is None:
        return None
    return in_a_word(replace(of_the_girder, beta=beta, interval=(beta, beta)))


def _excerpt(rows: list[GirderRow]) -> Excerpt | None:
    """Of a long table, the girders that govern or fail."""
    if len(rows) <= _PRINTED_WHOLE:
        return None
    places = range(len(rows))
    by_use = sorted(places, key=lambda index: -float(rows[index].governing.utilisation))
    failing = [index for index in by_use if rows[index].verdict == "fail"]
    least_beta = min(places, key=lambda index: rows[index].beta_with_bending)
    most = MOST_PRINTED_ROWS - _MOST_USED - 1
    chosen = {*by_use[:_MOST_USED], *failing[:most], least_beta}
    if len(failing) > most:
        return Excerpt(list(chosen), f"the worst of the {len(failing)} girders that fail, and that with the lowest β")
    return Excerpt(list(chosen), f"every girder that fails, the {_MOST_USED} most used, and that with the lowest β")


def _table(girders: Girders, rows: list[GirderRow], featured: str) -> list[Block]:
    columns: Columns[GirderRow] = [
        (Column("Girder"), lambda row: row.id),
        (Column("FEd (kN)", 4), lambda row: row.F_Ed),
        (Column("EN 1993-1-5", decimals=2), lambda row: row.EN1993),
        (Column("AISC 360", decimals=2), lambda row: row.AISC360),
        (Column("Verdict"), lambda row: row.verdict),
        (Column("tw needed (mm)", decimals=1), lambda row: row.required_tw),
        (Column(f"{featured}, calibrated", decimals=2), lambda row: row.calibrated),
        (Column("β", decimals=2), lambda row: row.beta_with_bending),
        (Column(f"Target {RESISTANCE_BETA:g}"), lambda row: in_a_word(row.beta_verdict)),
        (Column("Outside the tests in"), lambda row: ", ".join(row.outside)),
    ]
    tones = {index: _ROW_TONES[row.verdict] for index, row in enumerate(rows) if row.verdict in _ROW_TONES}
    given = {key: column for key, column in girders.columns.items() if key != "id"}
    plates = {key: column for key, column in given.items() if key in FILTERS}
    loads = {key: column for key, column in given.items() if key not in FILTERS}
    excerpt = _excerpt(rows)

    def as_read(caption: str, values: Mapping[str, Sequence[Cell]]) -> Table:
        headings = [Column("Girder"), *map(Column, values)]
        return Table(caption, headings, list(zip(girders.names, *values.values(), strict=True)), excerpt=excerpt)

    caption = "The table's utilisations. The web needed and β, beside MEd, are by EN 1993-1-5"
    worst = _most_used(rows)
    return [
        replace(Table.of(caption, rows, columns, tones), role="checks", excerpt=excerpt),
        as_read("The girders as read (mm, MPa)", plates),
        as_read("Their loads as read (kN, kNm, mm)", loads),
        *(working_table(check, worst.id) for check in worst.deciding),
    ]


def _checks(inputs: Inputs, check: GirderCheck) -> list[Block]:
    records = [record for code in _codes(inputs, check).values() for record in code.records]
    if check.judgement is None:
        return [steps_working(r.rule.title, r.rule.clause, r.steps, r.given) for r in records]
    return [summary_table("The girder's checks", records), *map(working_table, records)]


def _other_code(inputs: Inputs, check: GirderCheck) -> list[Block]:
    if inputs.codes == "both" or check.judgement is None:
        return []
    other = check.AISC360 if inputs.codes == "EN1993" else check.EN1993
    return [replace(summary_table("The other code, on which the verdict does not rest", other.records), role="")]


def _models(result: Result) -> list[Block]:
    assert result.girder and result.girder_check
    verdict = result.girder_check.beta_verdict
    columns: Columns[Resistance] = [
        (Column("Pu (kN)", 4), lambda model: model.resistance),
        (Column("k·Pu / γd (kN)", 4), lambda model: model.design_resistance),
        (Column("Utilisation", decimals=2), lambda model: model.utilisation),
        (Column("β", decimals=2), lambda model: model.beta),
        (Column(f"Target {RESISTANCE_BETA:g}"), lambda model: _status(model.beta, verdict)),
        (Column("tw needed (mm)", decimals=1), lambda model: model.required_tw),
    ]
    caption = "The calibrated models, for the load alone with no moment"
    tones = bad_rows((values.utilisation or 0) > 1 for values in result.girder.values())
    return [
        Table.of(caption, result.girder.values(), columns, tones).headed(Column("Model"), result.girder),
        Paragraph(
            "γd covers the chosen exceedance alone, which is far short of a Eurocode design value. β takes the "
            f"design load as certain, so for RC2 it compares with {_PRODUCT} = {RESISTANCE_BETA} (EN 1990 C.7)."
        ),
    ]


def _among_the_tests(girder: PatchGirder, result: Result) -> list[Block]:
    assert result.girder_check
    tests = result.tests
    names = tests.names
    known = {key: np.asarray(values) for key, values in quantities(tests.panel(1.0)).items()}
    own = {key: float(value) for key, value in quantities(girder.panel(1.0)).items()}
    similar = [names.index(name) for name in result.girder_check.similar]
    blocks: list[Block] = []
    for x, y in (("tw", "hw/tw"), ("a/hw", "ss/hw")):
        series = [
            Points("Tests", known[x], known[y], GREY, 4, names),
            Points("Most similar", known[x][similar], known[y][similar], GREEN, 7, result.girder_check.similar),
            Points("This girder", [own[x]], [own[y]], RED, 11),
        ]
        blocks.append(Plot(f"The girder among the tests: {x} and {y}", Axis(AXES[x]), Axis(AXES[y]), series))
    rows: Rows = [[names[row], *(getattr(tests, key)[row] for key in FILTERS)] for row in similar]
    rows.insert(0, ["This girder", *(getattr(girder, key, None) for key in FILTERS)])
    columns = [Column("Test"), *map(Column, FILTERS)]
    return [*blocks, Table("The most similar tests (mm, MPa, kN)", columns, rows, {0: "neutral"})]

"""The frame's reliability in the document."""

import numpy as np

from app.report.document import Block, Paragraph, Verdict
from app.report.tables import Cell, Column, Rows, Table, bad_rows
from app.studies.shared import probability
from app.studies.shared.targets import against_target, tones_of
from solver.frame import Inputs
from solver.frame.reliability.probabilities import SMALLEST_PF, FrameReliability, Probability
from solver.wording import figure, listing

_GROUPS = {"joints": "any joint", "members": "any member", "sway": "the sway limit", "system": "any joint or member"}
_GROUPS |= {"collapse": "the frame by collapse", "first_yield": "any joint by first yield"}
_GROUPS |= {"joint_mechanism": "the joints alone, as a mechanism"}
_FACTORS = {"udl": "vertical load", "horizontal": "horizontal load", "resistance": "Mj,Rd", "stiffness": "Sj"}
_FACTORS |= {"model": "model uncertainty", "load_model": "the load effect's uncertainty"}


def headlines(found: FrameReliability) -> dict[str, Cell]:
    return {f"β of {_GROUPS[key]}": group.beta for key, group in found.groups.items()}


def verdicts(inputs: Inputs, found: FrameReliability) -> list[Verdict]:
    """The strength of the whole frame, and its sway."""
    assert inputs.reliability
    strength = found.strength
    sources = {strength: f"{inputs.reliability.reliability_class}, 50 years"} if strength else {}
    if inputs.design and inputs.design.sizing and inputs.design.sizing.target_beta:
        sources[strength] = "that of the sizing"
    if found.sway:
        sources["sway"] = "serviceability, 50 years"
    boxes = []
    for key, source in sources.items():
        group = found.groups[key]
        label = (
            "Reliability: sway" if key == "sway" else "Reliability" if inputs.design else "Reliability: joints alone"
        )
        text = _stated(key, group)
        boxes.append(
            against_target(text + _safe_probability(key, group), group.beta_verdict, source, label, detail=text)
        )
    if found.first_yield:
        boxes.append(Verdict(f"{_stated('first_yield', found.first_yield)} That is no failure where it can rotate."))
    return boxes


def _stated(key: str, group: Probability) -> str:
    if not group.pf and group.method not in ("monte_carlo", "exact"):
        return f"Failure of {_GROUPS[key]}: Pf is under {figure(SMALLEST_PF, 1)} (no search found a failure)."
    return f"Failure of {_GROUPS[key]}: {probability.stated(group)}."


def _safe_probability(key: str, group: Probability) -> str:
    if group.pf <= 1e-8 or key == "sway":
        return ""
    digits = int(np.clip(2 - np.log10(group.pf), 3, 9))
    return f" The safe probability is {1 - group.pf:.{digits}f}."


def blocks(inputs: Inputs, found: FrameReliability) -> list[Block]:
    rows: Rows = [
        [
            _GROUPS[key].capitalize(),
            *probability.estimate_cells(group, SMALLEST_PF),
            None if key == "first_yield" else group.target,
        ]
        for key, group in found.groups.items()
    ]
    columns = [Column("Failure of"), *probability.ESTIMATE_COLUMNS, Column("Target β", decimals=1)]
    caption = "Failure probabilities. A sample that loses its stability fails"
    tones = tones_of(group.beta_verdict for group in found.groups.values())
    shaded = {row: tone for row, tone in tones.items() if list(found.groups)[row] != "first_yield"}
    shown: list[Block] = [Table(caption, columns, rows, shaded)]
    for key, group in found.groups.items():
        sentences = []
        if group.drivers:
            sentences.append(f"is driven by {probability.leading(group.drivers, _FACTORS)}")
        if inputs.random_cases and group.pf:
            sentences.append(f"was sampled under {listing(f'“{name}”' for name in group.arrangements)}")
        if sentences:
            shown.append(Paragraph(f"Failure of {_GROUPS[key]} {', and '.join(sentences)}."))
    if found.sway_limit:
        shown.append(Paragraph(f"The sway limit is {figure(found.sway_limit)} mm, at the top of any column."))
    return [*shown, *_components(found)]


def _components(found: FrameReliability) -> list[Block]:
    groups = [group for key, group in found.groups.items() if key not in ("sway", "first_yield")]
    components = [component for group in groups for component in group.components]
    rated = sorted((c for c in components if c.beta is not None), key=lambda component: component.beta or 0)
    if not rated:
        return []
    target = groups[0].target
    rows: Rows = [[c.name, c.pf, c.beta, c.loads, probability.leading(c.drivers, _FACTORS)] for c in rated]
    columns = [Column("Joint or member"), Column("Pf", 2), Column("β", decimals=2), Column("Under")]
    caption = f"Each on its own against the target β = {target:g}, by FORM, which has no error estimate"
    if len(rated) < len(components):
        caption += "; those not listed are safer"
    return [Table(caption, [*columns, Column("Driven by (α²)")], rows, bad_rows((c.beta or 0) < target for c in rated))]

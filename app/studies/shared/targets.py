"""The card of a β. Its colour is that of the solver's verdict on it, and nothing here decides."""

import math
from collections.abc import Iterable

from app.report.document import Verdict
from app.report.tables import Column, Tone
from app.report.verdicts import Card
from solver.verdict import BetaVerdict

_LABEL = "Reliability"
_TONES: dict[bool | None, Tone] = {True: "good", False: "bad", None: "warning"}


def index_value(beta: float, target: float | None = None) -> str:
    """With a third decimal where two would round a miss up to the target."""
    if beta == math.inf:
        return "No failure"
    if target is not None and beta < target <= round(beta, 2):
        return f"β = {math.floor(1000 * beta) / 1000:.3f}"
    return f"β = {Column('', decimals=2).text(beta)}"


def without_target(text: str, beta: float, label: str = _LABEL) -> Verdict:
    return Verdict(text, cards=[Card(label, index_value(beta), text, beside="no target")])


def tone_of(verdict: BetaVerdict) -> Tone:
    return _TONES[verdict.meets_target]


def tones_of(verdicts: Iterable[BetaVerdict]) -> dict[int, Tone]:
    """For the rows of a table that are not green."""
    return {row: tone_of(verdict) for row, verdict in enumerate(verdicts) if not verdict.meets_target}


def in_a_word(verdict: BetaVerdict) -> str:
    return {True: "met", False: "missed", None: "not shown"}[verdict.meets_target]


def against_target(
    text: str, verdict: BetaVerdict, source: str, label: str = _LABEL, value: str = "", detail: str = ""
) -> Verdict:
    """A β on a card of its own, beside its target. `source` names that target.

    On the card, `value` takes the place of the plain β, and `detail` that of `text`.
    """
    target = f"{round(verdict.target, 2):g}"
    remarks = " ".join([*reservations(verdict), *_at_full_use(verdict)])
    sign = {True: "≥ ", False: "< ", None: ""}[verdict.meets_target]
    card = Card(
        label,
        value or index_value(verdict.beta, verdict.target),
        f"{detail or text} Target: {source}. {remarks}".strip(),
        tone_of(verdict),
        f"{sign}target {target}",
    )
    verb = {True: "meets", False: "is below", None: "does not show"}[verdict.meets_target]
    return Verdict(f"{text} That {verb} the target β = {target} ({source}). {remarks}".strip(), card.tone, cards=[card])


def reservations(verdict: BetaVerdict) -> list[str]:
    reasons = [reason.text for reason in verdict.doubts]
    if verdict.meets_target is False:
        return reasons[:1]
    if verdict.interval[0] < verdict.target:
        reasons.insert(0, "Its 95 % interval lies across the target.")
    return reasons[:2]


def _at_full_use(verdict: BetaVerdict) -> list[str]:
    if verdict.at_full_use is None:
        return []
    value = "no failure" if verdict.at_full_use == math.inf else index_value(verdict.at_full_use)
    start = f"Used to exactly 100 %, it would have {value}"
    if verdict.at_full_use < verdict.target:
        return [f"{start}, so here the code's own limit does not give the target."]
    return [f"{start}, so here the code's own limit gives the target."]

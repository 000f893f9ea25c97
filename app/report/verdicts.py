"""A study's answers: in sentences, and as the cards that the screen and a report's first page show in their place."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.report.tables import Tone
from solver.steel.check import Check
from solver.verdict import Judgement, Outcome
from solver.wording import percent

NOT_CHECKED = "Not checked"
ASSUMED = "Assumed"
OUTCOME_TONES: dict[str, Tone] = {"pass": "good", "incomplete": "warning", "fail": "bad"}
_OUTCOME_WORDS: dict[Outcome, str] = {
    "pass": "Every check that was made holds.",
    "incomplete": "The checks that were made hold, but something that was not checked could govern.",
    "fail": "At least one check does not hold.",
}


@dataclass(frozen=True)
class Card:
    label: str
    value: str  # in large type
    detail: str = ""
    tone: Tone = "neutral"
    beside: str = ""  # the value's target


def utilisation_text(check: Check) -> str:
    """A check that fails by a hair never reads as 100 %."""
    utilisation = float(check.utilisation)
    for digits in (3, 4, 5):
        if check.holds or float(f"{utilisation:.{digits}g}") != 1:
            return percent(utilisation, digits)
    return "over 100\u00a0%"


@dataclass(frozen=True)
class Verdict:
    text: str
    tone: Tone = "neutral"
    not_checked: Sequence[str] = ()
    cards: Sequence[Card] = ()  # they stand for the text, so they must say all of it that matters
    background: bool = False  # it does not bear on the job, and goes with the notes

    @classmethod
    def of(cls, judgement: Judgement, text: str, governing: Check | None = None, detail: str = "") -> "Verdict":
        """The answer of a code check, headed by its outcome and followed by what it does not cover.

        With the check that governs, a second card gives the utilisation, and `detail` takes the place of `text`.
        """
        outcome = judgement.outcome
        tone = OUTCOME_TONES[outcome]
        cards = [Card("Verdict", outcome.capitalize(), text, tone)]
        if governing:
            rule = governing.rule
            what = f"{rule.title} governs" + (f" ({rule.clause})." if rule.clause else ".")
            cards = [
                Card("Verdict", outcome.capitalize(), _OUTCOME_WORDS[outcome], tone),
                Card("Utilisation", utilisation_text(governing), f"{what} {detail}".strip(), _tone_of(governing, tone)),
            ]
        not_checked = [sentence.text for sentence in judgement.not_checked]
        return cls(f"{outcome.capitalize()}. {text}", tone, not_checked, cards)

    @property
    def in_full(self) -> str:
        if not self.not_checked:
            return self.text
        return "\n".join([self.text, f"{NOT_CHECKED}:", *(f"• {sentence}" for sentence in self.not_checked)])


def _tone_of(governing: Check, of_verdict: Tone) -> Tone:
    """Green only beside a pass."""
    if not governing.holds:
        return "bad"
    return "good" if of_verdict == "good" else "neutral"

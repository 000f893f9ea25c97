"""Which of a result's warnings stand under its cards, and which go to the page of notes."""

from collections.abc import Collection, Sequence

from solver.warnings import Kind, StudyWarning, Weight


def warnings_and_notes(
    warnings: Sequence[StudyWarning], aside: Collection[StudyWarning] = ()
) -> tuple[list[str], list[str]]:
    """Each worst first. Those `aside` concern another question than the job's, and are notes unless they are unsafe."""

    def is_note(warning: StudyWarning) -> bool:
        if warning.weight is Weight.UNSAFE or warning.kind is Kind.CONTRADICTION:  # as of an input that is not used
            return False
        return warning.weight is Weight.NOTE or warning in aside

    worst_first = sorted(warnings, key=lambda warning: -warning.weight)
    under_the_cards = [warning.text for warning in worst_first if not is_note(warning)]
    return under_the_cards, [warning.text for warning in worst_first if is_note(warning)]

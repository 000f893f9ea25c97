"""Whether the details that the user has given fit the sections that sizing tries."""

from collections.abc import Callable, Iterator

from solver.errors import AnalysisError, FieldError
from solver.frame.model.details import detail_at
from solver.frame.model.frame import Frame
from solver.frame.sizing.grid import Grouping, Meeting
from solver.frame.sizing.series import spread
from solver.steel.en1993_1_8 import warnings
from solver.steel.en1993_1_8.inputs import Detail
from solver.warnings import Kind, StudyWarning, Weight


def _misfit(frame: Frame, joint: int) -> str:
    """Why the detail cannot be built or relied on; nothing if it can."""
    try:
        detail = detail_at(frame, joint)
    except FieldError as fault:
        key = ".".join(step for step in fault.path if isinstance(step, str))
        return f"{key or 'The joint'} {fault}"
    assert detail
    weak_welds = (found for found in warnings.of_the_welds(detail.hogging) if found.unproven)
    found = next(warnings.of_the_shape(detail.joint), None) or next(weak_welds, None)
    return found.warning.text if found else ""


class Fitting:
    def __init__(self, frame: Frame, grouping: Grouping, tick: Callable[[], None]) -> None:
        self._frame = frame
        self._grouping = grouping
        self._tick = tick
        self._reasons: dict[tuple[Meeting, str, str], str] = {}
        self.details: dict[Meeting, list[int]] = {}  # where there are such details
        given = frame.all_joints
        for meeting in grouping.meetings:
            if joints := [index for index in meeting.joints if isinstance(given[index], Detail)]:
                self.details[meeting] = joints

    def fits(self, meeting: Meeting, column: str, beam: str) -> bool:
        if (meeting, column, beam) not in self._reasons:
            self._tick()
            frame = self._grouping.uniform_frame(column, beam)
            reasons = (_misfit(frame, joint) for joint in self.details[meeting])
            self._reasons[meeting, column, beam] = next(filter(None, reasons), "")
        return not self._reasons[meeting, column, beam]

    def with_a_partner(self, meeting: Meeting, columns: list[str], beams: list[str]) -> tuple[list[str], list[str]]:
        """The columns that fit some beam, and the beams that fit some column."""
        some = [columns[at] for at in spread(len(columns))]
        beams = [beam for beam in beams if any(self.fits(meeting, column, beam) for column in some)]
        if not beams:
            raise AnalysisError(self.why_none_fits())
        return [column for column in columns if any(self.fits(meeting, column, beam) for beam in beams)], beams

    @property
    def skipped(self) -> int:
        """Pairs of a column and a beam."""
        return len({key[1:] for key, reason in self._reasons.items() if reason})

    def warnings(self) -> Iterator[StudyWarning]:
        if self.skipped:
            text = (
                f"Sizing skipped {self.skipped} pairs of a column and a beam that your own details do not fit. With "
                "joints that are detailed for you, it may find a lighter frame."
            )
            yield StudyWarning(Kind.ASSUMPTION, Weight.NOTE, text)

    def why_none_fits(self) -> str:
        """Of a meeting where none that was tried does, for the sections entered if they were among them."""
        for meeting in self.details:
            tried = {key[1:]: reason for key, reason in self._reasons.items() if key[0] == meeting}
            if tried and all(tried.values()):
                entered = self._grouping.entered(meeting)
                column, beam = entered if entered in tried else list(tried)[len(tried) // 2]
                return (
                    f"Your own details in {meeting.name} fit no sections of the chosen series. With {beam} on "
                    f"{column}: {tried[column, beam]}"
                )
        return ""

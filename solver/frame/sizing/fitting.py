"""Whether the details that the user has given fit the sections that sizing tries."""

from collections.abc import Callable, Iterator

from solver.errors import FieldError
from solver.frame.model.details import JointPlace, detail_at
from solver.frame.model.frame import Frame
from solver.steel.en1993_1_8 import warnings as doubts
from solver.steel.en1993_1_8.inputs import Detail
from solver.warnings import Kind, StudyWarning, Weight


def _misfit(frame: Frame, place: JointPlace) -> str:
    """Why the detail cannot be built or relied on; nothing if it can."""
    try:
        detail = detail_at(frame, place)
    except FieldError as fault:
        key = ".".join(step for step in fault.path if isinstance(step, str))
        return f"{key or 'The joint'} {fault}"
    assert detail
    weak_welds = (doubt for doubt in doubts.of_the_welds(detail.hogging) if doubt.unproven)
    doubt = next(doubts.of_the_shape(detail.joint), None) or next(weak_welds, None)
    return doubt.warning.text if doubt else ""


class Fitting:
    def __init__(self, frame: Frame, tick: Callable[[], None]) -> None:
        self._frame = frame
        self._tick = tick
        self._places = [place for place in frame.joint_places if isinstance(frame.joint(*place), Detail)]
        self.storeys = sorted({place[0] for place in self._places})  # that have such details
        self._reasons: dict[tuple[int, str, str], str] = {}

    def fits(self, storey: int, column: str, beam: str) -> bool:
        if storey not in self.storeys:
            return True
        if (storey, column, beam) not in self._reasons:
            self._tick()
            frame = self._frame.model_copy(update={"columns": column, "beams": beam})
            reasons = (_misfit(frame, place) for place in self._places if place[0] == storey)
            self._reasons[storey, column, beam] = next(filter(None, reasons), "")
        return not self._reasons[storey, column, beam]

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
        """Of a storey where none that was tried does, for the sections entered if they were among them."""
        for storey in self.storeys:
            tried = {key[1:]: reason for key, reason in self._reasons.items() if key[0] == storey}
            if tried and all(tried.values()):
                entered = str(self._frame.column(storey, 0)), str(self._frame.beam(storey, 0))
                column, beam = entered if entered in tried else list(tried)[len(tried) // 2]
                return (
                    f"Your own details in storey {storey + 1} fit no sections of the chosen series. With {beam} on "
                    f"{column}: {tried[column, beam]}"
                )
        return ""

"""Where in a frame something is, and values that are given once for all places or for each."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import AfterValidator, StrictStr

from solver.errors import FieldError
from solver.fields import Number, OneOf, Variant, count, is_list
from solver.frame.model.geometry import FrameMember

MAX_STOREYS = 60
MAX_BAYS = 20

StoreyNumber = Annotated[int, Number(low=1, high=MAX_STOREYS, whole=True)]
Position = Annotated[float, Number("mm", 0, 100_000)]
Place = Annotated[int, Number(low=1, high=MAX_BAYS + 1, whole=True)]


def one_or_each(item: Any, start: Any, place: str = "storey") -> OneOf:
    """One value for all storeys or column lines, or a list with one for each."""
    return OneOf(
        Variant(f"All {place}s", item, lambda value: not is_list(value), start),
        Variant(f"By {place}", Annotated[tuple[item, ...], count(1, MAX_STOREYS)], is_list, [start]),
        expected=f"one value, or a list with one for each {place}",
    )


def value_at(value: object, place: int) -> Any:
    """Of a value that is given once for all places, or as a tuple with one for each."""
    return value[place] if isinstance(value, tuple) else value


def _member_name(text: str) -> str:
    found = re.fullmatch(r"([BC])\s*([0-9]{1,3})[.,]([0-9]{1,3})", text.strip().upper())
    if not found:
        raise ValueError(
            f"“{text[:40]}” is not a member's name. C2.1 is the column in storey 2 on line 1, and B2.1 the beam above "
            "it in bay 1."
        )
    return f"{found[1]}{int(found[2])}.{int(found[3])}"


MemberName = Annotated[StrictStr, AfterValidator(_member_name)]


def find_member(members: Mapping[str, FrameMember], name: str, *path: str | int) -> FrameMember:
    if name not in members:
        last = [known for known in members if known[0] == name[0]][-1]
        raise FieldError(f"{name} is not in this frame, which has {name[0]}1.1 to {last}.", *path)
    return members[name]

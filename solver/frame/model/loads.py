"""A load case and its loads, as the project file gives them."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from solver.errors import FieldError
from solver.fields import Model, Name, Number, OneOf, Variant, count, describe, entry, has_key, is_table
from solver.frame.model.geometry import FrameMember
from solver.frame.model.places import MemberName, Place, Position, StoreyNumber, find_member, one_or_each
from solver.left_out import SETTING

LoadKind = Literal["permanent", "imposed", "snow", "wind"]
Direction = Literal["down", "right", "normal"]
KINDS: tuple[LoadKind, ...] = get_args(LoadKind)
MAX_CASES = 40

Intensity = Annotated[float, Number("kN/m", -1e4, 1e4)]
ForceSize = Annotated[float, Number("kN", -1e5, 1e5)]
LineLoads = Annotated[float | tuple[float, ...], one_or_each(Intensity, 10)]

_FROM = "Horizontally from a beam's left column, or upwards from a column's foot."
_SHORTEST = 50  # mm: a position under this was meant in metres


class BayLoad(Model):
    storey: StoreyNumber = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
    bay: Place = entry("Bay", "Counted from the left.", 1, left_out=SETTING)
    x: Position = entry("Position", "Horizontally from the bay's left column.")
    force: ForceSize = entry("Force", "Downward.")


class _OnMember(Model):
    on: MemberName = entry("On member", "Its name, such as B1.2 or C2.1.")
    direction: Direction = entry(
        "Direction",
        "Down is per metre of plan, and right per metre of height. Normal is per metre of the member, and presses on "
        "a beam's top or a column's left.",
        "down",
        left_out=SETTING,
    )


class LineLoad(_OnMember):
    line: Intensity = entry("Line load", "Negative against its direction.")
    start: Position = entry("From", _FROM, 0.0, left_out=SETTING)
    end: Position | None = entry("To", _FROM, None, empty="the end", left_out=SETTING)

    def reach(self, member: FrameMember) -> tuple[float, float]:
        return self.start, member.extent if self.end is None else self.end


class Force(_OnMember):
    force: ForceSize = entry("Force", "Negative against its direction.")
    at: Position = entry("At", _FROM)


def _is_line(value: Any) -> bool:
    return has_key("line", "start", "end")(value) and "force" not in value


def _is_force(value: Any) -> bool:
    return has_key("force", "at")(value) and "line" not in value


def _neither(value: object) -> ValueError:
    if is_table(value):
        return ValueError("needs either line, for a line load, or force, for a point load, and not both.")
    return ValueError(f"must be a table with line or force, not {describe(value)}.")


Load = Annotated[
    LineLoad | Force,
    OneOf(
        Variant("Line load", LineLoad, _is_line, {"on": "B1.1", "line": 5}),
        Variant("Point load", Force, _is_force, {"on": "B1.1", "force": 50, "at": 2000}),
        expected=_neither,
    ),
]


class LoadCase(Model):
    name: Name = entry("Name", "As the combinations and the reactions will call it.")
    kind: LoadKind = entry(
        "Kind", "Permanent cases all act. Each imposed case may act or not. Snow cases exclude each other, as winds do."
    )
    loads: Annotated[tuple[Load, ...], count(1, 2000)] = entry("Loads", "Characteristic values.", item="Load")

    def require_on(self, members: Mapping[str, FrameMember], *path: str | int) -> None:
        for index, load in enumerate(self.loads):
            place = (*path, "loads", index)
            member = find_member(members, load.on, *place, "on")
            for key, position in positions(load).items():
                if position > member.extent:
                    raise FieldError(f"is beyond the end of {member.name}, at {member.extent:g} mm.", *place, key)
                if 0 < position < _SHORTEST:
                    hint = f"Lengths are in mm: {position:g} m is {1000 * position:g}."
                    raise FieldError(f"is next to the start of {member.name}. {hint}", *place, key)
            if isinstance(load, LineLoad):
                self._require_a_length(load, member, *place)

    def _require_a_length(self, load: LineLoad, member: FrameMember, *place: str | int) -> None:
        start, end = load.reach(member)
        if end <= start:
            key = "start" if load.end is None else "end"
            raise FieldError(f"leaves no loaded length: it runs from {start:g} to {end:g} mm.", *place, key)
        if member.is_beam and not member.pitch and load.direction == "right":
            raise FieldError(
                f"“right” is per metre of height, and {member.name} is level. Give a force instead.",
                *place,
                "direction",
            )
        if not member.is_beam and load.direction == "down" and self.kind != "permanent":
            raise FieldError(
                f"“down” is per metre of plan, and {member.name} is upright. For a load on the wall, give “right”.",
                *place,
                "direction",
            )


def positions(load: Load) -> dict[str, float]:
    """Where it starts, ends or acts, by key."""
    if isinstance(load, Force):
        return {"at": load.at}
    return {"start": load.start} if load.end is None else {"start": load.start, "end": load.end}


def size_of(load: Load) -> float:
    return load.force if isinstance(load, Force) else load.line

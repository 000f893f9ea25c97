"""How a form presents a table of inputs. Labels, units and help come from the inputs themselves."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from app.schema import KeyPath, RawTable, look_up
from solver.tables.headings import WantedColumn
from solver.tables.import_log import ImportLog
from solver.tables.options import Reading

if TYPE_CHECKING:
    from solver.tables.layout import Sheet

Condition = Callable[[RawTable], bool]


def is_one_of(key: str, *values: object) -> Condition:
    return lambda table: look_up(table, key.split(".")) in values


def has_any(*keys: str) -> Condition:
    return lambda table: any(look_up(table, key.split(".")) is not None for key in keys)


@dataclass(frozen=True)
class Group:
    """`keys` are dotted below the top. One that `needs` a condition is shown only then, or while it has a value."""

    title: str
    keys: Sequence[str]
    open: bool = False
    needs: Mapping[str, Condition] = field(default_factory=dict)

    @property
    def paths(self) -> list[KeyPath]:
        return [tuple(key.split(".")) for key in self.keys]


@dataclass(frozen=True)
class Picker:
    """The names to pick from: those that are `fixed`, then those that the user has given under the key `entries_of`."""

    fixed: Collection[str] = ()
    entries_of: str = ""


@dataclass(frozen=True)
class Importer:
    """How a user's table gets into the inputs."""

    advice: str
    wanted: Sequence[WantedColumn]
    convert: Callable[["Sheet", Reading, str], RawTable]  # given the source's name. Raises TableError
    merge: Callable[[RawTable, RawTable], RawTable]  # new inputs, from the old and the converted
    doubted: Callable[[ImportLog], list[str]] = lambda _: []  # unread columns, of which the user must say what they are


@dataclass(frozen=True)
class FormLayout:
    """Fields are named by dotted keys, in which * stands for any entry of a list or of a table by name."""

    groups: Sequence[Group]
    starts: Mapping[str, object] = field(default_factory=dict)  # of a new entry, or of a table that is newly ticked
    pickers: Mapping[str, Picker] = field(default_factory=dict)
    sliders: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    importers: Mapping[str, Importer] = field(default_factory=dict)
    units: Mapping[str, Callable[[RawTable], str]] = field(default_factory=dict)  # those that follow another input
    rare: Collection[str] = ()  # hidden until they are asked for or have a value
    multiline: Collection[str] = ()
    pictures: Collection[str] = ()

    def names(self, key: str, table: RawTable) -> list[str]:
        """Those that this field is picked from."""
        picker = self.pickers.get(key, Picker())
        entries = table.get(picker.entries_of)
        return [*picker.fixed, *(entries if isinstance(entries, dict) else ())]

    def groups_for(self, own: Sequence[Group]) -> tuple[list[Group], list[Group]]:
        """A job's own groups, open and under the same conditions as here, and what is left of the others."""
        needs = {key: condition for group in self.groups for key, condition in group.needs.items()}
        taken = {key for group in own for key in group.keys}
        in_sight = [replace(group, open=True, needs={**needs, **group.needs}) for group in own]
        rest = [
            replace(group, keys=[key for key in group.keys if key not in taken], open=False) for group in self.groups
        ]
        return in_sight, [group for group in rest if group.keys]

"""The table that a form edits, and the rules by which one edit changes it."""

from collections.abc import Callable
from typing import Any

from app.schema import KeyPath, RawTable, Spec, free_name, look_up, unused_paths, with_value
from solver.fields import Variant

_UNUSED = "unused"


class Draft:
    """`changed(path, rebuild, live)` is called after each edit."""

    def __init__(self, spec: Spec, changed: Callable[[KeyPath, bool, bool], None]) -> None:
        self._spec = spec
        self.table: RawTable = {}
        self._changed = changed
        self.defaults: dict[KeyPath, object] = {}  # of the fields that are edited part by part
        self.unfolded: set[KeyPath] = set()  # the tables whose rare fields are shown
        self._set_aside: dict[tuple[KeyPath, str], object] = {}  # so that switching back loses nothing

    def _with_defaults(self, path: KeyPath) -> RawTable:
        table = self.table
        for length in range(1, len(path)):
            if path[:length] in self.defaults and look_up(table, path[:length]) is None:
                table = with_value(table, path[:length], self.defaults[path[:length]])
        return table

    def get(self, path: KeyPath) -> Any:
        return look_up(self._with_defaults(path), path)

    def set(self, path: KeyPath, value: object, rebuild: bool = False, live: bool = False, replaces: str = "") -> None:
        table = self._with_defaults(path)
        if replaces and value is not None:
            table = with_value(table, (*path[:-1], replaces), None)
        table = with_value(table, path, value)
        self.table = self._following_the_mode(table) if rebuild and path and isinstance(path[-1], str) else table
        self._changed(path, rebuild, live)

    def _following_the_mode(self, table: RawTable) -> RawTable:
        """Without the inputs that this edit leaves unused, and with those back that an earlier one did."""
        before, after = unused_paths(self._spec, self.table), unused_paths(self._spec, table)
        for path in after - before:
            if (value := look_up(table, path)) is not None and look_up(self.table, path) is not None:
                self._set_aside[path, _UNUSED] = value
                table = with_value(table, path, None)
        for path in before - after:
            value = self._set_aside.pop((path, _UNUSED), None)
            if value is not None and look_up(table, path) is None and look_up(table, path[:-1]) is not None:
                table = with_value(table, path, value)
        return table

    def forget(self) -> None:
        self._set_aside.clear()

    def toggle(self, path: KeyPath, on: bool, start: object) -> None:
        if not on:
            self._set_aside[path, ""] = self.get(path)
        self.set(path, self._set_aside.get((path, ""), start) if on else None, rebuild=True)

    def switch(self, path: KeyPath, spec: Spec, old: Variant | None, new: Variant | None) -> None:
        value = self.get(path)
        value = spec.default if value is None else value
        if old:
            self._set_aside[path, old.label] = value
        if new is old:
            return
        start = _carried_over(spec.variant(new), new, value, self._set_aside.get((path, new.label))) if new else None
        self.set(path, start, rebuild=True, replaces=spec.hints.get("replaces", ""))

    def add_entry(self, path: KeyPath, name: str, value: object) -> None:
        self.set((*path, free_name(self.get(path), name)), value, rebuild=True)

    def rename(self, path: KeyPath, name: str) -> None:
        entries = self.get(path[:-1])
        if path[-1] in entries and name != path[-1]:
            taken = not name or name in entries
            renamed = {key if taken or key != path[-1] else name: value for key, value in entries.items()}
            self.set(path[:-1], renamed, rebuild=True)


def _carried_over(spec: Spec, variant: Variant, old: object, earlier: object) -> object:
    """The new form of a value keeps what it shares with the old one, such as a mean or a web's height."""
    start = variant.start if earlier is None else earlier
    if isinstance(start, float) and earlier is None and isinstance(old, dict):
        return old.get("mean", old.get("min", start))
    if not spec.model or not isinstance(start, dict):
        return start
    if not isinstance(old, dict):
        old = {"mean": old, "min": old} if isinstance(old, int | float) else {}
    # A uniform variable's ends are not another's truncation, and η means another thing for a joint given by values.
    kept = {key: old[key] for key in spec.fields if key in old and key not in (variant.tag, "low", "high", "eta")}
    replaced = {spec.fields[key].hints.get("replaces") for key in kept}
    return {key: value for key, value in start.items() if key not in replaced} | kept

"""Where two states of a project differ, so that undo can go there and say what it did."""

from dataclasses import dataclass

from app.calculation import case_name
from app.gui.form import input_words
from app.project.title_block import TitleBlock
from app.schema import KeyPath, RawTable, Spec
from app.studies import STUDIES
from app.study import AnyStudy

_LONGEST_VALUE = 60


@dataclass(frozen=True)
class Change:
    text: str
    study: AnyStudy | None = None
    case: int = 0
    path: KeyPath = ()


def cases_of(tables: RawTable, key: str) -> list[RawTable]:
    stored = tables.get(key, [])
    return stored if isinstance(stored, list) else [stored]


def change(before: RawTable, after: RawTable) -> Change:
    for key, study in STUDIES.items():
        if cases_of(before, key) != cases_of(after, key):
            return _in_cases(study, cases_of(before, key), cases_of(after, key))
    if before.get("project") != after.get("project"):
        return Change(
            f"Title block, {_in_table(Spec(TitleBlock), before.get('project', {}), after.get('project', {}))[1]}"
        )
    return Change("the file's unknown tables")


def _in_cases(study: AnyStudy, before: list[RawTable], after: list[RawTable]) -> Change:
    if len(before) != len(after):
        fewer, more = sorted((before, after), key=len)
        pairs = enumerate(zip(fewer, more, strict=False))
        index = next((at for at, (one, other) in pairs if one | {"name": ""} != other | {"name": ""}), len(fewer))
        what = "is removed" if len(after) < len(before) else "is back"
        return Change(f"{study.title}, {case_name(more[index], index)} {what}", study, index)
    index = next(at for at, (old, new) in enumerate(zip(before, after, strict=True)) if old != new)
    path, text = _in_table(Spec(study.implementation.inputs), before[index], after[index])
    case = f", {case_name(after[index], index)}" if len(after) > 1 else ""
    return Change(f"{study.title}{case}, {text}", study, index, path)


def _in_table(spec: Spec, before: RawTable, after: RawTable) -> tuple[KeyPath, str]:
    paths = list(input_words.differences(spec, [before, after]))
    if not paths:
        return (), "a default that was typed out"
    old, new = (input_words.text_at(spec, table, paths[0])[:_LONGEST_VALUE] for table in (before, after))
    more = f", and {len(paths) - 1} more" if len(paths) > 1 else ""
    return paths[0], f"{input_words.field_name(spec, after, paths[0])}: {old} → {new}{more}"

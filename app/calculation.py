"""From a project's tables to checked cases, their results and a report. The window and the command line share it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from app.project import storage
from app.project.problems import BadInput, Problem, validate
from app.project.title_block import TitleBlock
from app.report.document import Chapter, Document, Report
from app.report.import_logs import with_import_logs
from app.report.inputs_table import inputs_table
from app.report.verdicts import Card, Verdict
from app.schema import KeyPath, RawTable, Spec, look_up, with_choices_as_declared, with_value
from app.studies import STUDIES
from app.study import AnyStudy
from solver import AnalysisError, Progress
from solver.errors import OUT_OF_MEMORY, FieldError
from solver.fields import describe, suggestion
from solver.results import to_json
from solver.verdict import Reported

MAX_CASES = 50


@dataclass(frozen=True)
class Case:
    """One table of a study. Two cases that are equal give the same result."""

    study: AnyStudy
    inputs: BaseModel
    seed: int


@dataclass(frozen=True, kw_only=True)
class NoAnswer(Reported):
    """Stands for the result of a case that has none, so that the others are still written."""

    error: str


@dataclass(frozen=True)
class Outcome:
    case: Case
    result: Reported

    @property
    def error(self) -> str:
        return self.result.error if isinstance(self.result, NoAnswer) else ""

    @cached_property
    def document(self) -> Document:
        if self.error:
            verdict = Verdict(
                f"No answer. {self.error}", "bad", cards=[Card("Verdict", "No answer", self.error, "bad")]
            )
            return Document([verdict], [], {}, [inputs_table(self.case.inputs, [])], [], [], [])
        own = self.case.study.implementation.document(self.case.inputs, self.result)
        whole = replace(own, assumed=self.result.assumed, unsettled=self.result.unsettled)
        return with_import_logs(whole, self.case.inputs)


def case_paths(tables: RawTable, key: str) -> list[KeyPath]:
    """A study has one table, or a list of named ones."""
    if isinstance(tables.get(key), list):
        return [(key, index) for index in range(len(tables[key]))]
    return [(key,)] if key in tables else []


def all_case_paths(tables: RawTable) -> list[KeyPath]:
    return [place for key in STUDIES for place in case_paths(tables, key)]


def is_example(study: AnyStudy, table: RawTable) -> bool:
    """Whether a case is one of the examples, with nothing changed but its name."""
    return with_value(table, ("name",), None) in _example_tables(study)


@cache
def _example_tables(study: AnyStudy) -> list[RawTable]:
    files = map(storage.read, study.examples)
    return [with_value(look_up(f, place), ("name",), None) for f in files for place in case_paths(f, study.key)]


def with_cases(tables: RawTable, places: Collection[KeyPath]) -> RawTable:
    """The project with these cases alone. They keep the names that they have among the others."""
    kept = {key: table for key, table in tables.items() if key == "project"}
    for place in filter(places.__contains__, all_case_paths(tables)):
        key, table = str(place[0]), look_up(tables, place)
        if len(place) == 1:
            kept[key] = table
        else:
            kept[key] = [*kept.get(key, ()), {"name": case_name(table, int(place[1]))} | table]
    return kept


def case_name(table: object, index: int) -> str:
    name = table.get("name") if isinstance(table, dict) else None
    return name if isinstance(name, str) and name.strip() else f"Case {index + 1}"


def load(path: Path) -> tuple[RawTable, list[Problem]]:
    """The file's tables with the contents of the files that they name, and what kept any of those from being read."""
    tables = storage.read(path)
    problems = []
    for key, value in tables.items():
        cases = value if isinstance(value, list) and key in STUDIES else [value]
        if key not in STUDIES and key != "project":
            known = suggestion(key, [*STUDIES, "project"])
            problems.append(Problem((key,), f"is not a known key.{known}", unknown_key=True))
        elif not all(isinstance(case, dict) for case in cases):
            raise BadInput(Problem((key,), f"must be a table, not {describe(value)}."))
        elif len(cases) > MAX_CASES:
            raise BadInput(Problem((key,), f"has {len(cases)} cases; the limit is {MAX_CASES}."))
    for key, study in STUDIES.items():
        for place in case_paths(tables, key):
            try:
                embedded = study.implementation.inputs.embed_tables(look_up(tables, place), path.parent)
                tables = with_value(tables, place, embedded)
            except FieldError as error:
                problems.append(Problem((*place, *error.path), str(error)))
    return tables, problems


def for_editing(tables: RawTable, folder: Path) -> RawTable:
    """With each choice as the form spells it. A table's file that could not be read is still sought in `folder`."""
    if "project" in tables:
        tables = tables | {"project": TitleBlock.with_choices_as_declared(tables["project"])}
    for key, study in STUDIES.items():
        for place in case_paths(tables, key):
            spelt = with_choices_as_declared(Spec(study.implementation.inputs), look_up(tables, place))
            tables = with_value(tables, place, spelt)
            for key_path, file in study.implementation.inputs.named_files(look_up(tables, place)):
                tables = with_value(tables, (*place, *key_path), (folder / file).as_posix())
    return tables


def title_block(tables: RawTable) -> TitleBlock:
    try:
        return validate(TitleBlock, tables.get("project", {}))
    except BadInput as error:
        raise BadInput(*(problem.below("project") for problem in error.problems)) from None


def check_case(study: AnyStudy, table: RawTable, seed: int) -> Case:
    """Raises BadInput, with paths below the table."""
    name = table.get("name", "")
    if not isinstance(name, str) or len(name) > 60:
        raise BadInput(Problem(("name",), "must be text of at most 60 characters."))
    return Case(study, validate(study.implementation.inputs, with_value(table, ("name",), None)), seed)


Plan = list[tuple[str | None, Case]]  # each case with its name, or None if it is its study's only table


def plan(tables: RawTable, keys: list[str]) -> Plan:
    """Check the title block and every case of these studies, and raise BadInput for all their faults together."""
    problems: list[Problem] = []
    cases: Plan = []
    seed = 1
    try:
        seed = title_block(tables).seed
    except BadInput as error:
        problems += error.problems
    for key in keys:
        for index, place in enumerate(case_paths(tables, key)):
            table = look_up(tables, place)
            try:
                name = case_name(table, index) if len(place) > 1 or table.get("name") else None
                cases.append((name, check_case(STUDIES[key], table, seed)))
            except BadInput as error:
                problems += [problem.below(*place) for problem in error.problems]
    if not cases and not problems:
        raise BadInput(
            Problem((), f"There is no study to run. A project needs one of the tables {', '.join(STUDIES)}.")
        )
    if problems:
        raise BadInput(*problems)
    return cases


def load_plan(path: Path) -> tuple[RawTable, Plan]:
    """Every case of a file. Raises BadInput for any fault, where the window would let it in to be corrected."""
    tables, problems = load(path)
    if problems:
        raise BadInput(*problems)
    return tables, plan(tables, list(STUDIES))


def run_case(case: Case, progress: Progress) -> Outcome:
    """Raises AnalysisError if it has no answer."""
    return Outcome(case, case.study.implementation.run(case.inputs, progress, case.seed))


def label_of(name: str | None, case: Case) -> str:
    return f"{case.study.title} “{name}”" if name else case.study.title


def run(
    cases: Plan, progress: Progress, known: Sequence[Outcome] = (), keep: Callable[[Outcome], object] = bool
) -> list[Outcome]:
    """An outcome for each case. Those that are `known` are not computed again, and `keep` gets each new answer."""
    outcomes: list[Outcome] = []
    for index, (name, case) in enumerate(cases):
        outcome = next((outcome for outcome in [*known, *outcomes] if outcome.case == case), None)
        if outcome is None:
            label = label_of(name, case) if len(cases) > 1 else ""
            try:
                outcome = run_case(case, progress.part(index / len(cases), (index + 1) / len(cases), label))
                keep(outcome)
            except (AnalysisError, MemoryError) as error:
                cause = OUT_OF_MEMORY if isinstance(error, MemoryError) else str(error)
                outcome = Outcome(case, NoAnswer(error=cause, cautions=[], assumed=[]))
        outcomes.append(outcome)
    return outcomes


def errors(cases: Plan, outcomes: Sequence[Outcome]) -> str:
    """A line for each case that has no answer."""
    return "\n".join(
        f"{label_of(name, case)}: {outcome.error}" if len(cases) > 1 else outcome.error
        for (name, case), outcome in zip(cases, outcomes, strict=True)
        if outcome.error
    )


def as_json(tables: RawTable, cases: Plan, outcomes: list[Outcome]) -> dict[str, Any]:
    results: dict[str, Any] = {}
    for (name, case), outcome in zip(cases, outcomes, strict=True):
        key = case.study.key
        result = {"error": outcome.error} if outcome.error else to_json(outcome.result)
        if isinstance(tables[key], list):
            results.setdefault(key, []).append({"name": name, **result})
        else:
            results[key] = result
    return results


def as_report(tables: RawTable, cases: Plan, outcomes: list[Outcome]) -> Report:
    chapters = [
        Chapter(case.study.title, name or "", outcome.document)
        for (name, case), outcome in zip(cases, outcomes, strict=True)
    ]
    keys = {"project", *(case.study.key for _, case in cases)}
    source = storage.dumps({key: table for key, table in tables.items() if key in keys})
    return Report(title_block(tables), chapters, source)

"""The command line."""

import argparse
import json
import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import solver
from app import system
from app.time_left import TimeLeft
from solver.errors import OUT_OF_MEMORY

UNEXPECTED = 1
BAD_INPUT = 2
NO_ANSWER = 3
INTERRUPTED = 130
_USAGE = """steelbeta [PROJECT.toml]
       steelbeta run PROJECT.toml [--json OUT|-] [--report OUT]
       steelbeta verify [--report OUT | --window]"""


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # Cores are shared out by whole tasks (solver/threads.py). This must precede numpy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    system.print_in_unicode()
    system.keep_the_font_cache()
    try:
        return _carry_out(arguments)
    except Exception:
        if system.has_console():
            raise
        system.alert(f"steelbeta has stopped because of a fault of its own.\n\n{traceback.format_exc(limit=-4)}")
        return UNEXPECTED


def _carry_out(arguments: list[str]) -> int:
    command = arguments.pop(0) if arguments[:1] in (["run"], ["verify"]) else ""
    options = _parser(command).parse_args(arguments)
    if not command or (command == "verify" and options.window):
        from app.gui.start import open_window

        return open_window(None, self_check=True) if command else open_window(options.project)

    from app.files import WriteError
    from app.project.problems import BadInput

    try:
        return _run(options.project, options.json, options.report) if command == "run" else _verify(options.report)
    except (BadInput, WriteError) as error:
        return _fail(f"Bad input.\n{error}" if isinstance(error, BadInput) else str(error), BAD_INPUT)
    except MemoryError:
        return _fail(OUT_OF_MEMORY, NO_ANSWER)
    except KeyboardInterrupt:
        return _fail("Interrupted.", INTERRUPTED)


class _CommandLine(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        system.alert(f"{self.format_usage()}steelbeta: error: {message}")
        sys.exit(BAD_INPUT)


def _parser(command: str) -> argparse.ArgumentParser:
    parser = _CommandLine("steelbeta", _USAGE, "How safe a steel structure really is.")
    parser.add_argument("--version", action="version", version=f"steelbeta {solver.__version__}")
    if command != "verify":
        parser.add_argument("project", type=Path, nargs=None if command else "?", metavar="PROJECT.toml")
    if command == "run":
        parser.add_argument("--json", metavar="OUT", help="write the results as JSON; - is standard output")
    if command:
        output = parser.add_mutually_exclusive_group()
        output.add_argument("--report", type=Path, metavar="OUT", help="write a report: .pdf, .docx or .xlsx")
        if command == "verify":
            output.add_argument("--window", action="store_true", help="try the window in place of the cases")
    return parser


def _fail(message: str, status: int) -> int:
    system.alert(f"steelbeta: {message}")
    return status


def _progress() -> solver.Progress:
    """A line on standard error at every tenth of the work."""
    shown = -1
    time_left = TimeLeft()

    def show(fraction: float, stage: str) -> None:
        nonlocal shown
        if int(10 * fraction) > shown:
            shown = int(10 * fraction)
            left = time_left.words(fraction)
            system.remark(f"{fraction:4.0%} {stage}" + (f" ({left})" if left else ""))

    return solver.Progress(show)


def _check_targets(project: Path | None, json_file: str | None, report: Path | None) -> None:
    """Before the work, so that a slip does not cost a long run."""
    from app.project.problems import BadInput, Problem
    from app.report.export.formats import REPORT_FORMATS

    if report and report.suffix.lower() not in REPORT_FORMATS:
        raise BadInput(Problem((), f"--report: {report.name} must end in {' or '.join(REPORT_FORMATS)}."))
    for flag, target in (("--json", Path(json_file) if json_file and json_file != "-" else None), ("--report", report)):
        if target and not target.resolve().parent.is_dir():
            raise BadInput(Problem((), f"{flag}: the folder {target.parent} does not exist."))
        if target and project and target.resolve() == project.resolve():
            raise BadInput(Problem((), f"{flag}: that would overwrite the project file."))


def _run(project: Path, json_file: str | None, report: Path | None) -> int:
    from app import calculation
    from app.files import write_file
    from app.project import storage
    from app.report.export.formats import write_report

    _check_targets(project, json_file, report)
    if warning := storage.encoding_warning(project):
        system.remark(f"Warning: {warning}")
    tables, cases = calculation.load_plan(project)
    for _, case in cases:
        if forecast := case.study.implementation.forecast(case.inputs):
            system.remark(forecast)
    outcomes = calculation.run(cases, _progress())
    errors = calculation.errors(cases, outcomes)
    if errors and len(cases) == 1 and not isinstance(tables[cases[0][1].study.key], list):
        return _fail(errors, NO_ANSWER)
    for (name, case), outcome in zip(cases, outcomes, strict=True):
        label = f"{case.study.title}, {name}" if name else case.study.title
        if json_file != "-":
            system.say(f"{label}: " + "\n".join(verdict.in_full for verdict in outcome.document.verdicts))
        for warning in outcome.result.warnings:
            system.remark(f"Warning, {label}: {warning}")
    if json_file:
        text = json.dumps(calculation.as_json(tables, cases, outcomes), indent=1, allow_nan=False)
        if json_file == "-":
            system.say(text)
        else:
            write_file(Path(json_file), text.encode())
    if report:
        write_report(calculation.as_report(tables, cases, outcomes), report)
    return _fail(errors, NO_ANSWER) if errors else 0


def _verify(report: Path | None) -> int:
    from app import verification
    from app.report.export.formats import write_report

    _check_targets(None, None, report)
    checked = verification.verify(_progress())
    system.say("\n".join(verification.lines(checked)))
    if report:
        write_report(verification.as_report(checked), report)
    return 0 if all(case.holds for case in checked) else 1

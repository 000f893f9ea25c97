"""The results of long runs, kept on this computer so that a reopened project shows them at once.

They are for the screen alone, and never travel in the project file. A report always calculates anew.
"""

import datetime
import hashlib
import json
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import solver
from app import system
from app.calculation import Case, Outcome
from app.files import WriteError, write_file
from app.gui.window.study import document_archive
from app.report.document import Document
from app.schema import as_written

_MOST_BYTES = 300_000_000


@cache
def _program() -> str:
    """Changes with any file of the program, so that a corrected result is never hidden by a stored one."""
    root = Path(solver.__file__).parent.parent
    files = [
        Path(sys.executable),
        *root.glob("solver/**/*.py"),
        *root.glob("app/**/*.py"),
        *root.glob("resources/data/*"),
    ]
    return repr([solver.__version__, *sorted((file.name, file.stat().st_mtime_ns) for file in files)])


def _file(case: Case) -> Path:
    identity = json.dumps([_program(), case.study.key, case.seed, as_written(case.inputs)], default=repr)
    return system.data_folder() / "results" / f"{hashlib.sha256(identity.encode()).hexdigest()}.npz"


def store(outcome: Outcome) -> None:
    with suppress(OSError, WriteError, TypeError):  # it only saves time, so it must never stop the work
        file = _file(outcome.case)
        file.parent.mkdir(parents=True, exist_ok=True)
        write_file(file, document_archive.dumps(outcome.document))
        _drop_the_oldest(file.parent)


def _drop_the_oldest(folder: Path) -> None:
    size = 0
    for file in sorted(folder.glob("*.npz"), key=lambda file: file.stat().st_mtime, reverse=True):
        size += file.stat().st_size
        if size > _MOST_BYTES:
            file.unlink()


def fetch(case: Case) -> tuple[Document, datetime.datetime] | None:
    """With the time at which it was calculated."""
    try:
        file = _file(case)
        return document_archive.loads(file.read_bytes()), datetime.datetime.fromtimestamp(file.stat().st_mtime)
    except (OSError, ValueError):
        return None

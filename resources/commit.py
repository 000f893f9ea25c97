"""The commit that this copy of the program was made from. A build runs this file, so it imports nothing of ours."""

import subprocess
from functools import cache
from pathlib import Path

STAMP = Path(__file__).with_name("commit.txt")  # which a wheel and a frozen build carry


@cache
def commit() -> str:
    """Its short name, marked if the checkout has been changed since."""
    if STAMP.exists():
        return STAMP.read_text(encoding="ascii").strip()
    repository = STAMP.parent.parent / ".git"
    command = [
        "git",
        f"--git-dir={repository}",
        "describe",
        "--always",
        "--abbrev=7",
        "--exclude=*",
        "--dirty=+changes",
    ]
    try:
        return subprocess.run(command, cwd=repository.parent, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown commit"

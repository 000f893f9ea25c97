"""What a release gave, kept small, and how today's result differs from it."""

import math
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
LENGTH = "#"  # a list is recorded as a table: its length under this key, and some items under their indices
FIRST_RELEASE = "83f2dec"
WORDED_FREELY = {"warnings", "not_checked", "could_govern", "cautions"}
_WHOLE = 6  # a longer list keeps only its ends and its middle
_TOLERANCE = 1e-3
_NOISE = 1e-9  # two numbers under this are both zero


def projects():
    """Every release's files, by names such as 83f2dec/frame_office."""
    paths = sorted(path for path in (HERE / "files").glob("*/*") if path.suffix != ".csv")
    return {f"{path.parent.name}/{path.stem}": path for path in paths}


def compact(value, key=""):
    if key in WORDED_FREELY:
        return []
    if isinstance(value, dict):
        return {name: compact(item, name) for name, item in value.items()}
    if isinstance(value, list):
        whole = len(value) <= _WHOLE or isinstance(value[0], dict)
        kept = range(len(value)) if whole else (0, len(value) // 2, len(value) - 1)
        return {LENGTH: len(value)} | {str(index): compact(value[index]) for index in kept}
    if isinstance(value, float):
        return float(f"{value:.6g}")
    return value


@dataclass(frozen=True)
class Difference:
    """`kind` is "value", "key" if a key is gone, or "type"."""

    path: str
    kind: str
    was: object
    now: object

    def __str__(self):
        return f"{self.path} ({self.kind}): was {self.was!r:.60}, is {self.now!r:.60}"


def _type(value):
    if isinstance(value, bool):
        return bool
    return float if isinstance(value, int) else type(value)


def differences(was, now, path=""):
    """Between a compact record and a whole result. New keys are no difference. Any value may be null."""
    recorded_list = isinstance(was, dict) and LENGTH in was
    if isinstance(was, list):
        if not (isinstance(now, list) and (path.endswith("cautions") or all(isinstance(item, str) for item in now))):
            yield Difference(path, "type", "a list of strings", now)
    elif was is None or now is None:
        if was is not now:
            yield Difference(path, "value", was, now)
    elif _type(now) is not (list if recorded_list else _type(was)):
        yield Difference(path, "type", was, now)
    elif recorded_list:
        if was[LENGTH] != len(now):
            yield Difference(f"{path}.{LENGTH}", "value", was[LENGTH], len(now))
        for index, item in was.items():
            if index != LENGTH and int(index) < len(now):
                yield from differences(item, now[int(index)], f"{path}.{index}")
    elif isinstance(was, dict):
        for key, item in was.items():
            below = f"{path}.{key}" if path else key
            if key in now:
                yield from differences(item, now[key], below)
            else:
                yield Difference(below, "key", item, "gone")
    elif not _same(was, now):
        yield Difference(path, "value", was, now)


def _same(was, now):
    if _type(was) is not float:
        return was == now
    return math.isclose(was, now, rel_tol=_TOLERANCE) or max(abs(was), abs(now)) < _NOISE


@dataclass(frozen=True)
class Correction:
    """One path pattern of one file, from an entry under corrected/. The README describes the entries."""

    study: str
    file: str
    path: str
    reason: str
    names: bool = False

    def excuses(self, difference):
        if difference.kind == "type" or (difference.kind == "key" and not self.names):
            return False
        if difference.path.partition(".")[0] != self.study:
            return False
        pattern = re.escape(self.path).replace(r"\*", "[^.]*")
        return re.fullmatch(rf"{pattern}(\..*)?", difference.path) is not None


def corrections():
    def listed(value):
        return [value] if isinstance(value, str) else value

    return [
        Correction(source.stem, **(entry | {"file": file, "path": path}))
        for source in sorted((HERE / "corrected").glob("*.toml"))
        for entry in tomllib.loads(source.read_text(encoding="utf-8")).get("corrected", [])
        for file in listed(entry["file"])
        for path in listed(entry["path"])
    ]

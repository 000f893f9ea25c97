"""Write a file so that a failure leaves the old one whole, though other programs may hold files for a moment."""

import datetime
import errno
import itertools
import os
import secrets
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6, 1.0)  # seconds; 3 in all
_HELD = (errno.EACCES, errno.EPERM, errno.EBUSY)
_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EACCES: "it is open in another program, or is read-only",
    errno.EPERM: "it is open in another program, or is read-only",
    errno.EBUSY: "it is open in another program",
    errno.EROFS: "the folder is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.EISDIR: "that is a folder",
}


class WriteError(Exception):
    def __init__(self, message: str, cause: str = "") -> None:
        super().__init__(message)
        self.cause = cause


def cause_of(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or str(error.strerror).lower()


def _patiently(step: Callable[[], object]) -> None:
    """On Windows a virus scanner, an indexer or OneDrive opens each new file, which cannot be moved meanwhile."""
    for pause in _PAUSES:
        try:
            step()
            return
        except OSError as error:
            if error.errno not in _HELD:
                raise
        time.sleep(pause)
    step()


def write_file(path: Path, data: bytes) -> None:
    target = path.resolve()
    draft = target.with_name(f".steelbeta-{secrets.token_hex(6)}.tmp")
    try:
        if target.exists() and not target.is_file() and not target.is_dir():  # a pipe or device cannot be replaced
            target.write_bytes(data)
            return
        if target.is_file() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            with suppress(OSError):  # some network drives have no modes to copy
                shutil.copymode(target, draft)
        _patiently(lambda: draft.replace(target))
    except OSError as error:
        with suppress(OSError):
            _patiently(draft.unlink)
        cause = cause_of(error)
        raise WriteError(f"{path} could not be written: {cause}. Nothing was changed.", cause) from None


def keep_a_copy(path: Path) -> Path:
    """Beside it, named after the time of its last change."""
    try:
        data = path.read_bytes()
        changed = datetime.datetime.fromtimestamp(path.stat().st_mtime)
    except OSError as error:
        raise WriteError(f"{path} could not be copied: {error.strerror}. Nothing was changed.") from None
    stem = f"{path.stem} (as of {changed:%Y-%m-%d %H.%M})"
    names = (path.with_stem(f"{stem} {number}" if number > 1 else stem) for number in itertools.count(1))
    copy = next(name for name in names if not name.exists())
    write_file(copy, data)
    return copy

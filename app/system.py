"""What differs between systems when the program starts: its console, its encoding and its folders."""

import ctypes
import errno
import hashlib
import io
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO

import platformdirs

from app.files import WriteError

_ERROR_ICON = 0x10
_MAC_ALERT = ("on run words", 'display alert "steelbeta" message (item 1 of words) as critical', "end run")


def print_in_unicode() -> None:
    """Windows gives a pipe or a file the local code page, which has no β. A console keeps its own encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def say(text: str) -> None:
    _print(text, sys.stdout)


def remark(text: str) -> None:
    _print(text, sys.stderr)


def _print(text: str, stream: TextIO | None) -> None:
    """A reader such as `head` may stop reading. The work goes on, and its files are still written."""
    if stream is None:
        return
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or Python fails again as it exits
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the latter for a closed pipe
            raise WriteError(f"The output could not be written: {error.strerror}.") from None


def _is_frozen() -> bool:
    return bool(getattr(sys, "frozen", False))


def has_console() -> bool:
    """The windowed program has no standard error on Windows, and on macOS one that nobody reads."""
    is_mac_bundle = sys.platform == "darwin" and _is_frozen() and not sys.executable.endswith("-cli")
    return sys.stderr is not None and not is_mac_bundle


def alert(message: str) -> None:
    """On standard error, or with no console in the system's own box, which works even if Qt does not."""
    remark(message)
    if has_console():
        return
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, message, "steelbeta", _ERROR_ICON)
    elif sys.platform == "darwin":
        script = [word for line in _MAC_ALERT for word in ("-e", line)]
        subprocess.call(["/usr/bin/osascript", *script, message])


def data_folder() -> Path:
    """For unsaved work, stored results and the log of errors."""
    return platformdirs.user_data_path("steelbeta", appauthor=False)


def keep_the_font_cache() -> None:
    """PyInstaller gives matplotlib an empty folder at each start, and it then reads every font on the computer."""
    if not _is_frozen():
        return
    installation = hashlib.sha256(os.fsencode(sys.executable)).hexdigest()[:8]  # the cache holds its paths
    with suppress(OSError, RuntimeError):  # with a locked-down profile, or none, the empty folder must do
        folder = platformdirs.user_cache_path("steelbeta", appauthor=False) / f"matplotlib-{installation}"
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            os.environ["MPLCONFIGDIR"] = str(folder)

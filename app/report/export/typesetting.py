"""Run typst on our own source, with the bundled fonts. It never reaches the network, since we import no packages."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from resources import FOLDER

PPI = 300


@cache
def _fonts() -> typst.Fonts:
    """The system's fonts too, for scripts that ours lack."""
    return typst.Fonts(include_system_fonts=True, font_paths=[str(FOLDER / "fonts")])


def compile_files(files: dict[str, bytes], suffix: str = ".pdf", ppi: float = PPI) -> Any:
    """`files` holds main.typ and whatever it reads. PNG gives a picture for each page, or one picture for one page."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:  # a virus scanner may still hold a file
        folder = Path(scratch)
        for name, data in files.items():
            (folder / name).write_bytes(data)
        kind: Any = suffix[1:]
        return typst.compile(str(folder / "main.typ"), font_paths=_fonts(), format=kind, ppi=ppi)


def _snippet(body: str, files: dict[str, bytes]) -> bytes:
    page = "#set page(width: auto, height: auto, margin: 2pt, fill: none)\n#set text(size: 10pt)\n"
    return compile_files({"main.typ": (page + body).encode(), **files}, ".png")


def equation_png(source: str) -> bytes:
    return _snippet(f"$ {source} $", {})


def svg_png(svg: str) -> bytes:
    return _snippet('#image("drawing.svg")', {"drawing.svg": svg.encode()})

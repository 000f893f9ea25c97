"""Hatch's build hook, which writes the commit into a wheel or a source archive."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class StampCommit(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        names = runpy.run_path(str(Path(self.root, "resources", "commit.py")))
        if version == "editable" or names["STAMP"].exists():
            return
        self._folder = tempfile.TemporaryDirectory()
        stamp = Path(self._folder.name, "commit.txt")
        stamp.write_text(names["commit"](), encoding="ascii")
        build_data["force_include"][str(stamp)] = "resources/commit.txt"

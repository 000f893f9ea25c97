"""Move the guard to a release, from a checkout of it: python -m tests.release.remake CHECKOUT"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.release.record import FIRST_RELEASE, HERE, compact, projects

_TOO_SLOW = {"girder_collapse"}  # a reference case guards it

# Run by the release: it imports the tables, and saves the project as its window does.
_SAVE = """
import base64, io, sys
from pathlib import Path
from PIL import Image
from app import calculation
from app.project import storage

assert Path(storage.__file__).is_relative_to(Path.cwd()), "this is not the release's own code"
folder, target = map(Path, sys.argv[1:])

def study(file, key):
    tables, problems = calculation.load(folder / f"{file}.toml")
    assert not problems
    return tables[key]

logo = io.BytesIO()
Image.new("RGB", (24, 12), "navy").save(logo, "PNG")
project = dict(
    title="Hala Žižkov", job="2291", engineer="A. Novák", checker="B. Weiß", office="Statika", date="2026-03-02",
    notes="First line\\nSecond line", logo=base64.b64encode(logo.getvalue()).decode(), paper="Letter",
    detail="summary", seed=7,
)
patch = study("patch_files", "patch")
tables = {
    "project": project,
    "patch": [{"name": "Own tests", **patch}, {"name": "Stiffer", **patch, "E": 210000}],
    "member": study("member_options", "member")[1:],
    "limit_state": study("limit_state_beam", "limit_state"),
    "response": study("response_options", "response")[0],
    "frame": study("frame_analysis", "frame")[1:3],
}
storage.write(target / "saved.steelbeta", tables)
"""


def remake(checkout):
    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(checkout), "PYTHONUTF8": "1", "OPENBLAS_NUM_THREADS": "1"}
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(command, cwd=checkout, env=environment, check=True, stdout=subprocess.PIPE).stdout

    files = HERE / "files"
    own = files / subprocess.check_output(["git", "rev-parse", "--short=7", "HEAD"], cwd=checkout, text=True).strip()
    known = {path.read_bytes() for path in files.glob("*/*.toml")}
    own.mkdir(exist_ok=True)
    for example in (checkout / "resources" / "examples").iterdir():
        if example.read_bytes() not in known and example.stem not in _TOO_SLOW:
            shutil.copy(example, own)
    python("-c", _SAVE, files / FIRST_RELEASE, own)
    for name, project in projects().items():
        record = compact(json.loads(python("-m", "app", "run", project, "--json", "-")))
        result = HERE / "results" / f"{name}.json"
        result.parent.mkdir(parents=True, exist_ok=True)
        result.write_text(json.dumps(record, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    remake(Path(sys.argv[1]).resolve())

"""Whole jobs on frames: beside the first release, with real joints beside the formula, and as the frame grows.

python -m benchmarks.frame_jobs     needs git, and the project's history
"""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import tomli_w

from tests.cases import example

ROOT = Path(__file__).parents[2]
RELEASE = "83f2dec"


def office_block(bays, storeys, columns, **design):
    return {
        "storeys": [3500] * storeys,
        "bays": [6000] * bays,
        "columns": columns,
        "beams": "IPE400",
        "joints": {"end_plate": 25, "bolt": 24},
        "base": "fixed",
        "order": 2,
        "design": {"permanent": 15, "imposed": 10, "wind": [12] * storeys, "beam_restraint": 2000, **design},
        "reliability": {
            "permanent": {"dist": "normal", "mean": 1, "cov": 0.1},
            "imposed": {"dist": "gumbel", "mean": 0.6, "cov": 0.35},
            "wind": {"dist": "gumbel", "mean": 0.7, "cov": 0.35},
            "fy": {"dist": "lognormal", "mean": 1.15, "cov": 0.07},
            "resistance": {"dist": "lognormal", "mean": 1.1, "cov": 0.1},
        },
    }


def timed(name, table, checkout=ROOT):
    """CPU seconds of the whole command."""
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "frame.toml"
        project.write_text(tomli_w.dumps({"format": 1, "frame": table}))
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [sys.executable, "-c", "from app.main import main; main()", "run", project, "--json", "-"]
        output = subprocess.run(command, cwd=checkout, check=True, capture_output=True).stdout
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    system = json.loads(output)["frame"]["reliability"]["system"]
    print(f"{name}: {seconds:.1f} s, β = {system['beta']:.3f} with a CoV of {system['cov']:.3f}", flush=True)
    return seconds


def beside_the_release():
    with tempfile.TemporaryDirectory() as release:
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", release], input=archive, check=True)
        for name, sizing in (("six storeys, sized", {}), ("six storeys, sized to β = 3.8", {"target_beta": 3.8})):
            table = office_block(3, 6, "HEB300", sizing=sizing)
            print(f"  {timed(f'{name}, {RELEASE}', table, release) / timed(name, table):.1f}× faster")


def real_joints():
    office = example("frame_office")
    formula = office | {"joints": {"end_plate": 30, "bolt": 36}}  # about as reliable
    print(f"  {timed('office', office) / timed('office with the formula', formula):.2f} times as long")


def growth():
    large = timed("420 members", office_block(10, 20, "HEB400"))
    print(f"  {large / timed('42 members', office_block(3, 6, 'HEB220')):.1f} times as long")


if __name__ == "__main__":
    real_joints()
    growth()
    beside_the_release()

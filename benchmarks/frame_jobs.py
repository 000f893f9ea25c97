"""Whole jobs on frames: with real joints beside the formula, as the frame grows, and with sizing.

python -m benchmarks.frame_jobs
"""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import tomli_w

from tests.cases import example

ROOT = Path(__file__).parents[1]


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


def timed(name, table):
    """CPU seconds of the whole command."""
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "frame.toml"
        project.write_text(tomli_w.dumps({"format": 1, "frame": table}))
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [sys.executable, "-c", "from app.main import main; main()", "run", project, "--json", "-"]
        output = subprocess.run(command, cwd=ROOT, check=True, capture_output=True).stdout
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    system = json.loads(output)["frame"]["reliability"]["system"]
    print(f"{name}: {seconds:.1f} s, β = {system['beta']:.3f} with a CoV of {system['cov']:.3f}", flush=True)
    return seconds


def sized():
    timed("six storeys, sized", office_block(3, 6, "HEB300", sizing={}))
    timed("six storeys, sized to β = 3.8", office_block(3, 6, "HEB300", sizing={"target_beta": 3.8}))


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
    sized()

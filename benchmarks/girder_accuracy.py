"""Is the stated mesh error honest? Random thin-web girders beside much finer solutions.

python -m benchmarks.girder_accuracy [COUNT] [FOLDER]     FOLDER keeps the fine solutions for the next run
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from solver import girder
from solver.girder.linear import convergence, grading
from solver.girder.linear.curved_mesh import ElementLayout
from solver.girder.linear.models import CurvedModel, ResultGrid
from solver.progress import SILENT


def random_girder(seed):
    """Sines and trapezoids in turn. Half have point loads, and some of those stiffeners, under the load or not."""
    rng = np.random.default_rng(seed)

    def between(low, high, step=5):
        return float(step * round(np.exp(rng.uniform(np.log(low), np.log(high))) / step, 0))

    web = {"height": between(500, 1500), "thickness": between(1.5, 6, 0.5)}
    if seed % 2:
        wavelength = between(300, 900)
        shape = {"shape": "trapezoid", "flat": round(wavelength * rng.uniform(0.22, 0.38))}
    else:
        wavelength = between(155, 450)
        shape = {"shape": "sine"}
    web |= shape | {"wavelength": wavelength, "amplitude": round(min(wavelength * rng.uniform(0.06, 0.15), 65))}
    span = round(web["height"] * rng.uniform(3.5, 9), -1)
    table = {
        "span": span,
        "web": web,
        "flanges": {"width": between(200, 400), "thickness": between(12, 30, 1)},
        "end_plate": between(12, 25, 1),
        "load": between(10, 60),
        "deck": bool(rng.random() < 0.5),
    }
    if not table["deck"]:
        table["lateral_restraints"] = [round(span / 3), round(2 * span / 3)]
    if seed % 4 >= 2:
        places = np.round(span * rng.uniform(0.1, 0.9, rng.integers(1, 3)))
        table["point_loads"] = [
            {"x": x, "force": between(50, 300), "length": between(80, 400)} for x in places.tolist()
        ]
        table["load"] *= int(rng.integers(2))
        if rng.random() < 0.6:
            table["stiffeners"] = [{"x": float(places[0]), "thickness": between(6, 16, 1)}]
    elif rng.random() < 0.3:
        table["stiffeners"] = [{"x": round(span * rng.uniform(0.05, 0.3)), "thickness": between(6, 16, 1)}]
    return girder.Inputs.model_validate(table)


def much_finer(inputs):
    """High orders and more rows everywhere, so that nothing rests on knowing where the modes are."""
    web = inputs.web.thickness
    first = grading.layout(inputs, web, grading.ModeSearch(np.inf, 0), 2)
    heights = np.linspace(*first.heights[[1, -2]], round(1.3 * (first.rows - 2)) + 1)
    orders = np.maximum(first.orders, [10, 7, 9, 7])
    layout = ElementLayout(first.stations, np.concatenate([[0], heights, [inputs.depth]]), orders, first.fine)
    model = CurvedModel(inputs, layout, ResultGrid(inputs, grading.grid_divisions(inputs, layout), SILENT), SILENT)
    return convergence.solve(model, web, SILENT).values | {"elements": model.elements}


def main(count, folder):
    true, stated = [], []
    print("web, point loads, stiffeners, CPU seconds, the check's nodes over ours, each factor's error (stated) in %")
    for seed in range(count):
        inputs = random_girder(seed)
        kept = folder / f"{seed}.json"
        if not kept.exists():
            kept.write_text(json.dumps(much_finer(inputs)))
        finer = json.loads(kept.read_text())
        start = time.process_time()
        found = girder.run(inputs)
        seconds = time.process_time() - start
        values = found.convergence[-1].values
        true.append({name: 100 * (value / finer[name] - 1) for name, value in values.items()})
        stated.append({name: 100 * error for name, error in found.mesh_errors.items()})
        factors = [f"{true[-1][name]:5.2f} ({stated[-1][name]:.2f})" for name in sorted(convergence.BUCKLING_NAMES)]
        ratio = finer["elements"] / found.elements
        print(
            f"{seed:2} {inputs.web.shape:9} {inputs.web.height:4.0f} × {inputs.web.thickness:3} "
            f"{len(inputs.point_loads)} {len(inputs.stiffeners)} {seconds:4.1f} {ratio:4.1f} ",
            *factors,
            found.buckling_modes[0],
            flush=True,
        )
    for name in true[0]:
        errors, bounds = (np.abs([row[name] for row in rows]) for rows in (true, stated))
        print(
            f"{name}: worst error {errors.max():.2f} %, worst stated {bounds.max():.2f} %, "
            f"above the stated one in {np.flatnonzero(errors > bounds).tolist()}"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(int(sys.argv[1]) if sys.argv[1:] else 20, Path(sys.argv[2] if sys.argv[2:] else scratch))

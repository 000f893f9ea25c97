"""Where the table's points lie under the density of the random input."""

import numpy as np

from app.report.drawing import ACCENT, LOAD, WEB, Drawing
from solver.probability.response.analysis import input_distribution
from solver.response import Inputs
from solver.results import Array, Numbers
from solver.wording import figure


def sketch(inputs: Inputs) -> Drawing:
    sheet = Drawing("The table's points under the density of the input at its largest CoV")
    cov = max(*inputs.cov, 1e-3)
    x, density = input_distribution(inputs, inputs.mean, cov).density_curve()
    low, high = min(x[0], *inputs.x), max(x[-1], *inputs.x)

    def across(values: Numbers) -> Array:
        return 25 + 350 * (np.asarray(values) - low) / (high - low)

    curve = zip(across(x), 135 - 100 * density / density.max(), strict=True)
    sheet.polygon([(float(across(x[0])), 135), *curve, (float(across(x[-1])), 135)], WEB)
    sheet.line([(25, 135), (375, 135)])
    sheet.line([(float(across(inputs.mean)), 28), (float(across(inputs.mean)), 135)], ACCENT, dashed=True)
    sheet.text((float(np.clip(across(inputs.mean), 80, 320)), 18), f"mean {inputs.mean:g}, CoV {cov:g}")
    for at in across(np.array(inputs.x)):
        sheet.dot((at, 135), 2, LOAD)
    first, last = min(inputs.x), max(inputs.x)
    sheet.dimension((float(across(first)), 150), (float(across(last)), 150), "")
    middle = float(np.clip(across((first + last) / 2), 110, 290))
    sheet.text((middle, 161), f"{len(inputs.x)} points from {first:g} to {last:g}")
    sheet.text((25, 144), figure(low), "end" if across(first) < 60 else "start")
    sheet.text((375, 144), figure(high), "start" if across(last) > 340 else "end")
    sheet.text((200, 179), inputs.x_label)
    return sheet

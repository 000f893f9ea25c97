"""The full patch-load study beside a plain Python loop over the same formulas.

python -m benchmarks.patch
"""

import math
import random
import tracemalloc
from functools import partial
from math import sqrt

from benchmarks.measure import best_time
from solver import patch
from solver.patch.database import built_in

SAMPLES = 1000


def resistances(tw, hw, a, tf, bf, ss, E, fyw, fyf):
    S, t, If, Iw = tw**2 * sqrt(E * fyw), tf / tw, bf * tf**3 / 12, tw * hw**3 / 12
    bearing, Fcr, m1 = min(ss, hw), 0.9 * (6 + 2 * (hw / a) ** 2) * E * tw**3 / hw, fyf * bf / (fyw * tw)
    ly = min(a, bearing + 2 * tf * (1 + sqrt(m1)))
    if sqrt(ly * tw * fyw / Fcr) > 0.5:
        ly = min(a, bearing + 2 * tf * (1 + sqrt(m1 + 0.02 * (hw / tf) ** 2)))
    return (
        9000 * tw**2,
        S,
        0.75 * S * sqrt(t),
        0.55 * S * sqrt(t) * (0.9 + 1.5 * ss / hw),
        10000 * tw**2 * (1.2 + 1.25 * (If / Iw) * (hw / tw) * (1 + ss / hw) ** 2 * (0.85 + a / (100 * hw))),
        19.45 * tw**2 * fyw * (1 + 0.004 * ss / tw) * (If / tw**4) ** 0.1,
        12.6 * tw**2 * fyw * (1 + 0.004 * ss / tw) * (If / tw**4 * sqrt(fyf / 240)) ** 0.153,
        0.5 * S * sqrt(t) * (1 + 3 * (ss / hw) * t**-1.5),
        1.1 * S * t**0.25 * (1 + (ss + 2 * tf) * tw / (hw * tf)),
        fyw * tw * ly * min(1, 0.5 / sqrt(ly * tw * fyw / Fcr)),
        min(fyw * tw * (5 * tf + ss), 0.8 * S * sqrt(t) * (1 + 3 * ss / (hw + 2 * tf) * t**-1.5)),
    )


def plain_loop(tests):
    """Only the Monte Carlo: each model's pooled γd and error, and its scatter within a test."""
    rows = list(
        zip(
            tests.tw,
            tests.hw,
            tests.a,
            tests.tf,
            tests.bf,
            tests.ss,
            [205_000] * tests.rows,
            tests.fyw,
            tests.fyf,
            strict=True,
        )
    )
    nominal = [[load / tested for load in resistances(*row)] for row, tested in zip(rows, tests.Pexp, strict=True)]
    factors = [len(rows) / sum(column) for column in zip(*nominal, strict=True)]
    sigmas, pooled = [sqrt(math.log1p(cov**2)) for cov in (0.03, 0.07, 0.07)], [[] for _ in factors]
    for row, tested in zip(rows, tests.Pexp, strict=True):
        for _ in range(SAMPLES):
            drawn = [value * random.gauss(1, 0.03) for value in row[:6]]
            drawn += [
                value * random.lognormvariate(-(sigma**2) / 2, sigma)
                for value, sigma in zip(row[6:], sigmas, strict=True)
            ]
            for ratios, factor, load in zip(pooled, factors, resistances(*drawn), strict=True):
                ratios.append(factor * load / tested)

    def mean_and_sd(values):
        mean = sum(values) / len(values)
        return mean, sqrt(sum((value - mean) ** 2 for value in values) / (len(values) - 1))

    summary = []
    for ratios in pooled:
        mean, sd = mean_and_sd(ratios)
        within = sum(mean_and_sd(ratios[at : at + SAMPLES])[1] for at in range(0, len(ratios), SAMPLES)) / len(rows)
        summary.append((mean + 1.645 * sd, 100 * sum(abs(ratio - 1) for ratio in ratios) / len(ratios), within))
    return summary


def measured(copies):
    table = {key: column * copies for key, column in built_in()[0].columns.items() if key != "id"}
    study = partial(patch.run, patch.Inputs.model_validate({"tests": table, "variability": {"samples": SAMPLES}}))
    seconds, result = best_time(study, 5)
    tracemalloc.start()
    study()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6, result


if __name__ == "__main__":
    (seconds, memory, result), (long_seconds, long_memory, _) = measured(1), measured(10)
    peer_seconds, theirs = best_time(partial(plain_loop, built_in()[0]), 1)
    difference = max(
        abs(model.stochastic.gamma_d / row[0] - 1) for model, row in zip(result.models.values(), theirs, strict=True)
    )
    print(
        f"{1e3 * seconds:.0f} ms against {peer_seconds:.1f} s, {peer_seconds / seconds:.1f}× faster; γd differs by "
        f"{difference:.1e}"
    )
    print(
        f"ten times the tests: {long_seconds / seconds:.1f}× the time, and {long_memory:.0f} MB against {memory:.0f} MB"
    )

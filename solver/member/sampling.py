"""The paper's Monte Carlo: sample until every load ratio has seen enough failures."""

from dataclasses import dataclass

import numpy as np

from solver.member.inputs import Inputs
from solver.member.real_member import random_variables
from solver.member.resistance import Capacity
from solver.probability.variables import Variable
from solver.progress import Progress
from solver.results import Array

_BATCH = 100_000
SCAN = np.linspace(0, 1, 201)  # the load ratios searched for the safe range


@dataclass(frozen=True)
class Counts:
    samples: int
    failures: Array  # by listed ratio and factor
    scanned: Array  # crisp failures at SCAN


def count_failures(
    inputs: Inputs, steel: Variable, factors: Array, rng: np.random.Generator, progress: Progress
) -> Counts:
    """`factors` are values of K_S / K_R, the first of them 1. The same samples serve every ratio and factor."""
    capacity = Capacity.of(inputs.member)
    joint = random_variables(inputs, capacity, steel)
    ratios = np.concatenate([inputs.load_ratios, SCAN])
    listed = len(inputs.load_ratios)
    totals = capacity.nominal.resistance / inputs.overall(inputs.loads, ratios)
    expression = inputs.expressions(inputs.loads)[-1]
    largest = factors.max() * capacity.nominal.resistance / inputs.gamma_M
    failures = np.zeros((len(ratios), len(factors)))
    limits = inputs.sampling
    samples = 0
    while samples < limits.max_samples and (fewest := failures[:listed, 0].min()) < limits.failures:
        progress(max(samples / limits.max_samples, fewest / limits.failures), "Monte Carlo")
        batch = min(_BATCH, limits.max_samples - samples)
        x = joint.from_normal(rng.standard_normal((len(joint.random_names), batch)))
        strength = np.maximum(capacity.real(x), 1e-9)
        g, q = x["G"] / strength, x["Q"] / strength
        # No ratio gives a larger load than δ = 0 or δ = 1 does, so only the few samples that fail there can fail.
        near = largest * np.maximum(g / expression.on_G, q / expression.on_Q) > 1
        g, q = g[near], q[near]
        for row, (ratio, total) in enumerate(zip(ratios, totals, strict=True)):
            usage = np.sort(total * ((1 - ratio) * g + ratio * q))
            failures[row] += len(usage) - np.searchsorted(usage, 1 / factors, side="right")
        samples += batch
    return Counts(samples, failures[:listed], failures[listed:, 0])

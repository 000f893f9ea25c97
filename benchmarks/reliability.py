"""The member study and the reliability engine beside OpenTURNS, and the honesty of the stated error.

python -m benchmarks.reliability [member] [limit_state] [honesty]     needs: pip install openturns
"""

import json
import re
import sys
from functools import partial

import numpy as np
import openturns as ot

from benchmarks.measure import best_time
from resources import FOLDER
from solver import limit_state, member
from solver.member import exact
from solver.member.resistance import Capacity
from solver.probability.distributions import distribution
from tests.cases import case, run

ot.Log.Show(ot.Log.NONE)


def marginal(table):
    if table["dist"] == "uniform":
        return ot.Uniform(table["low"], table["high"])
    if table["dist"] == "exponential":
        return ot.Exponential(1 / table["mean"])
    if table["dist"] == "histogram":
        widths = np.diff(table["edges"]).astype(float)
        return ot.Histogram(float(table["edges"][0]), widths, table["counts"] / widths)
    mean, sd = table["mean"], table.get("sd") or table["cov"] * table["mean"]
    if table["dist"] == "normal":
        return ot.Normal(mean, sd)
    return {"lognormal": ot.LogNormalMuSigma, "gumbel": ot.GumbelMuSigma}[table["dist"]](mean, sd).getDistribution()


def failure(formula, variables, cholesky=None):
    """The formula is compiled by OpenTURNS itself, so that no Python runs inside its loop."""
    random = {name: table for name, table in variables.items() if isinstance(table, dict)}
    formula = formula.replace("**", "^").replace("where", "if")
    for name, value in ({"pi": np.pi} | variables).items():
        formula = formula if name in random else re.sub(rf"\b{name}\b", repr(value), formula)
    copula = (
        ot.IndependentCopula(len(random))
        if cholesky is None
        else ot.NormalCopula(ot.CorrelationMatrix((cholesky @ cholesky.T).round(12)))
    )
    joint = ot.JointDistribution([marginal(table) for table in random.values()], copula)
    margin = ot.CompositeRandomVector(ot.SymbolicFunction(list(random), [formula]), ot.RandomVector(joint))
    return ot.ThresholdEvent(margin, ot.Less(), 0.0), joint


def form_with_importance_sampling(formula, variables):
    event, joint = failure(formula, variables)
    optimiser = ot.AbdoRackwitz()
    optimiser.setStartingPoint(joint.getMean())
    form = ot.FORM(optimiser, event)
    form.run()
    sampling = ot.PostAnalyticalImportanceSampling(form.getResult())
    sampling.setBlockSize(1000)
    sampling.setMaximumOuterSampling(10_000)
    sampling.setMaximumCoefficientOfVariation(0.02)
    sampling.run()
    return sampling.getResult().getProbabilityEstimate()


def member_study():
    table = case("member/ipe220_lognormal")

    def ours():
        for cached in (exact.tabulate_resistance, exact.load_effect, distribution):
            cached.cache_clear()
        return run(member, table)

    def theirs():
        pf = []
        for steel in table["steels"].values():
            for ratio in table["load_ratios"]:
                total = 784.9e3 / (1.35 * (1 - ratio) + 1.5 * ratio)
                loads = {
                    "G": {"dist": "normal", "mean": 1, "sd": 0.1},
                    "Q": {"dist": "gumbel", "mean": 0.6, "sd": 0.21},
                }
                for k in factors:
                    formula = (
                        f"fy * (2 * b * tf + (h - 2 * tf) * tw + 126.56) / {k * total} - {1 - ratio} * G - {ratio} * Q"
                    )
                    pf.append(form_with_importance_sampling(formula, table["geometry"] | loads | {"fy": steel}))
        return np.array(pf)

    factors = [(1 + width) / (1 - width) for width in np.linspace(-0.02, 0.02, 21).tolist()]
    (seconds, result), (peer_seconds, sampled) = best_time(ours, 5), best_time(theirs, 1)
    pf = np.array([np.hstack([steel.cuts[:, :, 0], steel.cuts[:, -2::-1, 1]]) for steel in result.steels.values()])
    inputs = member.Inputs.model_validate(table)
    totals = [
        np.array(factors) * result.design_resistance / inputs.overall(inputs.loads, ratio)
        for ratio in inputs.load_ratios
    ]
    converged = [
        [
            exact.probability(Capacity.of(inputs.member), steel, inputs.loads, *pair, 2.5)
            for pair in zip(inputs.load_ratios, totals, strict=True)
        ]
        for steel in inputs.steels.values()
    ]
    print(
        f"member, {pf.size} probabilities: {1e3 * seconds:.0f} ms against {peer_seconds:.1f} s, "
        f"{peer_seconds / seconds:.0f}× faster"
    )
    print(
        f"  largest difference from converged values {np.abs(pf / converged - 1).max():.2%}; mean ratio to OpenTURNS "
        f"{np.mean(pf.ravel() / sampled):.4f}"
    )


def problems():
    for path in sorted((FOLDER / "cases" / "limit_state").rglob("*.toml")):
        table = case(path.relative_to(FOLDER / "cases").with_suffix("").as_posix(), "limit_state")
        expected = json.loads(path.with_suffix(".expect.json").read_text())
        if table.get("method") == "auto" and 0 < expected.get("values", [{"value": 0}])[0]["value"] < 1:
            yield path.stem, table, expected["values"][0]["value"]


def subset_simulation(table, samples):
    event, _ = failure(table["g"], table["variables"], limit_state.Inputs.model_validate(table).joint().cholesky)
    algorithm = ot.SubsetSampling(event)
    algorithm.setBlockSize(1000)
    algorithm.setMaximumOuterSampling(samples // 1000)
    algorithm.run()
    return algorithm.getResult()


def limit_states():
    totals = np.zeros(2)
    for name, table, pf in problems():
        seconds, ours = best_time(partial(run, limit_state, table))
        # An untimed first run finds the sample size that gives a CoV of 2 %.
        samples = int(10_000 * (subset_simulation(table, 10_000).getCoefficientOfVariation() / 0.02) ** 2)
        peer_seconds, theirs = best_time(partial(subset_simulation, table, samples), 1)
        totals += seconds, peer_seconds
        print(
            f"{name:26} {seconds:5.2f} s, {ours.pf / pf - 1:+.1%}   OpenTURNS {peer_seconds:5.2f} s, "
            f"{theirs.getProbabilityEstimate() / pf - 1:+.1%}"
        )
    print(f"in total {totals[0]:.1f} s against {totals[1]:.1f} s, {totals[1] / totals[0]:.1f}× faster")


def honesty():
    rows = []
    for name, table, pf in problems():
        runs = [run(limit_state, table, seed) for seed in range(50)]
        scatter = np.std([found.pf for found in runs], ddof=1) / pf / np.mean([found.cov for found in runs])
        rows.append((scatter, np.mean([found.interval[0] <= pf <= found.interval[1] for found in runs])))
        print(f"{name:26} scatter {scatter:.2f} of the stated CoV, coverage {rows[-1][1]:.0%}", flush=True)
    print(f"worst scatter {max(row[0] for row in rows):.2f}, worst coverage {min(row[1] for row in rows):.0%}")


if __name__ == "__main__":
    for part, benchmark in (("member", member_study), ("limit_state", limit_states), ("honesty", honesty)):
        if part in sys.argv or len(sys.argv) == 1:
            benchmark()

"""The random models that every study takes where none is given. Each is a factor on a nominal value."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Annotated

import numpy as np
import scipy

from solver.fields import OneOf, word
from solver.left_out import Condition, Worst
from solver.probability import distributions, variables
from solver.probability.distributions import Distribution, distribution, normal_score
from solver.probability.parameters import Named
from solver.probability.variables import Variable
from solver.steel.national import NATIONAL
from solver.warnings import Kind, StudyWarning, Weight

_YEARS = 50
_YEARLY_EXCEEDANCE = 0.02  # of a characteristic value


def lognormal(mean: float, cov: float) -> Named:
    return Named(dist="lognormal", mean=mean, cov=cov)


PERMANENT_LOAD = Named(dist="normal", mean=1, cov=0.1)
YIELD_COV = 0.07
YIELD_STRESS = lognormal(1.15, YIELD_COV)
ELASTIC_MODULUS = lognormal(1, 0.03)

# The uncertainty of the models, from the JCSS Probabilistic Model Code 3.9. It has nothing for buckling, where the
# code's curves are lower bounds, so they take the factor of a section.
SECTION_MODEL = lognormal(1, 0.05)
MOMENT_MODEL = lognormal(1, 0.1)  # of shear forces too
AXIAL_FORCE_MODEL = lognormal(1, 0.05)
WELDED_JOINT_MODEL = lognormal(1.15, 0.15)
BOLTED_JOINT_MODEL = lognormal(1.25, 0.15)
COLLAPSE_MODEL = lognormal(1.05, 0.19)  # the patch-load tests over their collapse analyses: docs/collapse.md

JOINT_RESISTANCE = lognormal(1.32, 0.17)  # YIELD_STRESS times the lower of the two joint models
JOINT_STIFFNESS = lognormal(1, 0.4)  # tests of flush end plates over the component method


@dataclass(frozen=True)
class Preset:
    """A variable load over its characteristic value."""

    label: str
    distribution: Callable[[], Distribution]  # its 50-year maximum
    psi_0: float
    accompanying: Callable[[], Distribution] | None = None  # while another load has its maximum, by Turkstra's rule
    leaves_out: str = ""  # what a preset of the climate alone lacks
    completed_by: str = ""  # and the preset that has it


def _climate(scale: float) -> Distribution:
    """Of a load whose yearly maximum is Gumbel with this scale, in multiples of the characteristic value."""
    return distributions.gumbel(round(1 + 0.587 * scale, 2), round(1.2825 * scale, 3))


@cache
def _complete(climate_cov: float, model_mean: float, model_cov: float, is_yearly: bool = False) -> Distribution:
    """Θ·Q, with Q the Gumbel maximum of 50 years or of one, and Θ lognormal.

    Θ·Q passes its characteristic value once in 50 years. This is the model of the CEN/TC 250/SC 10 group "Reliability
    Background of the Eurocodes" (November 2021), as J. Köhler's JCSS CodeCal 2.0 gives it.
    """
    thetas, weights = distributions.lognormal(model_mean, model_cov * model_mean).quadrature(201)
    yearly = distributions.gumbel(1 - climate_cov * np.sqrt(6) / np.pi * np.log(_YEARS), climate_cov)
    maximum = yearly if is_yearly else distributions.gumbel(1, climate_cov)
    characteristic = scipy.optimize.brentq(lambda q: yearly.survival(q / thetas) @ weights - _YEARLY_EXCEEDANCE, 0.1, 9)
    logs = np.linspace(np.log(0.06), np.log(25), 1001)
    climate = characteristic * np.exp(logs)[:, None] / thetas
    below = maximum.cdf(climate) @ weights
    above = maximum.survival(climate) @ weights
    scores = normal_score(below, above)
    return Distribution(
        lambda u: np.exp(np.interp(u, scores, logs)),
        lambda x: np.interp(np.log(np.maximum(x, 1e-9)), logs, scores, -np.inf, np.inf),
    )


def _five_years_of_imposed_load() -> Distribution:
    whole = distributions.gumbel(0.2, 0.22)
    return Distribution(lambda u: np.maximum(whole.from_normal(u), 0), whole.to_normal)


_SNOW = (0.20, 0.81, 0.26)
_WIND = (0.14, 0.97, 0.26)
PRESETS = {
    # Kala (2007)
    "imposed": Preset(
        "Imposed", partial(distributions.gumbel, 0.6, 0.21), NATIONAL.psi_imposed, _five_years_of_imposed_load
    ),
    "snow_complete": Preset(
        "Snow on the roof", partial(_complete, *_SNOW), NATIONAL.psi_snow, partial(_complete, *_SNOW, is_yearly=True)
    ),
    "wind_complete": Preset(
        "Wind on the building",
        partial(_complete, *_WIND),
        NATIONAL.psi_wind,
        partial(_complete, *_WIND, is_yearly=True),
    ),
    "snow": Preset(
        "Snow, climate alone",
        lambda: _climate(0.5 * 0.7797 / (1 + 2.5923 * 0.5)),  # EN 1991-1-3 (D.1) with V = 0.5
        NATIONAL.psi_snow,
        leaves_out="the roof's shape and exposure",
        completed_by="snow_complete",
    ),
    "wind": Preset(
        "Wind, climate alone",
        lambda: _climate(0.2 / (1 + 0.2 * 3.902)),  # EN 1991-1-4 (4.2) with K = 0.2, for the pressure
        NATIONAL.psi_wind,
        leaves_out="terrain, gusts and pressure coefficients",
        completed_by="wind_complete",
    ),
}
PRESET_OF_KIND = {"imposed": "imposed", "snow": "snow_complete", "wind": "wind_complete"}

VariableLoad = Annotated[
    str | Variable,
    OneOf(
        *(word(f"{preset.label} (preset)", name) for name, preset in PRESETS.items()),
        *variables.VARIANTS,
        expected=variables.unknown_distribution,
    ),
]


def load_distribution(load: VariableLoad) -> Distribution:
    return PRESETS[load].distribution() if isinstance(load, str) else distribution(load)


def kind_of_load(where: Condition) -> Worst:
    """Declares a variable load whose default is the imposed one. Snow gives the lowest β."""
    return Worst(
        "For β, the variable load scatters as an imposed load does.",
        ordinary=tuple(PRESET_OF_KIND.values()),
        tried=("snow_complete",),
        instead="a load that is snow",
        where=where,
        for_beta_alone=True,
    )


def climate_warnings(load: VariableLoad | None) -> Iterator[StudyWarning]:
    if isinstance(load, str) and (preset := PRESETS[load]).leaves_out:
        text = (
            f"The {load} preset covers the climate alone. It leaves out the uncertainty of {preset.leaves_out}, so β "
            f"is too high unless another input holds that. The preset {preset.completed_by} includes it."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)

"""The models of the resistance to a patch load. N and mm; every function takes arrays."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from solver.results import Array, Numbers
from solver.steel.aisc360 import concentrated_forces
from solver.steel.en1993_1_5.patch_loading import PatchPanel, patch_load

VARIABLES = ("tw", "hw", "a", "tf", "bf", "ss", "E", "fyw", "fyf")
Formula = Callable[[PatchPanel], Array]


def _flange_stiffness(g: PatchPanel) -> Numbers:
    return g.If / (g.tw**2) ** 2


def _pu5(g: PatchPanel) -> Numbers:
    Iw = g.tw * g.hw**2 * g.hw / 12
    flange = 1.25 * (g.If / Iw) * (g.hw / g.tw) * (1 + g.ss / g.hw) ** 2 * (0.85 + g.a / (100 * g.hw))
    return 10000 * g.tw**2 * (1.2 + flange)


def _pu7(g: PatchPanel) -> Numbers:
    return 12.6 * g.tw**2 * g.fyw * (1 + 0.004 * g.ss / g.tw) * (_flange_stiffness(g) * np.sqrt(g.fyf / 240)) ** 0.153


def _on_arrays(formula: Callable[[PatchPanel], Numbers]) -> Formula:
    return lambda g: np.asarray(formula(g))


# Table 1 of the paper, with the brackets of Pu4 and Pu8 outside the root: only then do its means come out.
_MODELS: dict[str, Callable[[PatchPanel], Numbers]] = {
    "Pu1": lambda g: 9000 * g.tw**2,
    "Pu2": lambda g: g.S,
    "Pu3": lambda g: 0.75 * g.S * g.root_t,
    "Pu4": lambda g: 0.55 * g.S * g.root_t * (0.9 + 1.5 * g.ss / g.hw),
    "Pu5": _pu5,
    "Pu6": lambda g: 19.45 * g.tw**2 * g.fyw * (1 + 0.004 * g.ss / g.tw) * _flange_stiffness(g) ** 0.1,
    "Pu7": _pu7,
    "Pu8": lambda g: 0.5 * g.S * g.root_t * (1 + 3 * (g.ss / g.hw) / (g.t * g.root_t)),
    "Pu9": lambda g: 1.1 * g.S * np.sqrt(g.root_t) * (1 + (g.ss + 2 * g.tf) * g.tw / (g.hw * g.tf)),
    "EN1993": lambda g: patch_load(g, 0.0).resistance,
    "AISC360": lambda g: reduce(np.minimum, concentrated_forces.nominal_strengths(g).values()),
}
FORMULAS = {name: _on_arrays(formula) for name, formula in _MODELS.items()}

"""Design assisted by testing: the design value of a resistance model, EN 1990:2002 Annex D."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from solver.results import Array

_LARGE_SAMPLE = 100  # D.8.2.2.7(4)
_K_INFINITE = 1.64  # k∞, Table D1
_K_D_INFINITE = 3.04  # kd,∞, Table D2


@dataclass(frozen=True)
class AnnexD:
    """`characteristic` and `design` multiply the formula's value at the mean of its variables."""

    b: float
    V_delta: float
    V_rt: float
    k_n: float
    k_dn: float
    characteristic: float
    design: float
    gamma_M: float


def fractile_factors(count: int) -> tuple[float, float]:
    """kn and kd,n of Tables D1 and D2 for an unknown V, from the Student fractiles that those tables list."""
    if count >= _LARGE_SAMPLE:
        return _K_INFINITE, _K_D_INFINITE
    characteristic, design = scipy.special.stdtrit(count - 1, [0.95, 0.999]) * math.sqrt(1 + 1 / count)
    return float(characteristic), float(design)


def annex_d(predicted: Array, tested: Array, V_rt: float) -> AnnexD:
    """D.8.2 and D.8.3."""
    b = float(tested @ predicted / (predicted @ predicted))  # (D.7)
    errors = np.log(tested / (b * predicted))  # (D.9), (D.10)
    V_delta = math.sqrt(math.expm1(errors.var(ddof=1)))  # (D.13)
    Q_rt = math.sqrt(math.log1p(V_rt**2))  # (D.18a)
    Q_delta = math.sqrt(math.log1p(V_delta**2))  # (D.18b)
    Q = max(math.hypot(Q_rt, Q_delta), 1e-12)  # with Vr of (D.14a)
    k_n, k_dn = fractile_factors(len(tested))
    characteristic = b * math.exp(-(_K_INFINITE * Q_rt**2 + k_n * Q_delta**2) / Q - Q**2 / 2)  # (D.17)
    design = b * math.exp(-(_K_D_INFINITE * Q_rt**2 + k_dn * Q_delta**2) / Q - Q**2 / 2)  # (D.21)
    return AnnexD(b, V_delta, V_rt, k_n, k_dn, characteristic, design, characteristic / max(design, 1e-300))

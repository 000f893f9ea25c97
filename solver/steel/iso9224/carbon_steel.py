"""What carbon steel loses to corrosion, ISO 9224:2012. µm and years."""

import numpy as np

from solver.results import Array, Numbers

# The range of the first year's loss, ISO 9223.
CATEGORIES = {"C2": (1.3, 25), "C3": (25, 50), "C4": (50, 80), "C5": (80, 200), "CX": (200, 700)}
_EXPONENT = 0.523
_LINEAR_FROM = 20.0


def corrosion_loss(first_year: Numbers, exposure: Numbers) -> Array:
    """On one face after `exposure` years: a power law for 20 years, then its tangent."""
    early = np.clip(exposure, 0, _LINEAR_FROM)
    late = np.maximum(np.subtract(exposure, _LINEAR_FROM), 0)
    return first_year * (early**_EXPONENT + _EXPONENT * _LINEAR_FROM ** (_EXPONENT - 1) * late)

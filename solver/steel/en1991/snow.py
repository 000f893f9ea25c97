"""The shape coefficients of snow on pitched roofs, EN 1991-1-3:2003 5.3. The pitch is in degrees, and under 60."""

WINDWARD_SHARE = 0.5  # of μ1, on one slope of a single span: Figure 5.3


def slope_shape(pitch: float) -> float:
    """μ1 of Table 5.2."""
    return 0.8 * min((60 - pitch) / 30, 1)


def valley_shape(pitch: float) -> float:
    """μ2 of Table 5.2."""
    return min(0.8 + 0.8 * pitch / 30, 1.6)

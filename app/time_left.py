"""How long a run still has to go, from how fast it has come."""

import math
import time

_LONG_RUN = 10.0  # s
_SETTLING = 3.0  # s, before which the rate says little
_LEAST_SHARE = 0.02


class TimeLeft:
    """Made when the run starts."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._done = 0.0

    def words(self, fraction: float) -> str:
        """Nothing for a short run. The figure is rounded up coarsely, since stages differ in pace."""
        self._done = max(self._done, fraction)
        elapsed = time.monotonic() - self._start
        if elapsed < (_SETTLING if self._done >= _LEAST_SHARE else _LONG_RUN) or self._done >= 1:
            return ""
        if self._done < _LEAST_SHARE:
            return "time left not yet known"
        if (whole := elapsed / self._done) <= _LONG_RUN:
            return ""
        left = whole - elapsed
        if left <= 50:
            step = 5 if left <= 20 else 10
            return f"about {step * math.ceil(left / step)} s left"
        return f"about {math.ceil(left / 60)} min left"

"""Timing helpers for the benchmarks. They are scripts, not tests: run them from the top of the checkout."""

import os
import subprocess
import time


def command(arguments, folder=None, **environment):
    """Seconds and peak memory in GB of a whole command."""
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(arguments, cwd=folder, env=os.environ | environment, **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{arguments} ended with status {status}")
    return time.perf_counter() - start, usage.ru_maxrss / 1e6


def best_time(function, repeats=3):
    """The least seconds of a few calls, and what the last returned."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result

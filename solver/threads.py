"""How a study uses several cores: whole tasks side by side, each with one BLAS thread.

BLAS's own threads wait for each other in every matrix product, so one that loses its core to another program holds up
the rest. Whole tasks do not wait, and give the same digits however many cores there are.
"""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from threadpoolctl import threadpool_limits

Item = TypeVar("Item")
Value = TypeVar("Value")

_WORKER = "steelbeta-task"
_lock = threading.Lock()
_limit = ExitStack()
_users = 0


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The limit is the whole process's, so it is lifted only when the last of several runs ends."""
    global _users
    with _lock:
        if not _users:
            _limit.enter_context(threadpool_limits(1, "blas"))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()


def side_by_side(task: Callable[[Item], Value], items: Sequence[Item], most: int = 5) -> Iterator[Value]:
    """The values in order. Within such a task the cores are taken, so further tasks run one after another."""
    workers = min(os.cpu_count() or 1, len(items), most)
    if workers < 2 or threading.current_thread().name.startswith(_WORKER):
        yield from map(task, items)
    else:
        with ThreadPoolExecutor(workers, _WORKER) as pool:
            yield from pool.map(task, items)

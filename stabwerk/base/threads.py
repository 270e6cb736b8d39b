"""One BLAS thread while a model is calculated.

Its matrices are narrow. More threads only wait for each other, which on a busy machine takes ten times as long.
Meanwhile Python looks for garbage less often, since nearly all objects live until the result is done.
"""

import gc
import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

# The limit holds for the whole process. So the first calculation sets it, and the last to end lifts it.
_lock, _limit = threading.Lock(), ExitStack()
_running = 0
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


@contextmanager
def one_thread() -> Iterator[None]:
    """Unless the environment has chosen a number."""
    global _running
    with _lock:
        if not _running and "OPENBLAS_NUM_THREADS" not in os.environ:
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        if not _running and 0 < (threshold := gc.get_threshold())[0] < _OBJECTS_BETWEEN_COLLECTIONS:
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
            _limit.callback(gc.set_threshold, *threshold)
        _running += 1
    try:
        yield
    finally:
        with _lock:
            _running -= 1
            if not _running:
                _limit.close()


@cache
def _controller() -> Any:
    """It knows the libraries that are loaded by now, and scipy brings a BLAS of its own."""
    import scipy.linalg  # noqa: F401
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()

"""The Dask cluster of a sweep. If it is lost, the sweep ends with an error and does not wait for ever."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from typing import Any

from stabwerk.base import InputError, Problem, RunError, refusal
from stabwerk.output.terminal import printing as t

# In seconds: the wait for the first worker, and for a scheduler that has fallen silent.
_PATIENCE = 60


@contextmanager
def cluster(address: str | None) -> Iterator[Executor | None]:
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise refusal("--scheduler", 'needs Dask; install it with: pip install "dask[distributed]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal(
            "--scheduler", f"cannot reach {address} ({error}); give an address such as tcp://127.0.0.1:8786"
        ) from None
    try:
        if not client.nthreads():
            t.complain(f"the scheduler has no worker; waiting up to {_PATIENCE} s for one")
            client.wait_for_workers(1, timeout=_PATIENCE)
        with _Watched(client) as executor:
            yield executor
    except InputError:
        raise
    except Exception as error:
        if client.status == "running" and client.scheduler and isinstance(error, OSError) and error.errno:
            raise
        said = f"the cluster has no worker, or was lost ({type(error).__name__}); with --out, the same command resumes"
        raise RunError([Problem("--scheduler", said)]) from None
    finally:
        with suppress(Exception):
            client.close(timeout=2)


class _Watched(Executor):
    """Fails the jobs under way once the scheduler stays silent. Dask can leave them unanswered."""

    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._under_way: set[Future[Any]] = set()
        self._ended = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, job: Callable[..., Any], /, *arguments: Any, **keys: Any) -> Future[Any]:
        future: Future[Any] = self._executor.submit(job, *arguments, **keys)
        self._under_way.add(future)
        future.add_done_callback(self._under_way.discard)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._ended.set()

    def _watch(self) -> None:
        heard = time.monotonic()
        while not self._ended.wait(_PATIENCE / 10):
            with suppress(Exception):
                self._client.nthreads(callback_timeout=_PATIENCE)
                heard = time.monotonic()
            if time.monotonic() - heard > _PATIENCE:
                for future in self._under_way.copy():
                    with suppress(InvalidStateError):
                        future.set_exception(TimeoutError())

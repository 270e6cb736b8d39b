"""The command line. `group.py` gives the exit statuses."""

import gc
import os

__all__ = ["main"]


def main() -> None:
    # The matrices are narrow, so BLAS threads cost more than they bring, and a sweep runs one process on each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and results live until the end, so the usual frequent search for garbage finds next to none.
    gc.set_threshold(50_000, 10, 100)
    from stabwerk.cli.group import commands
    from stabwerk.cli.streams import hardened

    try:
        with hardened():
            commands(prog_name="stabwerk")
    finally:
        gc.freeze()

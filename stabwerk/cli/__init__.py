"""The command line. `group.py` gives the exit statuses."""

import gc
import os

__all__ = ["main"]


def main() -> None:
    # As `one_thread` would, but before any thread is started.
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

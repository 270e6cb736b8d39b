"""A server of the tests' own, on a free port."""

import threading
from contextlib import contextmanager

from stabwerk.serving.server import Server

BEAM = """format = 1
kind = "beam"
code = "EC-DE"
service_class = 1
material = "C24"
section = "10/20 cm"
spans = [4]
actions = { g = { category = "permanent" }, s = { category = "snow" } }

[[loads]]
action = "g"
line = 1

[[loads]]
action = "s"
line = 0.5
"""


@contextmanager
def served(path):
    server = Server(str(path), 0, "en")
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        yield server.address
    finally:
        server.stop()
        thread.join()

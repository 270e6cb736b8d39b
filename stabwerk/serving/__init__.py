"""The viewer: what its page may ask about a model, and the local server that answers."""

from stabwerk.serving.offline import write_view
from stabwerk.serving.server import Server

__all__ = ["Server", "write_view"]

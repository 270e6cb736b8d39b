"""Long loops say how far they are. Whoever listens may show that, or end the work by raising."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, TypeVar

Stage = Literal["stability", "second order", "checks", "cases", "report"]
# Takes the stage, how many of its steps are done, and how many there are.
Listener = Callable[[Stage, int, int], None]

_Item = TypeVar("_Item")
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """For the work of this thread."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def counted(stage: Stage, items: Collection[_Item]) -> Iterator[_Item]:
    listener = _listener.get()
    for done, item in enumerate(items):
        if listener:
            listener(stage, done, len(items))
        yield item
    if listener:
        listener(stage, len(items), len(items))

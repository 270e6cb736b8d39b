"""The local server. It reads the model and the positions that it names, and writes nothing."""

import asyncio
import concurrent.futures
import errno
import json
import secrets
import socket
import threading
import traceback
from collections.abc import Callable
from functools import partial
from typing import Annotated

import uvicorn
from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from stabwerk.base import Problem, RunError, limits, read_bytes
from stabwerk.output.viewer import page_of
from stabwerk.serving.answers import told
from stabwerk.serving.following import Follower, Outdated
from stabwerk.serving.guard import Guard

_HOST, _LONGEST_QUESTION = "127.0.0.1", 100_000
# In seconds: how often the files are looked at, and how long a page waits for a change before it asks again.
_GLANCE, _PATIENCE = 0.03, 20.0
_PRIVATE = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}
_FAULT = (
    "this could not be computed ({error}). Look for sizes or units that are far out of range; if there are none, "
    "this is a fault in Stabwerk"
)
_Short = Annotated[str, Field(max_length=limits.TEXT)]


class _Question(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    page: _Short
    topic: _Short
    name: _Short = ""
    position: _Short = ""
    changes: Annotated[dict[_Short, _Short], Field(max_length=200)] = Field(default_factory=dict)


class Server:
    """It holds its port from the start, so its `address` can be opened at once."""

    def __init__(self, file: str, port: int, lang: str) -> None:
        read_bytes(file)
        self._socket, self._lang, token = _bound(port), lang, secrets.token_urlsafe(24)
        self._follower, port = Follower(file), self._socket.getsockname()[1]
        self.address = f"http://{_HOST}:{port}/?token={token}"
        routes = [Route("/", self._page), Route("/version", self._version), Route("/ask", self._ask, methods=["POST"])]
        config = uvicorn.Config(
            Guard(Starlette(routes=routes), token, port),
            log_level="critical", lifespan="off", ws="none", proxy_headers=False,
            server_header=False, timeout_graceful_shutdown=1,
        )  # fmt: skip
        self._uvicorn = uvicorn.Server(config)

    def run(self) -> None:
        """Until Ctrl-C or `stop`."""
        ended = threading.Event()

        def follow() -> None:
            while not ended.wait(_GLANCE):
                self._follower.look()

        threading.Thread(target=follow, daemon=True).start()
        try:
            self._uvicorn.run([self._socket])
        finally:
            ended.set()
            self._follower.close()
            self._socket.close()

    def stop(self) -> None:
        self._uvicorn.should_exit = True

    async def _page(self, _: Request) -> Response:
        html, policy = page_of(self._lang)
        return HTMLResponse(html, headers=_PRIVATE | {"Content-Security-Policy": policy})

    async def _version(self, request: Request) -> Response:
        """Answers as soon as the version is not the one that the page has `seen`."""
        for _ in range(int(_PATIENCE / _GLANCE * 3)):
            if str(self._follower.version) != request.query_params.get("seen") or self._uvicorn.should_exit:
                break
            await asyncio.sleep(_GLANCE / 3)
        return PlainTextResponse(str(self._follower.version), headers=_PRIVATE)

    async def _ask(self, request: Request) -> Response:
        body = b""
        async for chunk in request.stream():
            if len(body := body + chunk) > _LONGEST_QUESTION:
                return PlainTextResponse("The question is too long.", 413)
        try:
            question = _Question.model_validate_json(body)
        except ValidationError:
            return PlainTextResponse("The question is malformed.", 400)
        answer = _in_a_thread(partial(self._answer, question))
        while not (await asyncio.wait([answer], timeout=0.2))[0]:
            if self._uvicorn.should_exit:
                return PlainTextResponse("The server is ending.", 503)
        return Response(answer.result(), media_type="application/json", headers=_PRIVATE)

    def _answer(self, question: _Question) -> str:
        try:
            return json.dumps(self._follower.answer(**dict(question)), allow_nan=False, separators=(",", ":"))
        except Outdated:
            return json.dumps({"outdated": True})
        except Exception as error:  # the page must hear of it, and the server go on
            traceback.print_exc()
            return json.dumps({"problems": [told(Problem("", _FAULT.format(error=repr(error))), "")]})


def _in_a_thread(work: Callable[[], str]) -> "asyncio.Future[str]":
    """One that does not keep the program from ending."""
    result: concurrent.futures.Future[str] = concurrent.futures.Future()
    threading.Thread(target=lambda: result.set_result(work()), daemon=True).start()
    return asyncio.wrap_future(result)


def _bound(port: int) -> socket.socket:
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        why = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise RunError([Problem("--port", f"port {port} {why}; choose another, or 0 for any free one")]) from None

"""The page as one file. Its modules come with it, so it asks for nothing but data."""

import base64
import json
import secrets
from importlib.resources import files
from typing import Any, NamedTuple

from stabwerk.output.report import report_style


class Page(NamedTuple):
    """`policy` lets no script run but the page's own, and lets it reach its own server at most."""

    html: str
    policy: str


def page_of(lang: str, answers: dict[str, Any] | None = None) -> Page:
    """With `answers`, it has all its data and needs no server."""
    folder, nonce = files("stabwerk.output.viewer").joinpath("static"), secrets.token_urlsafe(16)
    modules = {
        f"viewer/{file.name}": f"data:text/javascript;base64,{base64.b64encode(file.read_bytes()).decode()}"
        for file in sorted(folder.iterdir(), key=lambda file: file.name)
        if file.name.endswith(".js")
    }
    reach = "'self'" if answers is None else "'none'"
    policy = f"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'unsafe-inline'; img-src data:; "
    policy += f"connect-src {reach}; base-uri 'none'; form-action 'none'"
    parts = {
        "lang": lang,
        "policy": policy,
        "nonce": nonce,
        "style": report_style() + folder.joinpath("viewer.css").read_text("utf-8"),
        "modules": _as_script({"imports": modules}),
        "answers": _as_script(answers),
    }
    return Page(folder.joinpath("page.html").read_text("utf-8").format(**parts), policy)


def _as_script(data: Any) -> str:
    """No text in it can end the element."""
    return json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")

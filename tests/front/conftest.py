import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright

import stabwerk
from tests.front.positions import TIMBER

# No name resolves, so neither a page nor the browser itself can reach anything but a server of the tests.
OFFLINE = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        installed = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
        try:
            chromium = playwright.chromium.launch(executable_path=installed, args=OFFLINE)
        except Error:
            if os.environ.get("STABWERK_NEEDS_BROWSER"):
                raise
            pytest.skip("no Chromium found; install it, or run: python -m playwright install chromium")
        yield chromium
        chromium.close()


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name, text, head=TIMBER):
        (tmp_path / f"{name}.toml").write_text(head + text, "utf-8")
        return stabwerk.load(f"{name}.toml")

    return write

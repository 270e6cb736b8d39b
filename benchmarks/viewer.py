"""Times the viewer in Chromium: python -m benchmarks.viewer [saving] [panning]"""

import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

import stabwerk
from benchmarks.frames import SIZES, timber_frame

_SAVES, _MOVES = 5, 120
_DRAWN = "seen => document.body.dataset.drawn !== seen"
# Moves the pointer once for each frame, and gives the milliseconds between the frames.
_DRAG = """async (moves) => {
  const stage = document.getElementById("stage"), gaps = [];
  const pointer = {clientY: 400, buttons: 1, pointerId: 1, bubbles: true};
  const send = (type, x) => stage.dispatchEvent(new PointerEvent(type, {...pointer, clientX: x}));
  send("pointerdown", 300);
  let last = await new Promise(requestAnimationFrame);
  for (let step = 0; step < moves; step++) {
    send("pointermove", 300 + 2 * step);
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  send("pointerup", 300);
  return gaps;
}"""


@contextmanager
def _opened(browser: Browser, path: Path) -> Iterator[Page]:
    command = [sys.executable, "-m", "stabwerk", "serve", str(path), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        try:
            with browser.new_page(viewport={"width": 1920, "height": 1080}) as page:
                page.set_default_timeout(600_000)
                page.goto(server.stdout.readline().strip())
                page.wait_for_selector("body[data-drawn]")
                yield page
        finally:
            server.kill()


def saving(browser: Browser, folder: Path) -> None:
    """Each save comes while the checks of the last one still run."""
    print("from saving to the forces on the screen, ms      median   slowest   (at most 500)")
    for name in (*stabwerk.examples(), *stabwerk.examples(projects=True)):
        path, times = stabwerk.write_example(name, folder), []
        with _opened(browser, path) as page:
            if name == "house":
                page.click('[data-name="position 5"]')
                page.wait_for_selector('[data-name="M_y"]')
            for _ in range(_SAVES):
                page.wait_for_timeout(200)
                seen, started = page.evaluate("document.body.dataset.drawn"), time.perf_counter()
                path.write_text(path.read_text("utf-8") + "\n", "utf-8")
                page.wait_for_function(_DRAWN, arg=seen)
                times.append(1e3 * (time.perf_counter() - started))
        print(f"{name:<46}{statistics.median(times):>9.0f}{max(times):>10.0f}", flush=True)


def panning(browser: Browser, folder: Path) -> None:
    path = folder / "frame.toml"
    data = timber_frame(*SIZES[2000], braced=False).data
    path.write_text("\n".join(f"{key} = {_toml(value)}" for key, value in data.items()), "utf-8")
    print("dragging 2,000 members, ms between frames        median   95 % below   (17 is every frame)")
    with _opened(browser, path) as page:
        page.mouse.move(300, 400)
        for title, buttons in (("pan, loads", []), ("pan, moments", ["M_y"]), ("orbit", ["system", "orbit"])):
            for button in buttons:
                page.click(f'[data-name="{button}"]')
            gaps = sorted(page.evaluate(_DRAG, _MOVES))
            print(f"{title:<46}{statistics.median(gaps):>9.0f}{gaps[int(0.95 * len(gaps))]:>13.0f}", flush=True)


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{json.dumps(key)} = {_toml(item)}' for key, item in value.items())} }}"
    return f"[{', '.join(map(_toml, value))}]" if isinstance(value, list) else json.dumps(value)


def main() -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for measure in (saving, panning):
            if measure.__name__ in sys.argv or len(sys.argv) == 1:
                measure(browser, Path(folder))


if __name__ == "__main__":
    main()

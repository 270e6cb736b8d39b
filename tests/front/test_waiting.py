"""What a user sees of a large job: progress on a terminal, and a refusal where it cannot fit."""

import io
import json
import pickle
import sys
import time

import pytest
import threadpoolctl

import stabwerk
from design.demand import memory
from fem import counted, listening
from stabwerk.cli import progress
from tests.design.test_screening import frame


class Screen(io.StringIO):
    def __init__(self, terminal=True):
        super().__init__()
        self.isatty = lambda: terminal

    def wait_for(self, text):
        for _ in range(2000):
            if text in self.getvalue():
                return
            time.sleep(0.01)
        pytest.fail(f"{text!r} never came: {self.getvalue()!r}")

    def seen(self):
        """What stays, once each carriage return has gone back to the start of its line."""
        lines = []
        for line in self.getvalue().split("\n"):
            shown = ""
            for part in line.split("\r"):
                shown = part + shown[len(part) :]
            lines.append(shown.rstrip())
        return lines


def on(screen, monkeypatch, patience):
    monkeypatch.setattr(progress, "PATIENCE", patience)
    monkeypatch.setattr(progress, "_REFRESH", 0.001)
    for stream in ("stdout", "stderr"):
        monkeypatch.setattr(sys, stream, screen)
    return screen


@pytest.mark.parametrize(("lang", "line"), [("en", " s: checking members, 2 of 3"), ("de", "Stabnachweise, 2 von 3")])
def test_progress_gives_way_to_the_output(lang, line, monkeypatch):
    screen = on(Screen(), monkeypatch, 0.05)
    with progress.shown(lang):
        for step in counted("checks", range(3)):
            if step == 1:
                screen.wait_for(line)
        print("ok")
    assert screen.seen() == ["ok", ""]


def test_an_error_leaves_no_progress_behind(monkeypatch):
    screen = on(Screen(), monkeypatch, 0)

    def interrupted():
        with progress.shown("en"):
            screen.wait_for("working")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert screen.seen() == [""]


@pytest.mark.parametrize(("terminal", "patience"), [(False, 0), (True, 1000)])
def test_no_progress_in_a_pipe_or_for_a_short_job(terminal, patience, monkeypatch):
    screen = on(Screen(terminal), monkeypatch, patience)
    with progress.shown("en"):
        for _ in counted("checks", range(3)):
            time.sleep(0.01)
    assert screen.getvalue() == ""


def test_what_cannot_fit_is_refused_with_its_cause(monkeypatch):
    monkeypatch.setattr(memory, "memory_of_machine", lambda: 5e6)
    assert stabwerk.check(stabwerk.example("three-span-beam")).ok
    with pytest.raises(stabwerk.InputError, match=r"18 loads that are switched.* GB for second order of 39 members"):
        stabwerk.check(frame(0))


def test_a_result_travels_between_processes():
    """Reactions are added up when first read. A copy's arrays lie otherwise in memory, which changes the last bit."""
    result = stabwerk.check(stabwerk.example("portal-with-leaning-column"))
    copy = json.dumps(pickle.loads(pickle.dumps(result)).to_dict())
    assert result.to_dict() == json.loads(copy, parse_float=lambda text: pytest.approx(float(text), rel=1e-14))


def test_a_check_takes_one_blas_thread_and_gives_the_others_back(monkeypatch):
    def threads():
        return {one["num_threads"] for one in threadpoolctl.threadpool_info() if one["user_api"] == "blas"}

    monkeypatch.delenv("OPENBLAS_NUM_THREADS")
    during = set()
    with threadpoolctl.threadpool_limits(2), listening(lambda *_: during.update(threads())):
        stabwerk.check(stabwerk.example("three-span-beam"))
        assert (during, threads()) == ({1}, {2})

"""Output that must not get lost: in pipes, on full disks, in sweeps that meet or die, and under a user's own style."""

import errno
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import Future
from pathlib import Path

import matplotlib.style
import pytest
from click.testing import CliRunner

import stabwerk
from stabwerk.cli.group import commands
from stabwerk.output.terminal import checks, printing
from tests.models import beam

ROOT = Path(__file__).parents[2]
LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev/full")
PROGRAM = [sys.executable, "-m", "stabwerk"]
VARY = ["--vary", "spans.0=3..4:3"]


@pytest.fixture
def file(tmp_path):
    return str(stabwerk.write_example("three-span-beam", tmp_path))


def run(*arguments):
    return CliRunner().invoke(commands, list(map(str, arguments)))


def test_a_narrow_encoding_keeps_the_signs(file):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    text = subprocess.run([*PROGRAM, "check", file, "-v"], capture_output=True, env=environment).stdout.decode("cp1252")
    assert " -8." in text and "sigma" in text and "?" not in text


def test_a_reader_that_leaves_loses_neither_the_report_nor_the_status(file, tmp_path):
    process = subprocess.Popen([*PROGRAM, "check", file, "-v", "--report", tmp_path / "p.html"], stdout=subprocess.PIPE)
    process.stdout.close()
    assert process.wait() == 0 and (tmp_path / "p.html").stat().st_size


@LINUX
def test_a_full_standard_output(file, tmp_path):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [*PROGRAM, "check", file, "--report", tmp_path / "p.html"], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert done.returncode == 4 and "No space" in done.stderr and "Traceback" not in done.stderr
    assert (tmp_path / "p.html").stat().st_size


def test_a_full_disk_keeps_the_old_file(file, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (old := tmp_path / "p.html").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    done = run("check", file, "--report", old)
    assert done.exit_code == 4 and "free some space" in done.stderr and old.read_text() == "old"


def test_a_fault_of_the_program_is_no_failed_check(file, monkeypatch):
    monkeypatch.setattr(stabwerk, "check", lambda *_, **__: {}["x"])
    assert run("check", file).exit_code == 5


@LINUX
def test_the_umask_and_write_protection(tmp_path):
    before = os.umask(0o077)
    try:
        path = stabwerk.chart(next(iter(stabwerk.charts())), x=[1], curves=[1]).write_csv(tmp_path / "a.csv")
    finally:
        os.umask(before)
    assert path.stat().st_mode & 0o777 == 0o600
    path.chmod(0o444)
    assert "write-protected" in run("chart", next(iter(stabwerk.charts())), "--csv", path).stderr


def test_outputs_need_names_of_their_own(file, tmp_path):
    assert "another output" in run("check", file, "--report", tmp_path / "a.pdf", "--plot", tmp_path / "a.pdf").stderr
    source = Path(file).rename(tmp_path / "model.json")
    done = run("sweep", source, *VARY, "--out", source)
    assert done.exit_code == 2 and "is also the input" in done.stderr


def test_two_sweeps_on_one_file(file, tmp_path):
    second = []
    stabwerk.sweep(
        stabwerk.load(file),
        {"spans.0": [3]},
        out=tmp_path / "a.csv",
        progress=lambda *_: second.append(run("sweep", file, *VARY, "--out", tmp_path / "a.csv")),
    )
    assert second[0].exit_code == 4 and "in use by another sweep" in second[0].stderr


@LINUX
def test_workers_end_with_a_killed_sweep(file):
    def alive(pid):
        stat = Path(f"/proc/{pid}/stat")
        return stat.exists() and stat.read_text().split()[2] != "Z"

    arguments = ["sweep", file, "--vary", "spans.0=3..4:100000", "--workers", "2"]
    process, workers = subprocess.Popen([*PROGRAM, *arguments], stderr=subprocess.DEVNULL), []
    while len(workers) < 2 and process.poll() is None:
        time.sleep(0.1)
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    process.kill()
    process.wait()
    deadline = time.monotonic() + 30
    while any(map(alive, workers)) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert len(workers) >= 2 and not any(map(alive, workers))


@pytest.mark.parametrize(("workers", "unanswered"), [(0, False), (1, False), (1, True)])
def test_a_cluster_that_is_empty_or_lost(file, monkeypatch, workers, unanswered):
    """Now and then Dask never answers a job that was under way when the scheduler closed."""
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr("stabwerk.cli.cluster._PATIENCE", 1)
    if unanswered:
        monkeypatch.setattr("distributed.cfexecutor.ClientExecutor.submit", lambda *_: Future())
    keys = {"processes": False, "protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    soon_given_up = pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "5s"})
    with soon_given_up, distributed.LocalCluster(n_workers=workers, threads_per_worker=1, **keys) as cluster:
        if workers:
            threading.Timer(1.5, cluster.sync, [cluster.scheduler.close]).start()
        done = run("sweep", file, "--vary", "spans.0=3..4:100000", "--scheduler", cluster.scheduler_address)
    assert done.exit_code == 4 and "has no worker, or was lost" in done.stderr


def test_the_user_s_style_stays_out(tmp_path):
    result = stabwerk.check(beam([4], {"line": 1}))
    plain = result.plot(tmp_path / "a.svg").read_bytes()
    with matplotlib.style.context(["dark_background", {"font.weight": "bold"}]):
        assert result.plot(tmp_path / "b.svg").read_bytes() == plain


def test_characters_that_the_fonts_lack(tmp_path):
    with pytest.warns(UserWarning, match="the fonts lack 梁,"):
        stabwerk.check(beam([4], {"line": 1}, title="梁 1")).report(tmp_path / "a.pdf")


def test_a_narrow_terminal_breaks_no_word_and_leads_with_the_members(tmp_path, monkeypatch):
    path = stabwerk.write_example("truss-with-step-joints", tmp_path)
    monkeypatch.setattr(checks, "_MOST_ROWS", 10)
    words = set(run("check", path).stdout.split())
    monkeypatch.setattr(printing, "width", lambda: 80)
    lines = run("check", path).stdout.splitlines()
    assert max(map(len, lines)) <= 80 and lines[2].startswith("Member") and "####" in lines[4]
    assert {word for line in lines for word in line.split() if "─" not in word} <= words


def test_the_folder_of_examples_holds_the_bundled_ones():
    def contents(folder):
        return {path.name: path.read_bytes() for path in (ROOT / folder).glob("*.toml")}

    assert not (ROOT / "examples").is_symlink() and contents("examples") == contents("stabwerk/bundled")

import csv
import json
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from pytest import approx

import stabwerk
from stabwerk.studies import runner
from tests.models import beam, column

BEAM = beam([3], {"line": 1}, lateral_restraint="continuous")
VARY = {"spans.0": "2..4 m:3", "loads.0.line": [1, 2, 3]}
MOMENTS = [1.35 * load * span**2 / 8 for span in (2, 3, 4) for load in (1, 2, 3)]


def moments(rows):
    return [next(c["values"]["M_y_d"] for c in row["checks"] if c["id"] == "cross-section") for row in rows]


@pytest.mark.parametrize("workers", [1, 2])
def test_rows_keep_their_order(workers):
    assert moments(stabwerk.sweep(BEAM, VARY, workers=workers)) == approx(MOMENTS)


@pytest.mark.parametrize(("platform", "started"), [("win32", 61), ("linux", 80)])
def test_windows_gets_at_most_61_workers(monkeypatch, platform, started):
    asked = []

    def pool(workers, initializer):
        asked.append(workers)
        return ThreadPoolExecutor(2)

    monkeypatch.setattr(runner, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(runner, "sys", SimpleNamespace(platform=platform))
    assert moments(stabwerk.sweep(BEAM, VARY, workers=80)) == approx(MOMENTS)
    assert asked == [started]


def test_on_any_executor():
    with ThreadPoolExecutor(3) as executor:
        assert moments(stabwerk.sweep(BEAM, VARY, executor=executor)) == approx(MOMENTS)


def test_on_a_dask_cluster(tmp_path):
    from click.testing import CliRunner
    from distributed import LocalCluster

    from stabwerk.cli.group import commands

    path = stabwerk.write_example("three-span-beam", tmp_path)
    with LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        line = ["sweep", str(path), "--vary", "spacing=0.2..0.8:4", "--scheduler", cluster.scheduler_address, "--json"]
        rows = json.loads(CliRunner().invoke(commands, line, catch_exceptions=False).stdout)["rows"]
        assert cluster.scheduler.n_tasks > 0
    assert moments(rows) == approx([-9 * spacing * (0.2 + 7 / 60 * 8.2) for spacing in (0.2, 0.4, 0.6, 0.8)])


def test_buckling_sweep():
    rows = stabwerk.sweep(column(3, {"axial": 1}), {"top": "pinned|free", "base": "fixed"}, run="buckle")
    assert [row["cases"]["g"]["members"]["column"]["l_ef_y"] for row in rows] == approx([2.0975, 6], abs=2e-4)


def test_a_variant_that_fails_becomes_a_row():
    first, second, third = stabwerk.sweep(BEAM, {"material": "C24|C99|C30"})
    assert first["ok"] and third["ok"] and not second["ok"] and "C99" in second["error"]


@pytest.mark.parametrize(
    "vary", [{"spaceing": "1|2"}, {"spans.4": "1|2"}, {"spans.0": "1..2:9999", "spacing": "1..2:999"}]
)
def test_a_hopeless_sweep_is_refused(vary):
    with pytest.raises(stabwerk.InputError):
        stabwerk.sweep(BEAM, vary)


def test_an_interrupted_sweep_resumes(tmp_path):
    def interrupt(done, total):
        if done == 4:
            raise KeyboardInterrupt

    out, seen = tmp_path / "rows.json", []
    with pytest.raises(stabwerk.SweepInterrupted) as raised:
        stabwerk.sweep(BEAM, VARY, out=out, progress=interrupt)
    assert moments(raised.value.finished) == approx(MOMENTS[:4])
    with (tmp_path / "rows.json.partial").open("ab") as journal:
        journal.write(b'{"half a row')
    with pytest.raises(stabwerk.InputError, match="another sweep"):
        stabwerk.sweep(BEAM.with_values({"material": "C30"}), VARY, out=out)
    stabwerk.sweep(BEAM, VARY, out=out, progress=lambda done, total: seen.append(done))
    assert seen == [5, 6, 7, 8, 9] and moments(json.loads(out.read_text())["rows"]) == approx(MOMENTS)
    assert list(tmp_path.iterdir()) == [out]


def test_text_cannot_become_a_formula(tmp_path):
    rows = stabwerk.sweep(
        BEAM, {"title": ["=1+1", "@SUM(A1)", "a;-2"], "loads.0.line": [-1]}, out=tmp_path / "rows.csv"
    )
    with (tmp_path / "rows.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [row[:2] for row in csv.reader(file)][1:] == [["'=1+1", "-1"], ["'@SUM(A1)", "-1"], ["a;'-2", "-1"]]
    assert rows.plot(tmp_path / "rows.svg").stat().st_size > 1000

"""The viewer's server: its guards, what it answers, and how it ends."""

import base64
import http.client
import io
import json
import os
import signal
import socket
import subprocess
import sys
import threading
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner
from pypdf import PdfReader
from pytest import approx

import stabwerk
from fem.progress import counted
from stabwerk.cli.group import commands
from stabwerk.serving import answers
from stabwerk.serving.following import Follower, Outdated
from tests.front.served import BEAM, served


@pytest.fixture
def file(tmp_path):
    (tmp_path / "beam.toml").write_text(BEAM)
    return tmp_path / "beam.toml"


@pytest.fixture
def address(file):
    with served(file) as address:
        yield urlsplit(address)


def request(address, path, body=None, **headers):
    connection = http.client.HTTPConnection(address.hostname, address.port, timeout=30)
    connection.request("POST" if body else "GET", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def ask(address, topic, name="", **changes):
    question = json.dumps({"page": "1", "topic": topic, "name": name, "changes": changes})
    return json.loads(request(address, f"/ask?{address.query}", question)[1])


@pytest.mark.parametrize("path", ["/", "/version", "/ask", "/beam.toml"])
def test_every_request_needs_the_token(address, path):
    for query in ("", "?token=", "?token=wrong", "?token=%C3%A4", f"?{address.query[:-1]}"):
        assert request(address, path + query)[0] == 403


def test_host_and_origin_must_be_its_own(address):
    path, own = f"/?{address.query}", f"127.0.0.1:{address.port}"
    assert address.hostname == "127.0.0.1" and request(address, path, Origin=f"http://{own}")[0] == 200
    assert request(address, path, Host=f"localhost:{address.port}")[0] == 200
    for headers in (
        {"Host": f"example.org:{address.port}"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://example.org"},
        {"Origin": "null"},
    ):
        assert request(address, path, **headers)[0] == 403


def test_it_serves_no_file(address):
    for path in ("/beam.toml", "/../beam.toml", "/static/app.js"):
        assert request(address, f"{path}?{address.query}")[0] == 404


def test_a_malformed_question_is_refused(address):
    path = f"/ask?{address.query}"
    assert [
        request(address, path, body)[0]
        for body in ("{", '{"page": "1"}', '{"page": "1", "topic": "scene", "file": "x"}')
    ] == [400] * 3
    assert request(address, path, " " * 100_001)[0] == 413
    assert all(
        "problems" in ask(address, *one) for one in (("nothing",), ("case", "x"), ("worked", "-1"), ("pdf", "fr"))
    )


def test_what_if_changes_the_answer_and_not_the_file(address, file):
    before = file.stat().st_mtime_ns
    assert ask(address, "case", "g", **{"spans.0": "600 cm"})["quantities"]["M_y"]["peaks"][0] == approx([0, 3, 4.5])
    assert ask(address, "scene", **{"spans.0": "6", "loads.1.line": "2 kN/m"})["paste"] == [
        {"file": str(file), "after": 6, "replaces": 1, "text": "spans = [6]"},
        {"file": str(file), "after": 15, "replaces": 1, "text": 'line = "2 kN/m"'},
    ]
    assert (file.read_text(), file.stat().st_mtime_ns) == (BEAM, before)


def test_what_if_names_no_file_and_keeps_the_limits(address):
    for changes, said in (
        ({"loads.0.reaction.file": "other.toml"}, "cannot be changed"),
        ({"positions": '["other.toml"]'}, "cannot be changed"),
        ({"loads.0.line": '{ reaction = { file = "other.toml" } }'}, "loads.0.line"),
        ({"section": "x" * 201}, "cannot be changed"),
        ({"spans.0": "1e9"}, "too large"),
    ):
        problem = ask(address, "checks", **changes)["problems"][0]
        assert said in f"{problem['key']} {problem['message']}"


MEMBERS = {
    "tables": '[members.left]\nnodes = ["A", "B"]\n\n[members.right]\nnodes = ["B", "C"]\n',
    "inline": '[members]\nleft = { nodes = ["A", "B"] }  # first\nright = { nodes = ["B", "C"] }\n',
    "dotted": 'members.left.nodes = ["A", "B"]\nmembers.right.nodes\u00a0= ["B", "C"]',
}


@pytest.mark.parametrize("member", ["left", "right"])
@pytest.mark.parametrize("style", MEMBERS)
def test_the_lines_to_paste_give_what_was_tried(file, style, member):
    file.write_text(
        BEAM[: BEAM.index("spans")].replace('"beam"', '"frame"')
        + 'nodes = { A = [0, 0], B = [3, 0], C = [6, 0] }\nsupports = { A = "pinned", B = "roller", C = "roller" }\n'
        + 'actions.g.category = "permanent"\nloads = [{ action = "g", member = "left", line = 1 }]\n'
        + MEMBERS[style],
        "utf-8",
    )
    changes = {f"members.{member}.section": "6/12 cm", "nodes.C": "[7, 0]", "loads.0.line": "2"}
    lines, saved = file.read_text("utf-8").splitlines(), stabwerk.load(file)
    for one in reversed(answers.Answers(saved, changes=changes).answer("scene")["paste"]):
        lines[one["after"] : one["after"] + one["replaces"]] = [one["text"]]
    file.write_text("\n".join(lines), "utf-8")
    assert stabwerk.load(file).data == saved.with_values(changes | {"nodes.C": [7, 0], "loads.0.line": 2}).data


def test_a_trial_has_the_warnings_of_its_own_text_and_marks_its_report(file):
    file.write_text(BEAM.replace("line = 0.5", "line = 1.500"))
    tried = answers.Answers(stabwerk.load(file), changes={"loads.0.line": "1.200", "loads.1.line": "0.5"})
    mark, doubt = (one["text"][0] for one in tried.answer("checks")["warnings"])
    assert "differs from the file" in mark and '"1.200" was read as 1.2' in doubt
    report = PdfReader(io.BytesIO(base64.b64decode(tried.answer("pdf", "en")["pdf"])))
    assert "differs from the file: loads.0.line = 1.200" in report.pages[0].extract_text()


def test_a_trial_reaches_the_positions_below(tmp_path):
    """The ridge takes μ = 0.8 of the snow on about 3.5 m, and the post 10/8 of one of its spans."""
    house = stabwerk.load(stabwerk.write_example("house", tmp_path))

    def on_the_post(**changes):
        return answers.Answers(house, "3", changes).answer("case", "s1")["reactions"][0][1][2]

    def s_k(altitude):
        return 0.25 + 1.91 * ((altitude + 140) / 760) ** 2

    assert on_the_post() == approx(10 / 8 * 4 * 0.8 * s_k(350) * 3.5, rel=0.03)
    assert on_the_post(**{"site.altitude": "600"}) / on_the_post() == approx(s_k(600) / s_k(350), rel=0.01)
    assert on_the_post(**{"2: spans.0": "2", "2: spans.1": "2"}) == approx(on_the_post() / 2, rel=1e-4)
    offered = [one["name"] for one in answers.Answers(house, "2").answer("scene")["changeable"]]
    assert "site.altitude" in offered and "2: site.altitude" not in offered


def test_going_back_to_a_project_checks_nothing_again(file, tmp_path, monkeypatch):
    (tmp_path / "all.toml").write_text('format = 1\nkind = "project"\npositions = ["beam.toml"]')
    follower = Follower(str(tmp_path / "all.toml"))
    first = follower.answer("1", "", {}, "checks", "")
    for name in ("check", "check_project"):
        monkeypatch.setattr(answers, name, None)
    assert follower.answer("1", "beam", {}, "checks", "")["ok"]
    assert follower.answer("1", "", {}, "checks", "") == first


def test_work_on_an_older_state_is_dropped(file, monkeypatch):
    begun, saved, ended = threading.Event(), threading.Event(), []

    def slow(model):
        for step in counted("checks", range(3)):
            ended.append(step)
            begun.set()
            saved.wait()

    def asking():
        with pytest.raises(Outdated):
            follower.answer("1", "", {}, "checks", "")
        ended.append("dropped")

    monkeypatch.setattr(answers, "check", slow)
    follower, thread = Follower(str(file)), threading.Thread(target=asking)
    thread.start()
    begun.wait()
    file.write_text(BEAM.replace("[4]", "[4.5]"))
    follower.look()
    saved.set()
    thread.join()
    assert ended == [0, "dropped"] and follower.version == 2


def test_it_follows_the_positions_that_a_model_names(file, tmp_path):
    post = (
        BEAM[: BEAM.index("spans")].replace('"beam"', '"column"')
        + 'height = 2\nloads = [{ reaction = { file = "beam.toml", support = 1 } }]'
    )
    (tmp_path / "post.toml").write_text(post)
    follower = Follower(str(tmp_path / "post.toml"))
    file.write_text(BEAM.replace("line = 1", "line = 3"))
    follower.look()
    assert follower.answer("1", "", {}, "case", "g")["reactions"][0][1][2] == approx(6)


@pytest.mark.parametrize("name", stabwerk.examples())
def test_every_example_has_every_answer(name):
    found = answers.Answers(stabwerk.example(name))
    case, checks = found.answer("scene")["cases"][0][0], found.answer("checks")
    asked = [("case", case), ("buckling", case), ("vibration", case), ("details", "")]
    asked += [("envelope", one) for one, _ in checks["envelopes"]]
    asked += [
        ("worked", str(index)) for index in {one["title"][0]: n for n, one in enumerate(checks["checks"])}.values()
    ]
    for topic, which in asked:
        assert "problems" not in json.loads(json.dumps(found.answer(topic, which), allow_nan=False))


def test_a_busy_port_and_a_missing_file_are_clear_errors(file):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        said = CliRunner().invoke(commands, ["serve", str(file), "--port", str(port), "--no-browser"])
    assert said.exit_code == 4 and f"port {port} is in use" in said.stderr
    assert "cannot be read" in CliRunner().invoke(commands, ["serve", "gone.toml", "--no-browser"]).stderr


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_the_first_line_is_the_address_and_ctrl_c_ends_it_at_work(file):
    file.write_text(BEAM.replace("[4]", str([4] * 200)))
    command = [sys.executable, "-m", "stabwerk", "serve", str(file), "--port", "0", "--no-browser"]

    def allow_ctrl_c():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=allow_ctrl_c
    ) as process:
        address = urlsplit(process.stdout.readline().strip())
        assert len(ask(address, "scene")["structure"]["members"]) == 200
        waiting = [http.client.HTTPConnection(address.hostname, address.port) for _ in range(2)]
        waiting[0].request("POST", f"/ask?{address.query}", json.dumps({"page": "1", "topic": "checks"}))
        waiting[1].request("GET", f"/version?{address.query}&seen=1")
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read().splitlines()[1:]) == (130, [])

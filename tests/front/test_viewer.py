"""The viewer in a real browser."""

import itertools
from contextlib import ExitStack
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect
from pypdf import PdfReader

import stabwerk
from stabwerk.cli.group import commands
from tests.front.served import BEAM, served

JOBS = Path(__file__).parents[1] / "data/jobs"
expect.set_options(timeout=60_000)


@pytest.fixture
def opened(browser):
    """Opens a model, or an address. No page may fail, open a dialog, or ask anyone but its own server."""
    faults = []
    with ExitStack() as stack:

        def opened(path=None, address=None):
            address = address or stack.enter_context(served(path))
            page = stack.enter_context(browser.new_page(viewport={"width": 1280, "height": 800}))
            own = (address.partition("/?")[0], "data:", "blob:")
            page.on("pageerror", lambda error: faults.append(error.stack))
            page.on("console", lambda message: faults.append(message.text))
            page.on("dialog", lambda dialog: faults.append(dialog.message))
            page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
            page.goto(address)
            expect(page.locator("#verdict.passes, #verdict.fails")).to_be_visible()
            return page

        yield opened
        assert faults == []


@pytest.fixture
def file(tmp_path):
    (tmp_path / "beam.toml").write_text(BEAM)
    return tmp_path / "beam.toml"


def press(page, name):
    page.locator(f'[data-name="{name}"]').click()


def label(page, text):
    return page.locator("#drawing text").get_by_text(text, exact=True)


def middle(locator):
    """The page may draw anew just after the node was found, and then it has no size."""
    box = {"width": 0}
    while not box["width"]:
        expect(locator).to_be_visible()
        box = locator.evaluate("node => node.getBoundingClientRect().toJSON()")
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_it_shows_loads_forces_and_the_value_under_the_pointer(opened, file):
    page = opened(file)
    expect(label(page, "1 kN/m")).to_be_visible()
    expect(page.locator("#verdict")).to_contain_text("All checks made are satisfied")
    expect(page.locator("#remarks")).to_contain_text("no bearing length is given")
    press(page, "M_y")
    expect(label(page, "2.00")).to_be_visible()
    page.mouse.move(*middle(page.locator("#stage")))
    expect(page.locator("#pointer")).to_have_text("span-1, x = 2.00 m My = 2.00 kNm")
    page.select_option('[data-name="source"]', "envelope/persistent")
    expect(label(page, "4.20")).to_be_visible()
    press(page, "reactions")
    expect(label(page, "Fz 2.00 … 4.20 kN")).to_have_count(2)
    press(page, "de")
    expect(label(page, "Fz 2,00 … 4,20 kN")).to_have_count(2)
    expect(page.locator("#verdict")).to_contain_text("Alle geführten Nachweise")


def test_a_saved_change_shows_and_the_view_survives(opened, file):
    page = opened(file)
    x, y = middle(page.locator("#stage"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y + 90)
    page.mouse.up()
    page.mouse.wheel(0, 200)
    page.wait_for_function("() => !document.getElementById('drawing').style.transform")
    page.wait_for_timeout(300)
    moved = middle(label(page, "span-1"))
    assert moved[1] > y + 60
    file.write_text(BEAM.replace("line = 1", "line = 9"))
    expect(label(page, "9 kN/m")).to_be_visible()
    expect(page.locator("#verdict.fails")).to_contain_text("Checks are not satisfied")
    assert middle(label(page, "span-1")) == pytest.approx(moved, abs=1)


@pytest.mark.parametrize(
    ("wrong", "said"), [('spans = ["4 kN"]', "line 7, spans.0: "), ("spans = [4", "this is not valid TOML")]
)
def test_a_mistake_greys_the_drawing_until_it_is_mended(opened, file, wrong, said):
    page = opened(file)
    file.write_text(BEAM.replace("spans = [4]", wrong))
    expect(page.locator("#problems")).to_contain_text(said)
    expect(page.locator("#problems code").first).not_to_be_empty()
    expect(page.locator("#drawing")).to_have_css("filter", "grayscale(1)")
    expect(label(page, "1 kN/m")).to_be_visible()
    expect(page.locator("#verdict")).not_to_contain_text("satisfied")
    file.write_text(BEAM)
    expect(page.locator("#verdict.passes")).to_be_visible()
    expect(page.locator("#problems")).to_be_hidden()
    expect(page.locator("#drawing")).to_have_css("filter", "none")


def swings(page):
    first = page.locator("#drawing").inner_html()
    page.wait_for_function("first => document.getElementById('drawing').innerHTML !== first", arg=first)
    return True


def test_a_mechanism_is_drawn_moving(opened, file):
    file.write_text(BEAM.replace("spans = [4]", "spans = [4]\nhinges = [2]"))
    page = opened(file)
    expect(page.locator("#problems")).to_contain_text("the structure is a mechanism")
    expect(label(page, "Mechanism")).to_be_visible()
    assert swings(page)


def test_clicking_through_to_a_check_and_its_mode(opened, file):
    page = opened(file)
    page.mouse.click(*middle(page.locator("#stage")))
    expect(page.locator("#inspector h2")).to_have_text("span-1 · 10/20 cm, C24")
    page.locator(".row", has_text="Stability").click()
    expect(page.locator("#inspector .step.decides")).to_contain_text("(6.33)")
    expect(page.locator("#drawing")).to_contain_text("Mode under the moments")
    assert swings(page)
    expect(page.locator("#remarks")).to_be_in_viewport()
    file.write_text(BEAM.replace("line = 1", "line = 1.25"))
    expect(page.locator("#inspector .step").first).to_contain_text("2.5")


def test_modes_of_a_case(opened, file):
    """f = π / (2 l²) √(EI / m)."""
    page = opened(file)
    press(page, "vibration")
    expect(page.locator("#drawing")).to_contain_text("Mode 1, 8.327 Hz")
    press(page, "buckling")
    expect(page.locator("#drawing")).to_contain_text("Mode 1 in space")
    assert swings(page)


def test_what_if_is_marked_and_gives_its_line(opened, file):
    page = opened(file)
    press(page, "what-if")
    page.fill('[data-name="section"]', "6/10 cm")
    page.keyboard.press("Enter")
    expect(page.locator("#verdict.fails")).to_contain_text("Differs from the file")
    expect(page.locator(".paste")).to_have_text('To keep it, replace line 6section = "6/10 cm"')
    page.fill('[data-name="section"]', "nonsense")
    page.keyboard.press("Enter")
    expect(page.locator("#problems")).to_contain_text("section")
    press(page, "reset")
    expect(page.locator("#verdict.passes")).not_to_contain_text("Differs")
    assert file.read_text() == BEAM


def test_a_save_ends_a_trial_and_renews_the_value_under_the_pointer(opened, file):
    page = opened(file)
    press(page, "M_y")
    press(page, "what-if")
    page.fill('[data-name="loads.0.line"]', "2")
    page.keyboard.press("Enter")
    expect(label(page, "4.00")).to_be_visible()
    page.mouse.move(*middle(page.locator("#stage")))
    expect(page.locator("#pointer")).to_contain_text("My = 4.00")
    with page.expect_download() as download:
        press(page, "svg")
    assert "Differs from the file · g" in ElementTree.parse(download.value.path()).getroot().itertext()
    page.mouse.move(*middle(page.locator("#stage")))
    file.write_text(BEAM.replace("line = 1", "line = 9"))
    expect(page.locator("#pointer")).to_contain_text("My = 18.00")
    expect(page.locator("#verdict.fails")).not_to_contain_text("Differs")


def test_a_value_is_not_tried_while_it_is_typed(opened, file):
    page = opened(file)
    press(page, "what-if")
    page.locator("summary", has_text="Assumptions").click()
    page.fill('[data-name="loads.0.line"]', "1 k")
    page.locator('[data-name="M_y"]').dispatch_event("click")
    expect(label(page, "2.00")).to_be_visible()
    expect(page.locator("#verdict.passes")).not_to_contain_text("Differs")
    expect(page.locator("details", has_text="Assumptions")).to_have_attribute("open", "")
    page.keyboard.type("g")
    page.keyboard.press("Backspace")
    page.keyboard.type("N/m")
    page.keyboard.press("Tab")
    expect(page.locator(".paste code")).to_have_text('line = "1 kN/m"')


def test_the_envelope_of_deflections_has_both_directions(opened, file):
    """v = 5 q l⁴ / (384 E I_z)."""
    file.write_text(BEAM.replace("line = 0.5", 'line = 0.5\ndirection = "y"'))
    page = opened(file)
    page.select_option('[data-name="source"]', "envelope/serviceability")
    press(page, "v")
    expect(label(page, f"{5e3 * 0.5 * 4**4 / (384 * 11e6 * 0.2 * 0.1**3 / 12):.2f}")).to_be_visible()


def test_many_warnings_leave_not_checked_in_sight(opened, file):
    file.write_text(BEAM + '[[loads]]\naction = "g"\nline = 1.001\n' * 12)
    page = opened(file)
    for heading in ("Warnings about the input (12)", "Not checked"):
        expect(page.locator("#remarks h2", has_text=heading)).to_be_in_viewport()
    expect(page.locator("#remarks ul").last.locator("li").first).to_be_in_viewport()


def test_the_buttons_give_the_drawing_and_the_report(opened, file):
    page, saved = opened(file), {}
    for name in ("svg", "pdf"):
        with page.expect_download(timeout=60_000) as download:
            press(page, name)
        saved[name] = download.value.path()
    assert "1 kN/m" in ElementTree.parse(saved["svg"]).getroot().itertext()
    assert "All checks made are satisfied" in PdfReader(saved["pdf"]).pages[0].extract_text()


def collisions(page):
    boxes = page.locator("#drawing text").evaluate_all(
        "all => all.map(one => [one.textContent, one.getBoundingClientRect().toJSON()])"
    )
    assert len(boxes) > 5
    return [
        (first, second)
        for (first, a), (second, b) in itertools.combinations(boxes, 2)
        if a["left"] < b["right"] and b["left"] < a["right"] and a["top"] < b["bottom"] and b["top"] < a["bottom"]
    ]


def test_a_space_frame_turns_and_its_labels_never_collide(opened):
    page = opened(JOBS / "carport-in-space.toml")
    before, (x, y) = middle(label(page, "Y")), middle(page.locator("#stage"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 200, y + 20, steps=4)
    page.mouse.up()
    page.wait_for_timeout(400)
    assert middle(label(page, "Y")) != before
    press(page, "axes")
    for view in ("system", "loads", "N", "M_z", "deflection", "reactions", "utilisation"):
        press(page, view)
        assert collisions(page) == []


@pytest.mark.parametrize("name", ["mast", "t-beam-in-fire"])
def test_a_mast_shows_its_ground_and_a_fire_its_residual_section(opened, tmp_path, name):
    expect(opened(stabwerk.write_example(name, tmp_path)).locator(".detail svg").first).to_be_visible()


def test_a_project_shows_its_flow_and_opens_a_position(opened, tmp_path):
    page = opened(stabwerk.write_example("house", tmp_path))
    places = [
        middle(page.locator("#drawing text", has_text=title)) for title in ("Rafters", "Ridge purlin", "Post", "girder")
    ]
    assert [y for _, y in places] == sorted(y for _, y in places)
    page.mouse.click(*places[2])
    expect(page.locator("#title")).to_have_text("Post on its sill")
    expect(page.locator("#verdict.passes")).to_contain_text("Bearing")
    (tmp_path / "house/ridge-purlin.toml").write_text("format = 1\nkind = 3")
    expect(page.locator("#problems")).to_contain_text("ridge-purlin.toml, line 2")
    press(page, "project")
    expect(page.locator("#inspector")).to_contain_text("takes loads from position ridge-purlin, which is refused")


HOSTILE = "</script><img src=x onerror=alert(1)><script>alert(2)</script>"


def test_users_text_stays_text_on_the_server_and_in_the_offline_file(opened, file, tmp_path):
    file.write_text(
        f"title = '{HOSTILE}'\n" + BEAM.replace("{ g =", f"{{ '{HOSTILE}' =").replace('"g"', f"'{HOSTILE}'")
    )
    assert CliRunner().invoke(commands, ["check", str(file), "--view", str(tmp_path / "a.html")]).exit_code == 0
    for page in (opened(file), opened(address=(tmp_path / "a.html").as_uri())):
        press(page, "member span-1")
        page.locator(".row", has_text="Shear").click()
        expect(page.locator("#inspector .stabwerk")).to_contain_text(HOSTILE)
        assert page.title() == HOSTILE and page.locator("img").count() == 0


def test_the_offline_file_has_all_but_what_if(opened, file, tmp_path):
    CliRunner().invoke(commands, ["check", str(file), "--view", str(tmp_path / "a.html"), "--lang", "de"])
    page = opened(address=(tmp_path / "a.html").as_uri())
    expect(page.locator('[data-name="what-if"]')).to_have_count(0)
    press(page, "vibration")
    expect(page.locator("#drawing")).to_contain_text("Eigenform 1, 8,327 Hz")
    page.select_option('[data-name="source"]', "envelope/persistent")
    expect(label(page, "4,20")).to_be_visible()
    with page.expect_download() as download:
        press(page, "pdf")
    assert "Alle geführten" in PdfReader(download.value.path()).pages[0].extract_text()


def test_a_view_that_the_offline_file_lacks_leaves_no_message_behind(opened, file, tmp_path, monkeypatch):
    monkeypatch.setattr("stabwerk.serving.offline._MOST_WITH_MODES", 0)
    CliRunner().invoke(commands, ["check", str(file), "--view", str(tmp_path / "a.html")])
    page = opened(address=(tmp_path / "a.html").as_uri())
    press(page, "vibration")
    expect(page.locator("#problems")).to_contain_text("does not hold that")
    press(page, "M_y")
    expect(page.locator("#problems")).to_be_hidden()


def test_a_lifted_support_shows_its_direction_and_an_action_keeps_its_name_in_german(opened, file):
    file.write_text(
        BEAM[: BEAM.index("spans")].replace('"beam"', '"frame"')
        + 'nodes = { A = [0, 0], B = [4, 0] }\nmembers.m.nodes = ["A", "B"]\nsupports = { A = "fixed", B = "roller" }\n'
        + 'actions.cold.category = "permanent"\nloads = [{ action = "cold", node = "B", uz = "10 mm" }]'
    )
    page = opened(file)
    press(page, "de")
    expect(label(page, "Lagerbewegung uz = 10 mm")).to_be_visible()
    expect(page.locator('option[value="case/cold"]')).to_have_text("cold")


def test_a_bay_whose_only_tie_goes_slack_is_drawn_moving(opened, file):
    members = "".join(
        f'members.{a}{b} = {{ nodes = ["{a}", "{b}"], hinges = ["start", "end"]{more} }}\n'
        for a, b, more in (("A", "B", ""), ("B", "C", ""), ("D", "C", ""), ("A", "C", ', acts = "tension"'))
    )
    file.write_text(
        BEAM[: BEAM.index("spans")].replace('"beam"', '"frame"')
        + 'nodes = { A = [0, 0], B = [0, 3], C = [4, 3], D = [4, 0] }\nsupports = { A = "pinned", D = "pinned" }\n'
        + 'actions.w.category = "wind"\nloads = [{ action = "w", node = "C", Fx = -5 }]\n'
        + members
    )
    page = opened(file)
    expect(page.locator("#problems")).to_contain_text("member AC goes slack")
    expect(label(page, "Mechanism")).to_be_visible()
    assert swings(page)

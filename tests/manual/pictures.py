"""Draws the pictures of the manual: python -m tests.manual.pictures"""

import re
import shutil
import tempfile
from pathlib import Path

import numpy as np
import typst
from playwright.sync_api import sync_playwright

import stabwerk
from stabwerk.api import calculation_of
from stabwerk.output.plots import line_chart, save
from stabwerk.output.plots.canvas import BLUE, GREY, RED, Drawing
from stabwerk.output.plots.page import compose
from stabwerk.output.report.content import compose_report
from stabwerk.output.report.pdf import typst_arguments
from tests.front.served import served

DOCS = Path(__file__).parents[2] / "docs"
PICTURES = DOCS / "pictures"


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (DOCS / "tutorials" / f"{page}.md").read_text("utf-8"), re.DOTALL)[1]


def model(page):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "model.toml")).write_text(block(page, "toml"), "utf-8")
        return stabwerk.load(path)


def arrow(drawing, start, way, text, colour=BLUE):
    drawing.arrow(start, np.add(start, way), 0.9, colour, head=4)
    drawing.label(text, np.add(start, way), way, colour)


def axes():
    frame, section, forces = Drawing("Global and member axes"), Drawing("The section"), Drawing("Positive forces")
    frame.line([(0, 0), (0, 80), (110, 80), (110, 0)], 1.3)
    for start, way, text in (((-45, -8), (24, 0), "X"), ((-45, -8), (0, 24), "Z"), ((-45, -8), (13, 10), "Y")):
        arrow(frame, start, way, text, GREY)
    for start, x, z in (((6, 20), (0, 24), (22, 0)), ((45, 74), (24, 0), (0, -22))):
        arrow(frame, start, x, "x")
        arrow(frame, start, z, "z")
    section.area([(-18, -36), (18, -36), (18, 36), (-18, 36)], edge="black")
    arrow(section, (0, 0), (36, 0), "y")
    arrow(section, (0, 0), (0, -52), "z")
    section.label("top", (0, 36))
    section.label("seen along x", (0, -66), (0, -1), GREY)
    forces.area([(0, -14), (60, -14), (60, 14), (0, 14)], edge="black")
    forces.label("the +z side is stretched", (30, -42), (0, -1), GREY)
    for end, side in ((0, -1), (60, 1)):
        arrow(forces, (end + 26 * side, 0), (20 * side, 0), "N", RED)
        arrow(forces, (end + 6 * side, 12 * side), (0, -38 * side), "Vz", RED)
        turn = np.linspace(-1, 1, 15)
        arc = np.stack([end + side * (2 + 18 * np.cos(turn)), 18 * np.sin(turn)], axis=1)
        forces.line(arc, 0.9, RED)
        forces.arrow(arc[-3], arc[-1], 0.9, RED, head=4)
        forces.label("My", arc[-2], (side, 1), RED)
    return compose([frame, section, forces])


def methods():
    names, heights = {}, np.arange(1, 6.1, 0.5).tolist()
    exec(block("comparison", "python"), names)
    ways = "equivalent-member", "second-order"
    curves = {way: (heights, [names["allowed_load"](height, way) for height in heights]) for way in ways}
    return line_chart("C24, 14/14 cm", "height [m]", "allowed imposed load [kN]", curves)


def first_page():
    report = compose_report(calculation_of(stabwerk.check(stabwerk.example("three-span-beam"))), "en", False)
    template, options = typst_arguments(report)
    return typst.compile(template, format="png", ppi=90, **options)[0]


def viewer():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 680})
        with served(stabwerk.write_example("portal-with-leaning-column", folder)) as address:
            page.goto(address)
            page.click('[data-name="member right"]')
            page.select_option('[data-name="source"]', "envelope/persistent")
            page.wait_for_timeout(1000)
            return page.screenshot()


if __name__ == "__main__":
    sign = model("mast")
    figures = {
        "axes": axes(),
        "joist": stabwerk.check(model("beam")).figures()["forces persistent"],
        "portal-modes": stabwerk.buckle(model("framed-column")).figure(),
        "charred": stabwerk.check(model("fire")).figures()["fire"],
        "sign": stabwerk.check(sign).figures()["system"],
        "sign-ground": stabwerk.check(sign.with_values({"ground.springs.n_h": "10 MN/m3"})).figures()["ground"],
        "methods": methods(),
    }
    for name, figure in figures.items():
        save(figure, PICTURES / f"{name}.png")
    (PICTURES / "viewer.png").write_bytes(viewer())
    (PICTURES / "report.png").write_bytes(first_page())

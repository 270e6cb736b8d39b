"""A report as one HTML file that needs no network."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup, escape

from stabwerk.base import printable
from stabwerk.output.plots import inline_svg
from stabwerk.output.report.blocks import Block, Report
from stabwerk.output.text import Enclosed, Fraction, Power, Row, Shape, Sign, Symbol, Value, chunks


def html(report: Report, whole_page: bool) -> str:
    return _template().render(report=report, blocks=report.blocks, whole_page=whole_page, style=Markup(report_style()))


def fragment(blocks: Iterable[Block]) -> str:
    """For a page that has the `report_style`."""
    return _template().render(report=None, blocks=list(blocks), whole_page=False)


def report_style() -> str:
    return files("stabwerk.output.report").joinpath("report.css").read_text("utf-8")


@cache
def _template() -> Template:
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters |= {
        "kind": lambda value: type(value).__name__,
        "svg": lambda figure: Markup(inline_svg(figure)),
        "math": lambda row: Markup(
            " ".join(f'<math displaystyle="true">{_row(chunk)}</math>' for chunk in chunks(row))
        ),
    }
    template = files("stabwerk.output.report").joinpath("report.html").read_text("utf-8")
    return environment.from_string(template)


def _row(row: Row) -> str:
    return f"<mrow>{''.join(map(_shape, row))}</mrow>"


def _shape(shape: Shape) -> str:
    match shape:
        case Value(number, unit):
            gap = "\u2009" * bool((number and unit != "°") or unit.startswith("["))
            parts = f"<mn>{number}</mn>" * bool(number) + f"<mtext>{gap}{escape(unit)}</mtext>" * bool(unit)
            return f"<mrow>{parts}</mrow>"
        case Symbol(base, subscript):
            letter = f"<mi>{escape(base)}</mi>"
            return f"<msub>{letter}<mtext>{escape(subscript)}</mtext></msub>" if subscript else letter
        case Sign(text):
            return f'<mo form="infix">{escape(text)}</mo>'
        case Fraction(above, below):
            return f"<mfrac>{_row(above)}{_row(below)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_shape(base)}{_row(exponent)}</msup>"
        case Enclosed("sqrt", inner):
            return f"<msqrt>{_row(inner)}</msqrt>"
        case Enclosed(name, inner):
            left, right = (f'<mo lspace="0" rspace="0">{fence}</mo>' for fence in ("||" if name == "abs" else "()"))
            function = f"<mi>{name}</mi>" * (name not in ("", "abs"))
            return f"<mrow>{function}<mrow>{left}{_row(inner)}{right}</mrow></mrow>"

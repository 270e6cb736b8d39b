"""Charts with axes, for studies."""

from collections.abc import Mapping, Sequence
from itertools import cycle

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from stabwerk.base import printable
from stabwerk.output.plots.canvas import BLUE, GREY, INK, RED
from stabwerk.output.plots.page import new_figure
from stabwerk.output.plots.style import styled

_MOST_CURVES = 12


@styled()
def line_chart(
    title: str,
    x_label: str,
    y_label: str,
    curves: Mapping[str, tuple[Sequence[object], Sequence[float]]],
    limit: float | None = None,
) -> Figure:
    """Dashes and markers tell the curves apart without colour."""
    figure = new_figure(figsize=(6.6, 4.0), layout="constrained")
    axes = figure.add_subplot()
    styles = zip(cycle((BLUE, INK, RED, GREY, "#2e7d32")), cycle(("-", "--", "-.", ":")), cycle("osD^vP"), strict=False)
    handles, names = [], []
    for (name, (x, y)), (colour, dashes, marker) in zip(list(curves.items())[:_MOST_CURVES], styles, strict=False):
        places = [value if isinstance(value, int | float) else printable(str(value)).replace("$", r"\$") for value in x]
        handles += axes.plot(
            places, y, color=colour, ls=dashes, marker=marker, ms=3.5, markevery=max(len(y) // 10, 1), lw=1.2
        )
        names.append(printable(name))
    if limit is not None:
        axes.axhline(limit, color=INK, lw=0.7)
    if len(curves) > _MOST_CURVES:
        title += f" (the first {_MOST_CURVES} of {len(curves)} curves)"
    axes.set_title(printable(title), parse_math=False, fontsize=10)
    axes.set_xlabel(printable(x_label), parse_math=False)
    axes.set_ylabel(printable(y_label), parse_math=False)
    if any(isinstance(value, str) for x, _ in curves.values() for value in x):
        axes.xaxis.set_major_locator(MaxNLocator(25, integer=True))
        axes.tick_params("x", labelrotation=90)
    axes.grid(color="#dddddd", lw=0.5)
    if any(names):
        for text in figure.legend(handles, names, loc="outside right center", fontsize=8, frameon=False).get_texts():
            text.set_parse_math(False)
    return figure

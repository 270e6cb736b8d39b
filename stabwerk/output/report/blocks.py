"""What a report is made of. Strings are plain text, whatever they contain."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from stabwerk.output.text import Row


@dataclass(frozen=True)
class Bar:
    """A table cell that shows a utilisation."""

    share: float
    failed: bool


@dataclass(frozen=True)
class Strong:
    text: str
    failed: bool = False


Cell = str | Strong | Bar | Row


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Verdict:
    text: str
    detail: str
    ok: bool


@dataclass(frozen=True)
class Items:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    """`align` has a letter for each column: l or r, and L, R or S (in small type) for columns that share the spare
    width. W takes a wider share.

    The `header` may be empty.
    """

    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    align: str


@dataclass(frozen=True)
class Equation:
    """One computed step, or several given values. `conditions` follow the word `since`."""

    rows: Sequence[Row]
    clause: str = ""
    since: str = ""
    conditions: Sequence[Row] = ()
    verdict: bool = False


@dataclass(frozen=True)
class Equations:
    lines: Sequence[Equation]


@dataclass(frozen=True)
class Picture:
    figure: Figure
    description: str


@dataclass(frozen=True)
class PageBreak:
    pass


@dataclass(frozen=True)
class Chapter:
    """Starts a page, and the numbers of the headings anew. `position` stands in the head of its pages."""

    title: str
    position: str = ""


@dataclass(frozen=True)
class Contents:
    """Lists the chapters."""


Block = Chapter | Contents | Heading | Paragraph | Verdict | Items | Table | Equations | Picture | PageBreak


@dataclass(frozen=True)
class Report:
    lang: str
    title: str
    project: str
    position: str
    footer: str
    page: str
    blocks: Sequence[Block]

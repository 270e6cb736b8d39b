"""The tables of a load's derivation, as text."""

from design.calc import Text
from design.loads import Tabled
from stabwerk.base import Wording

# In place of a check's id, where the meaning of a symbol is asked for.
DERIVED = "loads"


def table_text(table: Tabled, wording: Wording) -> tuple[list[str], list[list[str]], str]:
    """Its header, its rows, and an l or r for each column."""

    def cell(given: Text | str | float | tuple[float, ...]) -> str:
        if isinstance(given, tuple):
            return " | ".join("+" * (value > 0) + wording.number(round(value, 3)) for value in given)
        return (
            wording.say(given)
            if isinstance(given, Text)
            else given
            if isinstance(given, str)
            else wording.number(given)
        )

    align = "".join(
        "r" if any(isinstance(one, float | tuple) for one in column) else "l"
        for column in zip(*table.rows, strict=True)
    )
    return list(map(cell, table.header)), [list(map(cell, row)) for row in table.rows], align

"""A project: a list of positions, and what they inherit."""

from typing import Annotated, Literal

from pydantic import Field

from stabwerk.base import limits
from stabwerk.files.parsing import Titled
from stabwerk.files.parsing import fields as f


class Project(Titled):
    kind: Literal["project"]
    positions: Annotated[list[f.FreeText], Field(min_length=1, max_length=limits.POSITIONS)]

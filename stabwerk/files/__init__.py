"""From a model file to a structure. After this package, nothing asks for the model's kind."""

from stabwerk.files.building import Built, built, located
from stabwerk.files.editing import Edit, as_written, with_edits, with_warning
from stabwerk.files.json_schema import schema
from stabwerk.files.library import Library
from stabwerk.files.model import (
    Model,
    beam,
    file_name,
    files_read,
    is_project,
    load,
    parsed,
    reached,
    text_of_line,
    under,
)
from stabwerk.files.projects import Listed, of_the_site, positions_of, project_of
from stabwerk.files.validation import own_timber

__all__ = [
    "Built",
    "Edit",
    "Library",
    "Listed",
    "Model",
    "as_written",
    "beam",
    "built",
    "file_name",
    "files_read",
    "is_project",
    "load",
    "located",
    "of_the_site",
    "own_timber",
    "parsed",
    "positions_of",
    "project_of",
    "reached",
    "schema",
    "text_of_line",
    "under",
    "with_edits",
    "with_warning",
]

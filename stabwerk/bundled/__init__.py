"""The model files that ship with the package."""

import os
from contextlib import suppress
from importlib.resources import files
from pathlib import Path

from stabwerk.base import refusal, write_atomically
from stabwerk.files import Library, Model, parsed
from stabwerk.files.parsing import choose

__all__ = ["example", "examples", "write_example"]


def examples(projects: bool = False) -> dict[str, str]:
    """The name of each bundled example, and what it shows.

    Args:
        projects: List the projects, which go to `check_project`, instead of the single models.
    """
    found = sorted(
        (file for file in files(__name__).iterdir() if file.name.endswith(".toml")), key=lambda file: file.name
    )
    said = {file.name.removesuffix(".toml"): file.read_text("utf-8").splitlines()[0].lstrip("# ") for file in found}
    return {name: what for name, what in said.items() if files(__name__).joinpath(name).is_dir() is projects}


def example(name: str) -> Model:
    """A bundled model.

    Args:
        name: One of `examples`.

    Raises:
        InputError: There is none of that name.
    """
    contents = _contents(name)
    file = next(iter(contents))
    return parsed(contents[file], file, Library(contents))


def write_example(name: str, folder: str | os.PathLike[str] = ".") -> Path:
    """Writes a bundled model file with its positions, and returns its path. A different file of that name is never
    replaced.

    Args:
        name: One of `examples`.
        folder: Where to write it.

    Raises:
        InputError: The name is unknown, or the file exists or cannot be written.
    """
    paths = {Path(folder) / file: content for file, content in _contents(name).items()}
    for path, content in paths.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise refusal("", "exists already and differs from the example; rename or delete it first", str(path))
    for path in list(paths)[1:]:
        with suppress(OSError):  # writing the file then says what is wrong
            path.parent.mkdir(exist_ok=True)
    for path, content in paths.items():
        write_atomically(path, content)
    return next(iter(paths))


def _contents(name: str) -> dict[str, bytes]:
    """The example's file, and after it the positions in the folder of the same name."""
    try:
        chosen = choose("example", name.removesuffix(".toml"), examples() | examples(projects=True))
    except ValueError as error:
        raise refusal("", str(error)) from None
    folder = files(__name__).joinpath(chosen)
    names = sorted(f"{chosen}/{file.name}" for file in folder.iterdir()) if folder.is_dir() else []
    return {file: files(__name__).joinpath(file).read_bytes() for file in (f"{chosen}.toml", *names)}

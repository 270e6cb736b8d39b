"""What the commands share: their options, reading the model, and the exit status."""

import os

import click

from stabwerk.base import InputError, refusal, refuse_protected
from stabwerk.files import Model, file_name, is_project, load, positions_of, reached
from stabwerk.files.parsing import unknown

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, in kN, m and rad.")
model_file = click.argument("file")
position = click.option("--position", metavar="NAME", help="Of a project, take only this position.")
language = click.option(
    "--lang",
    type=click.Choice(["en", "de"], case_sensitive=False),
    default="en",
    help="Language of the summary, reports and plots.",
)
plot_file = click.option("--plot", metavar="X.svg", help="Draw the result into an .svg, .png or .pdf file.")
rule_set = click.option(
    "--code", metavar="NAME", help="Use this rule set instead of the file's: EC-DE, EC, DIN, or an installed one."
)


def read(file: str, position: str | None = None) -> Model:
    """The model, or that position of the project."""
    click.get_current_context().meta["file"] = file
    if position is None:
        return load(file)
    if not is_project(project := load(file)):
        raise click.UsageError(f"--position goes with a project, and {file} is none")
    known = {one.name: one for one in positions_of(project)}
    if position not in known:
        raise refusal("", unknown("position", position, known), file)
    if (found := known[position].model) is None:
        raise InputError(known[position].problems)
    click.get_current_context().meta["file"] = known[position].file
    return found


def refuse_overwriting_sources(model: Model, *outputs: str | None) -> None:
    for other in reached(model):
        refuse_overwriting(file_name(other), *outputs)


def finish(ok: bool) -> None:
    click.get_current_context().exit(0 if ok else 1)


def refuse_overwriting(source: str | None, *outputs: str | None) -> None:
    """Before any work is done: no output may be protected, be the input, or share its name with another."""
    taken = {_identity(source): "the input"} if source else {}
    for path in filter(None, outputs):
        if other := taken.get(_identity(path)):
            raise refusal("", f"is also {other}; give each output a name of its own", path)
        refuse_protected(path)
        taken[_identity(path)] = "another output"


def _identity(path: str) -> str:
    return os.path.normcase(os.path.realpath(path))

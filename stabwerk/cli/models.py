"""The commands that work on one model."""

import json

import click

import stabwerk
from design.calc import Language
from stabwerk.api import calculation_of
from stabwerk.base import Wording, suffix_of
from stabwerk.cli import options
from stabwerk.output.terminal import print_checks, summaries
from stabwerk.output.terminal import printing as t


@click.command()
@options.model_file
@options.rule_set
@click.option("--report", metavar="X.pdf", help="Write the calculation as .pdf or .html.")
@click.option("--all-combinations", is_flag=True, help="In the report, write out every member and combination.")
@options.language
@options.plot_file
@click.option("--verbose", "-v", is_flag=True, help="Show the steps of each check.")
@options.as_json
def check(
    file: str,
    code: str | None,
    report: str | None,
    all_combinations: bool,
    lang: Language,
    plot: str | None,
    verbose: bool,
    as_json: bool,
) -> None:
    """Analyse a model and make every code check."""
    if report:
        suffix_of(report, ".pdf", ".html")
    elif all_combinations:
        raise click.UsageError("--all-combinations goes with --report")
    if plot:
        suffix_of(plot, ".svg", ".png", ".pdf")
    options.refuse_overwriting(file, report, plot)
    result = stabwerk.check(options.read(file), code=code)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict(steps=verbose))
    else:
        print_checks(calculation_of(result), verbose, lang)
    if plot:
        t.wrote(result.plot(plot, lang), lang)
    if report:
        t.wrote(result.report(report, lang, all_combinations), lang)
    options.finish(result.ok)


@click.command()
@options.model_file
@click.option("--second-order", is_flag=True, help="Take equilibrium on the deflected structure.")
@options.plot_file
@click.option("--case", help="Draw only this case.")
@options.language
@options.as_json
def analyse(file: str, second_order: bool, plot: str | None, case: str | None, lang: Language, as_json: bool) -> None:
    """Forces and displacements for each action and named combination."""
    options.refuse_overwriting(file, plot)
    result = stabwerk.analyse(options.read(file), second_order=second_order)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict())
    else:
        summaries.analysis(
            result.to_dict(), result._structure.plane, result._notes, Wording(lang, result._own_names, advised=True)
        )
    if plot:
        t.wrote(result.plot(plot, case, lang), lang)


@click.command()
@options.model_file
@click.option("--modes", default=3, show_default=True, help="How many critical factors to find.")
@options.plot_file
@click.option("--case", help="Draw only this case.")
@options.language
@options.as_json
def buckle(file: str, modes: int, plot: str | None, case: str | None, lang: Language, as_json: bool) -> None:
    """Critical load factors, effective lengths and critical moments."""
    options.refuse_overwriting(file, plot)
    result = stabwerk.buckle(options.read(file), modes=modes)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict())
    else:
        summaries.buckling(result.to_dict(), result._notes, Wording(lang, result._own_names, advised=True))
    if plot:
        t.wrote(result.plot(plot, case, lang), lang)


@click.command()
@options.model_file
@click.option("--modes", default=3, show_default=True, help="How many frequencies to find.")
@options.plot_file
@click.option("--case", help="Draw only this case.")
@options.language
@options.as_json
def vibrate(file: str, modes: int, plot: str | None, case: str | None, lang: Language, as_json: bool) -> None:
    """Natural frequencies, modes and participating masses."""
    options.refuse_overwriting(file, plot)
    result = stabwerk.vibrate(options.read(file), modes=modes)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict())
    else:
        summaries.vibration(result.to_dict(), result._notes, Wording(lang, result._own_names, advised=True))
    if plot:
        t.wrote(result.plot(plot, case, lang), lang)


@click.command()
@click.argument("name", required=False)
@options.as_json
def example(name: str | None, as_json: bool) -> None:
    """List the bundled examples, or write one into the current folder."""
    if name:
        path = stabwerk.write_example(name)
        if as_json:
            t.dump({"format": 1, "file": str(path)})
        else:
            t.say(f"wrote {path}; now run: stabwerk check {path}")
    elif as_json:
        t.dump({"format": 1, "examples": stabwerk.examples()})
    else:
        t.table(["Example", "What it shows"], stabwerk.examples().items(), "ll")


@click.command()
@click.option("--json", is_flag=True, expose_value=False, help="The schema is JSON in any case.")
def schema() -> None:
    """Print the JSON Schema of model files, for editors."""
    click.echo(json.dumps(stabwerk.schema(), indent=1))


COMMANDS = [check, analyse, buckle, vibrate, example, schema]

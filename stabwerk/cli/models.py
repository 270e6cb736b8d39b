"""The commands that work on one model."""

import json

import click

import stabwerk
from design.calc import Language
from stabwerk.api import calculation_of
from stabwerk.base import Wording, suffix_of
from stabwerk.cli import options
from stabwerk.cli.projects import check_all
from stabwerk.files import is_project, under
from stabwerk.output.terminal import print_checks, print_loads, summaries
from stabwerk.output.terminal import printing as t


@click.command()
@options.model_file
@options.position
@options.rule_set
@click.option("--report", metavar="X.pdf", help="Write the calculation as .pdf or .html.")
@click.option("--view", metavar="X.html", help="Write the page of serve as one file that needs no server.")
@click.option("--all-combinations", is_flag=True, help="In the report, write out every member and combination.")
@options.language
@options.plot_file
@click.option("--verbose", "-v", is_flag=True, help="Show the steps of each check.")
@options.as_json
def check(
    file: str,
    position: str | None,
    code: str | None,
    report: str | None,
    view: str | None,
    all_combinations: bool,
    lang: Language,
    plot: str | None,
    verbose: bool,
    as_json: bool,
) -> None:
    """Analyse a model, or each position of a project, and make every code check."""
    if report:
        suffix_of(report, ".pdf", ".html")
    elif all_combinations:
        raise click.UsageError("--all-combinations goes with --report")
    if view:
        suffix_of(view, ".html")
    if plot:
        suffix_of(plot, ".svg", ".png", ".pdf")
    options.refuse_overwriting(file, report, plot, view)
    model = options.read(file, position)
    options.refuse_overwriting_sources(model, report, plot, view)
    if is_project(model) and plot:
        raise click.UsageError("--plot draws one position; add --position NAME")
    result: stabwerk.CheckResult | stabwerk.ProjectResult
    if is_project(model):
        result, status = check_all(model, code, lang, verbose, as_json)
    else:
        result = stabwerk.check(model, code=code)
        status = 0 if result.ok else 1
        t.warn(result.warnings, lang)
        if as_json:
            t.dump(result.to_dict(steps=verbose))
        else:
            print_checks(calculation_of(result), verbose, lang)
        if plot:
            t.wrote(result.plot(plot, lang), lang)
    if report:
        t.wrote(result.report(report, lang, all_combinations), lang)
    if view:
        from stabwerk.serving import write_view

        t.wrote(write_view(under(model, code), result, view, lang), lang)
    click.get_current_context().exit(status)


@click.command()
@options.model_file
@options.position
@click.option("--second-order", is_flag=True, help="Take equilibrium on the deflected structure.")
@options.plot_file
@click.option("--case", help="Draw only this case.")
@options.language
@options.as_json
def analyse(
    file: str,
    position: str | None,
    second_order: bool,
    plot: str | None,
    case: str | None,
    lang: Language,
    as_json: bool,
) -> None:
    """Forces and displacements for each action and named combination."""
    options.refuse_overwriting(file, plot)
    result = stabwerk.analyse(options.read(file, position), second_order=second_order)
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
@options.position
@click.option("--modes", default=3, show_default=True, help="How many critical factors to find.")
@options.plot_file
@click.option("--case", help="Draw only this case.")
@options.language
@options.as_json
def buckle(
    file: str, position: str | None, modes: int, plot: str | None, case: str | None, lang: Language, as_json: bool
) -> None:
    """Critical load factors, effective lengths and critical moments."""
    options.refuse_overwriting(file, plot)
    result = stabwerk.buckle(options.read(file, position), modes=modes)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict())
    else:
        summaries.buckling(result.to_dict(), result._notes, Wording(lang, result._own_names, advised=True))
    if plot:
        t.wrote(result.plot(plot, case, lang), lang)


@click.command()
@options.model_file
@options.position
@click.option("--modes", default=3, show_default=True, help="How many frequencies to find.")
@options.plot_file
@click.option("--case", help="Draw only this case.")
@options.language
@options.as_json
def vibrate(
    file: str, position: str | None, modes: int, plot: str | None, case: str | None, lang: Language, as_json: bool
) -> None:
    """Natural frequencies, modes and participating masses."""
    options.refuse_overwriting(file, plot)
    result = stabwerk.vibrate(options.read(file, position), modes=modes)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict())
    else:
        summaries.vibration(result.to_dict(), result._notes, Wording(lang, result._own_names, advised=True))
    if plot:
        t.wrote(result.plot(plot, case, lang), lang)


@click.command()
@options.model_file
@options.position
@options.rule_set
@options.language
@options.as_json
def loads(file: str, position: str | None, code: str | None, lang: Language, as_json: bool) -> None:
    """Derive snow, wind, imposed loads and build-ups."""
    result = stabwerk.loads(options.read(file, position), code=code)
    t.warn(result.warnings, lang)
    if as_json:
        t.dump(result.to_dict())
    else:
        print_loads(result._derivations, result._actions, lang)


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
        t.dump({"format": 1, "examples": stabwerk.examples(), "projects": stabwerk.examples(projects=True)})
    else:
        t.table(["Example", "What it shows"], (stabwerk.examples() | stabwerk.examples(projects=True)).items(), "ll")


@click.command()
@click.option("--json", is_flag=True, expose_value=False, help="The schema is JSON in any case.")
def schema() -> None:
    """Print the JSON Schema of model files, for editors."""
    click.echo(json.dumps(stabwerk.schema(), indent=1))


COMMANDS = [check, analyse, buckle, vibrate, loads, example, schema]

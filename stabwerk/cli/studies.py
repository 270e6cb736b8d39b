"""The commands for studies."""

import click

import stabwerk
from stabwerk.base import figure, fixed, ratio
from stabwerk.cli import options
from stabwerk.output.terminal import printing as t


@click.command()
@options.model_file
@options.position
@click.option(
    "--from",
    "choices",
    metavar="'A|B|C'",
    help="Sections, or a family: solid, glulam, round, IPE, HEA, HEB, HEM, CHS, SHS, RHS.",
)
@click.option(
    "--member", "members", multiple=True, help="Size this member instead of the section at the top. May be repeated."
)
@options.rule_set
@options.as_json
def size(
    file: str, position: str | None, choices: str | None, members: tuple[str, ...], code: str | None, as_json: bool
) -> None:
    """Find the lightest section that passes."""
    result = stabwerk.size(options.read(file, position), choices, members=members, code=code)
    t.warn(result.warnings)
    if as_json:
        t.dump(result.to_dict())
    else:
        lighter = [one for one in result.rejected if not result.ok or one.weight < result.candidates[0].weight]
        shown = [*lighter[-2:], *result.candidates]
        rows = [
            [c.section, fixed(c.weight, decimals=3), ratio(c.utilisation), "passes" if c.ok else "FAILS", c.governing]
            for c in shown
        ]
        t.table(["Section", "kN/m", "Util.", "", "Governed by"], rows, "lrrll", [not one.ok for one in shown])
        t.listing("Not checked", result.not_checked)
        t.say()
        depth = f", embedded at least {fixed(result.embedment)} m" if result.embedment else ""
        t.say(
            f"Lightest: {result.section}{depth}"
            if result.ok
            else f"None of the {len(result.rejected)} sections passes; a part that is not sized may govern",
            bold=True,
        )
    options.finish(result.ok)


@click.command()
@options.model_file
@options.position
@click.option("--code", "chosen", metavar="NAME", multiple=True, help="Compare only these rule sets. May be repeated.")
@options.as_json
def compare(file: str, position: str | None, chosen: tuple[str, ...], as_json: bool) -> None:
    """Check the same model under each rule set."""
    result = stabwerk.compare(options.read(file, position), codes=chosen or None)
    t.warn(next(iter(result.results.values())).warnings)
    if as_json:
        t.dump(result.to_dict())
        options.finish(result.ok)
    codes = list(result.results)
    names = [
        f"{row.id} ({row.situation})" if row.situation in ("fire", "accidental") else row.id
        for row in result.differences
    ]
    rows = [
        [name, row.member, *(ratio(row.utilisation[code]) if code in row.utilisation else "not made" for code in codes)]
        for name, row in zip(names, result.differences, strict=True)
    ]
    rows.append(["verdict", "", *("passes" if one.ok else "FAILS" for one in result.results.values())])
    t.table(["Check", "Member", *codes], rows, "ll" + "r" * len(codes))
    ranked = sorted(
        zip(names, result.differences, strict=True), key=lambda pair: max(u or 0 for u in pair[1].utilisation.values())
    )
    worst = dict(ranked)
    for name in dict.fromkeys(names):
        if causes := worst[name].causes:
            t.say()
            t.table(
                [f"Why {name} differs in {worst[name].member}", *codes],
                ([c, *(v.get(code, "–") for code in codes)] for c, v in causes.items()),
                "l" * (len(codes) + 1),
            )
    failures = (
        f"{code}: {check.id} in {check.member}: {check.reason}"
        for code, one in result.results.items()
        for check in one.checks
        if check.reason
    )
    t.listing("Fails without a utilisation", failures)
    t.listing("Not covered", (f"{code}: {reason}" for code, reason in result.not_covered.items()))
    left: dict[str, dict[str, None]] = {}
    for code, one in result.results.items():
        for item in one.not_checked:
            left.setdefault(f"{item.id}: {item.reason}", {})[code] = None
    t.listing("Not checked", (f"{reason} ({', '.join(under)})" for reason, under in left.items()))
    options.finish(result.ok)


@click.command()
@options.model_file
@options.position
@options.as_json
def crosscheck(file: str, position: str | None, as_json: bool) -> None:
    """Solve the same plane frame again with anastruct."""
    result = stabwerk.crosscheck(options.read(file, position))
    t.warn(result.warnings)
    if as_json:
        t.dump(result.to_dict())
    else:
        rows = [
            [kind, f"{d.relative:.1e}", d.case, d.place, f"{d.ours:.7g}", f"{d.theirs:.7g}"]
            for kind, d in result.differences.items()
        ]
        t.table(["Largest in", "Relative", "Case", "Place", "Stabwerk", "anastruct"], rows, "lrllrr")
        t.listing("Not compared", result.not_compared)
        t.say()
        t.say(
            f"The solvers {'agree' if result.ok else 'DISAGREE'}: they differ by {result.max_difference:.1e}", bold=True
        )
    options.finish(result.ok)


@click.command()
@click.option("--spans", required=True, metavar="1:1.2:1", help="The ratios of the spans.")
@click.option("--stiffness", metavar="1:2:1", help="The ratios of their EI.")
@click.option(
    "--points", metavar="1/3+2/3", help="Point loads at these shares of each span, instead of a uniform load."
)
@click.option("--loaded", metavar="1+3", help="Also give this pattern.")
@options.as_json
def coefficients(spans: str, stiffness: str | None, points: str | None, loaded: str | None, as_json: bool) -> None:
    """Coefficients of a continuous beam, for any span ratios."""
    from stabwerk.studies import doubts_about, ratios, span_numbers

    document = stabwerk.coefficients(
        ratios("--spans", spans),
        stiffness=ratios("--stiffness", stiffness) if stiffness else None,
        points=ratios("--points", points, "+") if points else None,
        loaded=span_numbers(loaded) if loaded else None,
    ).to_dict()
    t.warn([*doubts_about("--spans", spans), *doubts_about("--stiffness", stiffness or "")])
    if as_json:
        t.dump(document)
        return
    sets = [name for name in document if name != "format"]
    units = {"M": "P·l₁", "w": "P·l₁³/EI₁", "": "P"} if points else {"M": "q·l₁²", "w": "q·l₁⁴/EI₁", "": "q·l₁"}
    rows = [
        [
            quantity,
            str(index + 1),
            *(fixed(document[name][quantity][index], decimals=6 if quantity[0] == "w" else 5) for name in sets),
            units.get(quantity[0], units[""]),
        ]
        for quantity, values in document["full"].items()
        for index in range(len(values))
    ]
    t.table(["Quantity", "At", *sets, "Times"], rows, f"lr{'r' * len(sets)}l")
    t.say("M_support and V_support count the inner supports; R counts all.")


@click.command()
@click.argument("table")
@options.as_json
def audit(table: str, as_json: bool) -> None:
    """Hold a printed table of coefficients (CSV) against the solver."""
    result = stabwerk.audit(table)
    t.warn(result.warnings)
    if as_json:
        t.dump(result.to_dict())
        options.finish(result.ok)
    rows = []
    for row in result.rows:
        off = f"off by {figure(row.difference, digits=2)}" + (
            f" ({fixed(100 * row.relative, decimals=1)} %)" if row.relative else ""
        )
        verdict = "agrees" if row.ok else f"{off}, {'UNSAFE' if row.unsafe else 'safe'} side"
        rows.append(
            [
                str(row.line),
                row.spans,
                row.loaded,
                row.quantity,
                str(row.at),
                figure(row.printed, digits=8),
                fixed(row.exact, decimals=6),
                verdict,
            ]
        )
    t.table(
        ["Line", "Spans", "Loaded", "Quantity", "At", "Printed", "Exact", ""],
        rows,
        "rlllrrrl",
        [not row.ok for row in result.rows],
    )
    t.say()
    t.say(
        f"{sum(row.ok for row in result.rows)} of {len(rows)} entries agree within their printed rounding"
        + "; see the warnings above" * bool(result.warnings),
        bold=True,
    )
    options.finish(result.ok)


@click.command()
@click.argument("name", required=False)
@options.plot_file
@click.option("--csv", "csv_file", metavar="X.csv", help="Write the values.")
@options.as_json
def chart(name: str | None, plot: str | None, csv_file: str | None, as_json: bool) -> None:
    """List the effective-length charts, or compute one."""
    if not name:
        if as_json:
            t.dump({"format": 1, "charts": stabwerk.charts()})
        else:
            t.table(["Chart", "System"], stabwerk.charts().items(), "ll")
        return
    options.refuse_overwriting(None, plot, csv_file)
    result = stabwerk.chart(name)
    document = result.to_dict()
    if as_json:
        t.dump(document)
    else:
        t.say(result.title, bold=True)
        rows = (
            [figure(x), *(fixed(beta, decimals=4) for beta in row)]
            for x, *row in zip(result.x, *result.curves.values(), strict=True)
        )
        t.table(
            [result.x_label, *(curve["label"] for curve in document["curves"])], rows, "r" * (len(result.curves) + 1)
        )
    if plot:
        t.wrote(result.plot(plot))
    if csv_file:
        t.wrote(result.write_csv(csv_file))


COMMANDS = [size, compare, crosscheck, coefficients, audit, chart]

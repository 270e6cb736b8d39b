"""The pages with every check and its symbols, and with the value of every factor."""

import stabwerk
from design.calc import Part
from design.checks.common import PURPOSES
from design.codes import RULE_SETS
from stabwerk.api import calculation_of
from stabwerk.output.text import meaning
from tests.design.test_hot_steadying import leaning
from tests.design.test_tangent import pair
from tests.models import actions, beam, column

_FLOOR = {"spacing": 0.6, "lateral_restraint": "continuous", "section": "10/28 cm", "actions": actions(q="imposed-A")}
_STEEL = {"material": "S235", "section": "IPE 200"}


def samples():
    """Between them, these get every kind of check."""
    yield from map(stabwerk.example, stabwerk.examples())
    yield stabwerk.example("roof-from-its-site").with_values({"birdsmouth": 0.03, "site": None})
    loads, plate = ({"line": 1}, {"action": "q", "line": 1}), {"width": 5, "EI_across": "20 kNm2/m"}
    yield beam(
        [4], *loads, vibration=plate, deflection={"frequent": 300}, bearing_length=0.1, bearing_strength=3000, **_FLOOR
    )
    yield beam([4], *loads, vibration={}, code="DIN", notches=[{"depth": 0.04, "distance": 0.1}], **_FLOOR)
    yield beam([4, 0.5], {"line": 2, "span": 1, "e_y": 0.02}, supports=["pinned", "roller", "free"])
    yield beam([4], {"line": 2, "e_y": 0.02}, **_STEEL)
    yield beam([6], {"line": 2, "e_y": 0.05}, section="8/32 cm")
    yield column(3, {"axial": 900}, material="St 37", section="SHS 400x5", code="DIN")
    yield column(3, {"axial": 50}, fire={"duration": 15}, **_STEEL)
    yield leaning(100, 1, 0.01)
    yield pair(500, 1, {"section": "SHS 300x4"}, False, material="S355")
    yield stabwerk.example("glulam-hall").with_values({"reinforcement": {"diameter": 0.012, "spacing": 0.6}})
    yield stabwerk.example("portal-with-leaning-column").with_values(
        {"displacement": {"vertical": 0.1, "horizontal": 0.1}}
    )


def checks_page(generated):
    found = {topic: {} for topic in PURPOSES}
    for check in (check for model in samples() for check in calculation_of(stabwerk.check(model)).outcome.checks):
        for step in (step for step in check.record.steps if step.part is not Part.VERDICT):
            found[check.topic].setdefault(str(meaning(step, check.id).text), set()).add(step.symbol)
    lines = [
        "# Checks",
        "",
        "Each check with its `id` in the JSON, and the symbols among its `values` in typical cases. Ratios that must "
        "not exceed 1 are `eta`, with a subscript where there are several. [Factors](factors.md) has the values of the "
        f"rule sets, and `stabwerk check --verbose` the formulas of your own case. {generated}",
    ]
    for topic, symbols in found.items():
        assert symbols, f"no sample gets the check {topic.title}"
        lines += ["", f"## {topic.title}", "", f"`{topic.id}`, in German *{topic.title.de}*. {PURPOSES[topic]}", ""]
        rows = sorted(
            ((sorted(names), text) for text, names in symbols.items()), key=lambda row: (row[0][0].lower(), row)
        )
        lines += ["| Symbol | Meaning |", "|---|---|"]
        lines += [
            f"| {', '.join(f'`{name}`' for name in names)} | {text[0].lower() + text[1:]} |" for names, text in rows
        ]
    return "\n".join(lines) + "\n"


def factors_page(generated, titles):
    lines = [
        "# Factors",
        "",
        "The value or formula of each rule that has one, in kN and m. A key's variant follows its last dot. "
        f"[Rules](rules.md) has the clauses. {generated}",
    ]
    for subject, title in titles.items():
        rows = {}
        for code, rules in RULE_SETS.items():
            for key, variant, provision in rules.tables.get(subject, ()):
                if provision.value is not None:
                    rows.setdefault((key, variant), {}).setdefault(_written(provision.value), []).append(code)
        lines += ["", f"## {title}", "", "| Key | Value | Rule sets |", "|---|---|---|"]
        order = list(dict.fromkeys(key for key, _ in rows))
        for (key, variant), values in sorted(rows.items(), key=lambda row: order.index(row[0][0])):
            name = ".".join(filter(None, (subject, key, variant)))
            lines += [f"| `{name}` | `{value}` | {', '.join(codes)} |" for value, codes in values.items()]
    return "\n".join(lines) + "\n"


def _written(value):
    if isinstance(value, tuple):
        return ", ".join(map(_written, value))
    return f"{value:.6g}" if isinstance(value, float) else str(value)

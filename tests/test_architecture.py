"""The layers, and what each package offers. Late and typing-only imports count like any other."""

import ast
import inspect
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

import stabwerk

ROOT = Path(__file__).parents[1]
TOPS = ("fem", "soil", "design", "stabwerk")
# Each imports only from those before it.
LAYERS = [
    *("fem.curves", "fem.model", "fem.elements", "fem.solvers", "soil"),
    *(
        "design.calc",
        "design.actions",
        "design.loads",
        "design.structure",
        "design.rules",
        "design.demand",
        "design.checks",
    ),
    *("design.codes", "design.verification"),
    *("stabwerk.base", "stabwerk.files", "stabwerk.results", "stabwerk.output", "stabwerk.api", "stabwerk.studies"),
    *("stabwerk.extend", "stabwerk.bundled", "stabwerk.serving", "stabwerk.cli"),
]
FRONT = {"click", "rich", "pydantic", "matplotlib", "typst", "jinja2", "starlette", "uvicorn"}
FORBIDDEN = {"fem": {"shapely", *FRONT}, "soil": FRONT, "design": FRONT}
# These lie below every layer.
LEAVES = ("fem", "fem.errors", "fem.progress", "stabwerk._version", "stabwerk._shadows")


@cache
def modules():
    paths = (path for top in TOPS for path in (ROOT / top).rglob("*.py"))
    return {".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path for path in paths}


@cache
def imports(module):
    """Pairs of the module imported from and the name taken."""
    nodes = list(ast.walk(ast.parse(modules()[module].read_text("utf-8"))))
    plain = [(alias.name, "") for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    return plain + [(n.module, alias.name) for n in nodes if isinstance(n, ast.ImportFrom) for alias in n.names]


def ours():
    return [(module, *pair) for module in modules() for pair in imports(module) if pair[0].split(".")[0] in TOPS]


def package(module):
    return module if modules()[module].name == "__init__.py" else module.rpartition(".")[0]


def layer(module):
    found = (index for index, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}."))
    return -1 if module in LEAVES else next(found, len(LAYERS))


def test_imports_point_down_the_layers():
    wrong = [
        f"{module} imports {source}"
        for module, source, _ in ours()
        # The command line is a user of the public interface.
        if layer(source) > layer(module) and not (source == "stabwerk" and module.startswith("stabwerk.cli"))
    ]
    assert len(ours()) > 1000 and wrong == []


def test_every_module_lies_in_a_layer():
    assert {name for name in modules() if layer(name) == len(LAYERS)} == {"design", "stabwerk", "stabwerk.__main__"}


def test_other_packages_import_only_what_a_package_offers():
    wrong = [
        f"{module} imports {name} from {source}"
        for module, source, name in ours()
        if name
        and package(source) != package(module)
        and not source.startswith("stabwerk._")
        and name not in (getattr(import_module(source), "__all__", ()) if package(source) == source else ())
    ]
    assert wrong == []


def test_there_is_no_circle():
    graph = {}
    for module, source, name in ours():
        target = f"{source}.{name}" if f"{source}.{name}" in modules() and source == package(module) else source
        graph.setdefault(module, set()).add(target)
    assert len(list(TopologicalSorter(graph).static_order())) > 100


@pytest.mark.parametrize("top", FORBIDDEN)
def test_the_inner_packages_need_nothing_of_the_front(top):
    used = {source.split(".")[0] for module in modules() if module.startswith(top) for source, _ in imports(module)}
    assert "numpy" in used and not used & FORBIDDEN[top]


def test_outputs_read_results_and_solve_nothing():
    sources = {(source, name) for module, source, name in ours() if module.startswith("stabwerk.output")}
    solving = ("design.demand", "design.verification", "stabwerk.files", "fem.solvers")
    values = {"FORCES", "Shapes", "Solution", "curves_of"}
    assert {name for source, name in sources if source.startswith(solving)} <= values


def test_nothing_after_the_reader_asks_for_the_kind_of_model():
    asking = re.compile(r"""(structure|spec|assembly|description)\.kind\b|(get\(|\[)["']kind["']|== ["']step-joint""")
    after = [name for name in modules() if not name.startswith("stabwerk.files")]
    assert [name for name in after if asking.search(modules()[name].read_text("utf-8"))] == []


def public():
    """Every public name, with the methods and properties of its classes."""
    for home in (stabwerk, stabwerk.extend):
        for name in set(home.__all__) - {"__version__", "extend"}:
            yield name, (thing := getattr(home, name))
            if inspect.isclass(thing) and not issubclass(thing, BaseException) and name != "RuleSet":
                members = inspect.getmembers(thing, lambda one: inspect.isfunction(one) or isinstance(one, property))
                yield from ((f"{name}.{member}", one) for member, one in members if not member.startswith("_"))


def test_every_public_name_is_in_the_manual():
    manual = "".join((ROOT / "docs" / page).read_text("utf-8") for page in ("python.md", "extending.md"))
    assert [name for name in (*stabwerk.__all__, *stabwerk.extend.__all__) if name not in manual] == []


def test_every_public_function_documents_its_arguments():
    missing = []
    for name, thing in public():
        text = thing.__doc__ or ""
        arguments = set(inspect.signature(thing).parameters) - {"self"} if inspect.isfunction(thing) else set()
        described = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^ +([*\w, ]+):", text.partition("Args:")[2]))))
        if not text or text.startswith(f"{name}(") or arguments - described:
            missing.append(f"{name} {sorted(arguments - described)}")
    assert sorted(missing) == []

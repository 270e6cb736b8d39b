"""Formulas: one piece of text gives the number, on arrays, and the tree that a report typesets.

The syntax is Python's, cut down to `+ - * / **`, comparisons, `and`, `or`, `a if condition else b`, the FUNCTIONS
and the CONSTANTS. Every other name is a symbol; `f_c_0_d` is set as f with the subscript c,0,d.
"""

import ast
import copy
import math
import re
from collections.abc import Callable
from functools import cache, reduce
from typing import Any

import numpy as np

from design.calc.units import DISPLAY_UNITS, FORMULA_UNITS

Lookup = Callable[[str], Any]
Evaluator = Callable[[Lookup], Any]

CONSTANTS: dict[str, float] = {"pi": math.pi} | {name: DISPLAY_UNITS[unit] for name, unit in FORMULA_UNITS.items()}

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "sqrt": np.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "tanh": np.tanh,
    "exp": np.exp,
    "log": np.log,
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
}

_ZERO_AT_ZERO = ("abs", "sqrt", "sin", "tan", "tanh")

_OPERATORS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_OPERATORS |= {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_OPPOSITES: dict[type, type] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


@cache
def parse(formula: str) -> ast.expr:
    """The formula's tree. It is shared, so leave it unchanged."""
    return ast.parse(formula, mode="eval").body


@cache
def evaluator(formula: str) -> Evaluator:
    """A function that computes the formula, asking its argument for each symbol's value.

    Those must be numpy's numbers or arrays, with which a division by zero gives infinity.
    """
    numbers: dict[str, np.float64] = {}
    python = _as_python(parse(formula), numbers)
    return eval(compile(f"lambda lookup: {python}", __file__, "eval"), _NAMES | numbers)


@cache
def symbols(formula: str) -> tuple[str, ...]:
    """The symbols in a formula, in reading order."""
    names = [node for node in ast.walk(parse(formula)) if isinstance(node, ast.Name)]
    ordered = (node.id for node in sorted(names, key=lambda node: node.col_offset))
    return tuple(dict.fromkeys(name for name in ordered if name not in FUNCTIONS and name not in CONSTANTS))


def taken_branch(formula: str, holds: Callable[[str], bool]) -> tuple[str, tuple[str, ...]]:
    """The part of `a if condition else b` that applies to single values, and the comparisons that chose it."""
    conditions: list[str] = []
    while branch := _branches(formula):
        test, if_true, if_false = branch
        taken = holds(test)
        conditions += [said if taken else opposite for said, opposite in _comparisons(test) if holds(said) == taken]
        formula = if_true if taken else if_false
    return formula, tuple(conditions)


@cache
def as_shown(formula: str) -> tuple[str | None, tuple[str, ...], bool]:
    """The formula as a record shows it, or None if it is a bare number; its symbols; and whether it has branches."""
    shown = without(formula, frozenset())
    return None if isinstance(parse(shown), ast.Constant) else shown, symbols(shown), bool(_branches(formula))


@cache
def renamed(formula: str, pairs: tuple[tuple[str, str], ...]) -> str:
    """The formula with the first symbol of each pair replaced by the second."""
    return re.sub(r"\w+", lambda word: dict(pairs).get(word[0], word[0]), formula)


@cache
def without(formula: str, zeros: frozenset[str], ones: frozenset[str] = frozenset()) -> str:
    """The formula less the terms that vanish with the `zeros`, and less the factors `ones`; "0" if nothing is left."""
    rest = _without(_WithoutFactors(ones).visit(copy.deepcopy(parse(formula))), zeros)
    return ast.unparse(rest) if rest else "0"


class _WithoutFactors(ast.NodeTransformer):
    def __init__(self, ones: frozenset[str]) -> None:
        self._ones = ones

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.Mult | ast.Div) and self._is_one(node.right):
            return node.left
        return node.right if isinstance(node.op, ast.Mult) and self._is_one(node.left) else node

    def _is_one(self, node: ast.expr) -> bool:
        return isinstance(node, ast.Name) and node.id in self._ones


def _without(node: ast.expr, zeros: frozenset[str]) -> ast.expr | None:
    if isinstance(node, ast.Name):
        return None if node.id in zeros else node
    if isinstance(node, ast.Call) and len(node.args) == 1 and ast.unparse(node.func) in _ZERO_AT_ZERO:
        argument = _without(node.args[0], zeros)
        return ast.Call(node.func, [argument], []) if argument else None
    if not isinstance(node, ast.BinOp):
        return node
    left, right = _without(node.left, zeros), _without(node.right, zeros)
    if left and right:
        if isinstance(node.op, ast.Mult | ast.Div) and ast.unparse(right) == "1":
            return left
        return ast.BinOp(left, node.op, right)
    if isinstance(node.op, ast.Add):
        return left or right
    if isinstance(node.op, ast.Sub):
        return ast.UnaryOp(ast.USub(), right) if right else left
    return node if left and not isinstance(node.op, ast.Mult) else None


@cache
def _branches(formula: str) -> tuple[str, ...]:
    node = parse(formula)
    return tuple(map(ast.unparse, (node.test, node.body, node.orelse))) if isinstance(node, ast.IfExp) else ()


@cache
def _comparisons(test: str) -> tuple[tuple[str, str], ...]:
    pairs = []
    for node in ast.walk(parse(test)):
        if isinstance(node, ast.Compare):
            opposite = copy.copy(node)
            opposite.ops = [_OPPOSITES[type(node.ops[0])]()]
            pairs.append((ast.unparse(node), ast.unparse(opposite)))
    return tuple(pairs)


def _as_python(node: ast.expr, numbers: dict[str, np.float64], outermost: bool = True) -> str:
    """Python for a formula's tree, with nothing in it but what a formula may have. Its `numbers` are collected."""

    def inner(term: ast.expr) -> str:
        return _as_python(term, numbers, False)

    def number(value: float) -> str:
        numbers[name := f"number_{len(numbers)}"] = np.float64(value)
        return name

    match node:
        case ast.Constant(value=int(value) | float(value)):
            return number(value)
        case ast.Name(id=name):
            return number(CONSTANTS[name]) if name in CONSTANTS else f"lookup({name!r})"
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return f"(-{inner(operand)})"
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return f"({inner(left)} {_OPERATORS[type(op)]} {inner(right)})"
        case ast.Compare(left=left, ops=[comparison], comparators=[right]) if type(comparison) in _OPERATORS:
            return f"({inner(left)} {_OPERATORS[type(comparison)]} {inner(right)})"
        case ast.BoolOp(op=joiner, values=terms):
            return f"{'all_of' if isinstance(joiner, ast.And) else 'any_of'}({', '.join(map(inner, terms))})"
        case ast.Call(func=ast.Name(id=name), args=terms, keywords=[]) if name in FUNCTIONS:
            if not (len(terms) > 1 if name in ("min", "max") else len(terms) == 1):
                raise SyntaxError(f"wrong number of arguments in {ast.unparse(node)}")
            return f"{name}({', '.join(map(inner, terms))})"
        case ast.IfExp(test=test, body=body, orelse=orelse) if outermost:
            return f"choose({inner(test)}, lambda: {_as_python(body, numbers)}, lambda: {_as_python(orelse, numbers)})"
    raise SyntaxError(f"not allowed in a formula: {ast.unparse(node)}")


def _choose(holds: Any, if_true: Callable[[], Any], if_false: Callable[[], Any]) -> Any:
    if not isinstance(holds, np.ndarray) or not holds.ndim:
        return if_true() if holds else if_false()
    if (count := np.count_nonzero(holds)) in (0, holds.size):
        value = if_true() if count else if_false()
        return value if np.shape(value) == holds.shape else np.where(holds, value, value)
    return np.where(holds, if_true(), if_false())


_NAMES = FUNCTIONS | {
    "all_of": lambda *terms: reduce(np.logical_and, terms),
    "any_of": lambda *terms: reduce(np.logical_or, terms),
    "choose": _choose,
    "__builtins__": {},
}

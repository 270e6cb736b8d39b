"""Formulas: one piece of text gives the number, on arrays, and the tree that a report typesets.

The syntax is Python's, cut down to `+ - * / **`, comparisons, `and`, `or`, `a if condition else b`, the FUNCTIONS
and the CONSTANTS. Every other name is a symbol; `f_c_0_d` is set as f with the subscript c,0,d.
"""

import ast
import copy
import math
import operator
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
    "abs": np.abs,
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

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.And: np.logical_and,
    ast.Or: np.logical_or,
}
_OPPOSITES: dict[type, type] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


@cache
def parse(formula: str) -> ast.expr:
    """The formula's tree. It is shared, so leave it unchanged."""
    return ast.parse(formula, mode="eval").body


@cache
def evaluator(formula: str) -> Evaluator:
    """A function that computes the formula, asking its argument for each symbol's value."""
    return _compile(parse(formula))


@cache
def symbols(formula: str) -> tuple[str, ...]:
    """The symbols in a formula, in reading order."""
    names = [node for node in ast.walk(parse(formula)) if isinstance(node, ast.Name)]
    ordered = (node.id for node in sorted(names, key=lambda node: node.col_offset))
    return tuple(dict.fromkeys(name for name in ordered if name not in FUNCTIONS and name not in CONSTANTS))


def taken_branch(formula: str, lookup: Lookup) -> tuple[str, tuple[str, ...]]:
    """The part of `a if condition else b` that applies to single values, and the comparisons that chose it."""
    conditions: list[str] = []
    while branch := _branches(formula):
        test, if_true, if_false = branch
        holds = bool(evaluator(test)(lookup))
        conditions += [
            said if holds else opposite
            for said, opposite in _comparisons(test)
            if bool(evaluator(said)(lookup)) == holds
        ]
        formula = if_true if holds else if_false
    return formula, tuple(conditions)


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


def _compile(node: ast.expr, outermost: bool = True) -> Evaluator:
    match node:
        case ast.Constant(value=int(number) | float(number)):
            constant = float(number)
            return lambda lookup: constant
        case ast.Name(id=name) if name in CONSTANTS:
            return lambda lookup: CONSTANTS[name]
        case ast.Name(id=name):
            return lambda lookup: lookup(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return _apply(operator.neg, [operand])
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _apply(_OPERATORS[type(op)], [left, right])
        case ast.Compare(left=left, ops=[comparison], comparators=[right]) if type(comparison) in _OPERATORS:
            return _apply(_OPERATORS[type(comparison)], [left, right])
        case ast.BoolOp(op=joiner, values=terms):
            return _apply(lambda *values: reduce(_OPERATORS[type(joiner)], values), terms)
        case ast.Call(func=ast.Name(id=name), args=terms, keywords=[]) if name in FUNCTIONS:
            if not (len(terms) > 1 if name in ("min", "max") else len(terms) == 1):
                raise SyntaxError(f"wrong number of arguments in {ast.unparse(node)}")
            return _apply(FUNCTIONS[name], terms)
        case ast.IfExp(test=test, body=body, orelse=orelse) if outermost:
            return _choose(_compile(test, False), _compile(body), _compile(orelse))
    raise SyntaxError(f"not allowed in a formula: {ast.unparse(node)}")


def _apply(function: Callable[..., Any], nodes: list[ast.expr]) -> Evaluator:
    terms = [_compile(node, False) for node in nodes]
    if len(terms) == 2:
        left, right = terms
        return lambda lookup: function(left(lookup), right(lookup))
    return lambda lookup: function(*[term(lookup) for term in terms])


def _choose(test: Evaluator, if_true: Evaluator, if_false: Evaluator) -> Evaluator:
    def choose(lookup: Lookup) -> Any:
        holds = test(lookup)
        if not isinstance(holds, np.ndarray) or not holds.ndim:
            return if_true(lookup) if holds else if_false(lookup)
        return np.where(holds, if_true(lookup), if_false(lookup))

    return choose

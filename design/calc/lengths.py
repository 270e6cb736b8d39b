"""Finds a length whose unit was forgotten in a rule's formula. `h < 150` would mean 150 m."""

import ast
from functools import cache

from design.calc.expression import parse

_LENGTHS = frozenset({"b", "h", "h_ef", "l_A", "l_1", "e", "x", "d_char", "mm", "metre"})


@cache
def without_unit(formula: str) -> str | None:
    """The first part that compares a length with a bare number, or takes a power of their ratio."""
    for node in ast.walk(parse(formula)):
        match node:
            case (
                ast.Compare(left=one, comparators=[other])
                | ast.BinOp(left=ast.BinOp(left=one, op=ast.Div(), right=other), op=ast.Pow())
            ) if (_is_length(one) and _is_bare(other)) or (_is_bare(one) and _is_length(other)):
                return ast.unparse(node)
    return None


def _is_bare(node: ast.expr) -> bool:
    """Numbers alone, other than zero."""
    parts = list(ast.walk(node))
    nonzero = any(isinstance(part, ast.Constant) and part.value for part in parts)
    return nonzero and not any(isinstance(part, ast.Name) for part in parts)


def _is_length(node: ast.expr) -> bool:
    match node:
        case ast.Name(id=name):
            return name in _LENGTHS
        case ast.Call(func=ast.Name(id="min" | "max" | "abs"), args=terms):
            return any(map(_is_length, terms))
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
            return _is_length(left) or _is_length(right)
        case ast.BinOp(left=left, op=ast.Mult(), right=right) if _is_bare(left):
            return _is_length(right)
        case ast.BinOp(left=left, op=ast.Mult() | ast.Div(), right=right):
            return _is_length(left) and _is_bare(right)
    return False

"""A step of a calculation record as a tree of mathematical shapes, and that tree as plain text."""

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from design.calc import DISPLAY_UNITS, FORMULA_UNITS, LIMIT, Language, Part, Step, parse, symbols
from stabwerk.base import figure, ratio

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "kappa": "κ", "lambda": "λ", "mu": "μ", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "chi": "χ", "psi": "ψ", "Delta": "Δ", "Phi": "Φ",
}  # fmt: skip
_GERMAN = {
    "Class": "Klasse",
    "face": "Stirn",
    "heel": "Vorholz",
    "required": "erf",
    "calc": "rechn",
    "soil": "Boden",
    "elastic": "el",
    "springs": "Federn",
    "ground": "Gel",
    "head": "Kopf",
    "free": "frei",
    "far": "oben",
    "req": "erf",
    "half": "G",
    "full": "B",
    "lim": "grenz",
    "qp": "qs",
    "deck": "Bepl",
    "screed": "Estrich",
    "beam": "Balken",
    "shape": "Form",
    "near": "unten",
    "climate": "Klima",
}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}


@dataclass(frozen=True)
class Value:
    """A number, a unit, or both."""

    number: str
    unit: str = ""


@dataclass(frozen=True)
class Symbol:
    base: str
    subscript: str = ""


@dataclass(frozen=True)
class Sign:
    text: str


@dataclass(frozen=True)
class Fraction:
    above: "Row"
    below: "Row"


@dataclass(frozen=True)
class Power:
    base: "Shape"
    exponent: "Row"


@dataclass(frozen=True)
class Enclosed:
    """`name` is "" for parentheses, "abs", "sqrt", or a function."""

    name: str
    inner: "Row"


Shape = Value | Symbol | Sign | Fraction | Power | Enclosed
Row = tuple[Shape, ...]


@dataclass(frozen=True)
class Line:
    """symbol = formula = substitution = result. The middle two are empty where they would say nothing."""

    symbol: Row
    formula: Row
    substitution: Row
    result: Row
    conditions: tuple[Row, ...]

    @property
    def row(self) -> Row:
        parts = [part for part in (self.formula, self.substitution, self.result) if part]
        return (*self.symbol, *(shape for part in parts for shape in (Sign("="), *part)))


def symbol(name: str, lang: Language) -> Symbol:
    parts = [_GREEK.get(part, _GERMAN.get(part, part) if lang == "de" else part) for part in name.split("_")]
    if name.startswith(("b_t", "c_t", "d_t")):
        parts[:2] = [f"({name[0]}/t)"]
    if name.startswith("c_pi"):
        parts[1] = "pi"
    if parts[0] == "Δ":
        parts[:2] = ["".join(parts[:2])]
    return Symbol(parts[0], ",".join(parts[1:]))


def symbol_of(step: Step, lang: Language) -> Symbol:
    return symbol(step.printed or step.symbol, lang)


def value_of(step: Step, lang: Language) -> Value:
    return Value(figure(step.value / DISPLAY_UNITS[step.unit], lang), step.unit)


def line(step: Step, steps: Mapping[str, Step], lang: Language) -> Line:
    def by_name(formula: str) -> Row:
        return _Layout(lambda name: symbol_of(steps[name], lang), lang).row(parse(formula))

    def by_value(formula: str) -> Row:
        return _Layout(lambda name: value_of(steps[name], lang), lang).row(parse(formula))

    written = step.formula if step.formula and symbols(step.formula) else None
    substituted = written and not isinstance(parse(written), ast.Name)
    result: Row = (value_of(step, lang),)
    if step.part is Part.VERDICT:
        result = (Value(ratio(step.value, lang)), Sign("≤" if step.value <= LIMIT else ">"), Value("1"))
    return Line(
        (symbol_of(step, lang),),
        by_name(written) if written else (),
        by_value(written) if written and substituted else (),
        result,
        tuple(map(by_name, step.conditions)),
    )


def chunks(row: Row) -> list[Row]:
    """The row, cut before each sign at which a line may break."""
    starts = [
        i
        for i, shape in enumerate(row)
        if not i or (isinstance(shape, Sign) and shape.text in "=+−" and row[i - 1] != Sign("="))
    ]
    return [row[start:stop] for start, stop in zip(starts, [*starts[1:], len(row)], strict=True)]


def plain(row: Row) -> str:
    def grouped(part: Row) -> str:
        single = len(part) == 1 and not isinstance(part[0], Fraction) and not getattr(part[0], "unit", "")
        return plain(part) if single else f"({plain(part)})"

    def text(shape: Shape) -> str:
        match shape:
            case Value(number, unit):
                return f"{number}{unit}" if unit == "°" else f"{number} {unit}".strip()
            case Symbol(base, subscript):
                return f"{base}_{subscript}" if subscript else base
            case Sign(sign):
                return f"{sign} " if sign in ",;" else f" {sign} "
            case Fraction(above, below):
                return f"{grouped(above)}/{grouped(below)}"
            case Power(base, exponent):
                return f"{text(base)}^{grouped(exponent)}"
            case Enclosed(name, inner):
                return f"|{plain(inner)}|" if name == "abs" else f"{name.replace('sqrt', '√')}({plain(inner)})"

    return " ".join("".join(map(text, row)).split())


class _Layout:
    def __init__(self, leaf: Callable[[str], Shape], lang: Language) -> None:
        self._leaf, self._lang = leaf, lang

    def row(self, node: ast.expr) -> Row:
        match node:
            case ast.Constant(value=int(number) | float(number)):
                return (Value(figure(number, self._lang, 6)),)
            case ast.Name(id=name):
                return (
                    Value("", FORMULA_UNITS[name])
                    if name in FORMULA_UNITS
                    else Symbol("π")
                    if name == "pi"
                    else self._leaf(name),
                )
            case ast.BinOp(
                left=ast.Constant(value=int(number) | float(number)), op=ast.Mult(), right=ast.Name(id=name)
            ) if name in FORMULA_UNITS:
                return (Value(figure(number, self._lang, 6), FORMULA_UNITS[name]),)
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return (Fraction(self.row(left), self.row(right)),)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                base = self.row(left)
                bare = len(base) == 1 and (isinstance(base[0], Symbol) or _bare(base[0]))
                return (Power(base[0] if bare else Enclosed("", base), self.row(right)),)
            case ast.BinOp(left=left, op=operator, right=right):
                product = isinstance(operator, ast.Mult)
                first = self._term(left, product, signed=False)
                return (
                    *first,
                    Sign(_SIGNS[type(operator)]),
                    *self._term(right, not isinstance(operator, ast.Add), signed=True),
                )
            case ast.UnaryOp(operand=operand):
                return (Sign("−"), *self._term(operand, True, signed=True))
            case ast.Compare(left=left, ops=[comparison], comparators=[right]):
                return (*self.row(left), Sign(_SIGNS[type(comparison)]), *self.row(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                separator = Sign(";" if self._lang == "de" else ",")
                return (Enclosed(name, tuple(shape for a in arguments for shape in (separator, *self.row(a)))[1:]),)
        raise SyntaxError(f"cannot typeset {ast.unparse(node)}")

    def _term(self, node: ast.expr, tight: bool, signed: bool) -> Row:
        """In parentheses if it is a sum that must hold together, or starts with a minus after another sign."""
        row = self.row(node)
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
        negative = row[0] == Sign("−") or (isinstance(row[0], Value) and row[0].number.startswith("−"))
        if tight and is_sum:
            return (Enclosed("", row),)
        if signed and negative:
            return (Enclosed("", row[:1]), *row[1:]) if isinstance(row[0], Value) else (Enclosed("", row),)
        return row


def _bare(shape: Shape) -> bool:
    """Whether an exponent can follow it without parentheses."""
    if isinstance(shape, Value):
        return not (shape.number and shape.unit) and not shape.number.startswith("−")
    return isinstance(shape, Enclosed) and shape.name in ("", "abs")

"""Shape functions of degree seven over 0 ≤ t ≤ 1, and their Gauss points.

Rows are polynomial coefficients. The smooth shapes are Hermite's four and four bubbles whose curvatures are Legendre
polynomials. Their error in an eigenvalue falls with the twelfth power of the element's length.
"""

from functools import cache
from math import comb, perm

import numpy as np
from numpy.polynomial import legendre

from fem.curves import polynomials

DEGREE = 7
_ROUNDING = 1e-12
# The places of the shapes in a field that is LINEAR followed by SMOOTH.
CHORD_START, CHORD_END, START_VALUE, START_SLOPE, END_VALUE, END_SLOPE = range(6)

_points, _weights = legendre.leggauss(9)
POINTS, WEIGHTS = (_points + 1) / 2, _weights / 2
# Where a smooth field is sampled, to turn it into a polynomial.
FIT = (1 - np.cos(np.pi * (np.arange(7) + 0.5) / 7)) / 2


def _integrated_legendre(order: int, times: int) -> np.ndarray:
    coefficients = np.zeros(DEGREE + 1)
    for power in range(order + 1):
        shifted = (-1) ** (order + power) * comb(order, power) * comb(order + power, power)
        coefficients[power + times] = shifted / perm(power + times, times)
    return coefficients


def _padded(*rows: list[float]) -> np.ndarray:
    return np.array([row + [0] * (DEGREE + 1 - len(row)) for row in rows], dtype=float)


LINEAR = _padded([1, -1], [0, 1])
# Deflection at the start, slope at the start, deflection at the end, slope at the end, bubbles.
SMOOTH = np.vstack(
    [
        _padded([1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]),
        [_integrated_legendre(order, 2) for order in range(2, DEGREE - 1)],
    ]
)
# Shapes whose shear strain is a Legendre polynomial, and that move and turn neither end.
SHEARED = np.vstack([SMOOTH[1] + SMOOTH[3], [_integrated_legendre(order, 1) for order in range(1, DEGREE)]])
SHEAR_STRAINS = np.array([_integrated_legendre(order, 0) for order in range(DEGREE)])


def derivative(shapes: np.ndarray) -> np.ndarray:
    return np.pad(polynomials.derivative(shapes), ((0, 0), (0, 1)))


def table(shapes: np.ndarray, t: np.ndarray = POINTS) -> np.ndarray:
    """(points, shapes)."""
    return t[:, None] ** np.arange(DEGREE + 1) @ shapes.T


def products(first: np.ndarray, second: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """(elements, shapes, shapes): the integral over t of first × weight × second, with a weight at each point."""
    pairs = _pairs(first.tobytes(), second.tobytes())
    integrals = weight @ pairs
    # Many shapes are orthogonal. What rounding leaves of those would fill the sparse matrices.
    integrals *= np.abs(integrals) > _ROUNDING * (np.abs(weight) @ np.abs(pairs))
    return integrals.reshape(-1, len(first), len(second))


@cache
def _pairs(first: bytes, second: bytes) -> np.ndarray:
    """(points, pairs of shapes), with the Gauss weights."""
    left, right = (table(np.frombuffer(shapes).reshape(-1, DEGREE + 1)) for shapes in (first, second))
    return np.einsum("g,gi,gj->gij", WEIGHTS, left, right).reshape(len(POINTS), -1)


def roots(field: np.ndarray, rigidity: np.ndarray, relative: np.ndarray | None) -> np.ndarray:
    """(elements, rows, shapes) whose squares add up to the integral over t of rigidity × field².

    `relative` (elements, points) lets the rigidity vary. Without it, few of the entries are other than zero.
    """
    if relative is None:
        return np.sqrt(rigidity)[:, None, None] * orthonormal(field)
    return np.sqrt(rigidity[:, None] * relative * WEIGHTS)[:, :, None] * table(field)


def orthonormal(field: np.ndarray) -> np.ndarray:
    """(orders, shapes): each shape's field in Legendre polynomials of unit norm."""
    return _orthonormal(field.tobytes(), len(field))


@cache
def _orthonormal(field: bytes, count: int) -> np.ndarray:
    norms = np.sqrt(2 * np.arange(DEGREE) + 1)[:, None]
    parts = norms * (table(SHEAR_STRAINS).T * WEIGHTS) @ table(np.frombuffer(field).reshape(count, -1))
    return np.where(np.abs(parts) > 1e-9, parts, 0.0)

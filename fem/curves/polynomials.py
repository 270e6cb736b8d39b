"""Stacks of polynomials over 0 ≤ t ≤ 1. The last axis holds the coefficients, lowest power first."""

import numpy as np


def evaluate(coefficients: np.ndarray, t: np.ndarray) -> np.ndarray:
    """`t` has one axis of points in place of the coefficients' axis."""
    value = coefficients[..., -1:] + 0 * t
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        value *= t
        value += coefficients[..., power : power + 1]
    return value


def derivative(coefficients: np.ndarray) -> np.ndarray:
    if coefficients.shape[-1] == 1:
        return np.zeros_like(coefficients)
    return coefficients[..., 1:] * np.arange(1, coefficients.shape[-1])


def restricted(coefficients: np.ndarray, start: np.ndarray, width: np.ndarray) -> np.ndarray:
    """The polynomials (…, n, powers) over start ≤ t ≤ start + width, stretched to 0 … 1."""
    shifted, powers = np.array(coefficients, dtype=float), coefficients.shape[-1]
    # Horner's scheme, repeated, gives Taylor's coefficients at the start.
    for lowest in range(powers - 1):
        for power in range(powers - 2, lowest - 1, -1):
            shifted[..., power] += start * shifted[..., power + 1]
    shifted *= width[:, None] ** np.arange(powers)
    return shifted


def crossings(coefficients: np.ndarray) -> np.ndarray:
    """Places in 0 … 1 that include every change of sign. Spare slots hold other places in that range."""
    while coefficients.shape[-1] > 2 and not coefficients[..., -1].any():
        coefficients = coefficients[..., :-1]
    if coefficients.shape[-1] <= 3:
        return _quadratic_roots(coefficients)
    slope = derivative(coefficients)
    # Between the roots of its derivative a polynomial is monotonic, so each stretch holds at most one root.
    limits = np.sort(with_ends(crossings(slope)), axis=-1)
    low, high = _bisected(coefficients, limits[..., :-1], limits[..., 1:])
    root = (low + high) / 2
    with np.errstate(all="ignore"):
        for _ in range(2):
            root = np.fmin(np.fmax(root - evaluate(coefficients, root) / evaluate(slope, root), low), high)
    return root


def _bisected(coefficients: np.ndarray, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of each monotonic stretch, the 2¹⁶th part that holds its root, or that is nearest to having one."""
    rising, width = evaluate(coefficients, high) > evaluate(coefficients, low), high - low
    # numpy is slow to broadcast along a short last axis, so each stretch gets its own coefficients.
    highest, *terms = np.moveaxis(coefficients, -1, 0)[::-1, ..., None].repeat(low.shape[-1], axis=-1)
    for _ in range(16):
        width = width / 2
        middle, value = low + width, highest
        for term in terms:
            value = value * middle + term
        low = low + width * ((value < 0) == rising)
    return low, np.minimum(low + width, high)


def with_ends(t: np.ndarray) -> np.ndarray:
    ends = np.empty((*t.shape[:-1], t.shape[-1] + 2))
    ends[..., 0], ends[..., 1:-1], ends[..., -1] = 0, t, 1
    return ends


def _quadratic_roots(coefficients: np.ndarray) -> np.ndarray:
    if coefficients.shape[-1] == 1:
        return np.zeros_like(coefficients)
    c, b = coefficients[..., :1], coefficients[..., 1:2]
    with np.errstate(all="ignore"):
        if coefficients.shape[-1] == 2:
            roots = -c / b
        else:
            a = coefficients[..., 2:]
            q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
            roots = np.concatenate([c / q, q / a], axis=-1)
    return np.fmin(np.fmax(roots, 0), 1)

"""The slope of the stress-strain law of hot steel: EN 1993-1-2, 3.2. It is straight, and then an ellipse."""

import numpy as np

# Tab. 3.1: the proportional limit over the cold yield strength, for each 100 °C from 100 to 1200.
_PROPORTIONAL = (1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0)
_YIELD_STRAIN = 0.02


def proportional_limit(theta: float, cold_strength: float) -> float:
    return cold_strength * float(np.interp(theta, np.linspace(100, 1200, len(_PROPORTIONAL)), _PROPORTIONAL))


def tangent_over_elastic(stress: np.ndarray, E: float, f_p: float, f_y: float) -> np.ndarray:
    """All three are hot values."""
    if f_p >= f_y:
        return np.ones(len(stress))
    rest = _YIELD_STRAIN - f_p / E
    c = (f_y - f_p) ** 2 / (rest * E - 2 * (f_y - f_p))
    a, b = np.sqrt(rest * (rest + c / E)), np.sqrt(c * rest * E + c**2)
    height = np.abs(stress).clip(f_p, f_y) - f_p + c
    return np.where(np.abs(stress) > f_p, b * np.sqrt((b**2 - height**2).clip(min=0)) / (a * height * E), 1)

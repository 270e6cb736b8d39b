"""What the tests of steel in fire share: EN 1993-1-2 worked out apart from the product. Loads are those in fire."""

from dataclasses import replace
from math import log10, sqrt

import numpy as np
from scipy.integrate import solve_ivp

from design.calc import NotChecked, Outcome
from design.checks.common import topics
from design.demand import Demand
from design.verification.fire import Fire
from stabwerk.files.building import built
from tests.pins import steel

THETA = (20, *range(100, 1300, 100))
TABLE = {
    "k_y_theta": (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0),
    "k_E_theta": (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0),
    "k_p_theta": (1, 1, 0.89, 0.78, 0.65, 0.53, 0.30, 0.13, 0.07, 0.05, 0.03, 0.02, 0),
}
SPRAY = {"type": "spray", "thickness": "20 mm", "conductivity": 0.12, "density": 550, "specific_heat": 1100}


def factors(theta):
    """k_y, k_E and k_0.2."""
    return tuple(float(np.interp(theta, THETA, row)) for row in TABLE.values())


def gas(minutes):
    return 20 + 345 * log10(8 * minutes + 1)


def c_a(T):
    if T < 600:
        return 425 + 0.773 * T - 1.69e-3 * T**2 + 2.22e-6 * T**3
    return 666 + 13002 / (738 - T) if T < 735 else 545 + 17820 / (T - 731) if T < 900 else 650


def bare(factor, minutes):
    def rate(t, y):
        g, T = gas(t / 60), y[0]
        return [factor * (25 * (g - T) + 0.7 * 5.67e-8 * ((g + 273) ** 4 - (T + 273) ** 4)) / (7850 * c_a(T))]

    return solve_ivp(rate, (0, 60 * minutes), [20], rtol=1e-7).y[0, -1]


def chi(slenderness, f_y):
    phi = (1 + 0.65 * sqrt(235e3 / f_y) * slenderness + slenderness**2) / 2
    return 1 / (phi + sqrt(phi**2 - slenderness**2))


def _in_fire(keys):
    """The helpers of cold steel divide each load by 1.35."""
    forces = {name: keys[name] for name in ("N", "M_y", "M_z", "Q_y", "Q_z", "V_y", "V_z", "M_t") if name in keys}
    scaled = {name: tuple(1.35 * np.array(v)) if isinstance(v, tuple) else 1.35 * v for name, v in forces.items()}
    return {"fire": {"duration": 15}} | keys | scaled


def member(name, length, **keys):
    return steel.member("EC", name, length, **_in_fire(keys))


def stub(name, **keys):
    return steel.stub("EC", name, **_in_fire(keys))


def in_fire(subject, section=None):
    """What is found after the required time, without the checks of cold steel. `section` replaces the model's."""
    ready = built(subject, for_check=True)
    structure, rules = ready.structure, ready.rules
    if section:
        structure = structure.with_bars([replace(bar, section=section) for bar in structure.bars])
    fire = Fire(Demand.persistent(structure, rules.actions).under("fire", rules.actions), rules, Outcome.of([]))
    left_out = [NotChecked(topics.FIRE, "", why) for why in fire.left_out.values()]
    return Outcome.of([*left_out, *fire.after(None)[0]])


def hot(subject, id, name=None, section=None):
    """The check in fire, and k_y, k_E and k_0.2 at its temperature."""
    (check,) = (one for one in in_fire(subject, section).checks if one.id == id and name in (None, one.member))
    return check, *factors(check.values["theta_a"])


def reasons(subject, section=None):
    return " | ".join(str(one.reason) for one in in_fire(subject, section).not_checked)

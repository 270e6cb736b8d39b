"""Among many switched loads, each member has hundreds of patterns that may govern, each with its own eigenvalues.

The modes under the greatest compression estimate those, and so tell which are worth solving.
"""

import numpy as np

from design.demand.critical import Critical, Flexural
from fem.curves import Curves
from fem.solvers import Buckling, Estimates

# A few more than the 40 in which a check looks for a member's own, since the higher ones correct each estimate.
_MODES = 48


class Estimator:
    """`axial` has the unit cases. `pressed` has the compression of each combination, and `envelopes` its modes."""

    def __init__(self, critical: Critical, axial: Curves, pressed: Curves, envelopes: list[Flexural]) -> None:
        self._critical, self._axial, self._pressed, self._envelopes = critical, axial, pressed, envelopes
        self._known: dict[Buckling, Estimates] = {}

    def factors(self, bar: int, axis: int, combination: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """Of the bar's own mode, for each row of `weights` in its `combination`."""
        if (problem := self._critical.about(axis)) not in self._known:
            self._known[problem] = problem.estimates(self._axial, self._pressed, _MODES)
        found = np.empty(len(weights))
        for index in np.unique(combination).tolist():
            chosen, factor = combination == index, float(self._envelopes[index].factor[axis, bar])
            found[chosen] = self._known[problem].factors(index, factor, weights[chosen])
        return found

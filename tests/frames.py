"""The portal and the braced bay that several tests start from."""

import math

from tests.models import actions, frame

PIN = {"hinges": ["start", "end"]}
S235 = {"material": "S235", "code": "EC"}
PORTAL, FEET = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}, {"A": "pinned", "D": "pinned"}
EC_SWAY = math.sqrt(0.75) / 200


def braced_bay(load=1500, wind=28, **keys):
    members = {"AB": PIN, "DC": PIN, "BC": PIN, "AC": PIN | {"section": "CHS 48.3x3.2"}}
    loads = {"node": ["B", "C"], "Fz": -load}, {"action": "w", "node": "B", "Fx": wind}
    return frame(PORTAL, members, FEET, *loads, **S235 | {"section": "HEB 300", "actions": actions(w="wind")} | keys)

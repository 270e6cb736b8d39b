"""The ground around a mast after EAB, with what that method assumes and leaves out."""

from collections.abc import Iterator

import numpy as np

from design.calc import Assumption, Finding, NotChecked, OutOfScope, Text
from design.checks.common import Context, topics
from design.checks.ground.ground_checks import check_cover, check_embedment
from design.demand import MAST, TOE
from fem.model import SPACE

# P-Δ matters from this share of the moment.
_MATTERS = 0.1

_RULE_OF_THUMB = Text(
    "The buckling length is twice the distance from the head to the peak moment, {length:.2f} m. This ignores "
    "rotation in the ground, so it can be too short.",
    "Die Knicklänge ist der doppelte Abstand vom Kopf zum Momentenmaximum, {length:.2f} m. Die Verdrehung im Boden "
    "bleibt dabei unberücksichtigt, sie kann also zu kurz sein.",
    advice=Text(
        " [ground.springs] gives it from the eigenvalue.", " Mit [ground.springs] folgt sie aus dem Eigenwert."
    ),
)
_ON_SPRINGS = Text(
    "The buckling lengths come from the eigenvalue on springs.", "Die Knicklängen folgen aus dem Eigenwert auf Federn."
)
_BOTH_MODELS = Text(
    "The steel is checked for the forces of both models, and the springs in second order, with a lean of 1/200.",
    "Der Stahl wird für die Schnittgrößen beider Modelle nachgewiesen, die Bettung nach Theorie II. Ordnung mit einer "
    "Schiefstellung von 1/200.",
)
_LEANING = Text(
    "The side loads are so small that the depth follows from a lean of 1/200 instead.",
    "Die Horizontallasten sind so klein, dass die Einbindetiefe aus einer Schiefstellung von 1/200 folgt.",
)
_TIPPING = Text(
    "the axial load is large enough to help tip the mast in the ground",
    "die Normalkraft ist so groß, dass sie den Mast im Boden kippen kann",
    advice=Text("; [ground.springs] checks that", "; [ground.springs] weist dies nach"),
)
_GERMAN = Text("The ground is checked after EAB and DIN 1054.", "Der Baugrund wird nach EAB und DIN 1054 nachgewiesen.")
_TWO_FACES = Text(
    "The ground resists loads along z on a width of {z:.3g} m, and loads along y on {y:.3g} m. The shares of the two "
    "resistances that a combination uses add as vectors.",
    "Der Boden widersteht Lasten in z-Richtung auf {z:.3g} m Breite und Lasten in y-Richtung auf {y:.3g} m. Die "
    "Ausnutzungen beider Widerstände werden je Kombination vektoriell addiert.",
)
_CONCRETE = Text(
    "its strength and the transfer of forces from the profile", "Festigkeit und Krafteinleitung aus dem Profil"
)
_SHEAR_IN_CONCRETE = Text(
    "below ground the shear force is left to the concrete; the profile is checked for it at ground level",
    "unter Gelände wird die Querkraft dem Beton zugewiesen; das Profil ist dafür in Geländehöhe nachgewiesen",
)
_TORQUE = Text(
    "the ground's resistance to twisting is not covered", "der Torsionswiderstand des Bodens ist nicht erfasst"
)


def check_ground(context: Context) -> Iterator[Finding]:
    if (mast := context.mast) is None:
        return
    table, bar = context.rules.ground, mast.above.bars[MAST]
    if bar.material.kind != "steel":
        raise OutOfScope("section", 'a mast is checked in steel; give a profile such as "IPE 200" or "CHS 168.3x5"')
    yield Assumption(_GERMAN)
    if (faces := mast.embedment.faces).differ:
        yield Assumption(_TWO_FACES(z=faces.widths[0], y=faces.widths[1]))
    if mast.lean_decides:
        yield Assumption(_LEANING)
    if not mast.springs and (mast.lean_decides or mast.tipping_share(context.demand.situation) > _MATTERS):
        yield NotChecked(topics.SYSTEM_STABILITY, "foundation", _TIPPING)
    yield from check_embedment(mast, table, mast.loads[context.demand.situation])
    if mast.embedment.foundation.concrete:
        yield check_cover(mast, table)
        yield NotChecked(topics.CONCRETE, "foundation", _CONCRETE)
        yield NotChecked(topics.SHEAR, "foundation", _SHEAR_IN_CONCRETE)
    if np.abs(mast.eab_solution.reactions[:, TOE, SPACE.reactions.index("Mz")]).max() > 1e-9:
        yield NotChecked(topics.TORSION, "foundation", _TORQUE)
    if bar.buckling.l_ef_y is None or bar.buckling.l_ef_z is None:
        yield Assumption(_ON_SPRINGS if mast.springs else _RULE_OF_THUMB(length=mast.length_by_rule))
    if mast.springs:
        yield Assumption(_BOTH_MODELS)

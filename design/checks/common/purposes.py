"""What each kind of check shows, in one line for a report and the manual."""

from design.calc import Text
from design.checks.common import topics

PURPOSES = {
    topics.CROSS_SECTION: Text(
        "The section resists the axial force and the moments where they use it most.",
        "Der Querschnitt nimmt Normalkraft und Momente an der höchstbeanspruchten Stelle auf.",
    ),
    topics.SHEAR: Text("The section resists the shear force.", "Der Querschnitt nimmt die Querkraft auf."),
    topics.TORSION: Text(
        "The section resists the torque, together with the shear forces.",
        "Der Querschnitt nimmt das Torsionsmoment zusammen mit den Querkräften auf.",
    ),
    topics.STABILITY: Text(
        "The member neither buckles nor tips under its greatest compression and moments, as an equivalent member.",
        "Der Stab knickt und kippt nicht unter seiner größten Druckkraft und seinen größten Momenten "
        "(Ersatzstabverfahren).",
    ),
    topics.SYSTEM_STABILITY: Text(
        "The structure as a whole stays below its critical load, with design stiffness.",
        "Das Tragwerk als Ganzes bleibt mit Bemessungssteifigkeit unter seiner Verzweigungslast.",
    ),
    topics.BEARING: Text(
        "The timber resists the pressure of the bearing across its grain.",
        "Das Holz nimmt die Auflagerpressung quer zur Faser auf.",
    ),
    topics.BEARING_PRESSURE: Text(
        "What lies under the bearing resists its pressure.", "Das Bauteil unter dem Auflager nimmt die Pressung auf."
    ),
    topics.NOTCH: Text(
        "The notched end does not split under the shear force.",
        "Das ausgeklinkte Ende reißt unter der Querkraft nicht auf.",
    ),
    topics.NOTCH_SIZE: Text(
        "The notch is small enough to go without reinforcement.",
        "Die Ausklinkung ist klein genug, um ohne Verstärkung auszukommen.",
    ),
    topics.TAPERED_EDGE: Text(
        "The edge at which the grain runs out resists the stress along it.",
        "Der Rand mit angeschnittenen Fasern nimmt die Randspannung auf.",
    ),
    topics.CUT_ANGLE: Text(
        "The grain runs out at an angle that the rules cover.",
        "Der Faseranschnittwinkel liegt im Geltungsbereich der Regeln.",
    ),
    topics.APEX_BENDING: Text(
        "The apex zone resists its raised bending stress.", "Der Firstbereich nimmt die erhöhte Biegespannung auf."
    ),
    topics.APEX_TENSION: Text(
        "The apex zone does not split under tension across the grain.",
        "Der Firstbereich reißt unter Querzug nicht auf.",
    ),
    topics.APEX_RODS: Text(
        "The glued rods take the tension across the grain.", "Die eingeklebten Stangen nehmen den Querzug auf."
    ),
    topics.ROD_SPACING: Text(
        "The rods are spaced within the limits.", "Die Abstände der Stangen liegen innerhalb der Grenzen."
    ),
    topics.BRACING: Text(
        "These are the forces that the member puts into its bracing, which is not checked.",
        "Diese Kräfte gibt der Stab an seine Aussteifung ab; sie selbst ist nicht nachgewiesen.",
    ),
    topics.DEFLECTIONS["inst"]: Text(
        "The instantaneous deflection under the characteristic combination stays small.",
        "Die Anfangsdurchbiegung unter der charakteristischen Kombination bleibt klein.",
    ),
    topics.DEFLECTIONS["fin"]: Text(
        "The deflection with creep stays small.", "Die Durchbiegung einschließlich Kriechen bleibt klein."
    ),
    topics.DEFLECTIONS["net_fin"]: Text(
        "The sag that remains in the end, less any camber, stays small.",
        "Der bleibende Durchhang, abzüglich einer Überhöhung, bleibt klein.",
    ),
    topics.DEFLECTIONS["frequent"]: Text(
        "The deflection under the frequent combination stays small.",
        "Die Durchbiegung unter der häufigen Kombination bleibt klein.",
    ),
    topics.OVERHANG_RISE: Text(
        "The tip of the overhang rises little when the span beside it sags.",
        "Das Ende des Kragarms hebt sich nur wenig, wenn das Nachbarfeld durchhängt.",
    ),
    topics.DISPLACEMENTS["vertical"]: Text(
        "No node moves far up or down under the characteristic combination.",
        "Kein Knoten verschiebt sich unter der charakteristischen Kombination weit in der Höhe.",
    ),
    topics.DISPLACEMENTS["horizontal"]: Text(
        "No node moves far sideways under the characteristic combination.",
        "Kein Knoten verschiebt sich unter der charakteristischen Kombination weit zur Seite.",
    ),
    topics.VIBRATION: Text(
        "The floor's lowest frequency is high enough for people who walk on it.",
        "Die erste Eigenfrequenz der Decke liegt für gehende Personen hoch genug.",
    ),
    topics.FLOOR_DEFLECTION: Text(
        "The floor deflects so little under lasting load that it does not vibrate unduly.",
        "Die Decke biegt sich unter Dauerlast so wenig durch, dass sie nicht störend schwingt.",
    ),
    topics.FLOOR_STIFFNESS: Text(
        "The floor gives little under a footstep.", "Die Decke gibt unter einem Schritt nur wenig nach."
    ),
    topics.FLOOR_VELOCITY: Text(
        "The floor moves slowly enough after the impulse of a heel.",
        "Die Decke schwingt nach einem Fersenauftritt langsam genug.",
    ),
    topics.FIRE: Text(
        "The first check fails later than the required duration of the fire.",
        "Der erste Nachweis versagt erst nach der geforderten Branddauer.",
    ),
    topics.STEP_JOINT: Text(
        "The face of the notch and the heel resist the force of the strut.",
        "Stirnfläche und Vorholz nehmen die Strebenkraft auf.",
    ),
    topics.JOINT_SIZE: Text(
        "The notch is shallow enough, and the heel long enough.", "Der Einschnitt ist flach und das Vorholz lang genug."
    ),
    topics.NET_SECTION: Text(
        "What the cut leaves of the section resists the forces there.",
        "Der geschwächte Querschnitt nimmt die Schnittgrößen an dieser Stelle auf.",
    ),
    topics.BIRDSMOUTH: Text(
        "The seat of the birdsmouth resists the vertical force, at an angle to the grain.",
        "Die Aufstandsfläche der Kerve nimmt die lotrechte Kraft unter einem Winkel zur Faser auf.",
    ),
    topics.NET_SHEAR: Text(
        "What the cut leaves of the section resists the shear force there.",
        "Der geschwächte Querschnitt nimmt die Querkraft an dieser Stelle auf.",
    ),
    topics.FLEXURAL: Text(
        "The member does not buckle under its greatest compression and moments, as an equivalent member.",
        "Der Stab knickt nicht unter seiner größten Druckkraft und seinen größten Momenten (Ersatzstabverfahren).",
    ),
    topics.LATERAL_TORSIONAL: Text(
        "The member does not tip sideways and twist under its greatest moment.",
        "Der Stab weicht unter seinem größten Moment nicht seitlich aus und verdreht sich nicht.",
    ),
    topics.WARPING: Text(
        "The flanges resist the bending that restrained warping adds.",
        "Die Gurte nehmen die zusätzliche Biegung aus behinderter Verwölbung auf.",
    ),
    topics.LATERAL_WITH_TORSION: Text(
        "The member does not tip under bending together with torsion.",
        "Der Stab weicht unter Biegung mit Torsion nicht seitlich aus.",
    ),
    topics.TWIST: Text(
        "The member stays stable although its loads twist it, so that they also bend it about its weak axis.",
        "Der Stab bleibt stabil, obwohl ihn die Lasten verdrehen und dadurch auch um die schwache Achse biegen.",
    ),
    topics.SOFTENING: Text(
        "The member steadies others although hot steel gives way long before it reaches its strength.",
        "Der Stab steift andere aus, obwohl heißer Stahl lange vor Erreichen seiner Festigkeit nachgibt.",
    ),
    topics.TANGENT: Text(
        "The structure stays stable although hot steel or buckled walls give way more under further load.",
        "Das Tragwerk bleibt stabil, obwohl heißer Stahl oder gebeulte Bleche unter weiterer Last mehr nachgeben.",
    ),
    topics.LOCAL_BUCKLING: Text(
        "The walls are stocky enough for the resistance that the section counts on.",
        "Steg und Gurte sind für die angesetzte Tragfähigkeit gedrungen genug.",
    ),
    topics.PLATE_BUCKLING: Text("The slender walls do not buckle as plates.", "Die schlanken Bleche beulen nicht."),
    topics.EMBEDMENT: Text(
        "The earth resistance holds the foundation against turning about its toe, after the recommendations on "
        "excavations (EAB).",
        "Der Erdwiderstand hält das Fundament gegen Drehen um seinen Fußpunkt (nach EAB).",
    ),
    topics.HEAD_DISPLACEMENT: Text(
        "The head moves little, from the ground's give and from bending.",
        "Der Kopf verschiebt sich aus Nachgeben des Bodens und Biegung nur wenig.",
    ),
    topics.VERTICAL_EQUILIBRIUM: Text(
        "The downward loads can balance the upward friction that the earth resistance assumes.",
        "Die abwärts gerichteten Lasten halten der angesetzten Wandreibung das Gleichgewicht.",
    ),
    topics.BEARING_CAPACITY: Text(
        "Skin friction and the base carry the vertical load.", "Mantelreibung und Sohle tragen die Vertikallast ab."
    ),
    topics.UPLIFT: Text(
        "The foundation is not pulled out of the ground.", "Das Fundament wird nicht aus dem Boden gezogen."
    ),
    topics.COVER: Text("Enough concrete surrounds the profile.", "Das Profil ist ausreichend von Beton umgeben."),
    topics.SPRING_MODEL: Text(
        "The same mast on springs, beside the result after EAB.",
        "Derselbe Mast im Bettungsmodell, neben dem Ergebnis nach EAB.",
    ),
    topics.SPRING_REACTION: Text(
        "The springs above the pivot ask no more of the ground than its earth resistance.",
        "Die Bettung oberhalb des Drehpunkts verlangt vom Boden nicht mehr als seinen Erdwiderstand.",
    ),
}

"""The report's own wording."""

from design.calc import Text

DURATIONS = (
    Text("permanent", "ständig"),
    Text("long", "lang"),
    Text("medium", "mittel"),
    Text("short", "kurz"),
    Text("short / very short", "kurz / sehr kurz"),
    Text("very short", "sehr kurz"),
)
SIDES = {
    "top": Text("top", "oben"),
    "bottom": Text("bottom", "unten"),
    "left": Text("left", "links"),
    "right": Text("right", "rechts"),
}
HEIGHTS = {
    "top": Text("top", "Oberkante"),
    "centre": Text("centre", "Schwerpunkt"),
    "bottom": Text("bottom", "Unterkante"),
}
RESTRAINTS = {
    "supports": Text("at supports and holds", "an Lagern und Halterungen"),
    "continuous": Text("continuous", "durchgehend"),
}
RESTRAINED_EDGES = {
    "top": Text("top edge", "oberer Rand"),
    "bottom": Text("bottom edge", "unterer Rand"),
    "axis": Text("axis", "Achse"),
}
FIRE_METHODS = {
    "reduced-section": Text("reduced cross-section method", "Methode mit reduziertem Querschnitt"),
    "reduced-properties": Text("reduced properties method", "Methode mit reduzierten Eigenschaften"),
}
ENVELOPES = {
    "persistent": Text(
        "Design values, envelope of the fundamental combinations", "Bemessungswerte, Umhüllende der Grundkombinationen"
    ),
    "accidental": Text("Envelope of the accidental combinations", "Umhüllende der außergewöhnlichen Kombinationen"),
    "persistent on springs": Text("Design values on springs", "Bemessungswerte im Bettungsmodell"),
    "accidental on springs": Text(
        "Accidental combinations on springs", "Außergewöhnliche Kombinationen im Bettungsmodell"
    ),
    "fire": Text("Envelope in fire, on the weakened members", "Umhüllende im Brandfall, mit den geschwächten Stäben"),
    "serviceability": Text(
        "Instantaneous deflection, envelope of the characteristic combinations",
        "Anfangsverformung, Umhüllende der charakteristischen Kombinationen",
    ),
}

PASSES = Text("All checks made are satisfied", "Alle geführten Nachweise sind erfüllt")
FAILS = Text("Checks are not satisfied", "Nachweise sind nicht erfüllt")
GOVERNS = Text("Governing: {check}, utilisation {ratio}.", "Maßgebend: {check}, Ausnutzung {ratio}.")
GOVERNS_WITHOUT_RATIO = Text("Governing: {check}: {reason}.", "Maßgebend: {check}: {reason}.")
FIRE_TIME = Text("Time to failure in fire: {minutes} min.", "Feuerwiderstandsdauer: {minutes} min.")
FIRE_TEMPERATURE = Text("Critical temperature of the steel: {theta} °C.", "Kritische Stahltemperatur: {theta} °C.")
MET, FAILED = Text("met", "erfüllt"), Text("FAILS", "NICHT ERFÜLLT")
NOT_CHECKED = Text("Not checked", "Nicht nachgewiesen")
NOTHING_LEFT = Text(
    "Every check that this program knows for such a model was made.",
    "Alle Nachweise, die das Programm für dieses Modell kennt, wurden geführt.",
)
WARNINGS = Text("Warnings about the input", "Hinweise zur Eingabe")

SYSTEM = Text("System", "System")
MATERIALS = Text("Materials", "Baustoffe")
LOADS = Text("Actions", "Einwirkungen")
COMBINATIONS = Text("Governing combinations", "Maßgebende Kombinationen")
FORCES = Text("Internal forces and deflections", "Schnittgrößen und Verformungen")
CORNERS = Text(
    "Corners (y | z) of {name} in cm, from its centroid with z downwards: {points}",
    "Eckpunkte (y | z) von {name} in cm, vom Schwerpunkt aus, z nach unten: {points}",
)
SECTIONS = Text("Section values", "Querschnittswerte")
STRENGTHS = Text("Design strengths and resistances", "Bemessungswerte der Festigkeiten und Widerstände")
CHECKS = Text("Checks", "Nachweise")
ALL_MEMBERS = Text("Utilisation of all members", "Ausnutzung aller Stäbe")
ASSUMPTIONS = Text("Assumptions and basis", "Annahmen und Grundlagen")
GROUND = Text("Ground", "Baugrund")
REACTIONS = Text(
    "Support reactions [kN, kNm], characteristic for each action and as design values",
    "Auflagerreaktionen [kN, kNm], charakteristisch je Einwirkung und als Bemessungswerte",
)
DESIGN_REACTIONS = Text("Design", "Bemessung")
UPLIFT = Text(
    "{node} lifts off with {force} kN, so it needs an anchor.", "{node} hebt mit {force} kN ab und ist zu verankern."
)

CHECK, MEMBER, MEMBERS = Text("Check", "Nachweis"), Text("Member", "Bauteil"), Text("Members", "Stäbe")
SITUATION, CLAUSE = Text("Situation", "Situation"), Text("Clause", "Fundstelle")
UTILISATION = Text("Utilisation", "Ausnutzung")
SECTION, MATERIAL = Text("Section", "Querschnitt"), Text("Material", "Baustoff")
SERVICE_CLASS = Text("Service class", "Nutzungsklasse")
RESTRAINT, LOAD_HEIGHT = Text("Lateral restraint", "Seitliche Halterung"), Text("Load acts at", "Lastangriff")
ACTION, CATEGORY = Text("Action", "Einwirkung"), Text("Category", "Kategorie")
DURATION, PATTERN = Text("Duration", "KLED"), Text("Pattern", "Laststellung")
EXCLUSIVE = Text("Exclusive group", "Ausschlussgruppe")
COMBINATION, NUMBER = Text("Combination", "Kombination"), Text("No.", "Nr.")
NODE, SUPPORT, LENGTH = Text("Node", "Knoten"), Text("Support", "Lager"), Text("Length", "Länge")
START, END, HINGES = Text("Start", "Anfang"), Text("End", "Ende"), Text("Joints", "Gelenke")
LOAD, PLACE = Text("Load", "Last"), Text("Place", "Ort")
LAYER, DOWN_TO, DEPTH = Text("Layer", "Schicht"), Text("down to", "bis"), Text("Depth", "Tiefe")
SPRINGS = Text("Springs", "Bettung")
EVERY_SPAN = Text("every span", "alle Felder")
SPAN_BY_SPAN = Text("span by span", "feldweise")
SCENARIO = Text("Scenario {name}: {actions}", "Lastfall {name}: {actions}")
IN_FIRE = Text("in fire", "im Brandfall")
SINCE, AT = Text("since", "da"), Text("at x = {x} m", "bei x = {x} m")
PAGE = Text("Page", "Seite")
PROJECT, POSITION = Text("Project: {name}", "Projekt: {name}"), Text("Position {name}", "Pos. {name}")
RULE_SET = Text("Rule set {name}: {title}.", "Regelwerk {name}: {title}.")
FIRE_SETUP = Text(
    "Fire: {minutes} min, {method}; exposed: {sides}.", "Brand: {minutes} min, {method}; beflammt: {sides}."
)
BARE_STEEL = Text("bare steel ({members})", "ungeschützter Stahl ({members})")
SPRAYED_STEEL = Text(
    "steel with {thickness} mm along its contour ({members})",
    "Stahl mit {thickness} mm profilfolgender Bekleidung ({members})",
)
BOXED_STEEL = Text(
    "steel in a box of {thickness} mm ({members})", "Stahl mit {thickness} mm kastenförmiger Bekleidung ({members})"
)
EDGES = Text("edges {numbers}", "Kanten {numbers}")
WATER = Text("Groundwater {depth} m below ground level.", "Grundwasser {depth} m unter Gelände.")
RESISTANCE = Text(
    "Spatial earth resistance on a width of {width} m, with the factors fp = {f_p} on friction and fc = {f_c} on "
    "cohesion. μg and μc are the gains from the spread beside the foundation:",
    "Räumlicher Erdwiderstand auf einer Breite von {width} m, mit den Faktoren fp = {f_p} für Reibung und fc = {f_c} "
    "für Kohäsion. μg und μc erfassen die Ausbreitung neben dem Fundament:",
)
WITH_WEIGHT = Text("Self-weight is included.", "Das Eigengewicht ist berücksichtigt.")
WITHOUT_WEIGHT = Text(
    "Self-weight is not added; it must be among the loads.",
    "Das Eigengewicht wird nicht automatisch angesetzt; es muss in den Lasten enthalten sein.",
)
WITH_SHEAR = Text("Shear deformation is included.", "Schubverformungen sind berücksichtigt.")
WITHOUT_SHEAR = Text("Shear deformation is ignored.", "Schubverformungen sind vernachlässigt.")
SIGNS = Text(
    "Tension and sagging are positive. Moments are drawn on the tension side.",
    "Zug und Feldmomente sind positiv. Momente sind auf der Zugseite angetragen.",
)
EQUILIBRIUM = Text(
    "Equilibrium: the unbalanced forces at all nodes add up to less than 10^{exponent} of the loads.",
    "Gleichgewichtskontrolle: Die Restkräfte aller Knoten betragen zusammen weniger als 10^{exponent} der Lasten.",
)
USED_UNCONFIRMED = Text(
    "These rules were used but are unconfirmed by any worked example or secondary source (marked * above):",
    "Diese verwendeten Regeln sind durch kein Beispiel und keine Sekundärquelle bestätigt (oben mit * markiert):",
)
RESPONSIBLE = Text(
    "No rule was checked against the standard's own text, and clause numbers may be inexact. "
    "The engineer remains responsible.",
    "Keine Regel wurde am Normtext selbst geprüft; Fundstellen können ungenau sein. "
    "Die Verantwortung bleibt beim Tragwerksplaner.",
)
PROGRAM = Text(
    "Stabwerk {version}. SHA-256 of the input: {digest}", "Stabwerk {version}. SHA-256 der Eingabe: {digest}"
)
ABRIDGED = Text(
    "{count} further rows are left out; the full report has them.",
    "{count} weitere Zeilen sind ausgelassen; der ausführliche Bericht enthält sie.",
)


STAR = Text(
    "* This rule is not confirmed by a worked example or a secondary source; check it against the standard.",
    "* Diese Regel ist durch kein Beispiel und keine Sekundärquelle bestätigt; bitte am Normtext prüfen.",
)


HELD, BAR = Text("Held", "Gehalten"), Text("Member", "Stab")
ALONG, ABOUT = Text("along {axis}", "in {axis}"), Text("about {axis}", "um {axis}")

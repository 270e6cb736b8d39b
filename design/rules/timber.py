"""What a rule set must say about timber. The variants of a rule are the families of timber, unless it names others."""

from design.actions import DURATIONS
from design.calc import Choice, Formula, Key, Number, Numbers, RuleError, RuleTable, Text, symbols
from design.rules.floors import FLOOR_KEYS
from design.rules.shaped import SHAPED_KEYS
from design.structure import TIMBER_FAMILIES

_SERVICE_CLASSES = ("1", "2", "3")
# s_h is the size exponent of LVL, and l_t the length of the member.
_SIZE_FACTOR = Formula(("b", "h", "rho_k", "s_h", "l_t"), within=Number(0.5, 1.5))
_IN_BUCKLING = (
    "sigma_c_0_d", "sigma_m_y_d", "sigma_m_z_d", "f_c_0_d", "f_m_y_d", "f_m_z_d",
    "k_c_y", "k_c_z", "k_crit", "k_red", "lambda_rel_y", "lambda_rel_z",
)  # fmt: skip
# The deflection under the permanent load, under the combination's variable part, and under Σ ψ_2 Q.
# A deflection has a sign and no bound, so its formula is tried with 10 mm for each part.
_DEFLECTION = Formula(
    ("w_Q", "w_G", "w_qp", "k_def"),
    within=Number(0.001, 0.1),
    trial=(("w_Q", 0.01), ("w_G", 0.01), ("w_qp", 0.01), ("k_def", 0.6)),
)
_LIMIT = Number(10, 1e5)  # the n of l / n


def _buckling(*needed: str) -> Formula:
    return Formula(tuple(name for name in _IN_BUCKLING if name not in needed), needed)


TIMBER_KEYS = {
    "gamma_M": Key(Text("Partial factor for timber", "Teilsicherheitsbeiwert für Holz"), Number(1, 3), TIMBER_FAMILIES),
    "gamma_M_accidental": Key(
        Text("Partial factor, accidental", "Teilsicherheitsbeiwert, außergewöhnlich"), Number(1, 3), TIMBER_FAMILIES
    ),
    "k_mod": Key(
        Text("Modification factor", "Modifikationsbeiwert"),
        Numbers(DURATIONS, Number(0.1, 1.5)),
        _SERVICE_CLASSES,
        each=True,
    ),
    "k_def": Key(Text("Deformation factor", "Verformungsbeiwert"), Number(0, 10), _SERVICE_CLASSES, each=True),
    "k_def_wet": Key(Text("Creep of timber installed wet", "Kriechen von feucht eingebautem Holz"), Number(0, 10)),
    "design_value": Key(Text("Design strength", "Bemessungswert der Festigkeit")),
    "k_h": Key(Text("Size factor", "Höhenbeiwert"), _SIZE_FACTOR, TIMBER_FAMILIES, optional=True),
    "k_h_z": Key(
        Text("Size factor for bending about z", "Beiwert für Biegung um z"),
        _SIZE_FACTOR,
        TIMBER_FAMILIES,
        optional=True,
    ),
    "k_h_t": Key(Text("Size factor in tension", "Höhenbeiwert bei Zug"), _SIZE_FACTOR, TIMBER_FAMILIES, optional=True),
    "size_exponent": Key(
        Text("Size exponent of LVL that declares none", "Größenexponent von Furnierschichtholz ohne eigene Angabe"),
        Number(0, 0.3),
    ),
    "k_l_z": Key(
        Text("Homogeneous glulam bent on edge", "Homogenes Brettschichtholz bei Hochkantbiegung"),
        Number(1, 2),
        optional=True,
    ),
    "k_sys": Key(Text("Load sharing", "Systembeiwert"), Number(1, 2)),
    "k_red": Key(
        Text("Redistribution in biaxial bending", "Beiwert für Doppelbiegung"),
        Formula(("b", "h"), within=Number(0.5, 1)),
        ("other",),
    ),
    "compression": Key(Text("Compression along the grain", "Druck in Faserrichtung")),
    "tension": Key(Text("Tension along the grain", "Zug in Faserrichtung")),
    "at_an_angle": Key(
        Text("Compression at an angle to the grain", "Druck unter einem Winkel zur Faser"),
        Formula(("f_c_0_d", "f_c_90_d", "f_v_d", "k_c_90"), ("alpha",)),
    ),
    "bending": Key(Text("Bending", "Biegung")),
    "tension_bending": Key(Text("Tension and bending", "Zug und Biegung")),
    "compression_bending": Key(Text("Compression and bending", "Druck und Biegung")),
    "shear": Key(Text("Shear", "Schub aus Querkraft")),
    "k_cr": Key(
        Text("Crack factor", "Rissfaktor"), Formula(("f_v_k",), within=Number(0.1, 1)), TIMBER_FAMILIES, optional=True
    ),
    "k_30": Key(
        Text("Shear away from the end grain", "Schub abseits vom Hirnholzende"),
        Number(1, 2),
        TIMBER_FAMILIES,
        optional=True,
    ),
    "biaxial_shear": Key(Text("Biaxial shear", "Schub bei Doppelbiegung")),
    "line_load_reduction": Key(
        Text("Shear force near a support", "Querkraft am Auflager"),
        Formula(("h", "l_A"), within=Number(0, 10)),
        optional=True,
    ),
    "point_load_reduction": Key(
        Text("Point loads near a support", "Auflagernahe Einzellasten"), Formula(("e", "h", "l_A"), within=Number(0, 1))
    ),
    "k_shape": Key(
        Text("Shape factor in torsion", "Formbeiwert bei Torsion"),
        Formula(("b", "h"), within=Number(0.5, 2)),
        ("round",),
    ),
    "torsion": Key(Text("Torsion", "Torsion"), Formula(("k_shape", "v_y", "v_z"), needed=("tau_tor_d", "f_v_d"))),
    "slenderness": Key(Text("Relative slenderness", "Bezogener Schlankheitsgrad")),
    "beta_c": Key(Text("Straightness factor", "Imperfektionsbeiwert"), Number(0, 1), TIMBER_FAMILIES),
    "k_c": Key(Text("Buckling factor", "Knickbeiwert")),
    "creep": Key(
        Text("Creep under mainly permanent compression", "Kriechen bei überwiegend ständigem Druck"),
        Choice(("permanent", "quasi_permanent")),
        optional=True,
    ),
    "creep_classes": Key(
        Text("Service classes in which creep counts", "Nutzungsklassen mit Kriecheinfluss"),
        Choice((1, 2, 3), several=True),
        optional=True,
    ),
    "sigma_m_crit": Key(Text("Critical bending stress", "Kritische Biegespannung")),
    "stiffness_product": Key(Text("Factor on E0,05 · G05", "Faktor auf E0,05 · G05"), Number(0.1, 3), TIMBER_FAMILIES),
    "k_crit": Key(Text("Lateral buckling factor", "Kippbeiwert")),
    "buckling_y": Key(
        Text("Buckling about y with bending", "Knicken um y mit Biegung"),
        _buckling("sigma_c_0_d", "k_c_y", "sigma_m_y_d", "sigma_m_z_d"),
    ),
    "buckling_z": Key(
        Text("Buckling about z with bending", "Knicken um z mit Biegung"),
        _buckling("sigma_c_0_d", "k_c_z", "sigma_m_y_d", "sigma_m_z_d"),
    ),
    "lateral": Key(
        Text("Lateral-torsional buckling", "Biegedrillknicken"), _buckling("sigma_m_y_d", "k_crit"), optional=True
    ),
    "lateral_compression": Key(
        Text("Lateral-torsional buckling with compression", "Biegedrillknicken mit Druck"),
        _buckling("sigma_m_y_d", "k_crit", "sigma_c_0_d", "k_c_z"),
        optional=True,
    ),
    "biaxial_y": Key(
        Text("Biaxial bending with buckling about y", "Doppelbiegung mit Knicken um y"),
        _buckling("sigma_m_y_d", "sigma_m_z_d"),
        optional=True,
    ),
    "biaxial_z": Key(
        Text("Biaxial bending with buckling about z", "Doppelbiegung mit Knicken um z"),
        _buckling("sigma_m_y_d", "sigma_m_z_d"),
        optional=True,
    ),
    "second_order": Key(
        Text("Stiffness for second-order analysis", "Steifigkeit für Theorie II. Ordnung"),
        Choice(("E_mean", "E_0,05")),
        ("single",),
    ),
    "sway": Key(Text("Initial sway", "Schiefstellung"), Formula(("h",), within=Number(1e-4, 0.05))),
    "bow": Key(Text("Initial bow", "Vorkrümmung"), Number(1e-4, 0.05)),
    "bearing": Key(Text("Compression across the grain", "Druck rechtwinklig zur Faser")),
    "bearing_length": Key(Text("Effective contact length", "Wirksame Aufstandslänge")),
    "bearing_spread": Key(
        Text("Spread on each side of a bearing", "Ausbreitung je Seite der Aufstandsfläche"),
        Formula(within=Number(0, 0.1)),
        TIMBER_FAMILIES,
    ),
    "near_loads": Key(
        Text(
            "Share of the reaction from which point loads near a bearing count in full",
            "Anteil der Auflagerkraft, ab dem auflagernahe Einzellasten voll zählen",
        ),
        Number(0.001, 1),
    ),
    "k_c_90_sill": Key(
        Text("Bearing factor of a sill", "Querdruckbeiwert bei Schwellendruck"), Number(0.5, 4), TIMBER_FAMILIES
    ),
    "k_c_90_support": Key(
        Text("Bearing factor at a support", "Querdruckbeiwert bei Auflagerdruck"),
        Formula(("l_1", "l_A", "b", "h"), within=Number(0.5, 4)),
        TIMBER_FAMILIES,
    ),
    "notch": Key(Text("Notched end", "Ausklinkung")),
    "k_n": Key(Text("Material factor of a notch", "Materialbeiwert der Ausklinkung"), Number(1, 20), TIMBER_FAMILIES),
    "notch_far_side": Key(
        Text("Notch on the unloaded side", "Ausklinkung auf der lastabgewandten Seite"),
        Formula(("h", "h_ef", "x"), within=Number(0.1, 10)),
    ),
    "notch_size": Key(Text("Limits for unreinforced notches", "Grenzen für unverstärkte Ausklinkungen"), optional=True),
    "inst": Key(Text("Instantaneous deflection", "Anfangsdurchbiegung"), _DEFLECTION),
    "fin": Key(Text("Final deflection", "Enddurchbiegung"), _DEFLECTION),
    "net_fin": Key(Text("Net final deflection", "Enddurchbiegung abzüglich Überhöhung"), _DEFLECTION),
    "inst_limit": Key(Text("Limit of the instantaneous deflection", "Grenzwert der Anfangsdurchbiegung"), _LIMIT),
    "fin_limit": Key(Text("Limit of the final deflection", "Grenzwert der Enddurchbiegung"), _LIMIT),
    "net_fin_limit": Key(
        Text("Limit of the net final deflection", "Grenzwert der Enddurchbiegung abzüglich Überhöhung"), _LIMIT
    ),
    "frequency": Key(Text("Least floor frequency", "Mindesteigenfrequenz der Decke"), Number(1, 50), optional=True),
    "floor_deflection": Key(
        Text("Deflection limit against vibration", "Durchbiegungsgrenze gegen Schwingungen"),
        Formula(within=Number(1e-4, 0.05)),
        optional=True,
    ),
    "K_u": Key(
        Text("Ultimate stiffness of a joint over that in service", "Verschiebungsmodul K_u zu K_ser"),
        Formula(within=Number(0.1, 1)),
    ),
    **FLOOR_KEYS,
    **SHAPED_KEYS,
}


def refuse_loose_ends(table: RuleTable) -> None:
    """Raises RuleError if rules that belong together are parted, or if nothing checks lateral-torsional buckling."""
    for pair in (("creep", "creep_classes"), ("lateral", "lateral_compression"), ("biaxial_y", "biaxial_z")):
        for present, missing in (pair, pair[::-1]):
            if present in table and missing not in table:
                raise RuleError(missing, f"is needed together with {present}")
    if "lateral" not in table and "k_crit" not in symbols(table("buckling_y").formula):
        raise RuleError("lateral", "is needed, since buckling_y has no k_crit and lateral buckling would go unchecked")

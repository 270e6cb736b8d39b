"""The kinds of check. Their ids are part of the JSON."""

from design.calc import Text, Topic

CROSS_SECTION = Topic("cross-section", Text("Cross-section", "Querschnitt"), ("N_d", "M_y_d"))
SHEAR = Topic("shear", Text("Shear", "Schub"), ("V_d",))
TORSION = Topic("torsion", Text("Torsion", "Torsion"))
STABILITY = Topic("stability", Text("Stability", "Stabilität"), ("N_d", "l_ef_y", "l_ef_z", "k_c_y", "k_c_z", "k_crit"))
SYSTEM_STABILITY = Topic("system-stability", Text("Stability of the system", "Stabilität des Systems"))
BEARING = Topic("bearing", Text("Bearing", "Querdruck"), ("F_d", "A_ef"))
BEARING_PRESSURE = Topic("bearing-pressure", Text("Pressure under the bearing", "Auflagerpressung"), ("F_d", "A"))
NOTCH = Topic("notch", Text("Notched end", "Ausklinkung"))
NOTCH_SIZE = Topic("notch-size", Text("Size of the notch", "Abmessungen der Ausklinkung"), detailing=True)
TAPERED_EDGE = Topic("tapered-edge", Text("Cut edge", "Angeschnittener Rand"), ("k_m_alpha",))
CUT_ANGLE = Topic("cut-angle", Text("Angle of the cut edge", "Faseranschnittwinkel"), detailing=True)
APEX_BENDING = Topic("apex-bending", Text("Bending in the apex zone", "Biegung im Firstbereich"), ("k_l",))
APEX_TENSION = Topic("apex-tension", Text("Tension across the grain", "Querzug"), ("k_p", "k_vol"))
APEX_RODS = Topic("apex-reinforcement", Text("Reinforcement across the grain", "Querzugverstärkung"), ("F_t_90_d",))
ROD_SPACING = Topic("rod-spacing", Text("Spacing of the reinforcement", "Abstand der Verstärkung"), detailing=True)
BRACING = Topic("bracing-forces", Text("Forces in the bracing", "Kräfte in der Aussteifung"), ("N_s_d", "q_d"))
BIRDSMOUTH = Topic("birdsmouth", Text("Bearing in the birdsmouth", "Pressung in der Kerve"), ("F_d", "A_A"))
NET_SHEAR = Topic("net-shear", Text("Shear in the net section", "Schub im Nettoquerschnitt"), ("V_d",))
LOADS = Topic("loads", Text("Loads", "Lasten"))
CONNECTIONS = Topic("connections", Text("Connections", "Anschlüsse"))
OWN_MATERIAL = Topic("own-material", Text("Own material", "Eigener Baustoff"))
ANCHORAGE = Topic("anchorage", Text("Anchorage", "Verankerung"))

DEFLECTION = Topic("deflection", Text("Deflection", "Durchbiegung"))
DEFLECTIONS = {
    "inst": Topic("deflection-inst", Text("Instantaneous deflection", "Anfangsdurchbiegung"), ("w",)),
    "fin": Topic("deflection-fin", Text("Final deflection", "Enddurchbiegung"), ("w",)),
    "net_fin": Topic("deflection-net-fin", Text("Net final deflection", "Enddurchbiegung, netto"), ("w",)),
    "frequent": Topic("deflection-frequent", Text("Frequent deflection", "Durchbiegung, häufig"), ("w",)),
}
OVERHANG_RISE = Topic("overhang-rise", Text("Rise of the overhang", "Anheben des Kragarms"), ("w",))
DISPLACEMENTS = {
    "vertical": Topic("displacement-vertical", Text("Vertical displacement", "Vertikale Knotenverschiebung"), ("u",)),
    "horizontal": Topic("displacement-horizontal", Text("Sway", "Horizontale Knotenverschiebung"), ("u",)),
}
OVERTURNING = Topic("overturning", Text("Overturning", "Lagesicherheit"))
VIBRATION = Topic("vibration", Text("Floor vibration", "Deckenschwingung"))
FLOOR_DEFLECTION = Topic("vibration", Text("Floor vibration, by deflection", "Deckenschwingung, Durchbiegung"))
FLOOR_STIFFNESS = Topic("vibration-stiffness", Text("Floor stiffness", "Steifigkeit der Decke"), ("w",))
FLOOR_VELOCITY = Topic("vibration-velocity", Text("Floor velocity", "Schwinggeschwindigkeit"), ("v",))

FIRE = Topic("fire-resistance", Text("Fire resistance", "Feuerwiderstand"))

STEP_JOINT = Topic("step-joint", Text("Step joint", "Versatz"), ("R_face", "R_heel"))
JOINT_SIZE = Topic("step-joint-size", Text("Notch depth and heel", "Einschnitttiefe und Vorholz"), detailing=True)
NET_SECTION = Topic("net-section", Text("Net section", "Nettoquerschnitt"), ("N_d", "M_y_d"))

FLEXURAL = Topic("flexural-buckling", Text("Flexural buckling", "Biegeknicken"), ("l_ef_y", "l_ef_z"))
LATERAL_TORSIONAL = Topic(
    "lateral-torsional-buckling", Text("Lateral-torsional buckling", "Biegedrillknicken"), ("M_cr",)
)
WARPING = Topic("torsion", Text("Normal stresses from warping", "Wölbnormalspannungen"), ("sigma_w",))
LATERAL_WITH_TORSION = Topic(
    "lateral-torsional-buckling",
    Text("Lateral-torsional buckling with torsion", "Biegedrillknicken mit Torsion"),
    ("M_cr",),
)
TWIST = Topic("twist", Text("Stability of the twisted member", "Stabilität des verdrehten Stabes"), ("M_z_theta",))
SOFTENING = Topic("softening", Text("Steadying with hot steel", "Aussteifung mit heißem Stahl"), ("k_soft",))
TANGENT = Topic(
    "tangent-stability", Text("Stability with the stiffness left", "Stabilität mit Reststeifigkeit"), ("alpha_cr_t",)
)
LOCAL_BUCKLING = Topic(
    "local-buckling", Text("Width-to-thickness ratios", "Schlankheit der Querschnittsteile"), ("b_t",), detailing=True
)
PLATE_BUCKLING = Topic("local-buckling", Text("Plate buckling", "Plattenbeulen"), ("b_t",))

EMBEDMENT = Topic("embedment", Text("Embedment", "Einbindetiefe"))
HEAD_DISPLACEMENT = Topic(
    "head-displacement", Text("Head displacement", "Kopfverschiebung"), ("w_soil", "w_elastic", "w")
)
VERTICAL_EQUILIBRIUM = Topic(
    "vertical-equilibrium", Text("Vertical equilibrium", "Vertikalkomponente des Erdwiderstands")
)
BEARING_CAPACITY = Topic("bearing-capacity", Text("Bearing capacity", "Abtragung der Vertikalkräfte"))
UPLIFT = Topic("uplift", Text("Uplift", "Aufnahme der Zugkräfte"))
COVER = Topic("concrete-cover", Text("Concrete cover", "Betonüberstand"), detailing=True)
CONCRETE = Topic("concrete", Text("Concrete of the foundation", "Fundamentbeton"))
SPRING_MODEL = Topic("spring-model", Text("Spring model beside EAB", "Bettungsmodell im Vergleich zur EAB"))
SPRING_REACTION = Topic("spring-reaction", Text("Summed spring reaction", "Summe der Bettungsreaktion"))


IDS = frozenset(
    topic.id
    for topic in (*globals().values(), *DEFLECTIONS.values(), *DISPLACEMENTS.values())
    if isinstance(topic, Topic)
)

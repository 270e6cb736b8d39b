"""The Eurocodes with their recommended values. Where they leave a choice, the comment says which was taken."""

from design.actions import ACTION_KEYS
from design.calc import EXAMPLE, MECHANICS, SOURCE, UNCONFIRMED, RuleTable, Text, entry
from design.codes.catalogue import strength_classes
from design.codes.floors import FLOORS
from design.codes.ground import GERMAN_PRACTICE_WITH_EUROCODES
from design.codes.loads import EN_1991
from design.codes.lvl import LVL
from design.codes.registered import EN_1993_CHECKS, registered
from design.codes.shaped import SHAPED_TIMBER
from design.codes.steel import EN_1993, EN_GRADES
from design.rules import FIRE_KEYS, TIMBER_KEYS, RuleSet
from soil import CURVES

PSI = {
    "imposed-A": (0.7, 0.5, 0.3),
    "imposed-B": (0.7, 0.5, 0.3),
    "imposed-C": (0.7, 0.7, 0.6),
    "imposed-D": (0.7, 0.7, 0.6),
    "imposed-E": (1.0, 0.9, 0.8),
    "imposed-F": (0.7, 0.7, 0.6),
    "imposed-G": (0.7, 0.5, 0.3),
    "imposed-H": (0.0, 0.0, 0.0),
    "snow": (0.5, 0.2, 0.0),
    "snow-high": (0.7, 0.5, 0.2),
    "wind": (0.6, 0.2, 0.0),
    "temperature": (0.6, 0.5, 0.0),
}
LOAD_DURATIONS = {
    "permanent": "permanent",
    "imposed-A": "medium",
    "imposed-B": "medium",
    "imposed-C": "medium",
    "imposed-D": "medium",
    "imposed-E": "long",
    "imposed-F": "medium",
    "imposed-G": "medium",
    "imposed-H": "short",
    "snow": "short",
    "snow-high": "medium",
    "wind": "short",  # the safer of short and instantaneous
    "temperature": "medium",
    "prestress": "permanent",
    "accidental": "very-short",
}
# By service class, and from permanent to very short.
K_MOD = {
    "1": (0.6, 0.7, 0.8, 0.9, 1.0, 1.1),
    "2": (0.6, 0.7, 0.8, 0.9, 1.0, 1.1),
    "3": (0.5, 0.55, 0.65, 0.7, 0.8, 0.9),
}
K_DEF = {"1": "0.6", "2": "0.8", "3": "2"}
BIAXIAL_Y = "sigma_c_0_d / (k_c_y * f_c_0_d) + sigma_m_y_d / (k_crit * f_m_y_d) + (sigma_m_z_d / f_m_z_d)**2"
BIAXIAL_Z = "sigma_c_0_d / (k_c_z * f_c_0_d) + (sigma_m_y_d / (k_crit * f_m_y_d))**2 + sigma_m_z_d / f_m_z_d"
# No standard has this rule: by their letter, the least point load near a bearing takes all of k_c,90 and the spread.
NEAR_LOADS = entry("", UNCONFIRMED, "0.25")

ACTIONS = (
    RuleTable(
        ACTION_KEYS,
        "EN 1990",
        gamma_G_sup=entry("Tab. A1.2(B)", EXAMPLE, "1.35", accidental=("1", SOURCE)),
        gamma_G_inf=entry("Tab. A1.2(B)", SOURCE, "1"),
        gamma_Q=entry("Tab. A1.2(B)", EXAMPLE, "1.5", accidental=("1", SOURCE)),
        gamma_P=entry("6.3.1", UNCONFIRMED, "1"),
        psi=entry("Tab. A1.1", SOURCE, by=PSI),
        persistent=entry("(6.10)", EXAMPLE),
        accidental=entry("(6.11b)", UNCONFIRMED, "psi_1"),  # the safer of ψ_1 and ψ_2
        characteristic=entry("(6.14b)", EXAMPLE),
        frequent=entry("(6.15b)", SOURCE, "psi_1"),
        quasi_permanent=entry("(6.16b)", EXAMPLE, "psi_2"),
    )
    .amended("EN 1991-1-1", imposed=entry("3.3.1", SOURCE))
    .amended("EN 1991-1-2", fire=entry("4.3.1", SOURCE, "psi_2"))
    .amended(
        "EN 1995-1-1",
        duration=entry(
            "Tab. 2.2",
            UNCONFIRMED,
            by=LOAD_DURATIONS | {name: (LOAD_DURATIONS[name], EXAMPLE) for name in ("permanent", "imposed-A", "snow")},
        ),
    )
)

TIMBER = RuleTable(
    TIMBER_KEYS,
    "EN 1995-1-1",
    gamma_M=entry("Tab. 2.3", EXAMPLE, "1.3", glulam="1.25", lvl="1.2"),
    gamma_M_accidental=entry("Tab. 2.3", SOURCE, "1"),
    k_mod=entry("Tab. 3.1", EXAMPLE, by=K_MOD | {"3": (K_MOD["3"], SOURCE)}),
    k_def=entry("Tab. 3.2", EXAMPLE, by=K_DEF | {"3": (K_DEF["3"], SOURCE)}),
    k_def_wet=entry("3.2(4)", SOURCE, "1"),
    design_value=entry("2.4.1", EXAMPLE),
    k_h=entry(
        "3.2(3), 3.3(3)",
        SOURCE,
        "min((150 * mm / h)**0.2, 1.3) if h < 150 * mm and rho_k <= 700 * kg_m3 else 1",
        glulam=("min((600 * mm / h)**0.1, 1.1) if h < 600 * mm else 1", EXAMPLE),
    ),
    k_h_z=entry(
        "3.2(3), 3.3(3)",
        SOURCE,
        "min((150 * mm / b)**0.2, 1.3) if b < 150 * mm and rho_k <= 700 * kg_m3 else 1",
        glulam="min((600 * mm / b)**0.1, 1.1) if b < 600 * mm else 1",
    ),
    k_h_t=entry(
        "3.2(3), 3.3(3)",
        SOURCE,
        "min((150 * mm / max(b, h))**0.2, 1.3) if max(b, h) < 150 * mm and rho_k <= 700 * kg_m3 else 1",
        glulam="min((600 * mm / max(b, h))**0.1, 1.1) if max(b, h) < 600 * mm else 1",
    ),
    k_sys=entry("6.6", SOURCE, "1.1"),
    k_red=entry("6.1.6(2)", SOURCE, "0.7", other="1"),
    at_an_angle=entry("(6.16)", SOURCE, "f_c_0_d / (f_c_0_d / (k_c_90 * f_c_90_d) * sin(alpha)**2 + cos(alpha)**2)"),
    tension=entry("(6.1)", SOURCE),
    compression=entry("(6.2)", SOURCE),
    bending=entry("(6.11), (6.12)", SOURCE),
    tension_bending=entry("(6.17), (6.18)", SOURCE),
    compression_bending=entry("(6.19), (6.20)", SOURCE),
    shear=entry("(6.13)", SOURCE),
    k_cr=entry("6.1.7(2)", SOURCE, "0.67", lvl="1"),
    biaxial_shear=entry("6.1.7", MECHANICS),  # no rule; the two stresses add as vectors
    point_load_reduction=entry("6.1.7(3)", SOURCE, "0 if e <= h + l_A / 2 else 1"),
    k_shape=entry("(6.15)", SOURCE, "min(1 + 0.05 * max(h / b, b / h), 1.3)", round="1.2"),
    torsion=entry("(6.14)", SOURCE, "tau_tor_d / (k_shape * f_v_d)"),
    slenderness=entry("(6.21), (6.22)", EXAMPLE),
    beta_c=entry("(6.29)", SOURCE, "0.2", glulam="0.1", lvl=("0.1", EXAMPLE)),
    k_c=entry("(6.25)–(6.28)", EXAMPLE),
    sigma_m_crit=entry("(6.31)", SOURCE),
    stiffness_product=entry("(6.31)", SOURCE, "1"),
    k_crit=entry("(6.30), (6.34)", SOURCE),
    buckling_y=entry(
        "(6.23)",
        SOURCE,
        "(sigma_c_0_d / f_c_0_d)**2 + sigma_m_y_d / f_m_y_d + k_red * sigma_m_z_d / f_m_z_d"
        " if lambda_rel_y <= 0.3 and lambda_rel_z <= 0.3"
        " else sigma_c_0_d / (k_c_y * f_c_0_d) + sigma_m_y_d / f_m_y_d + k_red * sigma_m_z_d / f_m_z_d",
    ),
    buckling_z=entry(
        "(6.24)",
        SOURCE,
        "(sigma_c_0_d / f_c_0_d)**2 + k_red * sigma_m_y_d / f_m_y_d + sigma_m_z_d / f_m_z_d"
        " if lambda_rel_y <= 0.3 and lambda_rel_z <= 0.3"
        " else sigma_c_0_d / (k_c_z * f_c_0_d) + k_red * sigma_m_y_d / f_m_y_d + sigma_m_z_d / f_m_z_d",
    ),
    lateral=entry("(6.33)", SOURCE, "sigma_m_y_d / (k_crit * f_m_y_d)"),
    lateral_compression=entry(
        "(6.35)", SOURCE, "(sigma_m_y_d / (k_crit * f_m_y_d))**2 + sigma_c_0_d / (k_c_z * f_c_0_d)"
    ),
    K_u=entry("2.2.2 (2.1)", SOURCE, "2 / 3"),
    second_order=entry("2.2.2", SOURCE, "E_mean"),
    sway=entry("(5.1)", SOURCE, "0.005 if h <= 5 * metre else 0.005 * sqrt(5 * metre / h)"),
    bow=entry("(5.2)", SOURCE, "0.0025"),
    bearing=entry("6.1.5 (6.3)", SOURCE),
    bearing_length=entry("6.1.5(1)", SOURCE),
    bearing_spread=entry("6.1.5(1)", SOURCE, "30 * mm"),
    k_c_90_sill=entry("6.1.5(3)", SOURCE, "1", softwood="1.25", glulam="1.5"),
    k_c_90_support=entry(
        "6.1.5(4)",
        SOURCE,
        "1",
        softwood="1.5 if l_1 >= 2 * h else 1",
        glulam="1.75 if l_1 >= 2 * h and l_A <= 400 * mm else 1",
    ),
    notch=entry("(6.60), (6.62)", SOURCE),
    k_n=entry("(6.63)", SOURCE, "5", glulam="6.5", lvl="4.5"),
    notch_far_side=entry("(6.61)", SOURCE, "1"),
    inst=entry("2.2.3", EXAMPLE, "{w}_G + {w}_Q"),
    fin=entry("2.2.3", EXAMPLE, "{w}_G * (1 + k_def) + {w}_Q + k_def * {w}_qp"),
    net_fin=entry("(7.2)", SOURCE, "{w}_G * (1 + k_def) + {w}_Q + k_def * {w}_qp"),
    # The table gives ranges; these are their lenient ends.
    inst_limit=entry("Tab. 7.2", SOURCE, "300"),
    fin_limit=entry("Tab. 7.2", SOURCE, "150"),
    net_fin_limit=entry("Tab. 7.2", SOURCE, "250"),
    frequency=entry("7.3.3", SOURCE, "8"),
).amended(
    # EN 1995-1-1 leaves M_z out of lateral-torsional buckling. Where that lowers the strength, these close the gap.
    "DIN EN 1995-1-1/NA",
    biaxial_y=entry("(NA.60)", SOURCE, f"{BIAXIAL_Y} if k_crit < 1 else 0"),
    biaxial_z=entry("(NA.61)", SOURCE, f"{BIAXIAL_Z} if k_crit < 1 else 0"),
)

FIRE = RuleTable(
    FIRE_KEYS,
    "EN 1995-1-2",
    beta_n=entry(
        "Tab. 3.1",
        SOURCE,
        "0.7 * mm / minute",
        softwood="0.8 * mm / minute",
        lvl=("0.7 * mm / minute", EXAMPLE),
        hardwood="min(max(0.7 - 0.15 * (rho_k / kg_m3 - 290) / 160, 0.55), 0.7) * mm / minute",
    ),
    charring=entry("(3.2)", EXAMPLE),
    protection=entry("3.4.3", UNCONFIRMED),
    d_ef=entry("4.2.2", EXAMPLE, "d_char + min(t / t_0, 1) * (7 * mm)"),
    k_fi=entry("Tab. 2.1", SOURCE, "1.25", glulam="1.15", lvl="1.1"),
    design_value=entry("2.3", UNCONFIRMED),
    G_fi=entry("2.3", UNCONFIRMED, "G_05"),
    k_mod_m=entry("4.2.3", UNCONFIRMED, "200"),
    k_mod_c=entry("4.2.3", UNCONFIRMED, "125"),
    k_mod_E=entry("4.2.3", UNCONFIRMED, "330"),
)

EC = RuleSet(
    name="EC",
    title=Text("Eurocodes with recommended values", "Eurocodes mit empfohlenen Werten"),
    actions=ACTIONS,
    timber=TIMBER.amended("", near_loads=NEAR_LOADS, **LVL, **FLOORS).amended("EN 1995-1-1", **SHAPED_TIMBER),
    fire=FIRE,
    joints=None,
    steel=EN_1993,
    ground=GERMAN_PRACTICE_WITH_EUROCODES,
    checks=registered(EN_1993_CHECKS),
    materials=(*strength_classes("timber_en338_2016", "timber_en14080_2013"), *EN_GRADES),
    curves=CURVES,
    loads=EN_1991,
)

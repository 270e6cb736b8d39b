"""DIN 1052:2008, DIN 4102-22, DIN 18800:1990, DIN 1055-100 and DIN 1054:2005."""

from design.actions import ACTION_KEYS
from design.calc import EXAMPLE, SOURCE, UNCONFIRMED, RuleTable, Text, entry
from design.codes.catalogue import strength_classes
from design.codes.ec import EC, K_DEF, K_MOD, LOAD_DURATIONS, NEAR_LOADS, PSI
from design.codes.floors import FLOORS
from design.codes.ground import GERMAN_PRACTICE
from design.codes.lvl import LVL
from design.codes.registered import DIN_18800_CHECKS, registered
from design.codes.steel import DIN_18800, DIN_GRADES
from design.rules import FIRE_KEYS, JOINT_KEYS, TIMBER_KEYS, RuleSet
from soil import CURVES

_ACTIONS = RuleTable(
    ACTION_KEYS,
    "DIN 1055-100",
    gamma_G_sup=entry("Tab. A.3", EXAMPLE, "1.35", accidental="1"),
    gamma_G_inf=entry("Tab. A.3", EXAMPLE, "1"),
    gamma_Q=entry("Tab. A.3", EXAMPLE, "1.5", accidental="1"),
    gamma_P=entry("Tab. A.3", UNCONFIRMED, "1"),
    psi=entry("Tab. A.2", UNCONFIRMED, by=PSI, snow=(PSI["snow"], EXAMPLE), wind=((0.6, 0.5, 0.0), EXAMPLE)),
    imposed=entry("A.2", UNCONFIRMED),
    persistent=entry("(14)", EXAMPLE),
    accidental=entry("(15)", UNCONFIRMED, "psi_1"),
    fire=entry("(15)", EXAMPLE, "psi_1"),
    characteristic=entry("(22)", EXAMPLE),
    frequent=entry("(23)", UNCONFIRMED, "psi_1"),
    quasi_permanent=entry("(24)", EXAMPLE, "psi_2"),
).amended("DIN 1052", duration=entry("Tab. 4", SOURCE, by=LOAD_DURATIONS | {"imposed-C": "short"}))

_TIMBER = RuleTable(
    TIMBER_KEYS,
    "DIN 1052",
    gamma_M=entry("Tab. 1", EXAMPLE, "1.3", glulam=("1.3", UNCONFIRMED), lvl=("1.3", UNCONFIRMED)),
    gamma_M_accidental=entry("5.4", EXAMPLE, "1"),
    k_mod=entry("Tab. F.1", EXAMPLE, by=K_MOD),
    k_def=entry("Tab. F.2", EXAMPLE, by=K_DEF),
    k_def_wet=entry("Tab. F.2", UNCONFIRMED, "1"),
    design_value=entry("5.4", EXAMPLE),
    k_h=entry("", EXAMPLE, "1"),
    k_h_z=entry("", EXAMPLE, "1"),
    k_h_t=entry("", EXAMPLE, "1"),
    k_l_z=entry("Tab. F.9", UNCONFIRMED, "1.2"),
    K_u=entry("8.2", UNCONFIRMED, "2 / 3"),
    k_sys=entry("8.1", UNCONFIRMED, "1.1"),
    k_red=entry("10.2.6", UNCONFIRMED, "0.7 if max(h / b, b / h) <= 4 else 1", other="1"),
    at_an_angle=entry(
        "10.2.5", UNCONFIRMED, "f_c_0_d / (f_c_0_d / (k_c_90 * f_c_90_d) * sin(alpha)**2 + cos(alpha)**2)"
    ),
    tension=entry("10.2.1", UNCONFIRMED),
    compression=entry("10.2.3", EXAMPLE),
    bending=entry("(53), (54)", UNCONFIRMED),
    tension_bending=entry("(55), (56)", EXAMPLE),
    compression_bending=entry("(57), (58)", UNCONFIRMED),
    shear=entry("(59)", EXAMPLE),
    k_30=entry("10.2.9", UNCONFIRMED, "1", softwood="1.3"),
    biaxial_shear=entry("(60)", UNCONFIRMED),
    line_load_reduction=entry("10.2.9", UNCONFIRMED, "h + l_A / 2"),
    point_load_reduction=entry("10.2.9", UNCONFIRMED, "min(e / (2.5 * h), 1)"),
    k_shape=entry("10.2.10", UNCONFIRMED, "1"),
    torsion=entry("(62)", UNCONFIRMED, "tau_tor_d / (k_shape * f_v_d) + v_z**2 + v_y**2"),
    slenderness=entry("(66)", EXAMPLE),
    beta_c=entry("10.3.1", EXAMPLE, "0.2", glulam=("0.1", UNCONFIRMED), lvl=("0.1", UNCONFIRMED)),
    k_c=entry("(64), (65)", EXAMPLE),
    creep=entry("8.3(3)", EXAMPLE, "permanent"),
    creep_classes=entry("8.3(3)", UNCONFIRMED, (2, 3)),
    sigma_m_crit=entry("10.3.2", EXAMPLE),
    stiffness_product=entry("10.3.2", UNCONFIRMED, "1", glulam="1.4"),
    k_crit=entry("(68), (69)", UNCONFIRMED),
    buckling_y=entry(
        "(71)",
        EXAMPLE,
        "sigma_c_0_d / (k_c_y * f_c_0_d) + sigma_m_y_d / (k_crit * f_m_y_d) + k_red * sigma_m_z_d / f_m_z_d",
    ),
    buckling_z=entry(
        "(72)",
        UNCONFIRMED,
        "sigma_c_0_d / (k_c_z * f_c_0_d) + k_red * sigma_m_y_d / (k_crit * f_m_y_d) + sigma_m_z_d / f_m_z_d",
    ),
    second_order=entry("8.5.1", UNCONFIRMED, "E_mean", single="E_0,05"),
    sway=entry("8.5.3", UNCONFIRMED, EC.timber("sway").formula),
    bow=entry("8.5.2", UNCONFIRMED, "0.0025"),
    bearing=entry("10.2.4", EXAMPLE),
    bearing_length=entry("10.2.4", UNCONFIRMED),
    bearing_spread=entry("10.2.4", EXAMPLE, "30 * mm"),
    k_c_90_sill=entry("10.2.4", UNCONFIRMED, "1", softwood=("1.25", EXAMPLE), glulam="1.5"),
    k_c_90_support=entry(
        "10.2.4",
        UNCONFIRMED,
        "1",
        softwood="1.5 if l_1 >= 2 * h and l_A <= 400 * mm else 1",
        glulam="1.75 if l_1 >= 2 * h and l_A <= 400 * mm else 1",
    ),
    notch=entry("11.2", UNCONFIRMED),
    k_n=entry("11.2", UNCONFIRMED, "5", glulam="6.5", lvl="4.5"),
    notch_far_side=entry("11.2", UNCONFIRMED, "h / h_ef * (1 - (h - h_ef) * x / (h * h_ef)) if x < h_ef else 1"),
    notch_size=entry("11.2", SOURCE),
    inst=entry("9.2", EXAMPLE, "{w}_Q"),
    fin=entry("9.2", EXAMPLE, "k_def * {w}_G + {w}_Q + k_def * {w}_qp"),
    net_fin=entry("9.2", EXAMPLE, "({w}_G + {w}_qp) * (1 + k_def)"),
    inst_limit=entry("9.2 (40)", EXAMPLE, "300"),
    fin_limit=entry("9.2 (41)", EXAMPLE, "200"),
    net_fin_limit=entry("9.2 (42)", EXAMPLE, "200"),
    floor_deflection=entry("9.3", UNCONFIRMED, "6 * mm"),
)

_FIRE = (
    RuleTable(
        FIRE_KEYS,
        "DIN 4102-22",
        beta_n=entry(
            "Tab. 74",
            UNCONFIRMED,
            "0.7 * mm / minute",
            softwood=("0.8 * mm / minute", EXAMPLE),
            hardwood="0.7 * mm / minute if rho_k < 450 * kg_m3 else 0.5 * mm / minute",
        ),
        charring=entry("5.5.2", EXAMPLE),
        d_ef=entry("5.5.2", UNCONFIRMED, "d_char + 7 * mm"),
        k_fi=entry("Tab. 75", UNCONFIRMED, "1.25", softwood=("1.25", EXAMPLE), glulam="1.15", lvl="1.1"),
        design_value=entry("5.5.2", EXAMPLE),
        # The worked example takes two thirds of G_05 once more. That is the safe side, so it is kept.
        G_fi=entry("5.5.2", UNCONFIRMED, "G_05", softwood=("(2 / 3) * G_05", EXAMPLE), hardwood="(2 / 3) * G_05"),
        k_mod_m=entry("5.5.2", EXAMPLE, "225"),
        k_mod_c=entry("5.5.2", EXAMPLE, "125"),
        k_mod_E=entry("5.5.2", EXAMPLE, "333"),
    )
    .amended("DIN 4102-4", shear=entry("5.5.2", EXAMPLE))
    .amended("EN 1995-1-2", protection=entry("3.4.3", UNCONFIRMED))
)

_JOINTS = RuleTable(
    JOINT_KEYS,
    "DIN 1052",
    depth=entry("15.1", EXAMPLE),
    face=entry("15.1", UNCONFIRMED, "1", softwood=("1.4", EXAMPLE), glulam="1.4"),
    front=entry("15.1", EXAMPLE),
    heel_notch=entry("15.1", UNCONFIRMED),
    double=entry("15.1", UNCONFIRMED),
    heel=entry("15.1", EXAMPLE),
).amended("", advice=entry("", SOURCE))

DIN = RuleSet(
    name="DIN",
    title=Text(
        "DIN 1052:2008, 4102-22, 18800:1990, 1055-100, 1054:2005",
        "DIN 1052:2008, 4102-22, 18800:1990, 1055-100, 1054:2005",
    ),
    actions=_ACTIONS,
    # DIN 1052 leaves LVL to its approvals, so its rules are those of the Eurocode.
    timber=_TIMBER.amended("", near_loads=NEAR_LOADS, **LVL, **FLOORS),
    fire=_FIRE,
    joints=_JOINTS,
    steel=DIN_18800,
    ground=GERMAN_PRACTICE,
    checks=registered(DIN_18800_CHECKS),
    materials=(*strength_classes("timber_din1052_2008"), *DIN_GRADES),
    curves=CURVES,
)

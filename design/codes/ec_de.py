"""The Eurocodes with the German national annexes: only what those change."""

from dataclasses import replace

from design.calc import EXAMPLE, SOURCE, UNCONFIRMED, RuleTable, Text, entry
from design.codes.ec import BIAXIAL_Y, BIAXIAL_Z, EC, LOAD_DURATIONS
from design.codes.loads import EN_1991_DE
from design.codes.lvl import LVL
from design.codes.shaped import SHAPED_TIMBER_DE
from design.rules import JOINT_KEYS

_ACTIONS = (
    EC.actions.amended("DIN EN 1990/NA", persistent=entry("(6.10c)", EXAMPLE), characteristic=entry("(6.14c)", EXAMPLE))
    .amended("DIN EN 1991-1-2/NA", fire=entry("4.3.1(2)", SOURCE, "psi_2", wind=("psi_1", EXAMPLE)))
    .amended(
        "DIN EN 1995-1-1/NA",
        duration=entry("Tab. NA.1", SOURCE, by=LOAD_DURATIONS | {"imposed-C": "short", "wind": "short-to-very-short"}),
    )
)

_TIMBER = EC.timber.amended(
    "DIN EN 1995-1-1/NA",
    gamma_M=entry("Tab. NA.2", EXAMPLE, "1.3"),
    k_h_z=entry("3.2(3)", SOURCE, EC.timber("k_h_z").formula, glulam="1"),
    k_l_z=entry("NCI 3.3", UNCONFIRMED, "1.2"),
    k_cr=entry(
        "NDP 6.1.7(2)",
        SOURCE,
        "1",
        softwood=("min(2 * MPa / f_v_k, 1)", EXAMPLE),
        glulam="min(2.5 * MPa / f_v_k, 1)",
        hardwood="0.67",
    ),
    k_30=entry("NDP 6.1.7(2)", EXAMPLE, "1", softwood="1.3"),
    biaxial_shear=entry("(NA.54)", SOURCE),
    line_load_reduction=entry("NCI 6.1.7", EXAMPLE, "h + l_A / 2"),
    point_load_reduction=entry("NCI 6.1.7", SOURCE, "min(e / (2.5 * h), 1)"),
    torsion=entry("(NA.55)", SOURCE, "tau_tor_d / (k_shape * f_v_d) + v_z**2 + v_y**2"),
    creep=entry("NCI NA.5.9", EXAMPLE, "quasi_permanent"),
    creep_classes=entry("NCI NA.5.9", UNCONFIRMED, (2, 3)),
    stiffness_product=entry("NCI 6.3.3", SOURCE, "1", glulam="1.4"),
    biaxial_y=entry("(NA.60)", SOURCE, BIAXIAL_Y),
    biaxial_z=entry("(NA.61)", SOURCE, BIAXIAL_Z),
    second_order=entry("NCI NA.9.3.2", UNCONFIRMED, "E_mean", single="E_0,05"),
    notch_far_side=entry("NCI 6.5.2", UNCONFIRMED, "h / h_ef * (1 - (h - h_ef) * x / (h * h_ef)) if x < h_ef else 1"),
    notch_size=entry("NCI 6.5", SOURCE),
    inst=entry("NDP 7.2", EXAMPLE, "{w}_G + {w}_Q"),
    net_fin=entry("NDP 7.2", EXAMPLE, "({w}_G + {w}_qp) * (1 + k_def)"),
    inst_limit=entry("Tab. NA.13", EXAMPLE, "300"),
    fin_limit=entry("Tab. NA.13", EXAMPLE, "200"),
    net_fin_limit=entry("Tab. NA.13", EXAMPLE, "300"),
)

_FIRE = EC.fire.amended(
    "DIN EN 1995-1-2",
    design_value=entry("2.3", EXAMPLE),
    k_mod_c=entry("4.2.3", EXAMPLE, "125"),
    k_mod_E=entry("4.2.3", EXAMPLE, "330"),
)

_JOINTS = RuleTable(
    JOINT_KEYS,
    "DIN EN 1995-1-1/NA",
    depth=entry("NCI NA.12.1 (NA.160)", SOURCE),
    face=entry("NCI NA.12.1", UNCONFIRMED, "1"),
    front=entry("NCI NA.12.1", UNCONFIRMED),
    heel_notch=entry("NCI NA.12.1", UNCONFIRMED),
    double=entry("NCI NA.12.1", UNCONFIRMED),
    heel=entry("NCI NA.12.1", SOURCE),
).amended("", advice=entry("", SOURCE))

_STEEL = EC.steel.amended(
    "DIN EN 1993-1-1/NA",
    gamma_M1=entry("NDP 6.1(1)", SOURCE, "1.1", accidental=("1", UNCONFIRMED)),
    lateral_method=entry("NDP 6.3.2.3", UNCONFIRMED, "rolled"),
    general_curves=entry("NDP 6.3.4(1)", UNCONFIRMED, "general"),
)

EC_DE = replace(
    EC,
    name="EC-DE",
    title=Text("Eurocodes with the German annexes", "Eurocodes mit deutschen Nationalen Anhängen"),
    actions=_ACTIONS,
    timber=_TIMBER.amended("", **LVL).amended("DIN EN 1995-1-1/NA", **SHAPED_TIMBER_DE),
    fire=_FIRE,
    joints=_JOINTS,
    steel=_STEEL,
    loads=EN_1991_DE,
)

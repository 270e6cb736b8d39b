"""Snow, wind and imposed loads of EN 1991, and what the German annexes change."""

from design.calc import EXAMPLE, SOURCE, UNCONFIRMED, RuleTable, entry
from design.loads import LOAD_KEYS

EN_1991 = (
    RuleTable(
        LOAD_KEYS,
        "EN 1991-1-3",
        exposure=entry("Tab. 5.1", UNCONFIRMED, windswept="0.8", normal="1", sheltered="1.2"),
        mu_1=entry(
            "Tab. 5.2",
            EXAMPLE,
            "0.8 if alpha <= 30 * deg else 0.8 * (60 * deg - alpha) / (30 * deg) if alpha < 60 * deg else 0",
        ),
        mu_held=entry("5.3.2(2)", SOURCE, "0.8"),
        roof_snow=entry("5.2(3)", EXAMPLE),
        drifted=entry("5.3.3", SOURCE, "0.5"),
        eaves=entry("6.3", UNCONFIRMED, "min(9 * kN_m2 / s, s / kN_m2) * s**2 / (3 * kN_m3) if A > 800 * metre else 0"),
        exceptional=entry("4.3(1)", UNCONFIRMED, "2"),
        parapet=entry("6.2", SOURCE, "min(max(2 * kN_m3 * h_d / s_k, 0.8), 2)"),
        drift_length=entry("5.3.6", SOURCE, "min(max(2 * h_d, 5 * metre), 15 * metre)"),
        step_wind=entry("5.3.6", SOURCE, "min(max(min((b_1 + b_2) / (2 * h_d), 2 * kN_m3 * h_d / s_k), 0.8), 4)"),
        step_sliding=entry("5.3.6", SOURCE, "mu_u * b_s / l_s if alpha_u > 15 * deg else 0"),
        step=entry("5.3.6", SOURCE, "mu_w + mu_s"),
    )
    .amended(
        "EN 1991-1-4",
        annex=entry("", SOURCE, "EN"),
        roughness=entry(
            "Tab. 4.1", SOURCE, by={"0": (0.003, 1), "I": (0.01, 1), "II": (0.05, 2), "III": (0.3, 5), "IV": (1, 10)}
        ),
        mean_wind=entry("4.3–4.5", SOURCE),
        tallest=entry("4.3.2", SOURCE, "200"),
        walls=entry("Tab. 7.1", SOURCE),
        flat=entry("Tab. 7.2", SOURCE),
        monopitch=entry("Tab. 7.3", SOURCE),
        duopitch=entry("Tab. 7.4", EXAMPLE),
        small_areas=entry("7.2.1", SOURCE),
        unknown_openings=entry("7.2.9", SOURCE, (0.2, -0.3)),
        openings=entry("7.2.9, Fig. 7.13", UNCONFIRMED),
        sign=entry("7.4.3", SOURCE, "1.8"),
        sign_eccentricity=entry("7.4.3", UNCONFIRMED, "0.25"),
        round_mast=entry("7.9.2", UNCONFIRMED, "1.2"),
        free_wall=entry("Tab. 7.9", SOURCE),
    )
    .amended(
        "EN 1991-1-1",
        use=entry("6.3", SOURCE),
        partitions=entry(
            "6.3.1.2(8)",
            UNCONFIRMED,
            "0.5 * kN_m2 if g_w <= 1 * kN_m else 0.8 * kN_m2 if g_w <= 2 * kN_m else 1.2 * kN_m2",
        ),
        heaviest_partition=entry("6.3.1.2(8)", UNCONFIRMED, "3"),
        maintenance=entry("Tab. 6.10", UNCONFIRMED, "1"),
    )
)

_INLAND = (
    "1.5 * q_b if z <= 7 * metre else 1.7 * q_b * (z / (10 * metre))**0.37 if z <= 50 * metre"
    " else 2.1 * q_b * (z / (10 * metre))**0.24"
)
_COAST = (
    "1.8 * q_b if z <= 4 * metre else 2.3 * q_b * (z / (10 * metre))**0.27 if z <= 50 * metre"
    " else 2.6 * q_b * (z / (10 * metre))**0.19"
)

EN_1991_DE = (
    EN_1991.amended(
        "DIN EN 1991-1-3/NA",
        ground_snow=entry(
            "NDP 4.1(1)",
            SOURCE,
            by={
                "1": "max(0.19 + 0.91 * ((A + 140 * metre) / (760 * metre))**2, 0.65) * (1 * kN_m2)",
                "2": ("max(0.25 + 1.91 * ((A + 140 * metre) / (760 * metre))**2, 0.85) * (1 * kN_m2)", EXAMPLE),
                "3": "max(0.31 + 2.91 * ((A + 140 * metre) / (760 * metre))**2, 1.1) * (1 * kN_m2)",
            },
        ),
        zone_a=entry("NDP 4.1(1)", SOURCE, "1.25"),
        highest_snow=entry("NDP 1.1(2)", SOURCE, "1500"),
        exposure=None,
        eaves=entry("NDP 6.3", EXAMPLE, "0.4 * s**2 / (3 * kN_m3)"),
        exceptional=entry("NDP 4.3(1)", SOURCE, "2.3"),
        step_wind=entry("NCI 5.3.6", UNCONFIRMED, "min((b_1 + b_2) / (2 * h_d), 2 * kN_m3 * h_d / s_k)"),
        step_sliding=entry("NCI 5.3.6", SOURCE, "0.8 * b_s / l_s if alpha_u > 15 * deg else 0"),
        step=entry("NDP 5.3.6", SOURCE, "min(max(mu_w + mu_s, 0.8), 2.4)"),
    )
    .amended(
        "DIN EN 1991-1-4/NA",
        annex=entry("", SOURCE, "DE"),
        basic_pressure=entry("NA.A.1", SOURCE, by={"1": "0.32", "2": "0.39", "3": "0.47", "4": "0.56"}),
        altitude=entry("NA.A.2", SOURCE, "0.2 + A / (1000 * metre) if A > 800 * metre else 1"),
        highest_wind=entry("NA.A.2", SOURCE, "1100"),
        simplified=entry("Tab. NA.B.3", EXAMPLE),
        profile=entry(
            "NA.B",
            SOURCE,
            inland=_INLAND,
            coast=_COAST,
            island="1.1 * kN_m2 if z <= 2 * metre else 1.5 * kN_m2 * (z / (10 * metre))**0.19",
            I="1.9 * q_b if z <= 2 * metre else 2.6 * q_b * (z / (10 * metre))**0.19",
            II="1.7 * q_b if z <= 4 * metre else 2.1 * q_b * (z / (10 * metre))**0.24",
            III="1.5 * q_b if z <= 8 * metre else 1.6 * q_b * (z / (10 * metre))**0.31",
            IV="1.3 * q_b if z <= 16 * metre else 1.1 * q_b * (z / (10 * metre))**0.4",
        ),
        roughness=None,
        mean_wind=None,
        tallest=entry("NA.B", SOURCE, "300"),
        walls=entry("Tab. NA.1", SOURCE),
        flat=entry("NDP 7.2.3", SOURCE),
        small_areas=None,
        closed=entry("NCI 7.2.9", UNCONFIRMED),
    )
    .amended(
        "DIN EN 1991-1-1/NA",
        use=entry("Tab. 6.1DE", SOURCE),
        partitions=entry(
            "NCI 6.3.1.2(8)", SOURCE, "0 if q_0 >= 5 * kN_m2 else 0.8 * kN_m2 if g_w <= 3 * kN_m else 1.2 * kN_m2"
        ),
        heaviest_partition=entry("NCI 6.3.1.2(8)", SOURCE, "5"),
        maintenance=entry("Tab. 6.10DE", EXAMPLE, "1"),
    )
)

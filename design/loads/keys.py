"""What a rule set must say about loads. Tables of coefficients are in `data/`, and `annex` picks their rows."""

from design.calc import Choice, Formula, Key, Number, Numbers, Text

SNOW_ZONES, WIND_ZONES = ("1", "2", "3"), ("1", "2", "3", "4")
PROFILES = ("inland", "coast", "island", "I", "II", "III", "IV")
ROUGHNESS = ("0", "I", "II", "III", "IV")
EXPOSURES = ("windswept", "normal", "sheltered")
_FACTOR, _HEIGHT = Number(0, 5), Number(1, 5000)

LOAD_KEYS = {
    "annex": Key(
        Text("Tables of coefficients and imposed loads", "Tabellen der Beiwerte und Nutzlasten"), Choice(("EN", "DE"))
    ),
    "ground_snow": Key(
        Text("Snow on the ground", "Schneelast auf dem Boden"), Formula(("A",)), SNOW_ZONES, optional=True, each=True
    ),
    "zone_a": Key(Text("Factor of the zones 1a and 2a", "Faktor der Zonen 1a und 2a"), _FACTOR, optional=True),
    "highest_snow": Key(
        Text("Highest site with a snow zone", "Höchster Standort mit Schneelastzone"), _HEIGHT, optional=True
    ),
    "exposure": Key(Text("Exposure to the wind", "Umgebungsbeiwert"), _FACTOR, EXPOSURES, optional=True, each=True),
    "mu_1": Key(Text("Shape coefficient of snow", "Formbeiwert der Schneelast"), Formula(("alpha",))),
    "mu_held": Key(
        Text("Shape coefficient where snow cannot slide off", "Formbeiwert bei behindertem Abgleiten"), _FACTOR
    ),
    "roof_snow": Key(Text("Snow on the roof", "Schneelast auf dem Dach")),
    "drifted": Key(
        Text("Share of the snow on the slope that is blown clear", "Anteil der Schneelast auf der abgewehten Seite"),
        Number(0, 1),
    ),
    "eaves": Key(Text("Snow that hangs over the eaves", "Schneeüberhang an der Traufe"), Formula(("s", "A"))),
    "exceptional": Key(Text("Exceptional snow on the ground", "Außergewöhnliche Schneelast"), _FACTOR),
    "parapet": Key(Text("Drift at a parapet", "Verwehung an einer Attika"), Formula(("h_d", "s_k"))),
    "drift_length": Key(Text("Length of a drift", "Länge des Verwehungskeils"), Formula(("h_d",))),
    "step_wind": Key(
        Text("Drift at a step, by wind", "Schneeanhäufung am Höhensprung, Verwehung"),
        Formula(("h_d", "s_k", "b_1", "b_2")),
    ),
    "step_sliding": Key(
        Text("Drift at a step, by sliding", "Schneeanhäufung am Höhensprung, Abgleiten"),
        Formula(("alpha_u", "mu_u", "b_s", "l_s")),
    ),
    "step": Key(Text("Drift at a step", "Schneeanhäufung am Höhensprung"), Formula(("mu_w", "mu_s"))),
    "basic_pressure": Key(
        Text("Basic velocity pressure", "Basisgeschwindigkeitsdruck"), _FACTOR, WIND_ZONES, optional=True, each=True
    ),
    "altitude": Key(Text("Wind at a high site", "Wind in großer Geländehöhe"), Formula(("A",)), optional=True),
    "highest_wind": Key(
        Text("Highest site with a wind zone", "Höchster Standort mit Windzone"), _HEIGHT, optional=True
    ),
    "simplified": Key(Text("Simplified peak pressure", "Vereinfachter Böengeschwindigkeitsdruck"), optional=True),
    "profile": Key(
        Text("Peak pressure over the height", "Böengeschwindigkeitsdruck über die Höhe"),
        Formula(("z", "q_b")),
        PROFILES,
        optional=True,
        each=True,
    ),
    "roughness": Key(
        Text("Roughness of the terrain", "Geländerauigkeit"),
        Numbers(("z_0", "z_min"), Number(0.001, 20)),
        ROUGHNESS,
        optional=True,
        each=True,
    ),
    "mean_wind": Key(
        Text("Peak pressure from the mean wind", "Böengeschwindigkeitsdruck aus dem mittleren Wind"), optional=True
    ),
    "tallest": Key(Text("Greatest height of the wind profile", "Größte Höhe des Windprofils"), _HEIGHT),
    "walls": Key(Text("Pressure on walls", "Außendruck an Wänden")),
    "flat": Key(Text("Pressure on flat roofs", "Außendruck an Flachdächern")),
    "monopitch": Key(Text("Pressure on monopitch roofs", "Außendruck an Pultdächern")),
    "duopitch": Key(Text("Pressure on duopitch roofs", "Außendruck an Satteldächern")),
    "small_areas": Key(Text("Pressure on less than 10 m²", "Außendruck bei weniger als 10 m²"), optional=True),
    "unknown_openings": Key(
        Text("Internal pressure with unknown openings", "Innendruck bei unbekannten Öffnungen"),
        Numbers(("pressure", "suction"), Number(-1, 1)),
    ),
    "closed": Key(Text("Internal pressure of a closed building", "Innendruck geschlossener Gebäude"), optional=True),
    "openings": Key(Text("Internal pressure from the openings", "Innendruck aus den Öffnungen")),
    "sign": Key(Text("Force on a signboard", "Kraftbeiwert einer Tafel"), _FACTOR),
    "sign_eccentricity": Key(
        Text("Its distance from the middle, over the width", "Ausmitte der Windkraft, bezogen auf die Breite"),
        Number(0, 0.5),
    ),
    "round_mast": Key(Text("Force on a round mast", "Kraftbeiwert eines runden Mastes"), _FACTOR),
    "free_wall": Key(Text("Pressure on a free-standing wall", "Druck auf eine freistehende Wand")),
    "use": Key(Text("Imposed load by use", "Nutzlast nach Nutzung")),
    "partitions": Key(Text("Light partitions", "Trennwandzuschlag"), Formula(("g_w", "q_0"))),
    "heaviest_partition": Key(Text("Heaviest light partition", "Schwerste leichte Trennwand"), _FACTOR),
    "maintenance": Key(Text("Load on a roof for maintenance", "Einzellast auf Dächern zur Instandhaltung"), _FACTOR),
}

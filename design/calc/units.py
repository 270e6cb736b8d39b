"""The units in which a calculation is shown, as multiples of kN, m, rad and minutes."""

import math

DISPLAY_UNITS: dict[str, float] = {
    "": 1.0,
    "m": 1.0,
    "cm": 1e-2,
    "mm": 1e-3,
    "1/m": 1.0,
    "m²": 1.0,
    "cm²": 1e-4,
    "m³": 1.0,
    "cm³": 1e-6,
    "cm⁴": 1e-8,
    "cm⁶": 1e-12,
    "kN": 1.0,
    "kNm": 1.0,
    "kNm²": 1.0,
    "kN/m": 1.0,
    "kN/m²": 1.0,
    "kN/m³": 1.0,
    "MN/m²": 1e3,
    "MN/m³": 1e3,
    "N/mm²": 1e3,
    "kg/m³": 1.0,
    "t/m³": 1.0,
    "°": math.pi / 180,
    "min": 1.0,
    "mm/min": 1e-3,
    "°C": 1.0,
    "W/(m·K)": 1.0,
    "J/(kg·K)": 1.0,
    "Hz": 1.0,
    "kNm²/m": 1.0,
    "m/s": 1.0,
    "m/s²": 1.0,
    "m/(Ns²)": 1e3,
    **dict.fromkeys(("kg", "kg/m", "kg/m²"), 1e-3),  # a mass that moves is in kN s²/m, which is tonnes
}

# Units that an empirical formula may name, as in `150 * mm / h`.
FORMULA_UNITS: dict[str, str] = {
    "mm": "mm",
    "metre": "m",
    "MPa": "N/mm²",
    "deg": "°",
    "minute": "min",
    "kg_m3": "kg/m³",
    "kN_m": "kN/m",
    "kN_m2": "kN/m²",
    "kN_m3": "kN/m³",
}

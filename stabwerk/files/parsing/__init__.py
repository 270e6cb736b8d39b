"""TOML text, quantities, names, and the keys that all kinds share."""

from stabwerk.files.parsing import fields, quantities, toml_text
from stabwerk.files.parsing.common import AreaLoad, Common, Load, MemberKeys
from stabwerk.files.parsing.families import area_of, family, usual_sections
from stabwerk.files.parsing.fields import LONG, Context, Measure, Reader, Table, context, named_or, one_of, one_or_two
from stabwerk.files.parsing.fire import exposure_of
from stabwerk.files.parsing.materials import Elastic, MaterialField, OwnTimber
from stabwerk.files.parsing.names import choose, nearest, unknown
from stabwerk.files.parsing.quantities import NUMERAL, number, shown, tidy
from stabwerk.files.parsing.rule_sets import fingerprint, rule_set_names, rule_set_of, rule_sets_for
from stabwerk.files.parsing.sections import Outline, Properties, SectionField, named_section
from stabwerk.files.parsing.serviceability import VibrationTable

__all__ = [
    "LONG",
    "NUMERAL",
    "AreaLoad",
    "Common",
    "Context",
    "Elastic",
    "Load",
    "MaterialField",
    "Measure",
    "MemberKeys",
    "Outline",
    "OwnTimber",
    "Properties",
    "Reader",
    "SectionField",
    "Table",
    "VibrationTable",
    "area_of",
    "choose",
    "context",
    "exposure_of",
    "family",
    "fields",
    "fingerprint",
    "named_or",
    "named_section",
    "nearest",
    "number",
    "one_of",
    "one_or_two",
    "quantities",
    "rule_set_names",
    "rule_set_of",
    "rule_sets_for",
    "shown",
    "tidy",
    "toml_text",
    "unknown",
    "usual_sections",
]

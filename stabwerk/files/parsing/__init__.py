"""TOML text, quantities, names, and the keys that all kinds share."""

from stabwerk.files.parsing import fields, quantities, toml_text
from stabwerk.files.parsing.common import (
    AreaLoad,
    BuildUpLayer,
    Common,
    Layers,
    Load,
    MemberKeys,
    ReactionTable,
    Titled,
)
from stabwerk.files.parsing.families import area_of, family, usual_sections
from stabwerk.files.parsing.fields import LONG, Context, Measure, Reader, Table, context, named_or, one_of, one_or_two
from stabwerk.files.parsing.fire import exposure_of
from stabwerk.files.parsing.materials import Elastic, MaterialField, OwnTimber
from stabwerk.files.parsing.names import choose, nearest, unknown
from stabwerk.files.parsing.quantities import NUMERAL, number, shown, tidy
from stabwerk.files.parsing.rule_sets import fingerprint, rule_set_names, rule_set_of, rule_sets_for
from stabwerk.files.parsing.sections import Outline, Properties, SectionField, named_section
from stabwerk.files.parsing.serviceability import VibrationTable
from stabwerk.files.parsing.site import BuildingTable, load_rules

__all__ = [
    "LONG",
    "NUMERAL",
    "AreaLoad",
    "BuildUpLayer",
    "BuildingTable",
    "Common",
    "Context",
    "Elastic",
    "Layers",
    "Load",
    "MaterialField",
    "Measure",
    "MemberKeys",
    "Outline",
    "OwnTimber",
    "Properties",
    "ReactionTable",
    "Reader",
    "SectionField",
    "Table",
    "Titled",
    "VibrationTable",
    "area_of",
    "choose",
    "context",
    "exposure_of",
    "family",
    "fields",
    "fingerprint",
    "load_rules",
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

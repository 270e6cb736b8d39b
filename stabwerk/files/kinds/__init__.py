"""Each kind's keys beside its builder. A kind is only a short way to write a structure."""

from stabwerk.files.kinds.choice import KINDS, Spec, build, describe, keys_of_sections, own_bows, section_keys

__all__ = ["KINDS", "Spec", "build", "describe", "keys_of_sections", "own_bows", "section_keys"]

"""Each kind's keys beside its builder. A kind is only a short way to write a structure."""

from stabwerk.files.kinds.carried import Source
from stabwerk.files.kinds.choice import KINDS, Spec, build, keys_of_sections, own_bows, section_keys
from stabwerk.files.kinds.project import Project

__all__ = ["KINDS", "Project", "Source", "Spec", "build", "keys_of_sections", "own_bows", "section_keys"]

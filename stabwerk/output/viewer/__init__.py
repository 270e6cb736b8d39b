"""What the page in the browser draws, as plain data, and the page itself. Every text is a pair of English and
German."""

from stabwerk.output.viewer.fields import mode_of, of_case, shape_of
from stabwerk.output.viewer.findings import details, doubts, envelope_of, findings_of, of_project, worked_out
from stabwerk.output.viewer.page import page_of
from stabwerk.output.viewer.scene import Data, Pairs, load_arrows, scene_of, skeleton

__all__ = [
    "Data",
    "Pairs",
    "details",
    "doubts",
    "envelope_of",
    "findings_of",
    "load_arrows",
    "mode_of",
    "of_case",
    "of_project",
    "page_of",
    "scene_of",
    "shape_of",
    "skeleton",
    "worked_out",
]

"""A buckling mode in space: the members as strips, which show the twist."""

import numpy as np

from fem.model import BEND_Y, BEND_Z, bar_axes
from fem.solvers import Shapes
from stabwerk.output.plots.canvas import BLUE, GREY, Drawing
from stabwerk.output.plots.view import View

_T = np.linspace(0, 1, 25)
# The strip's half depth on the page, and the most that it is shown to twist.
_HALF_DEPTH, _MOST_TWIST = 4.0, 0.8
# A member that moves less than this share of the most gets no strip.
_AT_REST = 0.02


def sideways_mode(view: View, title: str, shapes: Shapes, mode: int) -> Drawing:
    """The heavy line is each member's top edge."""
    system, drawing, axes = view.system, view.skeleton(title, faint=True), view.system.to_local
    if view.structure.plane:
        x, z = (np.insert(axes[:, axis, :2], 1, 0, axis=1) for axis in (0, 1))
        axes = bar_axes(x, np.cross(z, x), z)
    for point in view.nodes[system.supports.any(axis=1)]:
        drawing.dot(point, 2.0, GREY)
    at = np.arange(len(system.length))[:, None], np.outer(system.length, _T)
    w, v = (curves.at(*at)[mode][..., None] for curves in shapes.deflections)
    twist = shapes.twist.at(*at)[mode][..., None] if shapes.twist else 0 * w
    y, z = axes[:, None, BEND_Y, :3], axes[:, None, BEND_Z, :3]
    shift = w * z + v * y
    if not view.structure.plane:
        along = np.einsum("bed,bd->be", shapes.displacements[mode][system.ends], axes[:, 0])
        shift += (along[:, :1] + np.diff(along) * _T)[..., None] * axes[:, None, 0, :3]
    # The edges of the real section move in the same proportion to its axis as those of the strip.
    depth = np.array([bar.section.h or np.sqrt(12 * bar.section.I_y / bar.section.A) for bar in view.structure.bars])
    at_edge = np.abs(twist[..., 0] * depth[:, None] / 2).max()
    scale = max(0.13 * np.ptp(view.nodes, axis=0).max(), 16) / max(
        np.linalg.norm(shift, axis=2).max(), 4 * at_edge, 1e-12
    )
    angle = twist * min(scale * depth.mean() / 2 / _HALF_DEPTH * 2, _MOST_TWIST / max(np.abs(twist).max(), 1e-12))
    upwards = _HALF_DEPTH * (np.sin(angle) * y - np.cos(angle) * z) @ view.projection
    middle = view.on_bar(*at) + scale * shift @ view.projection
    steps = np.clip(200 / (system.length * view.scale), 1, 24).astype(int)
    reach = scale * np.linalg.norm(shift, axis=2).max(axis=1) + _HALF_DEPTH * np.abs(angle).max(axis=(1, 2))
    moving = reach > _AT_REST * reach.max()
    for top, bottom, step in zip((middle + upwards)[moving], (middle - upwards)[moving], steps[moving], strict=True):
        drawing.line(top, 0.8 if view.crowded else 1.4, BLUE)
        drawing.line(bottom, 0.5, BLUE)
        for rung in zip(top[::step], bottom[::step], strict=True):
            drawing.line(rung, 0.35, BLUE)
    return drawing

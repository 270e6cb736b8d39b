"""How a structure lies on the page."""

import numpy as np

from design.structure import Structure, Topology
from stabwerk.output.plots.canvas import GREY, INK, Drawing

_FRONT = np.array([[1.0, 0], [0, 0], [0, 1]])
# Turned by 33° and tilted by 24°, so that no axis and no diagonal of a cube hides another.
_OBLIQUE = np.array([[0.839, -0.222], [0.545, 0.341], [0, 0.914]])

# The most room that a structure may take, in points: its width and its height.
WHOLE_PAGE, FOR_DIAGRAMS, _HALF_PAGE = (410.0, 200.0), (380.0, 150.0), (175.0, 170.0)
_TALLER_IF_INTRICATE, _UPRIGHT = 1.25, 170.0


class View:
    """A structure that lies in X–Z is seen from the front, with whatever acts along y folded into that plane."""

    def __init__(self, structure: Structure, room: tuple[float, float] | None = None, oblique: bool = False) -> None:
        system = self.system = structure.system
        self.structure = structure
        self.points = np.insert(system.coordinates, 1, 0, axis=1) if structure.plane else system.coordinates
        self.flat = np.ptp(self.points[:, 1]) < 1e-9 and not oblique
        self.projection = _FRONT if self.flat else _OBLIQUE
        width, height = np.maximum(np.ptp(self.points @ self.projection, axis=0), 1e-9)
        self.upright = width < 1e-6
        # The chords of a curved member count as one.
        lengths = np.bincount(system.chords.member, system.length) if system.chords else system.length
        self.crowded = len(lengths) > 24
        wide = width > (1.7 if oblique else 3.5) * height or self.crowded
        most_wide, most_high = room or (WHOLE_PAGE if wide else _HALF_PAGE)
        most_high = (
            min(most_high, _UPRIGHT) if self.upright else most_high * (_TALLER_IF_INTRICATE if self.crowded else 1)
        )
        self.scale = min(most_wide / width, most_high / height)
        self.nodes = self.points @ self.projection * self.scale
        self.topology = Topology(structure)
        self.single_run = self.topology.single_run
        # How far loads and diagrams stand out from a member.
        usual = np.median([line.places[-1] for line in self.topology.lines] if not system.chords else lengths)
        self.depth = float(np.clip(0.3 * usual * self.scale, 7, 34 if room == FOR_DIAGRAMS else 24))

    def on_bar(self, bar: np.ndarray | int, x: np.ndarray | float) -> np.ndarray:
        start, end = self.nodes[self.system.ends[bar, 0]], self.nodes[self.system.ends[bar, 1]]
        return start + (end - start) * np.asarray(x / self.system.length[bar])[..., None]

    def middle(self, member: str) -> tuple[int, np.ndarray]:
        """The bar by which a member's label stands, and the point on it."""
        bars = self.structure.members[member]
        bar = bars[len(bars) // 2 * self.structure.curved(bars[0])]
        return bar, self.on_bar(bar, self.system.length[bar] / 2)

    def direction(self, bar: int, channel: int) -> np.ndarray:
        """Where one of a bar's translations points on the page."""
        if self.structure.plane:
            return self.system.axes[bar, min(channel, 1), :2] @ self.projection[::2]
        seen = self.system.axes[bar, channel, :3] @ self.projection
        return self.system.axes[bar, 1, :3] @ self.projection if self.flat and np.abs(seen).max() < 1e-6 else seen

    def skeleton(self, title: str, faint: bool = False) -> Drawing:
        drawing = Drawing(title)
        for ends in self.system.ends:
            drawing.line(self.nodes[ends], 0.5 if faint else 0.8 if self.crowded else 1.3, GREY if faint else INK)
        return drawing

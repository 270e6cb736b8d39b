"""Loads onto a refined mesh, and forces and deflections back from it."""

from dataclasses import dataclass

import numpy as np

from fem.curves import Curves, Pieces, fitted
from fem.elements import basis
from fem.elements.bar_loads import line_intensity
from fem.elements.fields import ExactFields
from fem.elements.mesh import Mesh
from fem.elements.varying import add_imposed
from fem.model import BEND_Z, POINT, SAG, SAGS, TWIST, WARPS, BarLoads


def inner_loads(mesh: Mesh, steps: BarLoads) -> tuple[np.ndarray, np.ndarray]:
    """The forces on the unknowns from the loads that bend, and from those that twist if the mesh has a twist.

    Also returns the distributed moments (planes, pieces, 2) that the shear force lacks.
    """
    pieces, turning = mesh.pieces, mesh.slopes - mesh.strains
    intensity = line_intensity(pieces, steps)
    on_shapes = [
        _on_shapes(pieces, steps, intensity, bend, mesh.shapes)
        + _on_shapes(pieces, steps, intensity, bend + 1, turning) / pieces.size[:, None]
        for bend in mesh.bends
    ]
    forces = mesh.to_elements.T @ np.ravel(on_shapes)
    if field := mesh.twisting:
        forces += field.to_elements.T @ _on_shapes(pieces, steps, intensity, TWIST, field.shapes).ravel()
    return forces, intensity[..., [bend + 1 for bend in mesh.bends]].transpose(2, 0, 1)


def imposed_loads(mesh: Mesh, sag: np.ndarray) -> np.ndarray:
    """The forces on the unknowns that stand for a curvature imposed on each bar."""
    system, pieces = mesh.system, mesh.pieces
    bar, x = pieces.bar[:, None], pieces.places(basis.POINTS)
    curvature = sag[bar] * system.relative(SAGS, bar, x)
    moment = curvature * system.rigidity[bar, BEND_Z + 1] * system.relative(BEND_Z + 1, bar, x)
    on_shapes = np.zeros((mesh.planes, len(pieces), len(mesh.shapes)))
    on_shapes[0] = -(moment * basis.WEIGHTS / pieces.size[:, None]) @ basis.table(mesh.curvatures)
    return mesh.to_elements.T @ on_shapes.ravel()


def _on_shapes(pieces: Pieces, steps: BarLoads, intensity: np.ndarray, channel: int, shapes: np.ndarray) -> np.ndarray:
    """(pieces, shapes): the work of one channel's loads."""
    weighted = basis.POINTS ** np.arange(2)[:, None] * basis.WEIGHTS
    work = pieces.size[:, None] * intensity[..., channel] @ weighted @ basis.table(shapes)
    piece, share = pieces.locate(steps.bar, steps.x)
    # A load whose cut was dropped acts on the cut beside it.
    np.add.at(work, piece, steps.jumps[:, POINT, channel, None] * basis.table(shapes, share.round()))
    return work


@dataclass(frozen=True, eq=False)
class MeshFields:
    """`unknowns` is (total, cases). The forces act in the axes of the deflected and twisted section."""

    mesh: Mesh
    unknowns: np.ndarray
    couples: np.ndarray
    rods: ExactFields
    strains: np.ndarray | None = None

    def curves(self, quantity: str) -> Curves:
        mesh, pieces = self.mesh, self.mesh.pieces
        plane = int(quantity in ("v", "V_y", "M_z"))
        if quantity in ("M_t", "B") and mesh.twisting:
            return self._of_twist(quantity)
        if quantity in ("N", "M_t", "B") or plane >= mesh.planes:
            return self.rods.curves(quantity)
        if quantity in ("w", "v"):
            return Curves(pieces, mesh.polynomials(self.unknowns, mesh.shapes)[plane])
        curvature = -mesh.polynomials(self.unknowns, mesh.curvatures)[plane][..., :-1] / pieces.size[:, None] ** 2
        if self.strains is not None and not plane:
            curvature = add_imposed(mesh.system, pieces, curvature, -self.strains[:, SAG])
        sagging = self._times(curvature, mesh.system.rigidity[:, mesh.bends[plane] + 1], mesh.bends[plane] + 1)
        if quantity.startswith("M"):
            return Curves(pieces, -sagging if plane else sagging)
        shear = Curves(pieces, sagging).slope()
        shear.coefficients[..., :2] -= self.couples[plane]
        return shear

    def _of_twist(self, quantity: str) -> Curves:
        """B = -EI_w θ'', and M_t = GI_t θ' + B'."""
        field, pieces = self.mesh.twisting, self.mesh.pieces
        assert field
        size = pieces.size[:, None]
        curvature = field.polynomials(self.unknowns, field.curvatures)[..., :-1] / size**2
        bimoment = Curves(pieces, -self._times(curvature, field.twist.EI_w, WARPS))
        if quantity == "B":
            return bimoment
        rate = field.polynomials(self.unknowns, field.slopes)[..., :-1] / size
        st_venant = self._times(rate, self.mesh.system.rigidity[:, TWIST], TWIST)
        return Curves(pieces, st_venant + bimoment.slope().padded(st_venant.shape[-1]))

    def _times(self, strain: np.ndarray, rigidity: np.ndarray, case: int) -> np.ndarray:
        """The polynomials of a strain times each bar's rigidity, which that case of the profile varies."""
        system, pieces = self.mesh.system, self.mesh.pieces
        if system.profile:
            relative = system.relative(case, pieces.bar[:, None], pieces.places(basis.FIT))
            strain = fitted(pieces, basis.FIT, Curves(pieces, strain).sampled(basis.FIT) * relative).coefficients
        return strain * rigidity[pieces.bar, None]

    def end_forces(self) -> np.ndarray:
        return np.stack([self.curves(force).ends() for force in self.mesh.system.layout.forces], axis=-1)

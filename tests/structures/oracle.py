"""A second solver for the random structures, which shares no code with the product but the sections' values.

Each member is eight cubic elements with seven unknowns a node. The work of second order is the textbook form
    ½ N (v'² + w'² + i_p² θ'²) - ½ θ (F_y φ_y + F_z φ_z) - ½ M · (φ × φ'),   φ = (θ, -w', v').
The structure is solved with design stiffness: leaning each way, and with each of its lowest modes as the imperfection.
"""

import itertools

import numpy as np
from scipy import sparse
from scipy.optimize import brentq
from scipy.sparse.linalg import eigsh, splu

import stabwerk
from stabwerk.files.building import built

ELEMENTS, MODES, BOW = 8, 4, 1 / 400
U, V, W, THETA, PHI_Y, PHI_Z, WARPING = range(7)
GAMMA_Q = 1.5
# Design values in kN/m²: E, G, and the strengths in bending, compression and tension.
TIMBER = 11.5e6 / 1.3, 0.65e6 / 1.3, *(0.8 / 1.3 * strength for strength in (24e3, 24e3, 19.2e3))
STEEL = 210e6, 81e6, 235e3
# The expansion for 1 K, and the design stiffness of a joint over the one entered.
EXPANSION, SLIP = {"S235": 12e-6, "GL24h": 5e-6}, {"S235": 1, "GL24h": 2 / 3 / 1.3}
# By service class: k_mod of a permanent load, and the k_def of the 70 % rule.
LASTING = {1: (0.6, 0.0), 2: (0.6, 0.8), 3: (0.5, 2.0)}
_T, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_T, _WEIGHTS = (_T + 1) / 2, _WEIGHTS / 2


def _fields(size, t, order):
    """That derivative of u, v, w and θ: (field, points, 14 unknowns)."""
    cubics = np.polynomial.polynomial.polyder(
        [[1, 0, 0, 0], [0, size, 0, 0], [-3, -2 * size, 3, -size], [2, size, -2, size]], order
    )
    values = np.polynomial.polynomial.polyval(t, cubics).T / size**order
    fields = np.zeros((4, len(t), 14))
    fields[U][:, [U, U + 7]] = np.array([-1, 1]) / size * (order == 1)
    fields[V][:, [V, PHI_Z, V + 7, PHI_Z + 7]] = values
    fields[W][:, [W, PHI_Y, W + 7, PHI_Y + 7]] = values * [1, -1, 1, -1]
    fields[THETA][:, [THETA, WARPING, THETA + 7, WARPING + 7]] = values
    return fields


def _design(tables):
    """The factor on the loads, and those on the strength and the stiffness of TIMBER."""
    if tables["actions"]["q"]["category"] != "permanent":
        return GAMMA_Q, 1.0, 1.0
    k_mod, k_def = LASTING[tables["service_class"]]
    return 1.35, k_mod / 0.8, 1 / (1 + k_def)


class Member:
    def __init__(self, table, section, start, end, loads, tables):
        """Slip is spread along the member. A tie is kept straight by a great bending stiffness."""
        self.material = material = table.get("material", tables["material"])
        gamma, self.strength, crept = _design(tables)
        moduli, self.tie = STEEL[:2] if material == "S235" else np.multiply(TIMBER[:2], crept), "acts" in table
        line, warmer, uneven = (
            sum(load.get(key, 0) for load in loads) for key in ("line", "temperature", "temperature_difference")
        )
        self.section, self.length, self.hinges = section, np.linalg.norm(end - start), table.get("hinges", [])
        self.sheathed, self.nodes, self.moduli = table.get("lateral_restraint") == "continuous", table["nodes"], moduli
        x = (end - start) / self.length
        y = np.cross(x, [0, 0, 1]) if abs(x[2]) < 0.999 else x * x[1] - [0, 1, 0]
        y = y / np.linalg.norm(y)
        self.axes, self.size = np.array([x, y, np.cross(x, y)]), self.length / ELEMENTS
        self.line = self.axes @ [0, 0, -line * gamma]
        self.value, self.slope, self.curvature = (_fields(self.size, _T, order) for order in range(3))
        E, G = moduli
        self.EA = 1 / (1 / (E * section.A) + 2 / (SLIP[material] * table.get("slip", np.inf) * self.length))
        self.stretch = gamma * EXPANSION[material] * warmer
        self.arching = gamma * EXPANSION[material] * uneven / (section.h or 1)
        self.stiffness = sum(
            rigidity * self._product(field, field)
            for rigidity, field in (
                (self.EA, self.slope[U]),
                (E * section.I_z, self.curvature[V]),
                (E * section.I_y * (1e4 if self.tie else 1), self.curvature[W]),
                (G * section.I_t, self.slope[THETA]),
                (E * section.I_w, self.curvature[THETA]),
            )
        )
        self.load = self.size * _WEIGHTS @ (self.line[1] * self.value[V] + self.line[2] * self.value[W])
        self.load[[U, U + 7]] += self.line[0] * self.size / 2
        self.load += (
            self.size
            * _WEIGHTS
            @ (self.EA * self.stretch * self.slope[U] + E * section.I_y * self.arching * self.curvature[W])
        )

    def _product(self, first, second, weight=1.0):
        return np.einsum("...p,pi,pj->...ij", weight * _WEIGHTS * self.size, first, second)

    def forces(self, moves, t):
        """N, F_y, F_z, M_x, M_y, M_z as (elements, places), in the axes of the deformed section."""
        (E, G), s, h, (p, q, r) = self.moduli, self.section, self.size, self.line
        slope, curvature, third = (np.einsum("fpi,ei->fep", _fields(h, t, order), moves) for order in (1, 2, 3))
        clamped, shear = h * h * (t - t * t - 1 / 6) / 2, h * (0.5 - t)
        return (
            self.EA * (slope[U] - self.stretch) + p * shear,
            -E * s.I_z * third[V] + q * shear,
            -E * s.I_y * third[W] + r * shear,
            G * s.I_t * slope[THETA] - E * s.I_w * third[THETA],
            -E * s.I_y * (curvature[W] - self.arching) + r * clamped,
            E * s.I_z * curvature[V] - q * clamped,
        )

    def geometric(self, first_order, axial):
        _, F_y, F_z, *moments = self.forces(first_order, _T)
        N, polar = self.forces(axial, _T)[0], (self.section.I_y + self.section.I_z) / self.section.A
        turn = self.value[THETA], -self.slope[W], self.slope[V]
        change = self.slope[THETA], -self.curvature[W], self.curvature[V]
        half = sum(self._product(self.slope[f], self.slope[f], N * r / 2) for f, r in ((V, 1), (W, 1), (THETA, polar)))
        half -= self._product(turn[0], turn[1], F_y / 2) + self._product(turn[0], turn[2], F_z / 2)
        for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
            half -= self._product(turn[j], change[k], moments[i] / 2) - self._product(
                turn[k], change[j], moments[i] / 2
            )
        return half + half.transpose(0, 2, 1)

    def utilisation(self, moves):
        if not self.section.shape:
            return 0.0
        used = max(self.normal_stress(moves), self._shear_stress(moves))
        return used if self.material == "S235" else used / self.strength

    def _shear_stress(self, moves):
        """Of glulam with the cracks of the German annex, and of a closed steel section in torsion."""
        s, (_, V_y, V_z, M_t, _, _) = self.section, np.abs(self.forces(moves, np.array([0.5])))
        if s.shape == "rectangle":
            ratio, kept = max(s.h, s.b) / min(s.h, s.b), 0.8 / 1.3
            twisting = M_t * (3 + 1.8 / ratio) / (s.A * min(s.h, s.b)) / min(1 + 0.05 * ratio, 1.3) / (kept * 3.5e3)
            return float(max(twisting.max(), 1.5 * np.hypot(V_y, V_z).max() / s.A / (kept * 2.5e3)))
        enclosed = (s.h - s.t_w) * (s.b - s.t_w) * {"box": 1, "tube": np.pi / 4}.get(s.shape, np.inf)
        return float(M_t.max() / (2 * enclosed * s.t_w) / (STEEL[2] / np.sqrt(3)))

    def normal_stress(self, moves):
        s, (N, _, _, _, M_y, M_z) = self.section, (one.ravel() for one in self.forces(moves, np.array([0, 0.5, 1])))
        if s.shape == "rectangle":
            size = min((0.6 / s.h) ** 0.1, 1.1) if s.h < 0.6 else 1
            y, z = abs(M_y) * 6 / (s.b * s.h**2) / TIMBER[2] / size, abs(M_z) * 6 / (s.h * s.b**2) / TIMBER[2] / 1.2
            bending, axial = (
                np.maximum(y + 0.7 * z, 0.7 * y + z),
                abs(N) / s.A / np.where(N < 0, TIMBER[3], TIMBER[4] * size),
            )
            return float(np.where(N < 0, bending / 2 + np.sqrt(bending**2 / 4 + axial**2), bending + axial).max())
        n, y, z = abs(N) / s.A / STEEL[2], abs(M_y) / s.W_pl_y / STEEL[2], abs(M_z) / s.W_pl_z / STEEL[2]
        if s.I_w:
            # A bimoment bends the two flanges sideways against each other.
            twisted = np.einsum("pi,ei->ep", _fields(self.size, np.array([0, 0.5, 1]), 2)[THETA], moves).ravel()
            z = z + abs(STEEL[0] * s.I_w * twisted) * 2 / (s.h - s.t_f) / s.W_pl_z / STEEL[2]

        def excess(by):
            """Of the plastic interaction in EN 1993-1-1, 6.2.9, with the forces divided by that much."""
            a, m = min(1 - 2 * s.b * s.t_f / s.A, 0.5), n / by
            if s.shape == "tube":
                return (np.hypot(y, z) / by / (1 - m**1.7)).max() - 1
            left = np.minimum((1 - m) / (1 - a / 2), 1)
            if s.shape == "box":
                power = 1.66 / (1 - 1.13 * np.minimum(m, 0.8) ** 2)
                return ((y / by / left) ** power + (z / by / left) ** power).max() - 1
            weak = 1 - (np.maximum(m - a, 0) / (1 - a)) ** 2
            return ((y / by / left) ** 2 + (z / by / weak) ** np.maximum(5 * m, 1)).max() - 1

        least = n.max() * (1 + 1e-9) + 1e-12
        return brentq(excess, least, 1e6) if excess(least) > 0 else least


class Structure:
    def __init__(self, tables, lean=(0.0, 0.0)):
        self.tables, self.plane = tables, len(next(iter(tables["nodes"].values()))) == 2
        points = {n: np.array([p[0], 0, p[1]] if self.plane else p, float) for n, p in tables["nodes"].items()}
        points = {name: point + np.array([*lean, 0]) * point[2] for name, point in points.items()}
        sections = [bar.section for bar in built(stabwerk.Model(tables), False).structure.bars]
        self.members = [
            Member(
                table,
                section,
                *(points[n] for n in table["nodes"]),
                [load for load in tables["loads"] if load.get("member") == name],
                tables,
            )
            for (name, table), section in zip(tables["members"].items(), sections, strict=True)
        ]
        self.number = {name: 6 * index for index, name in enumerate(points)}
        self._warping = {}
        self.to_elements = self._unknowns()
        self.stiffness = self._assembled([np.tile(m.stiffness, (ELEMENTS, 1, 1)) for m in self.members])
        self.loads = self.to_elements.T @ np.concatenate([np.tile(m.load, ELEMENTS) for m in self.members])
        for load in tables["loads"]:
            for axis, name in enumerate(("Fx", "Fy", "Fz") if "node" in load else ()):
                self.loads[self.number[load["node"]] + axis] += _design(tables)[0] * load.get(name, 0)
        self.free = self.stiffness.diagonal() > 1e-3
        for node, support in tables["supports"].items():
            support = support if isinstance(support, dict) else {"type": support}
            held = {"fixed": range(6), "pinned": range(3), "roller": [2], None: []}[support.get("type")]
            named = [index for index, name in enumerate(("ux", "uy", "uz", "rx", "ry", "rz")) if name in support]
            self.free[[self.number[node] + index for index in (*held, *named)]] = False

    def _held_out_of_plane(self, node):
        """The default of a plane frame, for the shapes that are made here."""
        meeting = [member for member in self.members if node in member.nodes]
        if node in self.tables["supports"] or any(member.sheathed for member in meeting):
            return True
        corner = len(meeting) == 2 and abs(meeting[0].axes[0] @ meeting[1].axes[0]) < np.sqrt(0.5)
        return self.tables["title"] != "gallows" and (len(meeting) > 2 or corner or any(m.hinges for m in meeting))

    def _unknowns(self):
        """From the nodes' and the members' own unknowns to those of the elements."""
        count, entries = itertools.count(6 * len(self.number)), []
        for index, member in enumerate(self.members):
            for place in range(ELEMENTS + 1):
                for local, terms in enumerate(self._at_place(member, place, count)):
                    for element, side in ((place, 0), (place - 1, 1)):
                        if 0 <= element < ELEMENTS:
                            row = (index * ELEMENTS + element) * 14 + 7 * side + local
                            entries += [(row, column, factor) for column, factor in terms]
        row, column, factor = zip(*entries, strict=True)
        return sparse.csr_array((factor, (row, column)), shape=(len(self.members) * ELEMENTS * 14, next(count)))

    def _at_place(self, member, place, count):
        terms, sideways = [[(next(count), 1.0)] for _ in range(7)], (V, THETA, PHI_Z, WARPING)
        if place in (0, ELEMENTS):
            node, own = member.nodes[place > 0], list(terms)
            for local in range(6):
                first = self.number[node] + local // 3 * 3
                terms[local] = [(first + axis, member.axes[local % 3, axis]) for axis in range(3)]
            if member.hinges:
                terms[THETA], terms[PHI_Y], terms[PHI_Z] = [], own[PHI_Y], own[PHI_Z]
            elif member.section.I_w:
                # Warping runs on between members in line.
                line = node, *np.outer(member.axes[0], member.axes[0]).round(3).ravel().tolist()
                terms[WARPING] = self._warping.setdefault(line, own[WARPING])
            support = self.tables["supports"].get(node)
            if self.plane and self._held_out_of_plane(node):
                ends_held = all(map(self._held_out_of_plane, member.nodes))
                clamped = self.tables["title"] == "gallows" and not ends_held
                terms[V], terms[THETA], terms[PHI_Z] = [], [], [] if clamped else own[PHI_Z]
                terms[WARPING] = [] if clamped and member.section.I_w else own[WARPING]
            elif (
                not self.plane
                and support
                and support.get("type") == "fixed"
                and member.section.I_w
                and not member.hinges
            ):
                terms[WARPING] = []
        return [[] if member.sheathed and local in sideways else own for local, own in enumerate(terms)]

    def _assembled(self, blocks):
        blocks = np.concatenate(blocks)
        count = len(blocks)
        diagonal = sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1))).tocsr()
        return (self.to_elements.T @ diagonal @ self.to_elements).tocsr()

    def _of_members(self, moves):
        return (self.to_elements @ moves).reshape(len(self.members), ELEMENTS, 14)

    def _solve(self, matrix, loads):
        """None past the critical load."""
        options = {"diag_pivot_thresh": 0, "permc_spec": "MMD_AT_PLUS_A", "options": {"SymmetricMode": True}}
        factor, moves = splu(matrix[self.free][:, self.free].tocsc(), **options), np.zeros(loads.shape)
        moves[self.free] = factor.solve(loads[self.free])
        return moves if (factor.U.diagonal() > 0).all() else None

    def geometric(self, first_order, axial):
        moves = zip(self.members, self._of_members(first_order), self._of_members(axial), strict=True)
        return self._assembled([member.geometric(*own) for member, *own in moves])

    def modes(self, count):
        """The lowest critical factors under the design loads, and their modes."""
        first = self._solve(self.stiffness, self.loads)
        k, g = (matrix[self.free][:, self.free].tocsc() for matrix in (self.stiffness, -self.geometric(first, first)))
        inverse, vectors = eigsh(g, count, k, which="LA", v0=np.sin(np.arange(k.shape[0]) ** 2.0), tol=1e-6, ncv=40)
        full = np.zeros((count, len(self.free)))
        full[:, self.free] = vectors.T[::-1]
        return 1 / inverse[::-1], full

    def sway(self, axis):
        """EN 1995-1-1 (5.1), or EN 1993-1-1 (5.5) with the columns of a row that carry half the mean load or more."""
        height = max(np.ptp([point[-1] for point in self.tables["nodes"].values()]), 1e-3)
        if any(member.material != "S235" for member in self.members):
            return min(np.sqrt(5 / height), 1) / 200
        reactions = self.stiffness @ self._solve(self.stiffness, self.loads) - self.loads
        carried = {node: reactions[self.number[node] + 2] for node in self.tables["supports"]}
        mean = np.mean([force for force in carried.values() if abs(force) > 1e-6])
        columns = len({self.tables["nodes"][node][axis] for node, force in carried.items() if force >= mean / 2})
        return np.clip(2 / np.sqrt(height), 2 / 3, 1) * np.sqrt((1 + 1 / columns) / 2) / 200

    def _driving(self, mode, factor):
        """The members whose forces do a tenth of the greatest work in a mode, or a quarter of their strain energy."""
        first, work, energy = self._of_members(self._solve(self.stiffness, self.loads)), [], []
        for member, own, moves in zip(self.members, first, self._of_members(mode), strict=True):
            work.append(-factor * np.einsum("ei,eij,ej", moves, member.geometric(own, own), moves))
            energy.append(np.einsum("ei,ij,ej", moves, member.stiffness, moves))
        return np.greater(work, np.minimum(max(work) / 10, np.divide(energy, 4) + max(work) * 1e-9))

    def imperfection(self, mode, factor, sway):
        """Scaled until a member that drives it leans by the sway, or an edge of it stands out by the bow."""
        reach, share = 0.0, np.linspace(0, 1, ELEMENTS + 1)[:, None]
        for member, moves, drives in zip(
            self.members, self._of_members(mode), self._driving(mode, factor), strict=True
        ):
            if not (member.section.shape and drives):
                continue
            places = np.vstack([moves[:, :7], moves[-1:, 7:]])[:, [V, W, THETA]]
            bowed = np.abs(places - places[0] * (1 - share) - places[-1] * share)
            at_edge = np.hypot(bowed[:, 0] + bowed[:, 2] * member.section.h / 2, bowed[:, 1]).max()
            reach = max(
                reach,
                np.linalg.norm(places[-1, :2] - places[0, :2]) / sway / member.length,
                abs(places[-1, 2] - places[0, 2]) * member.section.h / 2 / sway / member.length,
                at_edge / BOW / member.length,
            )
        return mode / reach

    def utilisations(self, imperfections=(), measure=Member.utilisation):
        """Of each member's worst section, with each imperfection in turn that leaves the ties taut. Infinite past the
        critical load."""
        first = moves = self._solve(self.stiffness, self.loads)
        for _ in range(3):
            geometric = self.geometric(first, moves)
            loads = np.column_stack([self.loads, *(self.loads - geometric @ shape for shape in imperfections)])
            if (cases := self._solve(self.stiffness + geometric, loads)) is None:
                return np.full(len(self.members), np.inf)
            moves = cases[:, 0]
        solved = [list(zip(self.members, self._of_members(case), strict=True)) for case in cases.T]
        taut = [case for case in solved if all(m.forces(own, _T)[0].min() >= 0 for m, own in case if m.tie)]
        return np.max([np.zeros(len(self.members)), *([measure(m, own) for m, own in case] for case in taut)], axis=0)


def by_member(tables, measure=Member.utilisation):
    upright = Structure(tables)
    factors, modes = upright.modes(MODES)
    sways = [upright.sway(axis) for axis in range(1 if upright.plane else 2)]
    low = [upright.imperfection(*pair, max(sways)) for pair in zip(modes, factors, strict=True) if 0 < pair[1] < 25]
    shapes = [sign * shape for shape in low for sign in (1, -1)]
    leans = [sign * sway * axis for sway, axis in zip(sways, np.eye(2), strict=False) for sign in (1, -1)]
    leaning = (Structure(tables, lean).utilisations((), measure) for lean in leans)
    worst = np.max([upright.utilisations(shapes, measure), *leaning], axis=0)
    return dict(zip(tables["members"], worst.tolist(), strict=True))


def utilisation(tables):
    return max(by_member(tables).values())

"""Random timber and steel structures, as the tables of a model file. A seed decides everything."""

import copy
import itertools

import numpy as np

PIN = ["start", "end"]
SECTIONS = {
    "GL24h": ["10/24 cm", "12/32 cm", "14/20 cm", "16/16 cm", "16/40 cm", "20/28 cm", "12/52 cm", "24/24 cm"],
    "S235": ["HEB 120", "HEB 160", "HEB 220", "IPE 160", "IPE 200", "IPE 270", "CHS 114.3x6.3", "SHS 120x6.3"],
}


class Shape:
    def __init__(self, rng):
        self.rng, self.material = rng, str(rng.choice(list(SECTIONS)))
        self.nodes, self.members, self.supports, self.loads = {}, {}, {}, []

    def between(self, low, high):
        return round(float(self.rng.uniform(low, high)), 2)

    def section(self):
        return str(self.rng.choice(SECTIONS[self.material]))

    def node(self, x, z, support=None):
        name = f"n{len(self.nodes)}"
        self.nodes[name] = [round(float(x), 5), round(float(z), 5)]
        if support:
            self.supports[name] = support
        return name

    def foot(self, x):
        return self.node(x, 0, str(self.rng.choice(["pinned", "fixed"])))

    def member(self, start, end, section=None, line=0.0, **keys):
        name = f"m{len(self.members)}"
        self.members[name] = {"nodes": [start, end], "section": section or self.section(), **keys}
        if line:
            self.loads.append({"member": name, "line": line})
        return name

    def load(self, node, down=0.0, side=0.0):
        self.loads.append({"node": node, "Fz": -down, "Fx": side})

    def maybe(self, low, high):
        return self.between(low, high) * int(self.rng.random() < 0.6)

    def tables(self, title):
        return {
            "kind": "frame",
            "title": title,
            "code": "EC" if self.material == "S235" else "EC-DE",
            "material": self.material,
            "service_class": 1,
            "actions": {"q": {"category": "imposed-A"}},
            "nodes": self.nodes,
            "members": self.members,
            "supports": self.supports,
            "loads": [{"action": "q"} | load for load in self.loads],
        }


def portal(s):
    width, height, rise = s.between(4, 12), s.between(3, 7), s.maybe(0.3, 2)
    left, right, rafter = s.node(0, height), s.node(width, height), s.section()
    for top, x in ((left, 0), (right, width)):
        s.member(s.foot(x), top)
        s.load(top, s.maybe(5, 200))
    row, line = [left, s.node(width / 2, height + rise), right] if rise else [left, right], s.between(0.2, 6)
    for start, end in itertools.pairwise(row):
        s.member(start, end, rafter, line)
    s.load(left, side=s.maybe(-4, 4))
    return right, width, height


def leaning(s):
    top, x, height = portal(s) if s.rng.random() < 0.6 else post(s)
    for _ in range(s.rng.integers(1, 3)):
        x += s.between(3, 6)
        before, top = top, s.node(x, height)
        s.member(s.node(x, 0, "pinned"), top, hinges=PIN)
        s.member(before, top, line=s.maybe(0.2, 2), hinges=PIN)
        s.load(top, s.between(30, 300))


def post(s):
    height = s.between(3, 6)
    top = s.node(0, height)
    s.member(s.node(0, 0, "fixed"), top)
    s.load(top, s.maybe(1, 100), s.maybe(-3, 3))
    return top, 0, height


def storeys(s):
    places = np.cumsum([0] + [s.between(3.5, 7) for _ in range(s.rng.integers(1, 3))])
    row, z, column = [s.foot(x) for x in places], 0, s.section()
    for _ in range(s.rng.integers(2, 4)):
        z += s.between(2.8, 4.5)
        below, row, girder = row, [s.node(x, z) for x in places], s.section()
        for foot, top in zip(below, row, strict=True):
            s.member(foot, top, column)
            s.load(top, s.maybe(5, 100))
        for start, end in itertools.pairwise(row):
            s.member(start, end, girder, s.between(0.2, 5))
        s.load(row[0], side=s.maybe(0, 3))


def braced(s):
    width, z, brace = s.between(3, 7), 0, "8/8 cm" if s.material == "GL24h" else "CHS 48.3x3.2"
    row = [s.node(0, 0, "pinned"), s.node(width, 0, "pinned")]
    for _ in range(s.rng.integers(1, 3)):
        z += s.between(3, 4.5)
        below, row = row, [s.node(0, z), s.node(width, z)]
        for foot, top in zip(below, row, strict=True):
            s.member(foot, top, hinges=PIN)
            s.load(top, s.between(50, 400))
        s.member(*row, line=s.maybe(0.2, 3), hinges=PIN)
        s.member(below[0], row[1], brace, hinges=PIN)
        s.load(row[0], side=s.maybe(0, 10))


def truss(s):
    bays, bay, depth = int(s.rng.integers(2, 5)), s.between(2, 4), s.between(0.5, 2.5)
    keys, chord, web = {"hinges": PIN} if s.rng.random() < 0.5 else {}, s.section(), s.section()
    lower = [s.node(i * bay, 0, {0: "pinned", bays: "roller"}.get(i)) for i in range(bays + 1)]
    upper = [s.node((i + 0.5) * bay, depth) for i in range(bays)]
    for start, end in (*itertools.pairwise(lower), *itertools.pairwise(upper)):
        s.member(start, end, chord, **keys)
    for index, top in enumerate(upper):
        s.member(lower[index], top, web, hinges=PIN)
        s.member(top, lower[index + 1], web, hinges=PIN)
        s.load(top, s.between(10, 40))


def arch(s):
    count, half, radius = int(s.rng.choice([4, 6, 8])), np.radians(s.between(12, 65)), s.between(5, 14)
    support, section, line = str(s.rng.choice(["pinned", "fixed"])), s.section(), s.between(1, 4)
    angles = np.linspace(-half, half, count + 1)
    row = [
        s.node(radius * np.sin(a), radius * (np.cos(a) - np.cos(half)), support if i in (0, count) else None)
        for i, a in enumerate(angles)
    ]
    uneven = 1 + s.maybe(0, 0.6)
    for index, (start, end) in enumerate(itertools.pairwise(row)):
        s.member(start, end, section, round(line * (uneven if index < count / 2 else 1), 3))


def gallows(s):
    top, _, height = post(s)
    tip = s.node(s.between(0.5, 3), height)
    s.member(top, tip)
    s.load(tip, s.between(2, 20))


KINDS = (portal, leaning, storeys, braced, truss, arch, gallows)


def plane(seed):
    """Members are sheathed, or free between the default holds."""
    s = Shape(np.random.default_rng(seed))
    kind = KINDS[seed % len(KINDS)]
    kind(s)
    share = s.rng.choice([0, 0.5, 1])
    for member in s.members.values():
        if s.rng.random() < share:
            member["lateral_restraint"] = "continuous"
    return s.tables(kind.__name__)


def in_space(seed):
    """One such frame on fixed feet, or two of them that are tied together at every node."""
    s = Shape(np.random.default_rng(seed))
    kind = KINDS[seed % len(KINDS)]
    kind(s)
    s.nodes = {name: [x, 0, z] for name, (x, z) in s.nodes.items()}
    for name, support in s.supports.items():
        s.supports[name] = {"type": support, "uy": "fixed", "rx": "fixed", "rz": "fixed"}
    hinged = [name for name in s.nodes if all("hinges" in m for m in s.members.values() if name in m["nodes"])]
    s.supports = {name: {"uy": "fixed"} for name in hinged} | s.supports
    if s.rng.random() < 0.6 and len(s.members) < 10:
        _doubled(s, [name for name in s.nodes if name not in s.supports])
    for name in s.nodes:
        if name not in s.supports and s.rng.random() < 0.15:
            s.loads.append({"node": name, "Fy": s.between(-0.5, 0.5)})
    return s.tables(kind.__name__)


def mixed(seed):
    """A sheathed plane frame of steel and timber under permanent load, in any service class."""
    tables, rng = plane(seed), np.random.default_rng([seed, 1])
    (other,) = SECTIONS.keys() - {tables["material"]}
    for member in tables["members"].values():
        member["lateral_restraint"] = "continuous"
        if rng.random() < 0.5:
            member |= {"material": other, "section": str(rng.choice(SECTIONS[other]))}
    return tables | {
        "code": "EC-DE",
        "service_class": int(rng.integers(1, 4)),
        "actions": {"q": {"category": "permanent"}},
    }


def grillage(seed):
    """Two girders between forks, which one to three light cross beams keep from tipping."""
    s = Shape(np.random.default_rng(seed))
    deep, light = {
        "S235": (["IPE 360", "IPE 450", "IPE 600"], ["SHS 50x4", "SHS 80x5", "IPE 100", "CHS 60.3x4"]),
        "GL24h": (["10/70 cm", "12/90 cm", "14/120 cm"], ["6/10 cm", "8/14 cm", "8/20 cm"]),
    }[s.material]
    girder, cross, fields = str(s.rng.choice(deep)), str(s.rng.choice(light)), int(s.rng.integers(2, 5))
    span, rows = s.between(9, 18), []
    for y, line in ((0, 5), (s.between(2, 5), s.between(2, 5))):
        rows.append(row := [s.node(x, 0) for x in np.linspace(0, span, fields + 1)])
        s.nodes |= {name: [s.nodes[name][0], y, 0] for name in row}
        s.supports |= {
            row[0]: {"type": "pinned", "rx": "fixed"},
            row[-1]: {"type": "roller", "uy": "fixed", "rx": "fixed"},
        }
        for start, end in itertools.pairwise(row):
            s.member(start, end, girder, line, load_height="centre")
    for pair in list(zip(*rows, strict=True))[1:-1]:
        s.member(*pair, cross)
    return s.tables("grillage")


def uneven(seed):
    """A sheathed steel portal with a stiff girder, of which one clamped column carries nearly all the load."""
    s = Shape(np.random.default_rng(seed))
    s.material, width, height = "S235", s.between(3, 8), s.between(3, 7)
    left, right, sheathed = s.node(0, height), s.node(width, height), {"lateral_restraint": "continuous"}
    s.member(s.foot(0), left, **sheathed)
    s.member(s.node(width, 0, "fixed"), right, str(s.rng.choice(["SHS 80x5", "SHS 100x5", "HEB 120"])), **sheathed)
    s.member(left, right, str(s.rng.choice(["IPE 270", "IPE 360", "IPE 450"])), **sheathed)
    s.load(right, 100)
    s.load(left, s.maybe(0, 40), s.between(1, 20))
    return s.tables("uneven")


def _doubled(s, tied):
    apart, section, keys = s.between(2.5, 5), s.section(), {"hinges": PIN} if s.rng.random() < 0.5 else {}
    s.nodes |= {f"{name}b": [x, apart, z] for name, (x, _, z) in s.nodes.items()}
    s.supports |= {f"{name}b": support for name, support in s.supports.items()}
    s.members |= {f"{name}b": m | {"nodes": [f"{n}b" for n in m["nodes"]]} for name, m in s.members.items()}
    share = s.between(0.3, 1)
    for load in list(s.loads):
        s.loads.append({key: f"{value}b" if isinstance(value, str) else share * value for key, value in load.items()})
    for name in tied:
        s.member(name, f"{name}b", section, **keys)


def scaled(tables, factor):
    sizes = ("line", "Fx", "Fy", "Fz", "temperature", "temperature_difference")
    return tables | {"loads": [{k: v * factor if k in sizes else v for k, v in one.items()} for one in tables["loads"]]}


def patterned(tables):
    return tables | {"actions": {name: action | {"pattern": True} for name, action in tables["actions"].items()}}


def twin(tables):
    """A plane frame in space, with the same holds. Sheathed members are held at every node."""
    nodes, supports = {name: [x, 0, z] for name, (x, z) in tables["nodes"].items()}, {}
    sheathed, turns = tables.get("lateral_restraint") == "continuous", {"rx": "fixed", "rz": "fixed"}
    for name, (x, _, _) in nodes.items():
        kind = tables["supports"].get(name)
        held = ({"type": kind} if kind else {}) | {"uy": "fixed"}
        if sheathed or tables["title"] == "braced" or (kind and tables["title"] == "gallows"):
            supports[name] = held | turns
        elif kind:
            # The fork of an arch lies along its tangent.
            span, rise = np.ptp(list(tables["nodes"].values()), axis=0)
            angle = float(np.degrees(2 * np.arctan(2 * rise / span)) * -np.sign(x))
            supports[name] = held | {"angle": angle, "rx": "fixed", "rz": "free", "warping": "free"}
    return tables | {"nodes": nodes, "supports": supports}


def cut(tables, rng):
    """Some members get a further node. The second piece of "m" is "m+"."""
    return _cut_at(tables, {name: [rng.uniform(0.15, 0.85)] for name in tables["members"] if rng.random() < 0.6})


def in_thirds(tables, names=None):
    return _cut_at(tables, {name: [0.3, 0.64] for name in names or tables["members"]})


def _cut_at(tables, shares):
    new = copy.deepcopy(tables)
    for name, places in shares.items():
        member, inner = tables["members"][name], [name + "+" * index for index in range(len(places))]
        (start, end), loads = member["nodes"], [load for load in tables["loads"] if load.get("member") == name]
        first, last = (np.array(tables["nodes"][node]) for node in (start, end))
        new["nodes"] |= dict(zip(inner, (first + np.outer(places, last - first)).tolist(), strict=True))
        for index, nodes in enumerate(itertools.pairwise([start, *inner, end])):
            hinges = [h for h in member.get("hinges", []) if (h, index) in (("start", 0), ("end", len(places)))]
            new["members"][name + "+" * index] = member | {"nodes": list(nodes), "hinges": hinges}
            new["loads"] += [load | {"member": name + "+" * index} for load in loads if index]
    return new


def reversed_members(tables, rng):
    members = {n: m | {"nodes": m["nodes"][:: rng.choice([1, -1])]} for n, m in tables["members"].items()}
    return tables | {"members": {name: members[name] for name in rng.permutation(list(members)).tolist()}}


def mirrored(tables, rng):
    nodes = {name: [-point[0], *point[1:]] for name, point in tables["nodes"].items()}
    return tables | {
        "nodes": nodes,
        "loads": [load | {"Fx": -load["Fx"]} if "Fx" in load else load for load in tables["loads"]],
    }


def nudged(tables, rng):
    """With 10 N more, on some node and in some direction."""
    directions = ["Fx", "Fz", "Fy"][: len(next(iter(tables["nodes"].values())))]
    load = {
        "action": "q",
        "node": str(rng.choice(list(tables["nodes"]))),
        str(rng.choice(directions)): 0.01 * int(rng.choice([1, -1])),
    }
    return tables | {"loads": [*tables["loads"], load]}


CHANGES = (cut, reversed_members, mirrored, nudged)

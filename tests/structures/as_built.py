"""Random sheathed plane frames with members as they are built, and their twins that the second solver can read."""

import copy
import itertools

import numpy as np

from tests.structures.shapes import KINDS, braced, plane

DEEPER = {
    "GL24h": lambda name, by: f"{name.split('/')[0]}/{by * float(name.split('/')[1][:-3]):.4f} cm",
    "S235": lambda name, by: f"I {by * 200:.3f}x140x7x10",
}
STIFF = {"A": 10, "I_y": 1, "I_z": 1, "I_t": 1}


def _sheathed(seed):
    tables = plane(seed)
    for member in tables["members"].values():
        member["lateral_restraint"] = "continuous"
    return np.random.default_rng(seed), tables


def shaped(seed):
    """Its rigid members taper, or its arch is one curve."""
    rng, tables = _sheathed(seed)
    if tables["title"] == "arch":
        first, *_, last = tables["nodes"]
        rise = max(z for _, z in tables["nodes"].values())
        return tables | {
            "nodes": {name: tables["nodes"][name] for name in (first, last)},
            "members": {"m0": tables["members"]["m0"] | {"nodes": [first, last], "through": [0, rise]}},
            "loads": tables["loads"][:1],
        }
    for member in tables["members"].values():
        if "hinges" not in member:
            ends = rng.permutation([1, rng.uniform(1.1, 1.8)])
            member["section"] = [DEEPER[tables["material"]](member["section"], by) for by in ends]
    return tables


def detailed(seed):
    """Pin-ended members slip. Others have rigid zones or an offset, or are warm."""
    rng, tables = _sheathed(seed)
    for name, member in tables["members"].items():
        length, choice = np.linalg.norm(np.subtract(*_ends(tables, member))), rng.integers(4)
        if "hinges" in member:
            member["slip"] = rng.uniform(1e4, 2e5)
        elif choice == 0:
            member["rigid"] = dict(zip(("start", "end"), (length * rng.uniform(0.02, 0.1, 2)).tolist(), strict=True))
        elif choice == 1:
            member["offset"] = {"z": rng.uniform(0.03, 0.15) * float(rng.choice([1, -1]))}
        if choice > 1:
            warm = {"temperature": rng.uniform(-10, 10), "temperature_difference": rng.uniform(-10, 10)}
            tables["loads"].append({"action": "q", "member": name} | warm)
    return tables


def crossed(seed):
    """A braced bay whose diagonals are crossed ties."""
    _, tables = _sheathed(seed * len(KINDS) + KINDS.index(braced))
    named = {tuple(point): name for name, point in tables["nodes"].items()}
    for name, member in list(tables["members"].items()):
        (x_0, z_0), (x_1, z_1) = _ends(tables, member)
        if x_0 != x_1 and z_0 != z_1:
            member["acts"] = "tension"
            tables["members"][f"{name}x"] = member | {"nodes": [named[x_1, z_0], named[x_0, z_1]]}
    return tables


MAKERS = (shaped, detailed, crossed)


def twins(tables):
    """Of straight prisms between nodes: one for each choice of a tie from every pair."""
    plain = copy.deepcopy(tables)
    for name, member in tables["members"].items():
        for key, replace in (("through", _chords), ("rigid", _stiff_ends), ("offset", _stiff_links)):
            if key in member:
                replace(plain, name, *_ends(tables, member), plain["members"][name].pop(key))
        if isinstance(member["section"], list):
            _steps(plain, name, *_ends(tables, member))
    pairs = [(name[:-1], name) for name in plain["members"] if name.endswith("x")]
    return [
        plain | {"members": {name: member for name, member in plain["members"].items() if name not in slack}}
        for slack in itertools.product(*pairs)
    ]


def with_cut_tapers(tables, rng):
    """Each in three pieces, of which the middle one runs backwards. Both edges of timber must be cut."""
    new = copy.deepcopy(tables)
    for name, member in tables["members"].items():
        if isinstance(member["section"], list):
            (first, last), shares = _ends(tables, member), rng.uniform([0.15, 0.55], [0.45, 0.85])
            sections = itertools.pairwise(_sections_at(tables, name, [0, *shares, 1]))
            _in_pieces(new, name, first + np.outer(shares, last - first), list(map(list, sections)))
            middle = new["members"][f"{name}+"]
            middle |= {key: middle[key][::-1] for key in ("nodes", "section")}
    return new


def _ends(tables, member):
    return [np.array(tables["nodes"][node]) for node in member["nodes"]]


def _chords(tables, name, _, last, through, count=24):
    half, rise = last[0], through[1]
    radius = (half**2 + rise**2) / (2 * rise)
    angles = np.linspace(-1, 1, count + 1) * np.arcsin(half / radius)
    points = np.column_stack([radius * np.sin(angles), radius * (np.cos(angles) - 1) + rise])
    _in_pieces(tables, name, points[1:-1], [tables["members"][name]["section"]] * count)


def _steps(tables, name, first, last, count=6):
    sections = _sections_at(tables, name, (np.arange(count) + 0.5) / count)
    _in_pieces(tables, name, np.linspace(first, last, count + 1)[1:-1], sections)


def _sections_at(tables, name, shares):
    ends = tables["members"][name]["section"]
    before, after = ("I ", "x140x7x10") if tables["material"] == "S235" else (ends[0].split("/")[0] + "/", " cm")
    depths = np.interp(shares, [0, 1], [float(end.removeprefix(before).removesuffix(after)) for end in ends])
    return [f"{before}{h:.4f}{after}" for h in depths]


def _stiff_ends(tables, name, first, last, rigid):
    along = (last - first) / np.linalg.norm(last - first)
    inner = np.array([first + rigid["start"] * along, last - rigid["end"] * along])
    _in_pieces(tables, name, inner, [STIFF, tables["members"][name]["section"], STIFF])


def _stiff_links(tables, name, first, last, offset):
    """A member's z points down, or towards +X if it stands upright. The links carry none of its load."""
    x, z = (last - first) / np.linalg.norm(last - first)
    towards = np.array([z, -x]) * np.sign(x if abs(x) > 0.01 else z)
    inner = np.array([first, last]) + offset["z"] * towards
    _in_pieces(tables, name, inner, [STIFF, tables["members"][name]["section"], STIFF], loaded=[1])


def _in_pieces(tables, name, points, sections, loaded=None):
    """`points` lie between the member's nodes. The second piece of "m" is "m+"."""
    member, inner = tables["members"].pop(name), {f"{name}.{i}": point for i, point in enumerate(points.tolist())}
    row, own = [member["nodes"][0], *inner, member["nodes"][1]], [x for x in tables["loads"] if x.get("member") == name]
    tables["nodes"] |= inner
    tables["loads"] = [load for load in tables["loads"] if load not in own]
    for index, section in enumerate(sections):
        tables["members"][name + "+" * index] = member | {"nodes": row[index : index + 2], "section": section}
        tables["loads"] += [load | {"member": name + "+" * index} for load in own if index in (loaded or [index])]

"""The short cuts for large jobs, each against the search or the solution that leaves nothing out."""

import tomllib

import numpy as np
import pytest

import stabwerk
from benchmarks.checks import patterned_frame
from design.actions import combinations
from design.demand import lengths, screening, stability
from design.structure.sideways import model as sideways


def by_check(result):
    return {(check.id, check.title, check.member): check for check in result.checks}


def frame(seed, steel=False, bays=6, storeys=3):
    """It sways, and its imposed load is switched on each of 18 girders."""
    rng = np.random.default_rng(seed)
    x, z = (np.append(0, np.cumsum(rng.uniform(*sizes))) for sizes in ((3, 7, bays), (2.8, 4, storeys)))
    grid = [(i, j) for i in range(bays + 1) for j in range(storeys + 1)]
    columns = {f"c{i}-{j}": {"nodes": [f"{i}-{j}", f"{i}-{j + 1}"]} for i, j in grid if j < storeys}
    girders = {f"g{i}-{j}": {"nodes": [f"{i}-{j}", f"{i + 1}-{j}"]} for i, j in grid if j and i < bays}
    loads = [{"action": "g", "member": list(girders), "line": 3}]
    loads += [{"action": "q", "member": name, "line": float(rng.uniform(2, 12))} for name in girders]
    loads += [{"action": "w", "member": list(columns)[:storeys], "line": float(rng.uniform(0, 3)), "direction": "X"}]
    actions = {"g": {"category": "permanent"}, "q": {"category": "imposed-B", "pattern": True}}
    return stabwerk.Model(
        {"kind": "frame", "code": "EC-DE", "members": columns | girders, "loads": loads}
        | ({"material": "S235", "section": "HEB 180"} if steel else {"material": "GL24h", "section": "20/32 cm"})
        | ({} if steel else {"service_class": 1})
        | {"nodes": {f"{i}-{j}": [float(x[i]), float(z[j])] for i, j in grid}, "lateral_restraint": "continuous"}
        | {"supports": {f"{i}-0": str(rng.choice(["fixed", "pinned"])) for i in range(bays + 1)}}
        | {"actions": actions | {"w": {"category": "wind"}}}
    )


def long_beam(seed, spans=14):
    rng = np.random.default_rng(seed)
    keys = {"spans": rng.uniform(3, 8, spans).round(2).tolist(), "section": "6/36 cm", "material": "GL24h"}
    return stabwerk.example("three-span-beam").with_values(keys)


@pytest.mark.parametrize(("seed", "steel"), [(0, False), (3, True)])
def test_screened_patterns_find_the_worst_section(seed, steel, monkeypatch):
    """Both try real patterns, and neither tries all 2¹⁸. So the screened one may find one that is a little worse."""
    model = frame(seed, steel).with_values({"buckling": {"l_ef_y": 4}})
    screened = by_check(stabwerk.check(model))
    monkeypatch.setattr(screening, "MANY_LOADS", 1000)
    for key, check in by_check(stabwerk.check(model)).items():
        exact, found = check.utilisation or 0, screened[key].utilisation or 0
        assert 0.9998 * exact <= found <= 1.002 * exact, key


@pytest.mark.parametrize(
    ("spans", "restraint", "said"), [(6, "supports", False), (7, "supports", True), (7, "continuous", False)]
)
def test_a_result_says_where_the_patterns_for_stability_were_only_searched(spans, restraint, said):
    keys = {"spans": [3] * spans, "lateral_restraint": restraint, "actions.g.pattern": False}
    result = stabwerk.check(stabwerk.example("three-span-beam").with_values(keys))
    assert any("not from trying all" in text for text in result.assumptions) == said


def with_many_loads(seed=2, bays=9, storeys=4):
    """Without wind, and with slender columns."""
    tables = frame(seed, bays=bays, storeys=storeys).data
    members = {
        name: one | {"section": "20/18 cm"} if name[0] == "c" else one for name, one in tables["members"].items()
    }
    actions = {name: tables["actions"][name] for name in "gq"}
    return stabwerk.Model(tables | {"members": members, "loads": tables["loads"][:-1], "actions": actions})


def buckled(model, loaded):
    loads = [load for load in model.data["loads"] if load["action"] == "g" or loaded(load["member"])]
    alone = stabwerk.Model(model.data | {"loads": loads, "combinations": {"it": {"g": 1.35, "q": 1.5}}})
    return stabwerk.buckle(alone).cases["it"]


def test_among_very_many_loads_each_column_has_the_length_of_its_pattern():
    """`buckle` solves a model that has only the loads of that pattern."""
    result = stabwerk.check(model := with_many_loads())
    for check in (result.governing, result.find("stability", "c0-0"), result.find("stability", "c4-1")):
        on = check.pattern.removeprefix("q on ").split(", ")
        assert (check.id, check.combination) == ("stability", "1.35 g + 1.5 q") and 1 < len(on) < 36
        exact = buckled(model, on.__contains__).members[check.member].l_ef_y
        assert check.values["l_ef_y"] == pytest.approx(exact, rel=1e-4)


def test_a_pattern_far_above_every_bound_is_followed_up():
    """It gives a column an earlier mode as its own."""
    check = stabwerk.check(model := with_many_loads(11, bays=11, storeys=3)).find("stability", "c1-0")
    exact = buckled(model, check.pattern.removeprefix("q on ").split(", ").__contains__).members["c1-0"].l_ef_y
    assert check.values["l_ef_y"] == pytest.approx(exact, rel=1e-4)


def test_estimates_miss_no_pattern_that_leaves_a_member_its_mode(monkeypatch):
    """They can find a worse one, since they also switch several loads at once."""
    model = frame(0, bays=3, storeys=3)
    solved = stabwerk.check(model)
    monkeypatch.setattr(stability, "_MOST_LOADS", 8)
    estimated = stabwerk.check(model)
    assert estimated.utilisation == pytest.approx(solved.utilisation, rel=1e-6)
    pairs = [(one, estimated.find("stability", one.member)) for one in solved.checks if one.id == "stability"]
    same = [(one, other) for one, other in pairs if one.notes[0].split(",")[0] == other.notes[0].split(",")[0]]
    assert len(same) >= len(pairs) - 2
    for one, other in same:
        assert other.utilisation >= 0.9999 * one.utilisation, one.member


def test_a_strut_between_forks_names_the_factor_of_its_pattern():
    result = stabwerk.check(frame(0, bays=2, storeys=2).with_values({"lateral_restraint": "supports"}))
    check, height = result.find("stability", "c0-0"), frame(0, bays=2, storeys=2).data["nodes"]["0-1"][1]
    euler = np.pi**2 * 11.5e6 * 0.32 * 0.2**3 / 12 / height**2
    (note,) = (note for note in check.notes if "own mode out of the plane" in note)
    assert float(note.split("= ")[1].split()[0]) == pytest.approx(euler / -check.values["N_d"], rel=1e-3)


def test_a_member_that_asks_for_its_own_mode_alone_gets_the_same(monkeypatch):
    model = frame(0, bays=3, storeys=2)
    together = by_check(stabwerk.check(model))
    monkeypatch.setattr(lengths, "MANY_LOADS", 1)
    for key, check in by_check(stabwerk.check(model)).items():
        assert check.utilisation == pytest.approx(together[key].utilisation, rel=1e-4), key


def test_the_nearest_spans_give_the_critical_moment_of_the_whole_beam(monkeypatch):
    near = by_check(stabwerk.check(long_beam(1)))
    monkeypatch.setattr(sideways, "_NEIGHBOURS", 1000)
    whole = {key: check for key, check in by_check(stabwerk.check(long_beam(1))).items() if key[0] == "stability"}
    assert min(check.values["k_crit"] for check in whole.values()) < 0.8
    for key, check in whole.items():
        assert near[key].utilisation == pytest.approx(check.utilisation, rel=0.003), key


def test_many_imposed_loads_need_no_subsets(monkeypatch):
    """Storage lasts longer than the others, so it governs timber by itself, with its lower k_mod."""
    categories = ["imposed-A", "imposed-B", "imposed-A", "imposed-E", "imposed-C"]
    actions = {f"q{number}": {"category": name} for number, name in enumerate(categories)}
    loads = [
        {"action": name, "point": size, "at": at}
        for name, size, at in zip(actions, (1, -2, 0.5, 30, 3), (1, 2.5, 3, 2, 3.5), strict=True)
    ]
    model = stabwerk.Model(
        {"kind": "beam", "code": "EC-DE", "service_class": 1, "material": "C24", "section": "12/28 cm", "spans": [4, 4]}
        | {"actions": actions | {"g": {"category": "permanent"}, "s": {"category": "snow"}}}
        | {"loads": [*loads, {"action": "g", "line": 1}, {"action": "s", "line": 0.4}]}
    )
    together = stabwerk.check(model)
    monkeypatch.setattr(combinations, "_FEW_IMPOSED", 100)
    apart = stabwerk.check(model)
    assert together.find("cross-section").combination == "1.35 g + 1.5 q3"
    for key, check in by_check(apart).items():
        assert by_check(together)[key].utilisation == pytest.approx(check.utilisation, rel=1e-6), key
    for node, reactions in apart.reactions.items():
        assert together.reactions[node].design["Fz"].min == pytest.approx(reactions.design["Fz"].min)


def test_forty_imposed_loads_on_one_span():
    """All of them load it, so M = 1.5 × 40 × 0.1 kN/m × (4 m)² / 8. Their subsets would be 10¹²."""
    actions = {f"q{number}": {"category": "imposed-A"} for number in range(40)}
    model = stabwerk.Model(
        {"kind": "beam", "code": "EC", "service_class": 1, "material": "C24", "section": "12/28 cm", "spans": [4]}
        | {"actions": actions, "loads": [{"action": name, "line": 0.1} for name in actions], "self_weight": False}
    )
    assert stabwerk.check(model).find("cross-section").values["M_y_d"] == pytest.approx(12)


def test_shear_under_point_loads_alone():
    """1 kN in the middle of each of ten spans. The tables for five spans give V = 0.679 F at the second support."""
    model = stabwerk.Model(
        {"kind": "beam", "code": "EC", "service_class": 1, "material": "C24", "section": "12/28 cm", "spans": [4] * 10}
        | {"actions": {"q": {"category": "imposed-A"}}, "self_weight": False, "lateral_restraint": "continuous"}
        | {"loads": [{"action": "q", "point": 1, "at": 2}]}
    )
    assert max(abs(check.values["V_z_d"]) for check in stabwerk.check(model).checks if check.id == "shear") == (
        pytest.approx(1.5 * 0.679, rel=0.005)
    )


def test_a_girder_pressed_only_in_second_order_gets_no_endless_length(monkeypatch):
    """With the factor of the whole combination, one girder of 6 m would buckle over 200 m."""
    monkeypatch.setattr(lengths.Lengths, "_alone_sideways", np.zeros(136, dtype=bool))
    result = stabwerk.check(stabwerk.Model(tomllib.loads(patterned_frame())))
    assert max(check.values.get("l_ef_z", 0) for check in result.checks if check.member.startswith("b")) < 2 * 6


def rafters(count):
    """Each stands alone. The first is held on its top edge, so it cannot tip under gravity, but it can under uplift."""
    nodes = {f"{end}{i}": [11 * i + x, z] for i in range(count) for end, x, z in (("a", 0, 0), ("b", 10, 1))}
    members = {f"r{i}": {"nodes": [f"a{i}", f"b{i}"], "lateral_restraint": "continuous"} for i in range(count)}
    members["r0"] |= {"lateral_restraint": {"spacing": "continuous", "edge": "top"}, "load_height": "top"}
    actions = {"g": {"category": "permanent"}, "q": {"category": "imposed-H", "pattern": True}}
    loads = [{"action": name, "member": list(members), "line": q} for name, q in (("g", 0.5), ("q", 4.8), ("w", -4.7))]
    return stabwerk.Model(
        {"kind": "frame", "code": "EC-DE", "material": "S235", "section": "IPE 270", "nodes": nodes, "members": members}
        | {"supports": {name: "pinned" if name[0] == "a" else "roller" for name in nodes}, "loads": loads}
        | {"actions": actions | {"w": {"category": "wind"}}}
    )


def test_a_loose_bound_screens_out_no_other_combination():
    alone, among_many = (stabwerk.check(rafters(n)).find("lateral-torsional-buckling", "r0") for n in (2, 17))
    assert among_many.combination == "g + 1.5 w" and not among_many.ok
    assert among_many.utilisation == pytest.approx(alone.utilisation, rel=1e-4)


def test_a_load_that_presses_half_a_member_counts_among_very_many():
    """The steep member is pressed below its middle and pulled above. The posts beside it only add switched loads."""

    def check(posts):
        nodes = {f"{end}{i}": [5 + i, z] for i in range(posts) for z, end in enumerate("ab")}
        members = {f"c{i}": {"nodes": [f"a{i}", f"b{i}"]} for i in range(posts)}
        supports = {name: "pinned" if name[0] == "a" else {"ux": "fixed"} for name in nodes}
        loads = [{"action": "g", "member": "r", "line": 0.1}, {"action": "q", "member": "r", "line": 1.6}]
        model = stabwerk.Model(
            {"kind": "frame", "code": "EC-DE", "material": "C24", "section": "10/16 cm", "service_class": 1}
            | {"nodes": nodes | {"A": [0, 0], "B": [2.5, 7]}, "members": members | {"r": {"nodes": ["A", "B"]}}}
            | {"supports": supports | {"A": "pinned", "B": "roller"}}
            | {"actions": {"g": {"category": "permanent"}, "q": {"category": "imposed-A", "pattern": True}}}
            | {"loads": [*loads, {"action": "q", "member": list(members), "axial": 1}]}
        )
        return stabwerk.check(model).find("stability", "r")

    alone, among_many = check(1), check(32)
    # Under a compression that falls linearly to zero, a pinned strut has π² EI / (0.729 l)².
    assert among_many.values["l_ef_y"] < 0.73 * np.hypot(2.5, 7)
    assert 1 < among_many.utilisation == pytest.approx(alone.utilisation, rel=1e-4)


def test_a_post_is_worst_under_the_imposed_loads_that_let_it_creep():
    """With four of seven, (1.35 × 6 + 1.5 × 0.3 × 3.4) / 13.2 = 73 % of its load lasts, so E is divided by 1 + 2."""
    actions = {f"q{i}": {"category": "imposed-A", "pattern": True} for i in range(7)}
    loads = [{"action": name, "member": "c", "axial": 0.85} for name in actions]
    model = stabwerk.Model(
        {"kind": "frame", "code": "EC-DE", "service_class": 3, "material": "C24", "section": "12/12 cm"}
        | {"nodes": {"a": [0, 0], "b": [0, 4]}, "members": {"c": {"nodes": ["a", "b"]}}}
        | {"supports": {"a": "pinned", "b": {"ux": "fixed"}}, "actions": actions | {"g": {"category": "permanent"}}}
        | {"loads": [*loads, {"action": "g", "member": "c", "axial": 6}]}
    )
    slenderness = 4 / (0.12 / 12**0.5) / np.pi * (21 / (7400 / 3)) ** 0.5
    k = 0.5 * (1 + 0.2 * (slenderness - 0.3) + slenderness**2)
    k_c = 1 / (k + (k**2 - slenderness**2) ** 0.5)
    assert stabwerk.check(model).utilisation == pytest.approx(13.2 / 0.12**2 / (k_c * 0.65 * 21e3 / 1.3), rel=1e-3)


def test_no_pattern_that_makes_a_wall_slender_is_screened_out(monkeypatch):
    """The chord of a trussed beam is class 4 where its moment is small beside its compression, which is no extreme."""
    lines = {"g": (23, 23, 23), "q": (46, 69, 120)}
    loads = [
        {"action": action, "member": member, "line": line}
        for action, sizes in lines.items()
        for member, line in zip(("ab", "bc", "cd"), sizes, strict=True)
    ]
    members = {name: {"nodes": list(name)} for name in ("ab", "bc", "cd")}
    members |= {name: {"nodes": list(name), "hinges": ["start", "end"]} for name in ("ae", "ef", "fd", "be", "cf")}
    model = stabwerk.Model(
        {"kind": "frame", "code": "EC-DE", "material": "S355", "section": "IPE 600", "lateral_restraint": "continuous"}
        | {"nodes": {"a": [0, 0], "b": [3.2, 0], "c": [6.4, 0], "d": [9.6, 0], "e": [3.2, -1], "f": [6.4, -1]}}
        | {"members": members, "supports": {"a": "pinned", "d": "roller"}}
        | {"actions": {"g": {"category": "permanent"}, "q": {"category": "imposed-B", "pattern": True}}}
        | {"loads": [*loads, {"action": "q", "node": "b", "Fz": -500}]}
    )

    def classes():
        checks = stabwerk.check(model).checks
        return {one.member: one.values["Class"] for one in checks if one.id == "local-buckling"}

    under_all_patterns = classes()
    monkeypatch.setattr(screening, "MANY_LOADS", 1)
    assert classes() == under_all_patterns and under_all_patterns["ab"] == 4

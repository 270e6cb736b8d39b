"""Loads that are the reactions of another position."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from design.actions import Action
from design.calc import Assumption, NotChecked, Text
from design.checks.common import topics
from design.loads import SNOW, WIND
from design.verification import Passed, Reactions
from fem.model import System
from stabwerk.base import InputError, member_name
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.entries import Entry, changed, is_a_case
from stabwerk.files.parsing import Load, ReactionTable, unknown

_FROM = Text("from position {source}, {support}", "aus Pos. {source}, {support}")
_NAMED = Text("{name}, {origin}", "{name}, {origin}")
_GREATEST, _LEAST = Text("{origin}, greatest", "{origin}, Größtwert"), Text("{origin}, least", "{origin}, Kleinstwert")
_PER_LENGTH = Text("{origin}: {force:.4g} kN / {spacing:g} m", "{origin}: {force:.4g} kN / {spacing:g} m")
_TIMES = Text("{origin}, times {times:g}", "{origin}, mal {times:g}")
_RIGID = Text(
    "The loads from position {source} are its reactions of first order on its own supports, which do not give way "
    "with this structure.",
    "Die Lasten aus Pos. {source} sind dessen Auflagerkräfte nach Theorie I. Ordnung; seine Lager geben dabei nicht "
    "mit diesem Tragwerk nach.",
)
_ENCLOSED = Text(
    "The cases of position {source} do not add up, so its loads are chosen such that their combinations enclose its "
    "design reactions: its permanent actions count as one, and what a combination has beyond them is charged to its "
    "leading action.",
    "Die Lastfälle von Pos. {source} lassen sich nicht überlagern. Seine Lasten sind so gewählt, dass ihre "
    "Kombinationen seine Bemessungsreaktionen einschließen: Die ständigen Einwirkungen gelten als eine, und was eine "
    "Kombination darüber hinaus ergibt, wird ihrer Leiteinwirkung zugerechnet.",
)
_LOCAL = Text(
    "The load for maintenance on position {source} serves its own check, and is not passed on.",
    "Die Einzellast zur Instandhaltung auf Pos. {source} dient dessen eigenem Nachweis und wird nicht weitergeleitet.",
)
_SAME_NAME = Text(
    "Actions of the same name are one action, whichever position they come from. Left and right must therefore mean "
    "the same in all of them.",
    "Gleichnamige Einwirkungen gelten als eine, aus welcher Position sie auch kommen. Links und rechts müssen daher "
    "in allen dasselbe bedeuten.",
)
_LEFT_OUT = Text(
    "position {source} also puts {components} of up to {size:.2f} kN or kNm on {support}, which is not applied here",
    "Pos. {source} gibt an {support} auch {components} bis {size:.2f} kN oder kNm ab; das ist hier nicht angesetzt",
    advice=Text(
        '; component = "Fx" in a further reaction applies a force',
        '; component = "Fx" in einer weiteren reaction setzt eine Kraft an',
    ),
)
_ALREADY = Text("in position {source}, {reason}", "in Pos. {source}: {reason}")
_ZERO = Text(
    "{support} of position {source} has no {component} to pass on",
    "{support} von Pos. {source} gibt kein {component} ab",
)
# A force in kN that would print as 0.00.
_NOTHING = 0.005


@dataclass(frozen=True, eq=False)
class Source:
    """A position that passes its loads on. `spacing` is that of its members, if they share one. `left_out`
    says which loads its reactions lack."""

    name: str
    file: str
    system: System
    own_names: bool
    spacing: float | None
    reactions: Reactions
    left_out: tuple[Text, ...]


# From a file as it is named in the model. It raises InputError.
Sources = Callable[[str], Source]


class Carried:
    def __init__(self, assembly: Assembly, sources: Sources) -> None:
        self._assembly, self._sources = assembly, sources
        self._taken: dict[tuple[Source, int], set[str]] = {}
        self._labels: list[str] = []

    def add(self, key: str, load: Load) -> None:
        assembly, given = self._assembly, load.reaction
        assert given
        try:
            source = self._sources(given.file)
        except InputError as error:
            assembly.problems += (
                one if one.file else replace(one, key=f"{key}.reaction.file") for one in error.problems
            )
            return
        form = given.form or ("axial" if assembly.kind in ("column", "mast") and given.component == "Fz" else "point")
        node = self._node(key, given, source)
        if node is None or not self._fits(key, load, form, source):
            return
        self._taken.setdefault((source, node), set()).add(given.component)
        self._labels.append(source.name)
        label = source.name + f"/{self._labels.count(source.name)}" * (self._labels.count(source.name) > 1)
        direction, groups = source.system.layout.reactions.index(given.component), self._groups(key, source)
        if not any(one.positive[node, direction] or one.negative[node, direction] for one in source.reactions.actions):
            assembly.warn(
                f"{key}.reaction.support",
                _ZERO(support=_support(source, node), source=source.name, component=given.component),
            )
        for passed in source.reactions.actions:
            action = self._joined(key, passed, groups)
            parts = [float(part[node, direction]) for part in (passed.positive, passed.negative)]
            if assembly.kind == "mast" and action.pattern:
                assembly.complain(
                    key, f'"{action.name}" comes with patterns, which a mast cannot take; enter it as loads'
                )
            # A reaction of zero keeps its action, which may exclude others.
            for force, suffix, which in zip(parts, ("", " −"), (_GREATEST, _LEAST), strict=True):
                if force or not (suffix or any(parts)):
                    origin = _FROM(source=source.name, support=_support(source, node))
                    origin = which(origin=origin) if all(parts) else origin
                    plain = self._plain(load, form, source, force, origin)
                    assembly.entries.loads.append(
                        Entry(key, changed(plain, action=action.name), key, f"(Pos. {label}{suffix})")
                    )

    def finish(self) -> None:
        """Says what the loads take for granted, and which reactions were left out."""
        remarks = self._assembly.entries.remarks
        for (source, node), taken in self._taken.items():
            remarks.append(Assumption((_RIGID if source.reactions.linear else _ENCLOSED)(source=source.name)))
            remarks += (
                NotChecked(topics.LOADS, "", _ALREADY(source=source.name, reason=one)) for one in source.left_out
            )
            remarks += [Assumption(_LOCAL(source=source.name))] * bool(source.reactions.local)
            sizes = {
                name: max(
                    (max(one.positive[node, index], -one.negative[node, index]) for one in source.reactions.actions),
                    default=0.0,
                )
                for index, name in enumerate(source.system.layout.reactions)
            }
            if left := {name: size for name, size in sizes.items() if size >= _NOTHING and name not in taken}:
                said = _LEFT_OUT(
                    source=source.name,
                    components=", ".join(left),
                    size=float(max(left.values())),
                    support=_support(source, node),
                )
                remarks.append(NotChecked(topics.LOADS, "", said))
        if len(self._labels) > 1:
            remarks.append(Assumption(_SAME_NAME))

    def _node(self, key: str, given: ReactionTable, source: Source) -> int | None:
        system = source.system
        supports = {name: node for node, name in enumerate(system.node_names) if system.supports[node].any()}
        name = given.support if given.support in supports else f"support-{given.support}"
        if name not in supports:
            self._assembly.complain(
                f"{key}.reaction.support", f"{unknown('support', given.support, supports)} (see {source.file})"
            )
        return supports.get(name)

    def _fits(self, key: str, load: Load, form: str, source: Source) -> bool:
        assert load.reaction
        mistakes, given, component = {}, load.model_fields_set, load.reaction.component
        for name in sorted(
            given
            & {
                "action",
                "line",
                "area",
                "point",
                "axial",
                "moment",
                "layers",
                "use",
                "partitions",
                "Fx",
                "Fy",
                "Fz",
                "projected",
            }
        ):
            mistakes[name] = "does not go with reaction, which brings its own actions and sizes"
        if component not in source.system.layout.reactions:
            mistakes["reaction.component"] = f"{source.file} is plane, so it has no {component}"
        if form == "line" and not source.spacing:
            mistakes["reaction.as"] = (
                f"needs spacing at the top of {source.file}, alike for all its members, to spread the reaction over"
            )
        if form != "point" and "node" in given:
            mistakes["reaction.as"] = 'must be "point" on a node'
        if component == "Fz" and "direction" in given:
            mistakes["direction"] = "does not go with a vertical reaction, which acts downwards"
        if (
            component != "Fz"
            and form != "axial"
            and load.direction not in (("X", "Y") if "node" in given else ("X", "Y", "x", "y", "z"))
        ):
            mistakes["direction"] = (
                f"must say which horizontal direction here is the {component[1].upper()} of {source.file}"
            )
        if component == "Fz" and form == "axial" and self._assembly.kind not in ("column", "mast"):
            mistakes["reaction.as"] = 'would turn a vertical reaction along the member; use "point" or "line"'
        if form == "point" and len(getattr(self._assembly.spec, "spans", ())) > 1 and "span" not in given:
            mistakes["span"] = "is missing; say on which span the reaction stands"
        for name, message in mistakes.items():
            self._assembly.complain(f"{key}.{name}", message)
        return not mistakes

    def _plain(self, load: Load, form: str, source: Source, force: float, origin: Text) -> Load:
        """A reaction acts on the source, and its opposite on this structure."""
        given = load.reaction
        assert given
        size = given.times * (force if given.component == "Fz" else -force)
        if form == "line":
            assert source.spacing
            origin = _PER_LENGTH(origin=origin, force=force, spacing=source.spacing)
            keys: dict[str, Any] = {"line": (size / source.spacing,), "direction": load.direction or "down"}
        elif form == "axial":
            keys = {"axial": size}
        elif "node" not in load.model_fields_set:
            keys = {"point": size, "direction": load.direction or "down"}
        else:
            keys = {f"F{load.direction.lower()}": size} if load.direction else {"Fz": -size}
        origin = _TIMES(origin=origin, times=given.times) if given.times != 1 else origin
        name = _NAMED(name=load.name, origin=origin) if load.name else origin
        return changed(load, ("reaction", "direction"), name=name, **keys)

    def _name_here(self, theirs: Action) -> str:
        """An action of that name but of another category is another action. A case of snow or wind never is."""
        if self._assembly.actions.get(theirs.name, theirs).category == theirs.category or is_a_case(theirs):
            return theirs.name
        return f"{theirs.name}-{theirs.category.removeprefix('imposed-')}"

    def _groups(self, key: str, source: Source) -> dict[str | None, str | None]:
        """The name here of each exclusive group. Two that only share their name must not exclude each other."""
        names: dict[str | None, str | None] = {None: None}
        here, arriving = self._assembly.actions, [one.action for one in source.reactions.actions]
        for group in dict.fromkeys(one.exclusive for one in arriving if one.exclusive):
            members = [one for one in arriving if one.exclusive == group]
            theirs = set(map(self._name_here, members))
            if any(map(is_a_case, members)):
                name = group
            elif known := [here[one].exclusive for one in sorted(theirs) if one in here and here[one].exclusive]:
                name = str(known[0])
            else:
                # The cases from this model's own site come later, and take their groups' names.
                taken = {SNOW, WIND, *(one.exclusive for one in here.values())}
                name = f"{group} ({source.name})" if group in taken else group
            names[group], ours = name, [one for one in here.values() if one.exclusive == name]
            if ours and {one.name for one in ours} != theirs and not all(map(is_a_case, (*members, *ours))):
                self._assembly.complain(
                    key,
                    f'the group "{group}" has {", ".join(sorted(theirs))} in {source.file} but '
                    f"{', '.join(sorted(one.name for one in ours))} here; give it the same actions in both, or "
                    "another name in one",
                )
        return names

    def _joined(self, key: str, passed: Passed, groups: dict[str | None, str | None]) -> Action:
        """The action here that takes it: the one with its name and category."""
        assembly, theirs = self._assembly, passed.action
        both_signs = bool(passed.positive.any() and passed.negative.any())
        pattern = theirs.pattern and (assembly.kind != "mast" or both_signs or theirs.permanent)
        pattern = pattern or (assembly.kind == "beam" and theirs.imposed)
        action = replace(theirs, name=self._name_here(theirs), exclusive=groups[theirs.exclusive], pattern=pattern)
        ours = assembly.actions.get(action.name, action)
        for name in ("category", "exclusive", "psi", "duration"):
            if getattr(ours, name) != getattr(action, name):
                assembly.complain(
                    key, f'"{action.name}" arrives with another {name} than it has here; make them agree, or rename one'
                )
        assembly.actions[action.name] = replace(ours, pattern=ours.pattern or action.pattern)
        return assembly.actions[action.name]


def _support(source: Source, node: int) -> Text:
    """Its name as the source's own report has it."""
    name = source.system.node_names[node].replace("{", "{{").replace("}", "}}")
    return Text(name, member_name(name, source.own_names, "de"))

"""Collects the nodes, bars and loads of a model, and the mistakes found on the way."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from design.actions import Action, Unit
from design.calc import Text
from design.structure import Bar, BucklingChoices, Material, Rods, Steel, Structure, Timber, rigidities
from design.structure.sections import Profile, Section
from fem.model import DetailedBuilder, compiled
from stabwerk.base import InputError, Problem, doubt, limits
from stabwerk.files.kinds.entries import Entries, Entry
from stabwerk.files.kinds.tapers import areas_along, factors_of, taper_of
from stabwerk.files.parsing import Common, MemberKeys, exposure_of, unknown

SELF_WEIGHT = "self-weight"
_WITHOUT_WEIGHT = Text(
    'the case "{case}" leaves out the self-weight, which belongs to "{action}"',
    "der Lastfall „{case}“ enthält nicht das Eigengewicht, das zu „{action}“ gehört",
)
_OWN_IMPERFECTIONS = Text(
    "the imperfections entered are not used, since a check takes those of its code",
    "die eingegebenen Imperfektionen sind nicht angesetzt; es gelten die des Regelwerks",
    advice=Text("; they apply to analyse --second-order only", "; sie wirken nur in analyse --second-order"),
)
_UNLOADED = Text("the action {action} has no loads", "die Einwirkung {action} hat keine Lasten")
_APART = Text(
    "{first} and {second} are of one category but count as independent, so only one of them leads at a time",
    "{first} und {second} gehören zur selben Kategorie, gelten aber als unabhängig; nur eine von ihnen leitet jeweils",
    advice=Text("; give them one name if they have one source", "; bei gleichem Ursprung gleich benennen"),
)
_TIMBER_ONLY = ("camber", "load_sharing", "installed_wet")


class Assembly:
    def __init__(self, spec: Common, kind: str, for_check: bool) -> None:
        self.spec, self.kind, self.for_check = spec, kind, for_check
        self.frame = DetailedBuilder()
        self._lengths: list[float] = []
        self.bars: list[Bar] = []
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self._units: dict[Unit, str] = {}
        self.actions = {name: self._action(name) for name in spec.actions}
        self.entries = Entries()
        # The action that holds the self-weight, once that is added.
        self.weighed = ""
        # By a load's key, the concentrated load that goes with its use.
        self.concentrated: dict[str, float] = {}

    def _weight_action(self) -> str:
        """Self-weight joins the permanent action if there is just one, and is an action of its own otherwise."""
        if not self.spec.self_weight:
            return ""
        permanent = [action for action in self.actions.values() if action.category == "permanent"]
        if len(permanent) != 1 or permanent[0].exclusive:
            return SELF_WEIGHT
        return permanent[0].name if all(permanent[0].name in names for names in self.scenarios) else SELF_WEIGHT

    @property
    def scenarios(self) -> tuple[tuple[str, ...], ...]:
        """An action that a load brings along is in all of them, unless one names it."""
        given = self.spec.scenarios.values()
        brought = [
            name for name in self.actions if name not in self.spec.actions and not any(name in one for one in given)
        ]
        return tuple((*names, *brought) for names in given)

    def derive_action(self, action: Action) -> None:
        """It may have arrived from another position already."""
        known = self.actions.setdefault(action.name, action)
        if action.name in self.spec.actions or replace(known, pattern=action.pattern) != action:
            self.complain(
                f"actions.{action.name}", "is a name that the derived loads take; rename or remove this action"
            )

    def plain_loads(self) -> list[Entry]:
        """To be asked once all loads are known."""
        self.entries.complete(self.actions)
        named = [(f"{entry.key}.action", entry.load.action) for entry in self.entries.loads]
        named += [(f"scenarios.{one}", name) for one, names in self.spec.scenarios.items() for name in names]
        for key, name in named if self.for_check else ():
            if name not in self.actions:
                self.complain(key, f"{unknown('action', name, self.actions)} (see [actions])")
        return self.entries.loads

    def complain(self, key: str, message: str) -> None:
        self.problems.append(Problem(key, message))

    def warn(self, key: str, text: Text) -> None:
        self.warnings.append(doubt(key, text))

    def stop_if_wrong(self) -> None:
        if self.problems:
            raise InputError(dict.fromkeys(self.problems))

    def case(self, action: str, place: str, label: str = "", on_node: bool = False) -> str:
        """The solver's name of the unit case that a load on the member or node `place` belongs to."""
        patterned = action in self.actions and (self.actions[action].pattern or self.actions[action].moves)
        unit = Unit(action, place, label, on_node) if patterned else Unit(action)
        return self._units.setdefault(unit, str(len(self._units)))

    def bar(self, name: str, own: MemberKeys | None = None, key: str = "", length: float = 0.0, **changes: Any) -> Bar:
        """A bar with the member's own keys, or else those at the top. `key` is the path to the member.

        A taper needs the member's `length`.
        """

        def value(field: str, default: Any = None) -> Any:
            given = (changes.pop(field, None), getattr(own, field, None), getattr(self.spec, field), default)
            return next((one for one in given if one is not None), None)

        def where(field: str) -> str:
            return f"{key}.{field}" if getattr(own, field, None) is not None else field

        def table(field: str) -> dict[str, Any]:
            layers = (getattr(keys, field, None) for keys in (self.spec, own))
            return {name: getattr(one, name) for one in layers if one for name in one.model_fields_set}

        material, section = value("material"), value("section")
        taper, places = None, own.section_at if own and (own.section or own.section_at) else self.spec.section_at
        if isinstance(section, tuple) and length:
            complain = partial(self.complain, where("section_at"))
            taper = taper_of(section, places, value("cut_edge", "top"), length, complain)
            section = taper.deepest
        elif isinstance(section, tuple):
            self.complain(where("section"), f"a {self.kind} takes one section, not a taper")
            section = section[0]
        elif places and section:
            self.complain(where("section_at"), "goes with a list of sections")
        rods, bracing = value("reinforcement"), value("bracing")
        for field, given in (("material", material), ("section", section)):
            if given is None:
                self.complain(field, "is missing" + f"; give it at the top, or on {key}" * bool(key))
        bar = Bar(
            name,
            section or Section(name="", A=1, I_y=1, I_z=1, I_t=1, A_y=1, A_z=1, h=1),
            material or Material(name="", E=1, G=1, unit_weight=1),
            service_class=value("service_class", 1),
            lateral_restraint=value("lateral_restraint", "supports"),
            load_height=value("load_height", "top" if self.kind == "beam" else "centre"),
            buckling=BucklingChoices(**table("buckling")),
            camber=value("camber", 0.0),
            limits=table("deflection"),
            load_sharing=value("load_sharing", False),
            installed_wet=value("installed_wet", False),
            fire=exposure_of(table("fire"), where("fire"), self.complain) if value("fire") else None,
            taper=taper,
            lamination=value("lamination", Bar.lamination),
            rods=rods and Rods(**dict(rods)),
            braced_together=bracing.members if bracing else 0,
            **changes,
        )
        if material and section and self.for_check:
            self._fit_for_check(bar, value("service_class") is not None, where)
        if self.spec.shear_deformation and not (bar.material.G and bar.section.A_z):
            self.complain("shear_deformation", "needs G in the material and the shear area A_z in the section")
        if section and getattr(bar.lateral_restraint, "edge", "axis") != "axis" and not section.h:
            self.complain(where("lateral_restraint"), "lies on an edge, so the section needs its depth h")
        if bar.section.parts > 1 and self.kind in ("mast", "step-joint"):
            self.complain(where("section"), f"a {self.kind} takes one section, not several side by side")
        if bar.rods and bar.rods.count * bar.rods.diameter > bar.section.b / 3:
            self.complain(where("reinforcement"), "takes over a third of the width; use fewer or thinner rods")
        if bar.rods and min(one.h for one in (taper.sections if taper else [bar.section])) < 4 * bar.lamination:
            self.complain(where("reinforcement"), "needs a depth of four laminations or more; check lamination")
        if self.spec.self_weight and not bar.material.unit_weight:
            self.complain(where("material"), "needs unit_weight, since self_weight is on")
        return bar

    def add_bars(self, bars: Sequence[Bar], start: Any, end: Any, lengths: Sequence[float], **options: Any) -> None:
        """`options` are those of `FrameBuilder.add_members`."""
        for bar, length in zip(bars, lengths, strict=True):
            if bar.restraint_spacing and length / bar.restraint_spacing > limits.RESTRAINTS_ON_A_MEMBER:
                self.complain(
                    "lateral_restraint", f'gives over {limits.RESTRAINTS_ON_A_MEMBER} restraints; use "continuous"'
                )
        EA, GA_z, EI_y, GA_y, EI_z, GI_t = np.array([rigidities(bar, self.spec.shear_deformation) for bar in bars]).T
        # A beam or a column that is not twisted needs no torsion constant; any value serves.
        torsion = GI_t if self.kind == "frame" else np.where(GI_t > 0, GI_t, EI_y)
        names = [bar.member if bar.offset == 0 else f"{bar.member} above {bar.offset:g}" for bar in bars]
        self.frame.add_members(
            start, end, E=1, G=1, A=EA, I_y=EI_y, I_z=EI_z, I_t=torsion, A_y=GA_y, A_z=GA_z, names=names, **options
        )
        for index, bar in enumerate(bars):
            if bar.taper and lengths[index]:
                span = (
                    sum(x for one, x in zip(bars, lengths, strict=True) if one.member == bar.member)
                    if self.kind == "beam"
                    else None
                )
                kinks = [kink - bar.offset for kink in bar.taper.kinks]
                self.frame.taper(len(self.bars) + index, factors_of(bar, span), kinks=kinks)
        self.bars += bars
        self._lengths += lengths

    def let_lift(self, node: int | str, lifts: bool, gap: float, holds: bool, key: str) -> None:
        """`holds` says whether the support acts along its Z."""
        if (lifts or gap) and not holds:
            self.complain(f"{key}.{'lifts' if lifts else 'gap'}", "needs a support that holds Z")
        elif lifts or gap:
            self.frame.let_lift(node, gap)

    def structure(self, lost_in_fire: np.ndarray | None = None, **details: Any) -> Structure:
        """`lost_in_fire` is the part of the supports' stiffness, by node and direction, that a fire destroys."""
        scenarios = self._add_self_weight()
        self._check_whole(scenarios)
        self.stop_if_wrong()
        system, loads = compiled(self.frame)
        units = tuple(self._units)
        bars, chords = list(self.bars), system.chords
        if chords:
            later = zip(chords.member[len(bars) :].tolist(), chords.offset[len(bars) :].tolist(), strict=True)
            bars += [replace(self.bars[member], offset=offset) for member, offset in later]
        if lost_in_fire is not None:
            lost_in_fire = np.pad(lost_in_fire, ((0, len(system.supports) - len(lost_in_fire)), (0, 0)))
        lifting = np.flatnonzero(~np.isnan(system.contact.gaps)).tolist() if system.contact else []
        order = [int(name) for name in loads.cases]
        return Structure(
            system,
            tuple(bars),
            loads,
            tuple(units[index] for index in order),
            tuple(self.actions.values()),
            scenarios,
            self.spec.shear_deformation,
            supports_in_fire=None if lost_in_fire is None else np.where(lost_in_fire, 0.0, system.supports),
            method=self.spec.method,
            warping_torsion=self.spec.warping_torsion,
            lifting=frozenset(lifting),
            remarks=tuple(self.entries.remarks),
            **details,
        )

    def _action(self, name: str) -> Action:
        given = self.spec.actions[name]
        pattern = (
            self.kind == "beam" and given.category.startswith("imposed") if given.pattern is None else given.pattern
        )
        if pattern and (self.kind not in ("beam", "frame") or given.category in ("accidental", "prestress")):
            self.complain(f"actions.{name}.pattern", "applies to permanent and variable actions on beams and frames")
        return Action(name, given.category, bool(pattern), given.exclusive, given.psi, given.duration)

    def _fit_for_check(self, bar: Bar, has_service_class: bool, where: Callable[[str], str]) -> None:
        if isinstance(bar.material, Timber):
            if isinstance(bar.section, Profile):
                self.complain(
                    where("section"),
                    f'{bar.section.name} is a steel profile; timber needs a section such as "10/20 cm"',
                )
            if not has_service_class:
                self.complain("service_class", "is missing; timber needs 1, 2 or 3")
        elif isinstance(bar.material, Steel):
            if bar.section.shape == "polygon":
                self.complain(
                    where("section"), 'steel is checked as a profile, a round bar or a flat; give one such as "IPE 200"'
                )
            for field in ("fin", "net_fin"):
                if field in bar.limits and self.kind != "frame":
                    self.complain(f"deflection.{field}", "applies to timber; steel takes inst and frequent")
            for field in _TIMBER_ONLY:
                if getattr(bar, field) and (self.kind != "frame" or where(field) != field):
                    self.complain(where(field), "applies to timber only")

    def _add_self_weight(self) -> tuple[tuple[str, ...], ...]:
        scenarios = self.scenarios
        name = self.weighed = self._weight_action()
        if not name:
            return scenarios
        self.actions.setdefault(name, Action(name, "permanent"))
        cases = [self.case(name, bar.member) for bar in self.bars]
        per_area = [bar.section.parts * bar.material.unit_weight for bar in self.bars]
        weights = [0 if bar.taper else bar.section.A * size for bar, size in zip(self.bars, per_area, strict=True)]
        self.frame.add_line_loads(range(len(weights)), weights, case=cases)
        for index, bar in enumerate(self.bars):
            for start, end, *areas in areas_along(bar, self._lengths[index]) if bar.taper else ():
                first, last = (area * per_area[index] for area in areas)
                self.frame.add_line_loads(index, first, last, start=start, end=end, case=cases[index])
        for combination, parts in self.spec.combinations.items():
            if name not in parts:
                self.warn(f"combinations.{combination}", _WITHOUT_WEIGHT(case=combination, action=name))
        return tuple(tuple(dict.fromkeys((*scenario, name))) for scenario in scenarios)

    def _check_whole(self, scenarios: tuple[tuple[str, ...], ...]) -> None:
        fires = [bar.fire for bar in self.bars if bar.fire]
        if fires and not any(fire.sides if fire.edges is None else fire.edges for fire in fires):
            self.complain("fire.sides", "exposes nothing to the fire; name a side, or remove [fire]")
        if self.for_check and self.spec.imperfections:
            self.warn("imperfections", _OWN_IMPERFECTIONS)
        for category in ("snow", "snow-high", "wind"):
            same = {one.exclusive or one.name: one.name for one in self.actions.values() if one.category == category}
            if len(same) > 1 and not self.spec.actions.keys() >= set(same.values()):
                self.warn("loads", _APART(**dict(zip(("first", "second"), same.values(), strict=False))))
        loaded = dict.fromkeys(unit.action for unit in self._units)
        if not loaded and not self.problems:
            self.complain("loads", "the model has no load; add [[loads]], or set self_weight = true")
        for name in self.actions:
            if name not in loaded:
                self.warn(f"actions.{name}", _UNLOADED(action=name))
            elif scenarios and not any(name in scenario for scenario in scenarios):
                self.complain("scenarios", f'the action "{name}" is in no scenario, so it would never be checked')
        for combination, parts in self.spec.combinations.items():
            if combination in loaded:
                self.complain(f"combinations.{combination}", "has the name of an action; give it another")
            for name in parts:
                if name in self.actions and self.actions[name].moves:
                    self.complain(f"combinations.{combination}.{name}", "has no single place; enter that load yourself")
                if name not in loaded and name not in self.actions:
                    self.complain(f"combinations.{combination}.{name}", unknown("action", name, loaded))
        cases = len(self._units) + len(self.spec.combinations)
        if len(self._units) > limits.UNIT_CASES or cases * len(self.bars) > limits.RESULTS:
            self.complain(
                "loads",
                f"{cases} load cases on {len(self.bars)} members pass the limits of {limits.UNIT_CASES} cases and "
                f"{limits.RESULTS} members × cases; use fewer actions or patterns",
            )

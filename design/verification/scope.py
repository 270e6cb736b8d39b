"""Members as they are built that the checks do not cover. Each is refused by name."""

import numpy as np

from design.calc import OutOfScope
from design.rules import RuleSet
from design.structure import Bar, Steel, Structure, Timber
from design.structure.sections import Profile

# Walls that are meant to be equally slender differ by this much, from rounded sizes.
_ROUNDED = 1.01


def refuse_outside_scope(structure: Structure, rules: RuleSet) -> None:
    in_fire, system = any(bar.fire for bar in structure.bars), structure.system
    if system.contact and (in_fire or structure.vibration):
        raise OutOfScope(
            "fire" if in_fire else "vibration", "is not checked where members, supports or beds act one way; remove it"
        )
    joined = {bar for joint in structure.joints for bar in (joint.strut, joint.chord)}
    for index, bar in enumerate(structure.bars):
        if bar.acts == "tension" and system.joints[index].any():
            raise OutOfScope("members", f'{bar.member} acts in tension only; give it hinges = ["start", "end"]')
        if bar.rods and not (isinstance(bar.material, Timber) and "apex_rods" in rules.timber):
            raise OutOfScope("reinforcement", f"{rules.name} has no rule for it on {bar.member}; EC-DE has for timber")
        if not (bar.taper or structure.curved(index)):
            continue
        said = f"{bar.member} is {'tapered' if bar.taper else 'curved'}"
        for key, given in (("fire", in_fire), ("vibration", structure.vibration), ("joints", index in joined)):
            if given:
                raise OutOfScope(key, f"{said}, which this check does not cover; remove it")
        if bar.taper:
            _refuse_taper(structure, bar, rules, said)
        if isinstance(bar.material, Timber):
            _refuse_timber(bar, system.curvature[:, index], rules, said)


def _refuse_taper(structure: Structure, bar: Bar, rules: RuleSet, said: str) -> None:
    assert bar.taper
    if bar.buckling.has_lengths:
        raise OutOfScope("buckling", f"{said}, so its stability comes from the eigenvalue; remove the entered lengths")
    if len({one.b <= one.h for one in bar.taper.sections}) > 1:
        raise OutOfScope("section", f"{said} from deeper than wide to wider than deep; divide it there")
    if isinstance(bar.material, Timber):
        return
    if not isinstance(bar.section, Profile) or "general_method" not in rules.steel:
        raise OutOfScope(
            "section", f"{said}; apart from timber, that is checked for I-sections and tubes by EC or EC-DE"
        )
    if thinner := _more_slender_than_the_deepest(bar):
        raise OutOfScope(
            "section",
            f"{said} and takes the class of its deepest section, but {thinner.name} has more slender walls; "
            "enter it as prisms in steps",
        )
    if structure.method == "second-order":
        raise OutOfScope("method", f'{said} steel, for which second order has no imperfection; use "equivalent-member"')


def _more_slender_than_the_deepest(bar: Bar) -> Profile | None:
    """A wall that is of class 2 even under uniform compression does not count."""
    assert bar.taper and isinstance(bar.section, Profile) and isinstance(bar.material, Steel)
    epsilon = np.sqrt(235e3 / bar.material.f_y)
    deepest = np.maximum(_over_class_2(bar.section, epsilon), 1)
    profiles = (one for one in bar.taper.whole if isinstance(one, Profile))
    return next((one for one in profiles if (_over_class_2(one, epsilon) > _ROUNDED * deepest).any()), None)


def _over_class_2(profile: Profile, epsilon: float) -> np.ndarray:
    """The slenderness of the web and of the flange, over their limits in EN 1993-1-1, Tab. 5.2."""
    if profile.shape == "tube":
        return np.full(2, profile.h / profile.t_w / (70 * epsilon**2))
    limits = np.array([38, 10 if profile.shape == "I" else 38]) * epsilon
    return np.divide(profile.flat_widths, [profile.t_w, profile.t_f]) / limits


def _refuse_timber(bar: Bar, curvature: np.ndarray, rules: RuleSet, said: str) -> None:
    assert isinstance(bar.material, Timber)
    if bar.section.shape == "rectangle" and "tapered_edge" not in rules.timber:
        raise OutOfScope("code", f"{said}, for which {rules.name} has no rules here; use EC or EC-DE")
    sideways, upright = np.abs(curvature)
    if not curvature.any():
        return
    if bar.section.shape != "rectangle" or bar.material.family not in ("glulam", "lvl"):
        raise OutOfScope("members", f"{said}; in timber that is checked for rectangles of glulam or LVL")
    if sideways > 0.02 * upright:
        raise OutOfScope("members", f"{said} about its z; in timber only a curve about y is checked")
    if upright * bar.section.h > 0.5:
        raise OutOfScope("members", f"{said} with a radius below twice its depth, which the rules do not cover")

"""The member's resistance by the Eurocode, and its real one as a function of random variables. kN or kNm."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from solver.member.isolated_member import FailureMode, IsolatedMember
from solver.probability.distributions import Distribution, distribution
from solver.probability.variables import Variable
from solver.results import Array, Numbers
from solver.steel.check import Check
from solver.steel.en1993_1_1 import bowed, buckling, cross_sections, grades, member_buckling
from solver.steel.en1993_1_1.buckling import Curve
from solver.steel.en1993_1_5 import effective_widths, shear_buckling
from solver.steel.en1993_1_5.effective_widths import Resisting
from solver.steel.material import Steel
from solver.steel.sections.inputs import shape_of
from solver.steel.sections.shapes import Shape

_LEAST = 1e-3  # of a nominal value: a sample from a normal variable's far tail is kept positive
_MOST = 2.0  # and one from that of Student's t finite
_STRONGEST = 5000.0  # MPa
_HALVINGS = 10
_SHEAR_ALONE = (cross_sections.SHEAR, shear_buckling.SHEAR_BUCKLING)


@dataclass(frozen=True)
class Nominal:
    """In the weakest of the member's failure modes, with no partial factor."""

    resistance: float
    section_class: int | None
    critical: float | None
    slenderness: float | None
    curve: str | None
    chi: float
    failure_mode: FailureMode


@dataclass(frozen=True)
class Capacity:
    """`shape` may be another than the member's own, to try a different section with the same relative scatter.

    The class and the buckling curves are those of the nominal member, whatever is sampled. In class 4, the effective
    widths are those of each sample.
    """

    member: IsolatedMember
    shape: Shape
    shear_per_moment: float = 0.0  # 1/mm: a beam's shear grows with its moment
    holes: float = 0.0  # mm², of a tie
    fu: float | None = None  # for its net section, if that is not the grade's

    @classmethod
    def of(cls, member: IsolatedMember) -> "Capacity":
        return cls(member, shape_of(member.section))

    def with_shape(self, shape: Shape) -> "Capacity | None":
        """In the member's grade, if it has one. None where the rules do not cover that section."""
        other = replace(self, shape=shape)
        if self.member.steel:
            try:
                other = other.varied(fy_nominal=grades.strengths_of_section(self.member.steel, shape).fy)
            except ValueError:
                return None
        return None if other.member.is_a_shell(shape) else other

    def varied(self, **changes: object) -> "Capacity":
        return replace(self, member=self.member.model_copy(update=changes))

    @property
    def unit(self) -> float:
        """A kNm or a kN, in the rule book's units."""
        return 1e6 if self.member.mode == "bending" else 1e3

    @cached_property
    def section_class(self) -> int:
        return self.member.section_class(self.shape)

    @cached_property
    def area(self) -> float:
        if self.member.area and self.shape == shape_of(self.member.section):
            return self.member.area
        return float(self.shape.A)

    def steel(self, gamma_M: float = 1.0) -> Steel:
        member = self.member
        named = grades.designation(member.steel) if member.steel else None
        return Steel(member.fy_nominal, member.fy_nominal, member.E, gamma_M, gamma_M, named)

    def check(self, mode: FailureMode, effect: float, gamma_M: float) -> Check:
        """Of the nominal member."""
        return self._check(mode, self.shape, self.steel(gamma_M), 1.0, effect * self.unit)

    @cached_property
    def nominal(self) -> Nominal:
        checks = {mode: self.check(mode, 0.0, 1.0) for mode in self.member.failure_modes}
        mode = min(checks, key=lambda mode: float(checks[mode].resistance))
        steps = checks[mode].steps
        resistance = float(checks[mode].resistance) / self.unit
        if mode == "tension":
            return Nominal(resistance, None, None, None, None, 1.0, mode)
        lateral = mode == "lateral"
        if lateral and not self.shape.buckles_laterally:
            critical = float(self._critical(mode, self.shape, 1.0)) / self.unit
            return Nominal(resistance, self.section_class, critical, (resistance / critical) ** 0.5, None, 1.0, mode)
        return Nominal(
            resistance=resistance,
            section_class=self.section_class,
            critical=float(steps[member_buckling.M_CR if lateral else member_buckling.N_CR]) / self.unit,
            slenderness=float(steps[member_buckling.LAMBDA_LT if lateral else member_buckling.LAMBDA]),
            curve=self._curves[mode].name,
            chi=float(steps[member_buckling.CHI_LT if lateral else member_buckling.CHI]),
            failure_mode=mode,
        )

    def variables(self, steel: Variable) -> dict[str, Distribution]:
        member = self.member
        own = shape_of(member.section)
        marginals = {}
        measured = member.measured
        for key in own.MEASURED:
            size = measured.get(key) or distribution(getattr(own, key))
            marginals[key] = size.times(getattr(self.shape, key) / getattr(own, key))
        if member.mode != "tension":
            marginals["E"] = distribution(member.modulus)
            if member.resistance_model == "bowed":
                marginals["bow"] = distribution(member.bow)
        models = {"model": member.model_uncertainty, "load_model": member.load_model}
        return marginals | {"fy": distribution(steel)} | {key: distribution(own or 1.0) for key, own in models.items()}

    def real(self, x: Mapping[str, Array]) -> Array:
        """For samples of `variables`, in whichever failure mode is the weakest for each."""
        nominal = self.shape.dimensions
        sizes = {key: np.clip(x[key], _LEAST * nominal[key], _MOST * nominal[key]) for key in self.shape.MEASURED}
        section = self.shape.resized(sizes)
        steel = replace(self.steel(), fy=np.clip(x["fy"], _LEAST * self.member.fy_nominal, _STRONGEST))
        stiffness = 1.0 if self.member.mode == "tension" else np.clip(x["E"], _LEAST, _MOST)

        def resistance(mode: FailureMode) -> Numbers:
            if self.member.resistance_model == "bowed" and mode in ("y", "z", "lateral"):
                return self._first_yield(mode, section, steel, stiffness, x["bow"])
            return self._check(mode, section, steel, stiffness, 0.0).resistance

        with np.errstate(invalid="ignore", divide="ignore"):  # so far out in a tail that it is no section any more
            least = reduce(np.minimum, map(resistance, self.member.failure_modes))
            if self.holes:
                least = np.minimum(least, self.net_section(section, steel, 0.0).resistance)
            if self.shear_per_moment:
                least = self._with_shear(section, steel, least)
        return x["model"] / x["load_model"] / self.unit * np.nan_to_num(least)

    def net_section(self, section: Shape, steel: Steel, N_Ed: float) -> Check:
        """A sample's fu is as far above the nominal one as its fy."""
        fu = self.fu or grades.ultimate_strength(self.member.fy_nominal, grades.product_of(self.shape))
        # Only a lighter section that is tried in the member's place can be smaller than the holes.
        net_area = np.maximum(section.A + (self.area - self.shape.A) - self.holes, 1.0)
        return cross_sections.net_section(net_area, fu * steel.fy / steel.grade, steel.gamma_M2, N_Ed)

    def shear_checks(self, section: Shape, steel: Steel, M_Ed: Numbers) -> list[Check]:
        """With the shear and the moment at the same place."""
        V_Ed = self.shear_per_moment * M_Ed
        sheared = cross_sections.shear(section, steel, V_Ed)
        slender = self.section_class == 4
        checks = [sheared, cross_sections.bending(section, steel, self.section_class <= 2, 0.0, M_Ed, sheared, slender)]
        if shear_buckling.may_buckle(self.shape, steel.grade):
            buckled = shear_buckling.shear_buckling(section, steel, V_Ed)
            checks += [buckled, shear_buckling.web_interaction(section, steel, 0.0, M_Ed, buckled, slender)]
        return checks

    def _with_shear(self, section: Shape, steel: Steel, in_bending: Numbers) -> Numbers:
        """The moment at which the first of the checks with shear fails, if that is under `in_bending`."""

        def used(moment: Numbers) -> Array:
            checks = self.shear_checks(section, steel, moment)
            return reduce(np.maximum, (np.asarray(check.utilisation) for check in checks))

        unloaded = self.shear_checks(section, steel, 0.0)
        in_shear = reduce(np.minimum, (check.resistance for check in unloaded if check.rule in _SHEAR_ALONE))
        failing = np.minimum(in_bending, in_shear / self.shear_per_moment)
        if not (interacts := used(failing) > 1 + 1e-9).any():
            return failing
        upper = failing
        holding = failing / 2  # half the shear resistance does not weaken a section
        for _ in range(_HALVINGS):
            middle = (holding + failing) / 2
            fails = used(middle) > 1
            holding, failing = np.where(fails, holding, middle), np.where(fails, middle, failing)
        return np.where(interacts, holding, upper)

    @cached_property
    def _curves(self) -> dict[FailureMode, Curve]:
        curves: dict[FailureMode, Curve] = {"lateral": member_buckling.beam_curve(self.shape)}
        for mode in member_buckling.STRUT_RULES:
            curves[mode] = member_buckling.strut_curve(self.shape, mode, self.steel().designation)
        return curves

    def _critical(self, mode: FailureMode, section: Shape, stiffness: Numbers) -> Array:
        member = self.member
        length = member.failure_modes[mode]
        if mode == "y" or mode == "z" or mode == "twist":
            return stiffness * member_buckling.critical_force(section, mode, member.E, member.G, length)
        height = member.load_height_factor * section.h / 2
        return stiffness * buckling.critical_moment(section, member.E, member.G, length, member.C1, height)

    def _area(self, section: Shape, steel: Steel, stiffness: Numbers) -> Resisting:
        """In compression. What a tabulated area adds is constant."""
        area = effective_widths.area(section, replace(steel, E=stiffness * steel.E), self.section_class == 4)
        return replace(area, value=area.value + (self.area - self.shape.A))

    def _modulus(self, section: Shape, steel: Steel, stiffness: Numbers, plastic: bool) -> Resisting:
        slender = self.section_class == 4
        return effective_widths.modulus(section, replace(steel, E=stiffness * steel.E), plastic, slender)

    def _check(self, mode: FailureMode, section: Shape, steel: Steel, stiffness: Numbers, effect: float) -> Check:
        if mode == "tension":
            return cross_sections.tension(section.A + (self.area - self.shape.A), steel, effect)
        critical = self._critical(mode, section, stiffness)
        if mode != "lateral":
            area = self._area(section, steel, stiffness)
            return member_buckling.strut(mode, area, critical, self._curves[mode], steel, effect)
        modulus = self._modulus(section, steel, stiffness, plastic=self.section_class <= 2)
        if self.shape.buckles_laterally:
            return member_buckling.beam(modulus, critical, self._curves[mode], steel, effect)
        return member_buckling.stable_beam(modulus, steel, effect)

    def _first_yield(self, mode: FailureMode, section: Shape, steel: Steel, stiffness: Numbers, bow: Array) -> Numbers:
        """`bow` is in thousandths of the length."""
        length = self.member.failure_modes[mode]
        critical = self._critical(mode, section, stiffness)
        e0 = bow * length / 1e3
        if mode != "lateral":
            area = self._area(section, steel, stiffness).value
            gross = section.Wel if mode == "y" else section.Wel_z
            # In class 4 the modulus loses the same share as the area.
            modulus = gross * area / section.A if self.section_class == 4 else gross
            return bowed.strut(area, modulus, steel.fy, critical, e0)
        modulus = self._modulus(section, steel, stiffness, plastic=False).value
        if not self.shape.buckles_laterally:
            return modulus * steel.fy
        euler = stiffness * buckling.euler_load(self.member.E, section.Iz, length)
        return bowed.beam(section, modulus, steel.fy, critical, euler, self.member.C1, e0)

"""The details that a joint may have between two sections, worked out only as far as the search asks for them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product, takewhile

import numpy as np

from solver.frame.model.details import PlacedDetail, placed
from solver.frame.model.sizing_inputs import SizingInputs
from solver.frame.sizing.prices import Prices
from solver.steel.en1993_1_8.assembly import REACHED
from solver.steel.en1993_1_8.components import Components
from solver.steel.en1993_1_8.context import JointContext, bare_joint
from solver.steel.en1993_1_8.detailing import Recipe, build
from solver.steel.en1993_1_8.inputs import JointKind, Proposal
from solver.steel.en1993_1_8.joint import Throats
from solver.steel.en1993_1_8.takeoff import takeoff
from solver.steel.material import DENSITY

Style = tuple[JointKind, bool]  # and whether it is stiffened
_PLATE_OVER_BOLT = (0.5, 1.25)  # from a ductile plate to one that uses the bolt up
_DEPTH_FOR_A_ROW = 170  # mm of beam for each row between its top flange and its mid-depth
_LARGEST_BOLT = 1 / 12  # of the beam's depth, or M20
_USUAL_BOLT = 1 / 16
_BETTER = 1.03  # a dearer detail must beat each cheaper one by this in something
_STIFFER_THAN_USUAL = 1.35  # what the stiffest detail of a style may have over its usual one


def styles(settings: SizingInputs, rigid: bool) -> list[Style]:
    """Those from which a search starts."""
    kinds = list(dict.fromkeys(settings.kinds))
    bolted = [kind for kind in ("flush", "extended", "extended_both") if kind in kinds]
    stout: list[Style] = [(kind, True) for kind in kinds if kind in ("welded", *bolted[-1:])]
    plain: list[Style] = [(kind, False) for kind in kinds if kind in (bolted[:2] or kinds)]
    return stout if rigid else plain + stout


def recipes(settings: SizingInputs, wanted: Proposal, beam_depth: float) -> list[Recipe]:
    """Of the kinds, bolts and plates that the user allows."""
    bolts = sorted({int(bolt) for bolt in settings.bolts})
    bolts = [bolt for bolt in bolts if bolt <= max(20, _LARGEST_BOLT * beam_depth)] or bolts[:1]
    plates = sorted(set(settings.end_plates))
    low, high = _PLATE_OVER_BOLT
    pairs: list[tuple[int, float]] = []
    for bolt in bolts:
        suited = [plate for plate in plates if low <= plate / bolt <= high]
        pairs += product([bolt], suited or plates)
    rows = range(1, 1 + int(np.clip(beam_depth // _DEPTH_FOR_A_ROW + 1, 1, 4)))
    found = []
    for kind in dict.fromkeys(settings.kinds):
        for stiffened in (False, True):
            if kind == "welded":
                found.append(Recipe(kind, stiffened))
                continue
            found += [
                Recipe(kind, stiffened, bolt, plate, upper, lower, wanted.bolt_grade)
                for bolt, plate in pairs
                for upper in rows
                for lower in ([upper] if kind == "extended_both" else range(1, min(upper, 2) + 1))
            ]
    return found


@dataclass(frozen=True, eq=False)
class JointOption:
    recipe: Recipe
    among: "JointOptions"

    @cached_property
    def least_cost(self) -> float:
        """Without detailing it: the plate is at least as large as the beam's outline."""
        recipe = self.recipe
        stiffeners = 4 * recipe.stiffened * self.among.stiffener_share
        if recipe.kind == "welded":
            return self.among.prices.cost(0, 0, stiffeners, 1)
        outer_rows = {"flush": 0, "extended": 1, "extended_both": 2}[recipe.kind]
        beam = self.among.context.beam
        plate = DENSITY * recipe.plate * float(beam.b * (beam.h + 3 * recipe.bolt * outer_rows))
        return self.among.prices.cost(plate, 2 * (outer_rows + recipe.inner_rows + recipe.lower_rows), stiffeners)

    @cached_property
    def built(self) -> PlacedDetail | None:
        self.among.tick()
        detail = build(self.recipe, self.among.wanted, self.among.context)
        return placed(detail, self.among.context) if detail else None

    @property
    def placed(self) -> PlacedDetail:
        assert self.built
        return self.built

    @cached_property
    def cost(self) -> float:
        """Of one joint."""
        parts = takeoff(self.placed.joint)
        share = self.among.stiffener_share
        mass = parts.plate_mass + parts.weld_mass + share * parts.stiffener_mass
        return self.among.prices.cost(mass, parts.bolts, share * parts.stiffeners, not parts.bolts)

    @property
    def stiffness(self) -> float:
        return self.placed.hogging.initial_stiffness

    @cached_property
    def is_sound(self) -> bool:
        """It can be built, does what its proposal asks, and no bolts break in hogging before a plate yields."""
        if not self.built:
            return False
        wanted = self.among.wanted
        rating = self.built.hogging
        if rating.resistance < 1e6 * (wanted.moment or 0) or (wanted.ductile and not rating.assembly.is_ductile):
            return False
        return all(force < REACHED * rating.assembly.capacities.bolt_row for force in rating.forces)

    @cached_property
    def merits(self) -> tuple[float, ...]:
        """Mj,Rd and Sj,ini in hogging; the rows that carry shear and sagging, by their bolts; and its ductility."""
        recipe = self.recipe
        rating = self.placed.hogging
        lower_rows = recipe.lower_rows + 2 * (recipe.kind == "extended_both")
        below = np.inf if recipe.kind == "welded" else lower_rows * recipe.bolt**2
        return rating.resistance, rating.initial_stiffness, below, float(rating.assembly.is_ductile)

    def beats(self, other: "JointOption") -> bool:
        """In any one merit."""
        return any(own > _BETTER * others for own, others in zip(self.merits, other.merits, strict=True))


class JointOptions:
    """For one proposal between one column and one beam. Like joints on both flanges of a column share stiffeners."""

    def __init__(
        self,
        settings: SizingInputs,
        wanted: Proposal,
        context: JointContext,
        stiffener_share: float,
        tick: Callable[[], None],
    ) -> None:
        self.prices = Prices.of(settings.prices)
        self.wanted = wanted
        self.context = context
        self.stiffener_share = stiffener_share
        self.tick = tick
        self._options = {
            recipe: JointOption(recipe, self) for recipe in recipes(settings, wanted, float(context.beam.h))
        }
        self._usual: dict[Style, JointOption | None] = {}

    @cached_property
    def _by_least_cost(self) -> list[JointOption]:
        return sorted(self._options.values(), key=lambda option: option.least_cost)

    @property
    def least_cost(self) -> float:
        return self._by_least_cost[0].least_cost

    @cached_property
    def stiffest(self) -> float:
        """Sj,ini if only the column's web panel gave way."""
        own = Components(bare_joint(self.wanted, self.context, Throats(5, 5, 5))).capacities
        return float(replace(own, flexibility=0.0).initial_stiffness(1))

    def usual(self, style: Style) -> JointOption | None:
        """Bolts to suit the beam, on the thickest plate that yields before them. Stiffened ones are stouter."""
        if style not in self._usual:
            kind, stiffened = style
            bolt = (_LARGEST_BOLT if stiffened else _USUAL_BOLT) * float(self.context.beam.h)
            rows = 2 if stiffened or kind == "flush" else 1

            def oddity(option: JointOption) -> tuple[float, ...]:
                recipe = option.recipe
                plate = abs(recipe.plate - 0.85 * recipe.bolt)
                return abs(recipe.inner_rows - rows), abs(recipe.bolt - bolt), plate, recipe.lower_rows

            own = (option for recipe, option in self._options.items() if (recipe.kind, recipe.stiffened) == style)
            self._usual[style] = next((option for option in sorted(own, key=oddity) if option.is_sound), None)
        return self._usual[style]

    def like(self, other: JointOption, least_stiffness: float) -> JointOption | None:
        """The same recipe if it serves here, or else the usual one of its style, or the cheapest that is as stiff."""
        for option in (self._options.get(other.recipe), None):
            option = option or self.usual((other.recipe.kind, other.recipe.stiffened))
            if option and option.is_sound and option.stiffness >= least_stiffness:
                return option
        return next(self.under(np.inf, least_stiffness), None) if least_stiffness else None

    def under(self, budget: float, least_stiffness: float) -> Iterator[JointOption]:
        """All that are sound, stiff enough and cheaper than this, roughly the cheapest first."""
        if least_stiffness > self.stiffest:
            return
        for option in takewhile(lambda option: option.least_cost < budget, self._by_least_cost):
            if least_stiffness:
                usual = self.usual((option.recipe.kind, option.recipe.stiffened))
                if not usual or _STIFFER_THAN_USUAL * usual.stiffness < least_stiffness:
                    continue
            if option.built and option.cost < budget and option.is_sound and option.stiffness >= least_stiffness:
                yield option

    def ladder(self, budget: float, least_stiffness: float) -> list[JointOption]:
        """Of those, the ones that are better in something than each cheaper one."""
        rungs: list[JointOption] = []
        for option in sorted(self.under(budget, least_stiffness), key=lambda option: option.cost):
            if all(map(option.beats, rungs)):
                rungs.append(option)
        return rungs

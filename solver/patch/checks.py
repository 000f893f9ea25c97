"""Which rules of EN 1993-1-5 and AISC 360 a loaded panel must meet, and what they leave open. N and mm."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import Changes, changed, judged
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import Inputs
from solver.results import Mask, Numbers
from solver.steel.aisc360 import concentrated_forces
from solver.steel.check import Check
from solver.steel.en1993_1_1.grades import yield_stress
from solver.steel.en1993_1_5 import webs, welded_girders
from solver.steel.en1993_1_5.patch_loading import PatchPanel, patch_load, patch_with_bending
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.material import Steel
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import Judgement, NotChecked
from solver.wording import figure


@dataclass(frozen=True)
class LoadedPanel:
    """One girder with its design forces. Each is 0 if it was not given."""

    girder: PatchGirder
    panel: PatchPanel
    settings: Inputs

    @classmethod
    def of(cls, girder: PatchGirder, settings: Inputs) -> "LoadedPanel":
        return cls(girder, girder.panel(settings.E), settings)

    @property
    def load(self) -> float:
        return 1e3 * (self.girder.F_Ed or 0)

    @property
    def moment(self) -> float:
        return 1e6 * abs(self.girder.M_Ed or 0)

    @property
    def least_shear(self) -> float:
        """The shear steps by the load, so one side has half of it at least. Type b passes it on to the other flange."""
        return 0.0 if self.panel.load_type == "b" else self.load / 2

    @property
    def shear(self) -> float:
        return max(1e3 * abs(self.girder.V_Ed), self.least_shear) if self.girder.V_Ed else 0.0

    @property
    def bracing(self) -> concentrated_forces.LateralBracing | None:
        if not self.girder.unbraced_length:
            return None
        return concentrated_forces.LateralBracing(
            self.girder.unbraced_length, self.girder.flange_rotation == "restrained"
        )

    def with_web(self, tw: Numbers) -> "LoadedPanel":
        return replace(self, panel=replace(self.panel, tw=tw))

    def eurocode(self) -> list[Check]:
        """The patch load comes first."""
        patch = patch_load(self.panel, self.load, self.settings.gamma_M1)
        checks = [patch]
        if self.moment:
            bending = self.bending()
            checks += [bending, patch_with_bending(patch.utilisation, bending.utilisation)]
        if self.shear:
            shear = self._web_shear(self.shear)
            checks.append(shear)
            if self.moment:
                checks.append(self._bending_with(shear))
        if self.girder.loaded_flange == "tension":
            checks.append(self._tension_flange())
        return checks

    def aisc(self) -> list[Check]:
        return concentrated_forces.concentrated_force(self.panel, self.load, self.moment, self.bracing)

    def bending(self) -> Check:
        return welded_girders.effective_bending(self.panel, self.moment, self.settings.gamma_M0)

    @property
    def inputs(self) -> Inputs:
        """With this as the single girder."""
        return changed(self.settings, {("girder",): self.girder})

    @classmethod
    def single(cls, inputs: Inputs) -> "LoadedPanel":
        assert inputs.girder
        return cls.of(inputs.girder, inputs)

    def times(self, factor: float) -> "LoadedPanel":
        forces: Changes = {(key,): factor * (getattr(self.girder, key) or 0) for key in ("F_Ed", "M_Ed", "V_Ed")}
        return replace(self, girder=changed(self.girder, forces))

    def judgement(self) -> Judgement:
        return judged(self.inputs, self._as_it_stands(), lambda worse: self.single(worse)._as_it_stands())

    def _as_it_stands(self) -> Judgement:
        doubts = [*self._doubts(), *self._doubts_on_steel()]
        not_checked = [NotChecked(text, could_govern=True) for text in doubts]
        not_checked += beyond_the_tables([(self.girder.fyf, self.girder.tf), (self.girder.fyw, self.girder.tw)])
        not_checked += map(NotChecked, self._left_to_the_engineer())
        return Judgement.of(self.deciding(), not_checked)

    def deciding(self) -> Iterator[Check]:
        """The checks of the codes that the verdict rests on."""
        if self.settings.codes != "AISC360":
            yield from self.eurocode()
        if self.settings.codes != "EN1993":
            yield from self.aisc()

    def _web_shear(self, shear: float) -> Check:
        panel = self.panel
        length = math.inf if panel.load_type == "c" else panel.a  # a free end is no stiffener
        steel = Steel(self.girder.fyw, panel.fyw, panel.E, self.settings.gamma_M0, self.settings.gamma_M1)
        return webs.panel_shear(Plate(panel.hw, panel.tw), length, steel, shear)

    def _bending_with(self, shear: Check) -> Check:
        return welded_girders.bending_with_shear(self.panel, self.moment, shear.utilisation, self.settings.gamma_M0)

    def _tension_flange(self) -> Check:
        return welded_girders.tension_flange(self.panel, self.load, self.moment, self.shear, self.settings.gamma_M0)

    def _doubts(self) -> list[str]:
        return [*self._doubts_on_shear(), *self._doubts_on_bending()]

    def _doubts_on_shear(self) -> Iterator[str]:
        """With V_Ed = 0, the load's own shear may still be anything up to the whole load."""
        if self.girder.V_Ed != 0 or not self.least_shear:
            return
        shear = self._web_shear(self.load)
        if not shear.holds:
            yield (
                f"Shear. The load alone shears the web by {figure(self.least_shear / 1e3)} to "
                f"{figure(self.load / 1e3)} kN, and it resists {figure(float(shear.resistance) / 1e3)} kN. Give V_Ed."
            )
        elif not self._bending_with(shear).holds:
            yield "Bending with shear (EN 1993-1-5 7.1), which the load's own shear can fail. Give V_Ed."

    def _doubts_on_bending(self) -> Iterator[str]:
        """What was not checked, where a rule on the safe side cannot clear this girder."""
        panel = self.panel
        if self.settings.codes == "AISC360" and (self.moment or self.shear):
            yield "Bending and shear to AISC 360, chapters F and G."
        if not self.moment:
            return
        slender = webs.flange_induced_buckling(Plate(panel.hw, panel.tw), Plate(panel.bf, panel.tf), panel.fyf, panel.E)
        if not slender.holds:
            yield webs.flange_induced_doubt(slender)
        if self.bracing:
            eta_1 = welded_girders.effective_bending(panel, self.moment, self.settings.gamma_M1).utilisation
            if not welded_girders.stocky_flange(panel, self.bracing.length, eta_1).holds:
                yield (
                    f"Lateral-torsional buckling. Over {self.bracing.length:g} mm the flange is too slender for "
                    "EN 1993-1-1 6.3.2.4 to rule it out."
                )
        if panel.load_type == "b" and self.girder.loaded_flange != "tension" and not self._tension_flange().holds:
            yield "Yield of the web at the tension flange, which type b loads too (EN 1993-1-5 7.2(2))."

    def _doubts_on_steel(self) -> Iterator[str]:
        girder = self.girder
        fyw = yield_stress(girder.fyw, girder.tw)
        fyf = yield_stress(girder.fyf, girder.tf)
        if (fyw, fyf) == (girder.fyw, girder.fyf):
            return
        weaker = replace(self, panel=replace(self.panel, fyw=fyw, fyf=fyf))
        if all_holding(self.deciding()) and not all_holding(weaker.deciding()):
            yield "The lower yield stress of plates over 40 mm (EN 1993-1-1 Table 3.1), with which it does not hold."
        elif len(weaker._doubts()) > len(self._doubts()):
            yield "The lower yield stress of plates over 40 mm (EN 1993-1-1 Table 3.1), with which more could govern."

    def _left_to_the_engineer(self) -> Iterator[str]:
        if self.panel.load_type == "b" and self.settings.codes != "EN1993":
            yield "A pair of forces within half a depth of an end, for which AISC 360 halves J10.5."
        yield "Axial force, unequal flanges, shear lag, an eccentric load, stiffeners, welds and fatigue."


def all_holding(checks: Iterable[Check]) -> Mask:
    return np.logical_and.reduce(np.broadcast_arrays(*(check.holding for check in checks)))


def required_web(loaded: LoadedPanel, holds: Callable[[LoadedPanel], Mask]) -> float | None:
    """The thinnest web, in steps of 0.1 mm, from which on every thicker one holds too."""
    trials = np.arange(5, min(2000, 5 * min(loaded.girder.bf, loaded.girder.hw))) / 10
    failing = np.flatnonzero(~holds(loaded.with_web(trials)))
    first = failing[-1] + 1 if len(failing) else 0
    return float(trials[first]) if first < len(trials) else None

"""Which rules of EN 1993-1-5 and AISC 360 a loaded panel must meet. N and mm."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import Changes, changed
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import Inputs
from solver.results import Mask
from solver.steel.aisc360 import concentrated_forces
from solver.steel.check import Check
from solver.steel.en1993_1_5 import webs, welded_girders
from solver.steel.en1993_1_5.patch_loading import PatchPanel, patch_load, patch_with_bending
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.material import Steel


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

    def eurocode(self) -> list[Check]:
        patch = patch_load(self.panel, self.load, self.settings.gamma_M1)
        checks = [patch]
        if self.moment:
            bending = self.bending()
            checks += [bending, patch_with_bending(patch.utilisation, bending.utilisation)]
        if self.shear:
            shear = self.web_shear(self.shear)
            checks.append(shear)
            if self.moment:
                checks.append(self.bending_with(shear))
        if self.girder.loaded_flange == "tension":
            checks.append(self.tension_flange())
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

    def deciding(self) -> Iterator[Check]:
        """The checks of the codes that the verdict rests on."""
        if self.settings.codes != "AISC360":
            yield from self.eurocode()
        if self.settings.codes != "EN1993":
            yield from self.aisc()

    def web_shear(self, shear: float) -> Check:
        panel = self.panel
        length = math.inf if panel.load_type == "c" else panel.a  # a free end is no stiffener
        steel = Steel(self.girder.fyw, panel.fyw, panel.E, self.settings.gamma_M0, self.settings.gamma_M1)
        return webs.panel_shear(Plate(panel.hw, panel.tw), length, steel, shear)

    def bending_with(self, shear: Check) -> Check:
        return welded_girders.bending_with_shear(self.panel, self.moment, shear.utilisation, self.settings.gamma_M0)

    def tension_flange(self) -> Check:
        return welded_girders.tension_flange(self.panel, self.load, self.moment, self.shear, self.settings.gamma_M0)


def all_holding(checks: Iterable[Check]) -> Mask:
    return np.logical_and.reduce(np.broadcast_arrays(*(check.holding for check in checks)))


def required_web(loaded: LoadedPanel, holds: Callable[[LoadedPanel], Mask]) -> float | None:
    """The thinnest web, in steps of 0.1 mm, from which on every thicker one holds too."""
    trials = np.arange(5, min(2000, 5 * min(loaded.girder.bf, loaded.girder.hw))) / 10
    failing = np.flatnonzero(~holds(replace(loaded, panel=replace(loaded.panel, tw=trials))))
    first = failing[-1] + 1 if len(failing) else 0
    return float(trials[first]) if first < len(trials) else None

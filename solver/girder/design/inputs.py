"""The table [girder.design] of a project file."""

from typing import Annotated

from solver.fields import Model, Number, YieldStress, entry
from solver.left_out import USUAL_LIMIT, Usual
from solver.steel.national import PartialFactor, national_entry

_ONE_STEEL = Usual("Where no other steel is named")


class GirderDesign(Model):
    fy: YieldStress = entry("Yield stress fy", "Nominal, for the flanges' thickness.")
    fy_web: YieldStress | None = entry(
        "Web's yield stress", "Nominal.", None, empty="as the flanges", left_out=_ONE_STEEL
    )
    fy_plates: YieldStress | None = entry(
        "Cross plates' yield stress",
        "Nominal, of the end plates and stiffeners.",
        None,
        empty="the lower of the two",
        left_out=_ONE_STEEL,
    )
    deflection_limit: Annotated[float, Number(low=20, high=5000)] = entry(
        "Deflection: span /", "Limit under the loads as given, with no factor.", 250.0, left_out=USUAL_LIMIT
    )
    gamma_G: PartialFactor = national_entry("gamma_G", "On the girder's own weight.")
    gamma_Q: PartialFactor = national_entry("gamma_Q", "On the uniform and point loads.")
    gamma_M0: PartialFactor = national_entry("gamma_M0", "On the resistance of cross-sections.")
    gamma_M1: PartialFactor = national_entry("gamma_M1", "On buckling resistance; 1.1 for bridges.")

    @property
    def grades(self) -> tuple[float, float, float]:
        """The nominal fy of the flanges, the web and the cross plates."""
        web = self.fy_web or self.fy
        return self.fy, web, self.fy_plates or min(self.fy, web)

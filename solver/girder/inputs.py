"""The table [girder] of a project file."""

from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from solver.errors import FieldError
from solver.fields import Model, Number, entry
from solver.girder.collapse.inputs import GirderCollapse
from solver.girder.description.geometry import Girder
from solver.girder.design.inputs import GirderDesign
from solver.girder.linear import mesh_cost
from solver.girder.linear.grading import basic_divisions
from solver.girder.linear.mesh import Divisions
from solver.girder.reliability.inputs import GirderScatter, RandomWeb, ServiceLife
from solver.left_out import SETTING
from solver.tables.inputs import StudyInputs


class MeshSize(Model):
    wave: Annotated[int, Number(low=4, high=200, whole=True)] = entry(
        "Along a wave",
        "Elements along one wave. For a flat web: along a length equal to its height.",
        12,
        left_out=SETTING,
    )
    web: Annotated[int, Number(low=2, high=200, whole=True)] = entry(
        "Over the web", "Elements over its height.", 12, left_out=SETTING
    )
    flange: Annotated[int, Number(low=2, high=48, whole=True)] = entry(
        "Across a flange", "Elements over its width.", 8, left_out=SETTING
    )

    @property
    def divisions(self) -> Divisions:
        return Divisions(self.wave, self.web, self.flange)


class Inputs(StudyInputs, Girder):
    mesh: MeshSize | None = entry(
        "Own mesh",
        "Of four-node shells. Without it, curved elements are refined until the results settle.",
        None,
        empty="chosen to converge",
        left_out=SETTING,
    )
    convergence: StrictBool = entry(
        "Convergence study", "Also solve on coarser meshes and a finer one.", False, left_out=SETTING
    )
    stochastic: RandomWeb | None = entry(
        "Random web thickness", "Scatter of the web's thickness about its mean.", None, left_out=SETTING
    )
    design: GirderDesign | None = entry("Eurocode checks", "To EN 1993-1-5 and its Annex D.", None, left_out=SETTING)
    reliability: GirderScatter | None = entry(
        "Reliability", "Pf and β of each check, with more random inputs.", None, left_out=SETTING
    )
    service_life: ServiceLife | None = entry(
        "Service life", "β against the years as the girder corrodes.", None, left_out=SETTING
    )
    collapse: GirderCollapse | None = entry(
        "Collapse analysis", "Follow the girder past buckling and yield. It may take minutes.", None, left_out=SETTING
    )

    @model_validator(mode="after")
    def _studies_apply(self) -> Self:
        for key in ("reliability", "service_life"):
            if getattr(self, key) and not self.design:
                raise FieldError("needs the Eurocode checks (the table design), which give its limit states.", key)
        inspection = self.service_life.inspection if self.service_life else None
        if inspection and not 0.2 <= inspection.mean / self.web.thickness <= 1.5:
            raise FieldError(
                f"does not fit a web of {self.web.thickness:g} mm.", "service_life", "inspection", "thickness"
            )
        if self.collapse:
            self.collapse.check(self, self.design)
        elif self.stochastic and "collapse_factor" in self.stochastic.limits:
            cause = "needs the collapse analysis (the table collapse)."
            raise FieldError(cause, "stochastic", "limits", "collapse_factor")
        return self

    @model_validator(mode="after")
    def _mesh_fits(self) -> Self:
        divisions = self.mesh.divisions if self.mesh else basic_divisions(self)
        if mesh_cost.fits(self, divisions):
            return self
        smaller = mesh_cost.largest_that_fits(self, divisions)
        advice = "Check the span and the wavelength."
        if smaller:
            advice = f"wave = {smaller.wave}, web = {smaller.web}, flange = {smaller.flange} would fit."
        raise FieldError(
            f"would have {mesh_cost.elements(self, divisions)} elements and need "
            f"{mesh_cost.memory(self, divisions) / 1e9:.1f} GB. The limits are {mesh_cost.MAX_ELEMENTS} elements and "
            f"{mesh_cost.usable_memory() / 1e9:.1f} GB of this computer's memory. {advice}",
            "mesh",
        )

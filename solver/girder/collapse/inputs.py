"""The table [girder.collapse] of a project file, and how much of the girder it has analysed."""

from typing import Annotated, Literal

from solver.errors import FieldError
from solver.fields import Model, Number, YieldStress, entry
from solver.girder.collapse.cost import path_memory, path_seconds
from solver.girder.collapse.mesh import Extent
from solver.girder.description.geometry import Girder
from solver.girder.design.inputs import GirderDesign
from solver.girder.linear.mesh_cost import usable_memory
from solver.left_out import RECOMMENDED, SETTING
from solver.shell.nonlinear.refinement import FINENESSES, RATIO

USUAL_SECONDS = 300  # past this, the end panel takes the place of the whole girder
_MOST_SECONDS = 1800
_COMBINATIONS = 8  # usually, of the buckling modes and their signs


class GirderCollapse(Model):
    fy: YieldStress | None = entry(
        "Yield stress fy",
        "Of all plates, with no partial factor.",
        None,
        empty="as in the Eurocode checks",
        left_out=SETTING,
    )
    extent: Literal["automatic", "whole", "end_panel"] = entry(
        "Model",
        "Automatic: the whole girder if that takes up to about five minutes, or else its end panel in shear.",
        "automatic",
        labels={"automatic": "automatic", "whole": "whole girder", "end_panel": "end panel in shear"},
        left_out=SETTING,
    )
    shape: Literal["modes", "waves"] = entry(
        "Shape of the imperfection",
        "Waves hardly start a fold's own buckle. They are for comparing programs, not for design.",
        "modes",
        labels={"modes": "buckling modes", "waves": "waves in the web"},
        left_out=SETTING,
    )
    imperfection: Annotated[float, Number("mm", high=1000, positive=True)] | None = entry(
        "Imperfection of the web",
        "Its bow before it is loaded. A fold's own bow is smaller, as the fold is. EN 1993-1-5 Annex C.",
        None,
        empty="hw / 200",
        left_out=RECOMMENDED,
    )

    def grades(self, design: GirderDesign | None) -> tuple[float, float, float]:
        """The yield stresses of the flanges, the web and the cross plates."""
        if self.fy:
            return self.fy, self.fy, self.fy
        if design:
            return design.grades
        raise FieldError("is needed, unless the Eurocode checks (the table design) give it.", "collapse", "fy")

    def seconds(self, girder: Girder, extent: Extent) -> float:
        """For the first two meshes. Finding the modes takes about as long as a path."""
        first, second = (path_seconds(girder, extent, times * FINENESSES[0]) for times in (1, RATIO))
        if self.shape == "waves":
            return first + second
        return path_seconds(girder, extent, FINENESSES[0], _COMBINATIONS) + first + second

    def modelled(self, girder: Girder) -> Extent:
        whole = Extent.whole(girder)
        if self.extent == "whole" or (self.extent == "automatic" and self.seconds(girder, whole) <= USUAL_SECONDS):
            return whole
        return Extent.end_panel(girder)

    def finenesses(self, girder: Girder) -> tuple[float, ...]:
        """The last mesh only if there is time for it."""
        extent = self.modelled(girder)
        seconds = self.seconds(girder, extent) + path_seconds(girder, extent, FINENESSES[-1])
        fits = seconds <= USUAL_SECONDS and path_memory(girder, extent, FINENESSES[-1]) <= usable_memory()
        return FINENESSES if fits else FINENESSES[:2]

    def check(self, girder: Girder, design: GirderDesign | None) -> None:
        self.grades(design)
        hw = girder.web.height
        if self.imperfection and not hw / 100_000 <= self.imperfection <= hw / 20:
            raise FieldError(f"must be {hw / 100_000:g} to {hw / 20:g} mm for this web.", "collapse", "imperfection")
        extent = self.modelled(girder)
        if self.extent == "end_panel" and extent.is_whole:
            raise FieldError("finds no place to cut the web that is clear of the stiffeners.", "collapse", "extent")
        subject = "the whole girder" if extent.is_whole else "even the end panel"
        if (seconds := self.seconds(girder, extent)) > _MOST_SECONDS:
            cause = f"{subject} would take about {seconds / 60:.0f} minutes. The limit is {_MOST_SECONDS // 60}."
            raise FieldError(cause, "collapse", "extent")
        if (memory := path_memory(girder, extent, RATIO * FINENESSES[0])) > usable_memory():
            cause = f"{subject} would need {memory / 1e9:.1f} GB. The limit here is {usable_memory() / 1e9:.1f} GB."
            raise FieldError(cause, "collapse", "extent")

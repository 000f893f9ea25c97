"""The shell model's deflection and critical moment at any thickness of web and flanges, from a few solutions."""

from dataclasses import dataclass

import numpy as np
import scipy

from solver.girder.description.beam import Beam
from solver.girder.description.geometry import Flange, FlatWeb
from solver.girder.linear import mesh_cost
from solver.girder.linear.convergence import Solved
from solver.girder.linear.grading import basic_divisions
from solver.girder.linear.models import FourNodeModel
from solver.probability.response.polynomials import continued
from solver.progress import Progress
from solver.results import Array
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import percent

WEB_FACTORS = (0.15, 0.3, 0.55, 0.75, 1.0, 1.7, 3.0)
_FLANGE_FACTORS = (0.5, 0.75, 1.0, 1.3)
_BOTH_THINNER = (0.65, 0.87)  # both at once, to see what treating them apart costs


@dataclass(frozen=True)
class Surrogate:
    """Splines in the logarithms, one for each thickness, whose effects multiply."""

    nominal: Array
    by_web: "scipy.interpolate.PPoly"
    by_flange: "scipy.interpolate.PPoly"
    warnings: list[StudyWarning]

    def __call__(self, web: Array, flange: Array) -> Array:
        """The deflection over beam theory's, and Mcr, at these factors on the thicknesses."""
        logs = continued(self.by_web, np.log(web)) + continued(self.by_flange, np.log(flange))
        return self.nominal[:, None] * np.exp(logs)


def fit_surrogate(solved: Solved, deflection: float, lateral_factor: float | None, progress: Progress) -> Surrogate:
    """The trends come from a coarse mesh, and the values at the nominal thicknesses from the converged one."""
    girder = solved.model.girder
    bends_with_the_flange = isinstance(girder.web, FlatWeb) and not girder.deck  # as the girder buckles sideways
    divisions = mesh_cost.scaled(basic_divisions(girder), 1 if bends_with_the_flange else 2 / 3)
    points = [(web, 1.0) for web in WEB_FACTORS] + [(1.0, flange) for flange in _FLANGE_FACTORS] + [_BOTH_THINNER]
    logs = {}
    for index, (web, flange) in enumerate(dict.fromkeys(points)):
        part = progress.part(index / len(points), (index + 1) / len(points), "Response to thickness")
        top, bottom = (
            Flange.model_construct(width=f.width, thickness=flange * f.thickness) for f in (girder.top, girder.bottom)
        )
        clear = girder.web.model_copy(update={"height": girder.depth - (top.thickness + bottom.thickness) / 2})
        varied = girder.model_copy(update={"flanges": top, "bottom_flange": bottom, "web": clear})
        sag, factor = FourNodeModel(varied, divisions, part).overall_response(web * solved.web, part)
        beam = Beam.of(varied, web * solved.web)
        critical_moment = 1.0 if girder.deck else factor * beam.largest_moment()
        logs[web, flange] = np.log([sag / float(beam.deflection), critical_moment])

    def spline(factors: tuple[float, ...], values: list[Array]) -> "scipy.interpolate.PPoly":
        return scipy.interpolate.CubicSpline(np.log(factors), np.array(values).T - logs[1, 1][:, None], axis=1)

    beam = Beam.of(girder, solved.web)
    correction = deflection / beam.deflection
    surrogate = Surrogate(
        np.array([correction, (lateral_factor or 1) * beam.largest_moment()]),
        spline(WEB_FACTORS, [logs[web, 1] for web in WEB_FACTORS]),
        spline(_FLANGE_FACTORS, [logs[1, flange] for flange in _FLANGE_FACTORS]),
        [],
    )
    predicted = surrogate(*np.array(_BOTH_THINNER)[:, None])[:, 0] / surrogate.nominal
    if (error := np.abs(predicted / np.exp(logs[_BOTH_THINNER] - logs[1, 1]) - 1).max()) > 0.02:
        text = f"The interpolation of the shell model between thicknesses is off by {percent(error)}."
        surrogate.warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
    return surrogate

"""The collapse load factor at any thicknesses, yield stress and modulus, from nine variants of the girder."""

from dataclasses import dataclass

import numpy as np
import scipy

from solver.girder.collapse.analysis import CollapseResult
from solver.girder.collapse.paths import PlateFactors
from solver.girder.reliability.collapse_factors import vary
from solver.progress import Progress
from solver.results import Array
from solver.warnings import Kind, StudyWarning, Weight

WEBS = (0.3, 0.5, 0.72, 1.0, 1.6)
_PROBED_WEBS = (0.5, 1.0)  # at which the flanges and the steel are varied too
_FLANGE, _FY = 0.8, 1.2
PATHS = len(WEBS) + 2 * len(_PROBED_WEBS)
_ELASTIC = 3.0  # a plate's buckling load goes with this power of its thickness, and no resistance falls faster


@dataclass(frozen=True)
class CollapseSurrogate:
    """A curve in the web's thickness, times powers of the other factors. The mesh error is taken off."""

    by_web: "scipy.interpolate.PchipInterpolator"  # in the logarithms
    flange_powers: Array  # at each of the probed webs
    fy_powers: Array
    warnings: list[StudyWarning]

    def __call__(self, web: Array, flange: Array, fy: Array, E: Array) -> Array:
        """At these factors. Plates thicker than those analysed add nothing, and thinner ones buckle elastically."""
        known_web = np.clip(web, WEBS[0], WEBS[-1])
        known_flange = np.clip(flange, _FLANGE, 1)
        beyond = np.minimum(web / known_web, 1) * np.minimum(flange / known_flange, 1)
        of_flange = np.interp(web, _PROBED_WEBS, self.flange_powers)
        of_fy = np.interp(web, _PROBED_WEBS, self.fy_powers)
        # Every load grows in proportion if fy and E grow together, so their powers add up to 1.
        steel = fy**of_fy * E ** (1 - of_fy)
        return np.exp(self.by_web(np.log(known_web))) * known_flange**of_flange * steel * beyond**_ELASTIC


def fit_collapse(found: CollapseResult, progress: Progress) -> CollapseSurrogate:
    def corroded(web: float, flange: float = 1.0, fy: float = 1.0) -> PlateFactors:
        return PlateFactors(web, flange, fy, plate_loss=max(1 - web, 0) * found.paths.girder.web.thickness)

    variants = [corroded(web) for web in WEBS]
    variants += [corroded(web, flange=_FLANGE) for web in _PROBED_WEBS]
    variants += [corroded(web, fy=_FY) for web in _PROBED_WEBS]
    varied = vary(found, variants, progress)
    logs = np.log(varied.factors / (1 + varied.mesh_errors))
    by_web, thin_flanges, strong = np.split(logs, [len(WEBS), len(WEBS) + len(_PROBED_WEBS)])
    probed = by_web[[WEBS.index(web) for web in _PROBED_WEBS]]
    text = (
        "its β rests on an analysis that no tests stand behind. It allows for the mesh error. Unless a model "
        "uncertainty is entered, it takes that of the patch-load tests, whose webs are flat."
    )
    warnings = [*varied.warnings, StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)]
    return CollapseSurrogate(
        scipy.interpolate.PchipInterpolator(np.log(WEBS), by_web),
        np.clip((thin_flanges - probed) / np.log(_FLANGE), 0, _ELASTIC),
        np.clip((strong - probed) / np.log(_FY), 0, 1),
        [warning.about("Collapse as a limit state") for warning in warnings],
    )

"""The verdict on the β of a response that has a limit, for a table of points and for the girder's random web."""

import math
from collections.abc import Sequence

from solver.probability.response.results import ResponseAnalysis
from solver.verdict import BetaVerdict, Judgement
from solver.warnings import StudyWarning


def response_verdicts(
    analysis: ResponseAnalysis,
    target: float | None,
    warnings: Sequence[StudyWarning],
    judgement: Judgement | None = None,
) -> dict[str, BetaVerdict]:
    """At the input CoV that gives the least β. The interval is that of the curve's error between its points."""
    verdicts = {}
    for key, response in analysis.responses.items():
        if target is None or response.beta_exact is None:
            continue
        worst = int(response.beta_exact.argmin())
        beta = float(response.beta_exact[worst])
        sd = abs(float(response.moments.cov[worst] * response.moments.mean[worst]))
        shift = 1.96 * response.error / sd if sd > 0 and math.isfinite(response.error) else 0.0
        verdict = BetaVerdict(beta, (beta - shift, beta + shift), target).beside(warnings, judgement)
        if math.isnan(response.error):
            verdict = verdict.doubting("The error of its curve is not known.")
        verdicts[key] = verdict
    return verdicts

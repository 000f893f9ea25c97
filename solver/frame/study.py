"""The frame study: size it if asked, analyse it, then check and simulate it."""

import math
from dataclasses import dataclass

import numpy as np

from solver.assumptions import assumed
from solver.frame.analysis import unfactored
from solver.frame.analysis.equilibrium import NoEquilibrium
from solver.frame.analysis.unfactored import FrameAnalysis
from solver.frame.analysis.warnings import frame_warnings
from solver.frame.design.check import check_design
from solver.frame.design.results import CheckedFrame
from solver.frame.mechanics.stability import Mode
from solver.frame.model.bar_layout import Layout, lay_out
from solver.frame.model.frame_model import model_of
from solver.frame.model.inputs import Inputs
from solver.frame.paper.studies import PaperStudies, run_studies
from solver.frame.reliability.against_target import assess_against_target
from solver.frame.reliability.probabilities import FrameReliability
from solver.frame.sizing.results import Sized
from solver.frame.sizing.study import size
from solver.progress import SILENT, Progress
from solver.results import private
from solver.tables.import_log import table_warnings
from solver.verdict import Judgement, NotChecked, Reported
from solver.warnings import StudyWarning


@dataclass(frozen=True, kw_only=True)
class Result(Reported, FrameAnalysis):
    design: CheckedFrame | None
    sizing: Sized | None
    reliability: FrameReliability | None
    studies: PaperStudies | None


@dataclass(frozen=True)
class UnstableDesign:
    alpha_cr: list[float]  # of the combination that is named, if it is above the critical load
    passes: bool = False
    utilisation: float = math.inf
    governing: str = "the stability of the frame"


@dataclass(frozen=True, kw_only=True)
class Unstable(Reported):
    """The answer for a frame that cannot stand under its design loads. It fails, and has no forces to check."""

    instability: str
    design: UnstableDesign
    reliability: None = None
    layout: Layout = private()
    mode: Mode | None = private()


def _unstable(inputs: Inputs, layout: Layout, cause: NoEquilibrium) -> Unstable:
    not_checked = [NotChecked("The members, joints, sway and deflections, since the frame has no equilibrium.")]
    if inputs.reliability or inputs.studies:
        not_checked.append(NotChecked("The reliability, which is found only for a frame that stands."))
    return Unstable(
        instability=str(cause),
        design=UnstableDesign([cause.alpha_cr] if cause.alpha_cr else []),
        layout=layout,
        mode=cause.mode,
        cautions=table_warnings(inputs),
        assumed=assumed(inputs),
        judgement=Judgement(False, tuple(not_checked), "the frame would be unstable"),
    )


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result | Unstable:
    design = inputs.design
    is_sized = bool(design and design.sizing)
    is_compared = is_sized and inputs.has_proposals
    sizing, checking, analysing, simulating, studying = progress.split(
        100 if is_compared else 10 * is_sized,
        2 if design else 0,
        1,
        8 if inputs.reliability and not is_compared else 0,
        4 if inputs.studies else 0,
    )
    layout = lay_out(inputs)
    sized = trial = checked = judgement = assessed = studies = None
    warnings: list[StudyWarning] = []
    if is_sized:
        sized, trial, warnings = size(inputs, layout, seed, sizing)
        inputs = sized.frame
    model = trial.model if trial else model_of(inputs, layout)
    of_design: list[StudyWarning] = []
    if trial:
        checked, judgement, of_design = trial.checked, trial.judgement, trial.of_design
    elif design:
        try:
            checked, judgement, of_design = check_design(model, checking)
        except NoEquilibrium as cause:
            return _unstable(inputs, layout, cause)
    analysis = trial.analysis if trial else unfactored.analyse(model, analysing)
    sags = checked.sags if checked else np.array([joint.moment > 0 for joint in analysis.joints])
    warnings = frame_warnings(inputs, analysis, sags, of_design, warnings)
    on_beta = []
    if inputs.reliability:
        if trial:
            assessed, raised = trial.reliability(simulating)
        else:
            both = (checked, judgement) if checked and judgement else None
            assessed, raised = assess_against_target(model, both, warnings, seed, simulating)
        warnings += raised
        on_beta = [assessed.groups[key].beta_verdict for key in (assessed.strength, "sway") if key in assessed.groups]
    elif sized and sized.comparison and (safety := sized.comparison.best.safety):
        on_beta = [safety.beta_verdict]
    if inputs.studies:
        studies, raised = run_studies(model, seed, studying)
        warnings += raised
    return Result(
        **vars(analysis),
        design=checked,
        sizing=sized,
        reliability=assessed,
        studies=studies,
        cautions=warnings,
        assumed=assumed(inputs),
        beta_verdicts=on_beta,
        judgement=judgement,
    )

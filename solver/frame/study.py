"""The frame study: size it if asked, analyse it, then check and simulate it."""

from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import assumed
from solver.cautions import Caution
from solver.frame.analysis import unfactored
from solver.frame.analysis.schedule import detail_cautions
from solver.frame.analysis.unfactored import FrameAnalysis
from solver.frame.design.check import check_design
from solver.frame.design.results import CheckedFrame
from solver.frame.model.bar_layout import lay_out
from solver.frame.model.inputs import Inputs
from solver.frame.model.sizes import sizes_of
from solver.frame.reliability.against_target import assess_against_target
from solver.frame.reliability.paper_studies import PaperStudies, run_studies
from solver.frame.reliability.probabilities import FrameReliability
from solver.frame.sizing.comparison import compare
from solver.frame.sizing.lightest import lightest
from solver.frame.sizing.results import Sized
from solver.progress import SILENT, Progress
from solver.tables.account import table_cautions
from solver.verdict import Reported


@dataclass(frozen=True, kw_only=True)
class Result(Reported, FrameAnalysis):
    design: CheckedFrame | None
    sizing: Sized | None
    reliability: FrameReliability | None
    studies: PaperStudies | None


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    design = inputs.design
    is_sized = bool(design and design.sizing)
    is_compared = is_sized and inputs.has_proposals
    sizing, analysing, checking, simulating, studying = progress.split(
        100 if is_compared else 10 * is_sized,
        1,
        2 if design else 0,
        8 if inputs.reliability and not is_compared else 0,
        4 if inputs.studies else 0,
    )
    layout = lay_out(inputs, design)
    sized = trial = checked = judgement = assessed = studies = None
    cautions: list[Caution] = []
    if is_sized:
        sized, trial, cautions = (compare if is_compared else lightest)(inputs, layout, seed, sizing)
        inputs = sized.frame
        layout = replace(layout, frame=inputs)
    sizes = sizes_of([inputs])
    analysis = trial.analysis if trial else unfactored.analyse(inputs, layout, sizes, analysing)
    cautions += unfactored.cautions(inputs, analysis)
    if design:
        checked, judgement, raised = trial.check if trial else check_design(inputs, layout, sizes, checking)
        cautions += raised
    sags = checked.sags if checked else np.array([joint.moment > 0 for joint in analysis.joints])
    cautions += detail_cautions(layout, sags)
    cautions = [*table_cautions(inputs), *cautions]
    on_beta = []
    if inputs.reliability:
        if trial:
            assessed, raised = trial.reliability(simulating)
        else:
            both = (checked, judgement) if checked and judgement else None
            assessed, raised = assess_against_target(inputs, layout, sizes, both, cautions, seed, simulating)
        cautions += raised
        on_beta = [assessed.groups[key].beta_verdict for key in (assessed.strength, "sway") if key in assessed.groups]
    elif sized and sized.comparison and (safety := sized.comparison.best.safety):
        on_beta = [safety.beta_verdict]
    if inputs.studies:
        studies, raised = run_studies(layout, sizes, inputs.studies, seed, studying)
        cautions += raised
    return Result(
        **vars(analysis),
        design=checked,
        sizing=sized,
        reliability=assessed,
        studies=studies,
        cautions=cautions,
        assumed=assumed(inputs),
        beta_verdicts=on_beta,
        judgement=judgement,
    )

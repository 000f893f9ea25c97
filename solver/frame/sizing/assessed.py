"""A frame that a search has found, under the same analysis, check and reliability as one that is entered."""

from collections import Counter
from functools import cached_property

from solver.frame.analysis import unfactored
from solver.frame.analysis.unfactored import FrameAnalysis
from solver.frame.analysis.warnings import frame_warnings
from solver.frame.design.check import check_design
from solver.frame.model.bar_layout import Layout
from solver.frame.model.frame_model import FrameModel, model_of
from solver.frame.model.inputs import Inputs
from solver.frame.model.reliability_inputs import FrameScatter
from solver.frame.reliability import probabilities
from solver.frame.reliability.against_target import assess_against_target, at_full_use
from solver.frame.reliability.probabilities import FrameReliability
from solver.frame.sizing import grid
from solver.frame.sizing.prices import Prices
from solver.frame.sizing.results import PricedFrame, Safety
from solver.progress import Progress
from solver.verdict import BetaVerdict
from solver.warnings import StudyWarning

_MEMBERS = ("column", "beam", "diagonal")


class AssessedFrame:
    """Raises AnalysisError if the frame is unstable."""

    def __init__(self, frame: Inputs, layout: Layout, seed: int, progress: Progress) -> None:
        self.frame = frame
        self.model = model_of(frame, layout)
        self.checked, self.judgement, self.of_design = check_design(self.model, progress)
        self._seed = seed
        self._progress = progress
        self._reliability: tuple[FrameReliability, list[StudyWarning]] | None = None

    @cached_property
    def analysis(self) -> FrameAnalysis:
        return unfactored.analyse(self.model, self._progress)

    @property
    def needs_no_reserve(self) -> bool:
        """Whatever could govern is for an input to settle, and not for heavier sections."""
        return self.judgement.holds and all(item.inputs for item in self.judgement.could_govern)

    @cached_property
    def _scattering(self) -> FrameModel:
        """With the presets, where it has no reliability table."""
        inputs = self.frame.model_copy(update={"reliability": self.frame.reliability or FrameScatter()})
        return self.model._replace(inputs=inputs)

    @cached_property
    def quick_index(self) -> float:
        """β of the weakest joint or member."""
        return probabilities.form_index(self._scattering, self._progress)

    def reliability(self, progress: Progress) -> tuple[FrameReliability, list[StudyWarning]]:
        """It is worked out once."""
        if not self._reliability:
            warnings = frame_warnings(self.frame, self.analysis, self.checked.sags, self.of_design)
            self._reliability = assess_against_target(
                self.model, (self.checked, self.judgement), warnings, self._seed, progress
            )
        return self._reliability

    def safety(self, progress: Progress) -> Safety | None:
        if not self.frame.reliability:
            beta = self.quick_index
            verdict = BetaVerdict(beta, (beta, beta), probabilities.target_of(self._scattering.inputs, "system"))
            verdict = verdict.doubting("It is that of the weakest part. Switch on Reliability for the whole frame's.")
            stage = Progress(lambda *_: self._progress(0, "β at full use"))
            verdict = at_full_use(verdict, beta, "system", self._scattering, self.checked, self._seed, stage)
            return Safety(beta, "form", None, "usual", None, beta_verdict=verdict)
        if not (system := self.reliability(progress)[0].system):
            return None
        interval = system.beta_interval if system.interval else None
        return Safety(system.beta, system.method, interval, "given", system, beta_verdict=system.beta_verdict)

    def priced(self, prices: Prices, progress: Progress) -> PricedFrame:
        """From its bill of steel."""
        bill = self.analysis.bill
        schedule = self.analysis.schedule
        counts = Counter[str]()
        for item in bill:
            counts[item.part] += item.count
        welded = sum(len(entry.joints) for entry in schedule if not entry.parts.bolts)
        mass = sum(item.mass for item in bill if item.part != "bolt")
        top = self.checked.sway[-1]
        return PricedFrame(
            **grid.section_keys(self.frame),
            **grid.joint_keys(self.frame),
            verdict=self.judgement.outcome,
            could_govern=[item.text for item in self.judgement.not_checked if item.could_govern],
            utilisation=self.checked.utilisation,
            governing=self.checked.governing,
            weight=sum(item.mass for item in bill if item.part in _MEMBERS),
            joint_weight=sum(item.mass for item in bill if item.part not in _MEMBERS),
            bolts=counts["bolt"],
            stiffeners=counts["stiffener"],
            welded_joints=welded,
            cost=prices.cost(mass, counts["bolt"], counts["stiffener"], welded),
            sway=top.effect,
            sway_limit=top.limit,
            safety=self.safety(progress),
            schedule=schedule,
        )

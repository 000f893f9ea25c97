"""Real girders against the codes, the calibrated models and the tests."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import changed, open_inputs, try_the_worst
from solver.full_use import SAFE_UNDER_DESIGN_LOADS, factor_to_full_use, not_covered
from solver.patch.calibration import CalibratedModel
from solver.patch.checks import LoadedPanel, all_holding, required_web
from solver.patch.database import Girders, Tests
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import Inputs
from solver.patch.not_checked import judgement_of
from solver.patch.warnings import by_girder, girder_warnings
from solver.progress import Progress
from solver.results import Array, Numbers, private
from solver.steel.aisc360 import concentrated_forces
from solver.steel.check import Check, most_used
from solver.steel.en1990.reliability import resistance_target
from solver.steel.en1993_1_5 import patch_loading
from solver.steel.en1993_1_5.patch_loading import PATCH_LOAD, PATCH_WITH_BENDING, PatchPanel
from solver.verdict import BetaVerdict, Judgement, Outcome
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

RESISTANCE_BETA = resistance_target("RC2")
_SIMILAR = 5
_CODE_MODELS = ("EN1993", "AISC360")  # the only ones that know the load type
_GOVERNING = {PATCH_LOAD: "patch load", PATCH_WITH_BENDING: "interaction"}
_OF_THE_LOAD = (PATCH_LOAD, *concentrated_forces.R_N)  # the rules that give a resistance to the patch load
_JUST_UNDER = 0.997  # so that bending, where it governs, still holds


@dataclass(frozen=True)
class Resistance:
    """kN. The last three are null without a design load."""

    resistance: float
    design_resistance: float
    utilisation: float | None
    beta: float | None
    required_tw: float | None


@dataclass(frozen=True)
class CodeResult:
    design_resistance: float  # to the patch load
    utilisation: float | None  # the largest of `checks`
    required_tw: float | None
    governing: str
    checks: dict[str, float]
    records: list[Check] = private()
    eta_1: float | None = None  # these two are of EN 1993-1-5 alone
    eta_2: float | None = None

    @property
    def worst(self) -> Check:
        return most_used(self.records)

    @property
    def holds(self) -> bool:
        return all(check.holds for check in self.records)


@dataclass(frozen=True)
class GirderCheck:
    EN1993: CodeResult
    AISC360: CodeResult
    verdict: Outcome | None
    beta_with_bending: float | None
    target_beta: float
    similar: list[str]
    outside: list[str]  # the quantities in which the girder lies outside the tests
    meets_target: bool | None  # these two are of beta_with_bending
    beta_at_full_use: float | None
    judgement: Judgement | None = private()
    beta_verdict: BetaVerdict | None = private()


@dataclass(frozen=True)
class GirderRow:
    id: str
    EN1993: float  # utilisations
    AISC360: float
    calibrated: float | None
    beta: float
    beta_with_bending: float
    required_tw: float | None  # by EN 1993-1-5
    outside: list[str]
    verdict: Outcome
    meets_target: bool | None
    beta_verdict: BetaVerdict = private()
    F_Ed: float | None = private()
    judgement: Judgement = private()
    deciding: list[Check] = private()

    @property
    def governing(self) -> Check:
        return most_used(self.deciding)


def _code_result(loaded: LoadedPanel, code: Callable[[LoadedPanel], list[Check]]) -> CodeResult:
    records = [check.worst() for check in code(loaded)]
    weakest = min((check for check in records if check.rule in _OF_THE_LOAD), key=lambda check: float(check.resistance))
    is_loaded = loaded.girder.F_Ed is not None
    worst = most_used(records) if is_loaded else weakest
    used = {check.rule.key: float(check.utilisation) for check in records} if is_loaded else {}
    return CodeResult(
        design_resistance=float(weakest.resistance) / 1e3,
        utilisation=used.get(worst.rule.key),
        required_tw=required_web(loaded, lambda trial: all_holding(code(trial))) if is_loaded else None,
        governing=_GOVERNING.get(worst.rule, worst.rule.key.replace("_", " ")),
        checks=used,
        records=records,
        eta_1=used.get("bending", 0.0) if PATCH_LOAD.key in used else None,
        eta_2=used.get(PATCH_LOAD.key),
    )


def _resistance(model: CalibratedModel, loaded: LoadedPanel) -> Resistance:
    check = model.check(loaded)
    raw = float(model.formula(loaded.panel)) / 1e3
    design = float(check.resistance) / 1e3
    if not loaded.load:
        return Resistance(raw, design, None, None, None)
    needed = required_web(loaded, lambda trial: model.check(trial).holding)
    return Resistance(raw, design, float(check.utilisation), model.beta(loaded.panel, loaded.load), needed)


class Checker:
    def __init__(
        self, inputs: Inputs, tests: Tests, models: Mapping[str, CalibratedModel], warnings: list[StudyWarning]
    ) -> None:
        """`warnings` are those that bear on every girder."""
        self.inputs = changed(inputs, {("tests",): None, ("girders",): None})  # one girder's check needs no table
        self.warnings = warnings
        self.models = models
        self.names = tests.names
        self.known = {key: np.asarray(values) for key, values in quantities(tests.panel(inputs.E)).items()}
        self._spread = np.maximum(self._coordinates(self.known).std(axis=1), 0.05)

    @staticmethod
    def _coordinates(values: Mapping[str, Numbers]) -> Array:
        bearing = values["ss/hw"] + 0.05  # a knife edge has no logarithm
        return np.log(np.array([bearing, *(values[key] for key in ("tw", "hw/tw", "a/hw", "tf/tw", "bf", "fyw"))]))

    def outside(self, panel: PatchPanel) -> list[str]:
        values = quantities(panel)
        return [key for key, tested in self.known.items() if not tested.min() <= values[key] <= tested.max()]

    def _similar(self, panel: PatchPanel) -> list[str]:
        offsets = (self._coordinates(self.known).T - self._coordinates(quantities(panel))) / self._spread
        return [self.names[row] for row in np.argsort((offsets**2).sum(axis=1), kind="stable")[:_SIMILAR]]

    def _model(self, name: str, loaded: LoadedPanel) -> CalibratedModel:
        """AISC360 includes J10.4 where this girder asks for it. The tests' flanges were held."""
        model = self.models[name]
        if name != "AISC360" or not loaded.bracing:
            return model

        def least_nominal(panel: PatchPanel) -> Array:
            checks = replace(loaded, panel=panel).aisc()
            return np.array([check.steps[concentrated_forces.R_N[check.rule]] for check in checks]).min(axis=0)

        return replace(model, formula=least_nominal)

    def _beta_with_bending(self, loaded: LoadedPanel) -> float:
        """The moment takes the share of the resistance that it takes in the check."""
        bending = loaded.bending()
        if not bending.holds:
            return -math.inf
        share = float(patch_loading.load_beside_bending(bending.utilisation))
        return self.models["EN1993"].beta(loaded.panel, loaded.load / share)

    def _beta_verdict(self, loaded: LoadedPanel, judgement: Judgement, warnings: list[StudyWarning]) -> BetaVerdict:
        """Student's t allows for the number of tests, so β has no interval of its own."""
        beta = self._beta_with_bending(loaded)
        verdict = BetaVerdict(beta, (beta, beta), RESISTANCE_BETA).doubting(*self._beyond_the_tests(loaded))
        verdict = verdict.beside([*self.warnings, *warnings], judgement)
        if not verdict.meets_target:
            return verdict

        def fault(worse: Inputs) -> str:
            other = LoadedPanel.single(worse)
            beyond = self._beyond_the_tests(other)
            if not beyond and self._beta_with_bending(other) >= RESISTANCE_BETA:
                return ""
            return "β would not be shown to meet its target"

        return verdict.doubting(*try_the_worst(loaded.inputs, open_inputs(loaded.inputs), fault))

    def _beyond_the_tests(self, loaded: LoadedPanel) -> list[str]:
        others = [check for check in loaded.eurocode() if check.rule not in _GOVERNING]
        doubts = not_covered(others, 0.0, SAFE_UNDER_DESIGN_LOADS)
        if outside := self.outside(loaded.panel):
            doubts.append(f"It is extrapolated: the girder is outside the tests in {listing(outside)}.")
        if loaded.load and loaded.panel.load_type != "a":
            doubts.append("It is extrapolated: the tests are of load type a.")
        return doubts

    def _at_full_use(self, loaded: LoadedPanel, verdict: BetaVerdict) -> BetaVerdict:
        """With all three forces scaled, by EN 1993-1-5."""

        def utilisation(factor: float) -> float:
            return max(float(check.utilisation) for check in loaded.times(factor).eurocode())

        factor = factor_to_full_use(utilisation)
        return replace(
            verdict, at_full_use=self._beta_with_bending(loaded.times(_JUST_UNDER * factor)) if factor else None
        )

    def girder(self, girder: PatchGirder) -> tuple[dict[str, Resistance], GirderCheck, list[StudyWarning]]:
        loaded = LoadedPanel.of(girder, self.inputs)
        judgement = judgement_of(loaded) if loaded.load else None
        own = girder_warnings(girder)
        on_beta = self._at_full_use(loaded, self._beta_verdict(loaded, judgement, own)) if judgement else None
        check = GirderCheck(
            EN1993=_code_result(loaded, LoadedPanel.eurocode),
            AISC360=_code_result(loaded, LoadedPanel.aisc),
            verdict=judgement.outcome if judgement else None,
            beta_with_bending=on_beta.beta if on_beta else None,
            target_beta=RESISTANCE_BETA,
            similar=self._similar(loaded.panel),
            outside=self.outside(loaded.panel),
            judgement=judgement,
            meets_target=on_beta.meets_target if on_beta else None,
            beta_at_full_use=on_beta.at_full_use if on_beta else None,
            beta_verdict=on_beta,
        )
        resistances = {name: _resistance(self._model(name, loaded), loaded) for name in self.models}
        return resistances, check, [*own, *self._warnings(loaded, check)]

    def _warnings(self, loaded: LoadedPanel, check: GirderCheck) -> Iterator[StudyWarning]:
        girder = loaded.girder
        if check.outside:
            values = quantities(loaded.panel)
            ranges = (
                f"{key} = {figure(float(values[key]))} ({figure(self.known[key].min())} to "
                f"{figure(self.known[key].max())})"
                for key in check.outside
            )
            start = f"The girder is outside the tests in {listing(ranges)}"
            yield StudyWarning(Kind.RANGE, Weight.DOUBT, f"{start}, so the calibrated values and β are extrapolated.")
        if girder.load_type != "a":
            text = (
                f"The tests count as load type a. Only EN1993 and AISC360 know type {girder.load_type}; the other "
                "models overestimate this girder."
            )
            yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
        share = float(patch_loading.bending_beside_load(check.EN1993.eta_2 or 0))
        if girder.M_Ed is None and check.EN1993.holds and share < 1:
            moment = figure(share * float(loaded.bending().resistance) / 1e6)
            text = f"No M_Ed is given. Beside this load the girder can take only {moment} kNm (EN 1993-1-5 7.2)."
            yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)

    def table(self, girders: Girders, featured: str, progress: Progress) -> tuple[list[GirderRow], list[StudyWarning]]:
        rows = []
        named: dict[StudyWarning, list[str]] = {}
        panels = [LoadedPanel.of(girder, self.inputs) for girder in PatchGirder.from_table(girders)]
        for index, (name, loaded) in enumerate(zip(girders.names, panels, strict=True)):
            progress(index / girders.rows, "Checking girders")
            own = girder_warnings(loaded.girder)
            rows.append(self._row(name, loaded, featured, own))
            for warning in own:
                named.setdefault(warning, []).append(name)
        least = min(range(len(rows)), key=lambda index: rows[index].beta_with_bending)
        rows[least] = replace(rows[least], beta_verdict=self._at_full_use(panels[least], rows[least].beta_verdict))
        warnings = by_girder(named)
        if unbent := [name for name, loaded in zip(girders.names, panels, strict=True) if not loaded.moment]:
            text = f"M_Ed is missing or 0, so the check is without bending: girder {listing(unbent)}."
            warnings.append(StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text))
        if far := [row.id for row in rows if row.outside]:
            text = f"Outside the tests, so that the calibrated values and β are extrapolated: girder {listing(far)}."
            warnings.append(StudyWarning(Kind.RANGE, Weight.DOUBT, text))
        return rows, warnings

    def _row(self, name: str, loaded: LoadedPanel, featured: str, warnings: list[StudyWarning]) -> GirderRow:
        european = _code_result(loaded, LoadedPanel.eurocode)
        judgement = judgement_of(loaded)
        on_beta = self._beta_verdict(loaded, judgement, warnings)
        applies = loaded.panel.load_type == "a" or featured in _CODE_MODELS
        return GirderRow(
            id=name,
            EN1993=float(european.worst.utilisation),
            AISC360=max(float(check.utilisation) for check in loaded.aisc()),
            calibrated=float(self._model(featured, loaded).check(loaded).utilisation) if applies else None,
            beta=self.models["EN1993"].beta(loaded.panel, loaded.load),
            beta_with_bending=on_beta.beta,
            meets_target=on_beta.meets_target,
            beta_verdict=on_beta,
            required_tw=european.required_tw,
            outside=self.outside(loaded.panel),
            verdict=judgement.outcome,
            F_Ed=loaded.girder.F_Ed,
            deciding=list(loaded.deciding()),
            judgement=judgement,
        )


def quantities(g: PatchPanel) -> dict[str, Numbers]:
    """What a girder is compared with the tests by."""
    own = {key: getattr(g, key) for key in ("tw", "hw", "a", "tf", "bf", "ss", "fyw", "fyf")}
    return own | {"hw/tw": g.hw / g.tw, "a/hw": g.a / g.hw, "ss/hw": g.ss / g.hw, "tf/tw": g.tf / g.tw}

"""Real girders against the codes, the calibrated models and the tests."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
import scipy

from solver.assumptions import changed, open_inputs, try_the_worst
from solver.full_use import SAFE_UNDER_DESIGN_LOADS, factor_to_full_use, not_covered
from solver.patch.checks import LoadedPanel, all_holding, required_web
from solver.patch.database import Girders, Tests
from solver.patch.formulas import Formula
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import Inputs
from solver.patch.warnings import girder_warnings
from solver.probability.distributions import normal_quantile
from solver.progress import Progress
from solver.results import Array, Numbers, private
from solver.steel.aisc360 import concentrated_forces
from solver.steel.check import Check, Rule
from solver.steel.en1990.reliability import resistance_target
from solver.steel.en1993_1_5.patch_loading import (
    PATCH_LOAD,
    PATCH_WITH_BENDING,
    PatchPanel,
    bending_beside_load,
    load_beside_bending,
)
from solver.verdict import BetaVerdict, Judgement, Outcome
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

RESISTANCE_BETA = resistance_target("RC2")
_SIMILAR = 5
_CODE_MODELS = ("EN1993", "AISC360")  # the only ones that know the load type
_CALIBRATED = Rule("calibrated", "Calibrated model", "", "FEd / (k·Pu / γd)", "kN")
_GOVERNING = {PATCH_LOAD: "patch load", PATCH_WITH_BENDING: "interaction"}
MOST_ROW_WARNINGS = 8
_JUST_UNDER = 0.997  # so that bending, where it governs, still holds


@dataclass(frozen=True)
class CalibratedModel:
    formula: Formula
    design_factor: float  # k_mean / γd
    log_errors: Array  # ln(Pexp / Pu) of each test

    def check(self, loaded: LoadedPanel) -> Check:
        return Check(_CALIBRATED, loaded.load, self.design_factor * self.formula(loaded.panel))

    def beta(self, panel: PatchPanel, load: float) -> float:
        """Of the real resistance against a load in N that is certain: lognormal, with Student's t for few tests."""
        if not load:
            return math.inf
        errors = self.log_errors
        spread = max(errors.std(ddof=1) * np.sqrt(1 + 1 / len(errors)), 1e-12)
        score = (np.log(self.formula(panel) / load) + errors.mean()) / spread
        smaller_tail = scipy.special.stdtr(len(errors) - 1, -abs(score))
        return float(-np.sign(score) * normal_quantile(smaller_tail))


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
    eta_1: float | None = None
    eta_2: float | None = None

    @property
    def worst(self) -> Check:
        return max(self.records, key=lambda check: float(check.utilisation))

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
        return max(self.deciding, key=lambda check: float(check.utilisation))


def _code_check(records: list[Check], resistance: Check, loaded: bool, required_tw: float | None) -> CodeResult:
    """`resistance` is the check that sets the resistance to the patch load."""
    records = [check.worst() for check in records]
    worst = max(records, key=lambda check: float(check.utilisation)) if loaded else resistance
    return CodeResult(
        design_resistance=float(resistance.resistance) / 1e3,
        utilisation=float(worst.utilisation) if loaded else None,
        required_tw=required_tw,
        governing=_GOVERNING.get(worst.rule, worst.rule.key.replace("_", " ")),
        checks={check.rule.key: float(check.utilisation) for check in records} if loaded else {},
        records=records,
    )


def _eurocode(loaded: LoadedPanel) -> CodeResult:
    records = loaded.eurocode()
    if loaded.girder.F_Ed is None:
        return _code_check(records, records[0], False, None)
    needed = required_web(loaded, lambda trial: all_holding(trial.eurocode()))
    found = _code_check(records, records[0], True, needed)
    return replace(found, eta_1=found.checks.get("bending", 0.0), eta_2=found.checks[PATCH_LOAD.key])


def _aisc(loaded: LoadedPanel) -> CodeResult:
    records = loaded.aisc()
    weakest = min(records, key=lambda check: float(check.resistance))
    if loaded.girder.F_Ed is None:
        return _code_check(records, weakest, False, None)
    return _code_check(records, weakest, True, required_web(loaded, lambda trial: all_holding(trial.aisc())))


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
        return self.models["EN1993"].beta(loaded.panel, loaded.load / float(load_beside_bending(bending.utilisation)))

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
        judgement = loaded.judgement() if loaded.load else None
        own = girder_warnings(girder)
        on_beta = self._at_full_use(loaded, self._beta_verdict(loaded, judgement, own)) if judgement else None
        check = GirderCheck(
            EN1993=_eurocode(loaded),
            AISC360=_aisc(loaded),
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
        if girder.M_Ed is None and (share := _bearable_moment(check.EN1993)):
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
        warnings = _by_girder(named)
        if unbent := [name for name, loaded in zip(girders.names, panels, strict=True) if not loaded.moment]:
            text = f"M_Ed is missing or 0, so the check is without bending: girder {listing(unbent)}."
            warnings.append(StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text))
        if far := [row.id for row in rows if row.outside]:
            text = f"Outside the tests, so that the calibrated values and β are extrapolated: girder {listing(far)}."
            warnings.append(StudyWarning(Kind.RANGE, Weight.DOUBT, text))
        return rows, warnings

    def _row(self, name: str, loaded: LoadedPanel, featured: str, warnings: list[StudyWarning]) -> GirderRow:
        european = _eurocode(loaded)
        judgement = loaded.judgement()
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


def _bearable_moment(european: CodeResult) -> float | None:
    """The share of the bending resistance that (7.2) leaves, if the load holds and leaves less than all of it."""
    if european.eta_2 is None or not european.holds:
        return None
    share = float(bending_beside_load(european.eta_2))
    return share if share < 1 else None


def _by_girder(named: Mapping[StudyWarning, list[str]]) -> list[StudyWarning]:
    """Each warning once, with its girders. A long table keeps the gravest."""
    gravest = sorted(named, key=lambda warning: -warning.weight)
    warnings = [warning.about(f"Girder {listing(named[warning])}") for warning in gravest[:MOST_ROW_WARNINGS]]
    if rest := gravest[MOST_ROW_WARNINGS:]:
        names = dict.fromkeys(name for warning in rest for name in named[warning])
        text = f"Girder {listing(names)}: {len(rest)} more warnings on the inputs. Enter one alone to read its own."
        warnings.append(replace(rest[0], text=text))
    return warnings


def quantities(g: PatchPanel) -> dict[str, Numbers]:
    """What a girder is compared with the tests by."""
    own = {key: getattr(g, key) for key in ("tw", "hw", "a", "tf", "bf", "ss", "fyw", "fyf")}
    return own | {"hw/tw": g.hw / g.tw, "a/hw": g.a / g.hw, "ss/hw": g.ss / g.hw, "tf/tw": g.tf / g.tw}

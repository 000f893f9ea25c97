"""The tables [frame.reliability] and [frame.studies]."""

from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import StrictBool, model_validator

from solver import presets
from solver.fields import Model, Number, count, entry
from solver.frame.model.joints import Eta
from solver.frame.model.loads import KINDS
from solver.left_out import PRESET, SETTING
from solver.presets import VariableLoad
from solver.probability.reliability.settings import MethodSettings
from solver.probability.variables import Variable, require_mean
from solver.steel.en1990.reliability import ClassFactor, ReliabilityClass, class_entry, class_factor_entry

GIVEN_LOADS = ("udl", "horizontal")

Cov = Annotated[float, Number(low=0, high=0.5)]
SafetyFactor = Annotated[float, Number(low=0.5, high=5)]
SampleCount = Annotated[int, Number(low=100, high=10_000_000, whole=True)]


# With a design table. The load cases take theirs only where no factor on the loads as given is named.
USUAL_FACTORS: dict[str, VariableLoad] = {
    "E": presets.ELASTIC_MODULUS,
    "fy": presets.YIELD_STRESS,
    "model": presets.SECTION_MODEL,
    "load_model": presets.MOMENT_MODEL,
    "resistance": presets.JOINT_RESISTANCE,
    "stiffness": presets.JOINT_STIFFNESS,
    "permanent": presets.PERMANENT_LOAD,
    **presets.PRESET_OF_KIND,
}


def _factor(label: str, help: str, key: str) -> Any:
    left_out = replace(
        PRESET,
        where=lambda _, frame: frame.random_factor(key) != 1.0 and frame.has_something_for(key),
        value=lambda _, frame: frame.random_factor(key),
    )
    return entry(label, help, None, empty="usual, with a design" if key in USUAL_FACTORS else "1", left_out=left_out)


def _on_cases(kind: str) -> Any:
    return _factor(f"Factor on {kind}", "On all load cases of this kind: its largest value in 50 years.", kind)


class FrameScatter(MethodSettings):
    E: Variable | None = _factor("Factor on E", "Acts on the members, not on the joints.", "E")
    udl: Variable | None = _factor(
        "Factor on vertical loads", "On the loads as given: that on beams, and the point loads.", "udl"
    )
    horizontal: Variable | None = _factor(
        "Factor on horizontal loads", "On those as given, alike in all storeys.", "horizontal"
    )
    resistance: Variable | None = _factor("Factor on Mj,Rd", "Of every joint.", "resistance")
    stiffness: Variable | None = _factor("Factor on Sj", "Of every joint.", "stiffness")
    independent_joints: StrictBool = entry(
        "Independent joints",
        "Each joint draws its own two factors.",
        False,
        left_out=SETTING,
    )
    fy: Variable | None = _factor("Factor on fy", "For the members' failure, which needs the design inputs.", "fy")
    model: Variable | None = _factor("Model uncertainty", "On every resistance.", "model")
    load_model: Variable | None = _factor(
        "Load effect's uncertainty", "On all loads, but not for the sway.", "load_model"
    )
    permanent: Variable | None = _on_cases("permanent")
    imposed: VariableLoad | None = _on_cases("imposed")
    snow: VariableLoad | None = _on_cases("snow")
    wind: VariableLoad | None = _on_cases("wind")
    sway_limit: Annotated[float, Number("mm", positive=True)] | None = entry(
        "Sway limit",
        "At the top, for the probability of too much sway.",
        None,
        empty="from the design",
        left_out=SETTING,
    )
    reliability_class: ReliabilityClass = class_entry()
    K_FI: ClassFactor | None = class_factor_entry()

    @property
    def names_cases(self) -> bool:
        return any(getattr(self, case) is not None for case in KINDS)

    @model_validator(mode="after")
    def _are_factors(self) -> Self:
        for key in (*USUAL_FACTORS, *GIVEN_LOADS):
            if not isinstance(factor := getattr(self, key), str | None):
                low = -10 if key in GIVEN_LOADS + KINDS else 0.01
                require_mean(factor, low, 10, "it is a factor on the frame's own value, so about 1", key)
        return self


class PaperInputs(Model):
    """The paper's three parameter studies."""

    safety_factors: Annotated[tuple[SafetyFactor, ...], count(1, 12)] = entry(
        "Safety factors n",
        "The loads are scaled until the worst joint carries Mj,Rd / n.",
        (1.1, 1.15, 1.2, 1.25),
        left_out=SETTING,
    )
    covs: Annotated[tuple[Cov, ...], count(1, 20)] = entry(
        "CoVs",
        "Of E, of the vertical load and of the horizontal load's ratio to it.",
        (0.05, 0.1, 0.15, 0.2, 0.25),
        left_out=SETTING,
    )
    depth_ratios: Annotated[tuple[Annotated[float, Number(low=0.1, high=5)], ...], count(0, 50)] = entry(
        "Ratios hb/hc",
        "Beam depths to try. They need end-plate joints.",
        tuple(n / 10 for n in range(3, 21)),
        left_out=SETTING,
    )
    convergence_cov: Cov = entry("CoV for convergence", "With the first safety factor.", 0.15, left_out=SETTING)
    depth_cov: Cov = entry("CoV for hb/hc", "With the first safety factor.", 0.1, left_out=SETTING)
    alpha: Annotated[float, Number(low=0, high=100)] | None = entry(
        "α = P / (q·L)",
        "For a portal: sets the horizontal load from the vertical one.",
        None,
        empty="frame's loads",
        left_out=SETTING,
    )
    eta: Eta | None = entry(
        "η in the studies", "Replaces the joints' own η.", None, empty="joints' own", left_out=SETTING
    )
    samples: SampleCount = entry("Samples", "For each point of each study.", 50_000, left_out=SETTING)

"""The tables stochastic, reliability and service_life of [girder]."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from solver import presets
from solver.errors import FieldError
from solver.fields import Model, Name, Number, Thickness, count, entry
from solver.girder.linear.convergence import RESPONSE_NAMES
from solver.left_out import PRESET, SETTING, USUAL_LIMIT, Worst
from solver.presets import VariableLoad
from solver.probability.parameters import Named
from solver.probability.response.inputs import Limit, ResponseSettings, require_known
from solver.probability.variables import Variable, require_mean
from solver.steel.en1990 import reliability
from solver.steel.en1990.reliability import ClassFactor, ReliabilityClass, TargetBeta
from solver.steel.iso9224.carbon_steel import CATEGORIES

Faces = Annotated[int, Number(low=0, high=2, whole=True)]
Years = Annotated[float, Number("years", 0, 300)]
FACTORS = ("web", "flange", "E", "fy", "load", "model", "load_model")
RESPONSES = tuple(RESPONSE_NAMES)


class RandomWeb(ResponseSettings):
    limits: dict[Name, Limit] = entry(
        "Limits",
        "A response with a limit gets β and Pf. mm, MPa or Hz, as the response is.",
        {},
        item="Limit",
        left_out=SETTING,
    )
    target_beta: TargetBeta | None = reliability.target_entry()
    points: Annotated[int, Number(low=5, high=31, whole=True)] = entry(
        "Thicknesses", "How many thicknesses the shell model is solved at; an odd number.", 11, left_out=SETTING
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.points % 2 == 0:
            raise FieldError("must be odd, so that the mean is the central point.", "points")
        self.require_points(self.points)
        require_known(self.limits, RESPONSES)
        return self


class GirderScatter(Model):
    reliability_class: ReliabilityClass = reliability.class_entry()
    K_FI: ClassFactor | None = reliability.class_factor_entry()
    web: Variable = entry(
        "Factor on tw", "On the web's thickness.", Named(dist="normal", mean=1, cov=0.04), left_out=PRESET
    )
    flange: Variable = entry(
        "Factor on tf",
        "On the thickness of both flanges and the cross plates.",
        Named(dist="normal", mean=1, cov=0.03),
        left_out=PRESET,
    )
    E: Variable = entry("Factor on E", "On the elastic modulus.", presets.ELASTIC_MODULUS, left_out=PRESET)
    fy: Variable = entry("Factor on fy", "On the nominal yield stresses.", presets.YIELD_STRESS, left_out=PRESET)
    load: VariableLoad = entry(
        "Factor on load",
        "The 50-year maximum of the uniform and point loads.",
        "imposed",
        empty="not given: imposed",
        left_out=presets.kind_of_load(lambda _, girder: girder.load or girder.point_loads),
    )
    model: Variable = entry(
        "Model uncertainty",
        "On every resistance; not on the deflection. Left out, a collapse load takes the scatter of the patch tests.",
        presets.SECTION_MODEL,
        left_out=PRESET,
    )
    load_model: Variable = entry(
        "Load effect's uncertainty",
        "On moments and forces; not on the deflection.",
        presets.MOMENT_MODEL,
        left_out=PRESET,
    )

    @model_validator(mode="after")
    def _are_factors(self) -> Self:
        for key in FACTORS:
            low, high = (0.01, 10) if key == "load" else (0.3, 2)
            if not isinstance(factor := getattr(self, key), str):
                require_mean(factor, low, high, "it is a factor on the girder's own value, so about 1", key)
        return self


class Inspection(Model):
    year: Years = entry("Year", "The girder's age when it was measured.")
    thickness: Annotated[tuple[Thickness, ...], count(3, 20_000)] = entry(
        "Web thicknesses", "As measured. They replace the assumed thickness from that year on, and correct the rate."
    )

    @property
    def mean(self) -> float:
        return sum(self.thickness) / len(self.thickness)


class ServiceLife(Model):
    category: Literal["C2", "C3", "C4", "C5", "CX"] | None = entry(
        "Corrosivity",
        "ISO 9223 category. The first year's loss is taken as uniform over its range.",
        None,
        empty="own rate",
        replaces="rate",
        labels={name: f"{name}: {low:g} to {high:g} µm" for name, (low, high) in CATEGORIES.items()},
        left_out=SETTING,
    )
    rate: Variable | None = entry(
        "Own rate",
        "The first year's loss on each face.",
        None,
        unit="µm",
        empty="by category",
        replaces="category",
        left_out=SETTING,
    )
    coating: Variable = entry(
        "Coating's life",
        "Corrosion starts when the coating fails.",
        0.0,
        unit="years",
        left_out=Worst("No coating delays the corrosion.", ordinary=(0.0, 15.0)),
    )
    web_faces: Faces = entry(
        "Exposed web faces",
        "0, 1 or 2. End plates and stiffeners lose as much.",
        2,
        left_out=Worst("Both faces of the web corrode.", ordinary=(1, 2)),
    )
    flange_faces: Faces = entry(
        "Exposed flange faces",
        "Of each flange: 0, 1 or 2.",
        2,
        left_out=Worst("Both faces of each flange corrode.", ordinary=(0, 1, 2)),
    )
    wanted_life: Annotated[float, Number("years", 1, 300)] = entry(
        "Wanted life", "For the extra web thickness.", 50.0, left_out=USUAL_LIMIT
    )
    years: Annotated[float, Number("years", 1, 300)] = entry(
        "Years to plot", "At least the wanted life is.", 100.0, left_out=SETTING
    )
    inspection: Inspection | None = entry("Inspection", "Measured web thicknesses.", None, left_out=SETTING)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.category is None) == (self.rate is None):
            raise FieldError("give either a category or a rate, and not both.", "category")
        if self.rate is not None:
            require_mean(self.rate, 0.5, 2000, "it is the first year's loss in µm", "rate")
        require_mean(self.coating, 0, 300, "it is in years", "coating")
        if not self.web_faces and not self.flange_faces:
            raise FieldError("is 0, as is flange_faces, so nothing corrodes.", "web_faces")
        if self.inspection and self.inspection.year >= self.wanted_life:
            raise FieldError("must be before the end of the wanted life.", "inspection", "year")
        return self

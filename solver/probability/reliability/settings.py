"""How a probability is to be found, as the project file says it."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from solver.errors import FieldError
from solver.fields import AnyCase, Model, Number, entry
from solver.left_out import SETTING

Method = Literal["auto", "form", "sorm", "importance", "subset", "monte_carlo"]
METHOD_NAMES = {
    "auto": "Automatic",
    "form": "FORM",
    "sorm": "SORM",
    "importance": "Importance sampling",
    "subset": "Subset simulation",
    "monte_carlo": "Monte Carlo",
}


class MethodSettings(Model):
    method: Annotated[Method, AnyCase(METHOD_NAMES)] = entry(
        "Method",
        "Automatic chooses a sampling method and cross-checks it.",
        "auto",
        labels=METHOD_NAMES,
        left_out=SETTING,
    )
    target_cov: Annotated[float, Number(low=0.001, high=0.3)] = entry(
        "Target CoV of Pf", "Sampling stops when the standard error is this share of Pf.", 0.02, left_out=SETTING
    )
    samples: Annotated[int, Number(low=10, high=1_000_000_000, whole=True)] | None = entry(
        "Samples", "Monte Carlo runs exactly this many.", None, empty="until the target", left_out=SETTING
    )

    def roughly(self, target_cov: float) -> Self:
        """With the automatic method, which stops at this CoV."""
        return self.model_copy(update={"method": "auto", "target_cov": target_cov, "samples": None})

    @model_validator(mode="after")
    def _samples_need_monte_carlo(self) -> Self:
        if self.samples and self.method != "monte_carlo":
            raise FieldError('applies only with method = "monte_carlo".', "samples")
        return self

"""The target β for 50 years and the factor KFI, EN 1990:2002 Annexes B and C, with the inputs that choose them."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from solver.fields import Number, entry
from solver.left_out import RECOMMENDED, SETTING

ReliabilityClass = Literal["RC1", "RC2", "RC3"]
TargetBeta = Annotated[float, Number(low=0, high=8)]
TARGET_BETA = {"RC1": 3.3, "RC2": 3.8, "RC3": 4.3}  # Table B2
SERVICEABILITY_BETA = 1.5  # Table C2, irreversible
ALPHA_R = 0.8  # the resistance's share of β, C7(3)
ClassFactor = Annotated[float, Number(low=0.9, high=1.5)]
K_FI_RC3 = 1.1  # Table B3. The 0.9 of RC1 must be asked for.
CLASS_LABELS = {name: f"{name}: β = {beta}" for name, beta in TARGET_BETA.items()}


def resistance_target(reliability_class: ReliabilityClass) -> float:
    """αR·β, which a resistance must reach against a design load that is taken as certain."""
    return round(ALPHA_R * TARGET_BETA[reliability_class], 2)


def target_entry() -> Any:
    """Declare the field of a target β that may be left out."""
    by_class = ", ".join(f"{beta} ({name})" for name, beta in TARGET_BETA.items())
    text = f"EN 1990 for 50 years: {by_class}; {SERVICEABILITY_BETA} for serviceability."
    return entry("Target β", text, None, empty="none", left_out=SETTING)


def class_entry() -> Any:
    """Declare the field reliability_class."""
    text = "Sets the target β for 50 years, EN 1990 Table B2."
    return entry("Reliability class", text, "RC2", labels=CLASS_LABELS, left_out=RECOMMENDED)


def class_factor(table: Any) -> float:
    """KFI of a table that has the keys reliability_class and K_FI, or 1 without one."""
    if table is None:
        return 1.0
    return table.K_FI or (K_FI_RC3 if table.reliability_class == "RC3" else 1.0)


def class_factor_entry() -> Any:
    """Declare the field K_FI, beside reliability_class."""
    text = "On unfavourable actions, EN 1990 Table B3. Give 1 if the partial factors already hold it."
    left_out = replace(RECOMMENDED, value=lambda table, _: class_factor(table))
    return entry("KFI", text, None, empty=f"{K_FI_RC3} for RC3, else 1", left_out=left_out)

"""Analysis, design and reliability of a plane frame with semi-rigid joints (after Nguyen 2019)."""

from solver.frame.model.inputs import Inputs
from solver.frame.study import Result, Unstable, run

__all__ = ["Inputs", "Result", "Unstable", "run"]

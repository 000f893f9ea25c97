"""The numbers behind steelbeta. docs/project-file.md lists the public names; everything else is private."""

from solver.errors import AnalysisError, Cancelled
from solver.progress import Progress

__version__ = "0.2.0"
__all__ = ["AnalysisError", "Cancelled", "Progress"]

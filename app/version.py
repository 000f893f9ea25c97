"""How the program names itself on every report, so that a checker can tell which results it gives."""

import solver
from resources.commit import commit


def program_name() -> str:
    return f"steelbeta {solver.__version__} ({commit()})"

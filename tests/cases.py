"""The reference cases and examples as tables, for tests to start from."""

from app.project import storage
from resources import FOLDER


def case(name, study=None):
    tables = storage.read(FOLDER / "cases" / f"{name}.toml")
    return tables[study or name.partition("/")[0]]


def example(name):
    tables = storage.read(FOLDER / "examples" / f"{name}.toml")
    return next(table for key, table in tables.items() if key != "project")


def run(study, table, seed=1, **changes):
    table = {key: value for key, value in (table | changes).items() if value is not None}
    return study.run(study.Inputs.model_validate(table), seed=seed)


SMALL_GIRDER = case("girder/trapezoid") | {"span": 4800, "mesh": {"wave": 8, "web": 6, "flange": 4}}


# A frame's reliability with nothing random, for a test that makes one factor so.
CERTAIN = dict.fromkeys(("E", "fy", "resistance", "stiffness", "model", "load_model", "permanent"), 1)

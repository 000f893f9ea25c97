"""What the application knows of a study. Each folder under app/studies fills in one such record."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any, Generic, TypeVar

from app.form_layout import Condition, FormLayout, Group
from app.project import storage
from app.report.document import Document, InputChange
from app.report.drawing import Drawing, Point
from app.schema import RawTable
from resources import FOLDER
from solver import Progress
from solver.tables.inputs import StudyInputs
from solver.verdict import Reported

Inputs = TypeVar("Inputs", bound=StudyInputs)
Result = TypeVar("Result", bound=Reported)


@dataclass(frozen=True)
class SketchOption:
    """One of the sketches of a case, such as that of one load case."""

    draw: Callable[[Point | None], Drawing]  # for a sheet of this size, if it can, or of its usual one
    content: object = None  # what sets it apart from the others, by which a change to it is noticed


@dataclass(frozen=True)
class StudyImplementation(Generic[Inputs, Result]):
    """All that needs the study's solver, which is slow to import."""

    inputs: type[Inputs]
    run: Callable[[Inputs, Progress, int], Result]
    form: FormLayout
    sketch: Callable[[Inputs], Drawing]
    document: Callable[[Inputs, Result], Document]
    follows_sliders: Callable[[Inputs], bool] = lambda inputs: False  # if a run is quick enough for that
    is_quick: Callable[[Inputs], bool] = lambda inputs: False  # a second or so, so it reruns as the inputs change
    # Optional tables that only add to these inputs' results. The rest is shown while they run.
    later_stages: Callable[[Inputs], Sequence[str]] = lambda inputs: ()
    forecast: Callable[[Inputs], str] = lambda inputs: ""  # of a run that takes minutes, before it starts
    sketch_options: Callable[[Inputs], Mapping[str, SketchOption]] | None = None  # on the screen, in place of `sketch`

    def sketches(self, inputs: Inputs) -> Mapping[str, SketchOption]:
        return self.sketch_options(inputs) if self.sketch_options else {"": SketchOption(lambda _: self.sketch(inputs))}


@dataclass(frozen=True)
class Job:
    """What an engineer comes to do. It must be cheap to import, as its study's record is."""

    title: str
    sentence: str
    picture: Callable[[], Drawing]
    start: RawTable  # sound values with the checks switched on, and none that is out of sight and tied to another
    in_sight: Sequence[Group]  # the rest of the form is one click away
    page: str  # its walk-through, in docs/jobs
    fits: Condition = lambda table: True  # whether a case is of this job; the file does not say


@dataclass(frozen=True, eq=False)
class Study(Generic[Inputs, Result]):
    key: str  # of its table in the project file and in the JSON
    title: str
    purpose: str
    load: Callable[[], StudyImplementation[Inputs, Result]]
    examples: Sequence[Path]  # the first is offered beside the jobs
    manual: Sequence[str]  # its pages of reference
    exported_case: str  # the reference case on which verification tries the exporters
    choice: str = ""  # its name among the studies that share its tab, if that is not its title
    run_menu: Sequence[InputChange] = ()
    jobs: Sequence[Job] = ()

    @cached_property
    def implementation(self) -> StudyImplementation[Inputs, Result]:
        return self.load()

    @cached_property
    def example(self) -> RawTable:
        return storage.read(self.examples[0])[self.key]

    def job_of(self, table: RawTable) -> Job | None:
        """The first that fits. A case of no job shows the whole form."""
        return next((job for job in self.jobs if job.fits(table)), None)


AnyStudy = Study[Any, Any]  # among others, whose inputs and results are of other types


def document_in(package: str) -> Callable[[Any, Any], Document]:
    """That of the package's document.py, which is imported with the first result so that the window opens sooner."""
    return lambda inputs, result: import_module(f"{package}.document").document(inputs, result)


def examples(*names: str) -> list[Path]:
    return [FOLDER / "examples" / f"{name}.toml" for name in names]

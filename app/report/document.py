"""What a study has to say, as plain data. The tab and every export draw the same document, so they cannot differ."""

import datetime
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from app.project.title_block import TitleBlock
from app.report.drawing import Drawing, Point
from app.report.plots import Plot
from app.report.scene import Picture, Scene
from app.report.tables import Cell, Column, Rows, Table
from app.report.verdicts import Card
from app.report.verdicts import Verdict as Verdict
from app.report.working import Working
from app.schema import KeyPath

INPUTS, METHOD, NOTES, SOURCES = "Inputs", "Method", "Notes", "Sources"  # the sections that every study has


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Equation:
    """`typst` is always our own source text, never a user's."""

    typst: str
    source: str = ""


@dataclass(frozen=True)
class InputChange:
    """A button on the screen that writes these values into the inputs."""

    label: str
    values: Mapping[KeyPath, object]


@dataclass(frozen=True)
class Choice:
    """The screen shows one option at a time, starting with the first of those that are `printed`."""

    label: str
    options: Mapping[str, Sequence["Block"]]
    printed: Sequence[str]


PartShape = Literal["member", "joint", "pin", "fixed base", "pinned base", "limit"]
Facts = Sequence[tuple[str, str]]  # each with its name


@dataclass(frozen=True)
class LegendEntry:
    """Its width tells it from the others where its colour does not."""

    name: str
    colour: int
    width: float


@dataclass(frozen=True)
class ModelPart:
    name: str
    shape: PartShape
    points: Sequence[Point]  # with y upward; a member has several
    grade: LegendEntry
    labels: Sequence[str]  # the first that has room is written beside it
    facts: Mapping[str, Facts]  # under their headings
    blocks: Sequence["Block"]  # parts that are alike share theirs
    outcome: str = ""
    fails: bool = False
    utilisation: float = 0
    shift: Point = (0, 0)  # in pixels, with y upward, so that the joints at one node stay apart


@dataclass(frozen=True)
class StructureModel:
    """A plane structure whose parts are picked on the screen. A report has the same in its tables."""

    title: str
    parts: Sequence[ModelPart]
    legend: Sequence[LegendEntry]
    first: str  # the part that is shown until another is picked


Block = (
    Paragraph | Equation | Working | Table | Plot | Drawing | Scene | Picture | InputChange | Choice | StructureModel
)
Printable = Paragraph | Equation | Working | Table | Plot | Drawing | Picture


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]

    @property
    def has_checks(self) -> bool:
        """Then it belongs to the calculation. The others are research."""
        blocks = printed(self.blocks, everything=True)
        return any(isinstance(b, Working) or (isinstance(b, Table) and b.role == "checks") for b in blocks)


def printed(blocks: Sequence[Block], everything: bool = False) -> Iterator[Printable]:
    """The blocks as a report has them. A spreadsheet takes `everything`."""
    for block in blocks:
        if isinstance(block, Choice):
            for name in block.options if everything else block.printed:
                yield from printed(block.options[name], everything)
        elif isinstance(block, Scene):
            yield from block.pictures
        elif isinstance(block, InputChange | StructureModel):
            continue
        elif everything or not isinstance(block, Table) or block.printed:
            yield block


@dataclass(frozen=True)
class ModelFile:
    """The model or its results for another program."""

    name: str
    suffix: str
    make: Callable[[], bytes]


@dataclass(frozen=True)
class Document:
    verdicts: Sequence[Verdict]  # that of the code check first
    warnings: Sequence[str]  # those that bear on the job, worst first
    headlines: Mapping[str, Cell]  # the few figures by which cases are compared
    inputs: Sequence[Block]
    method: Sequence[Block]
    sections: Sequence[Section]
    sources: Sequence[str]
    exports: Sequence[ModelFile] = ()
    notes: Sequence[str] = ()  # on method and statistics
    brief_inputs: Sequence[Block] = ()  # for a calculation sheet, if only the research needs some of the inputs
    assumed: Sequence[str] = ()
    unsettled: Mapping[KeyPath, str] = field(default_factory=dict)  # the inputs that keep an answer from green

    @property
    def cards(self) -> list[Card]:
        return [card for verdict in self.verdicts if not verdict.background for card in verdict.cards]

    @property
    def remarks(self) -> list[Verdict]:
        """The answers that have no card."""
        return [verdict for verdict in self.verdicts if not verdict.background and not verdict.cards]

    @property
    def not_checked(self) -> list[str]:
        return [sentence for verdict in self.verdicts for sentence in verdict.not_checked]

    @property
    def note_section(self) -> Section:
        background = [verdict.text for verdict in self.verdicts if verdict.background]
        return Section(NOTES, [Paragraph(text) for text in (*background, *self.notes)])

    @property
    def pages(self) -> list[Section]:
        """What the screen shows under the cards."""
        return [*self.sections, self.note_section] if self.note_section.blocks else list(self.sections)


@dataclass(frozen=True)
class Chapter:
    study: str
    case: str
    document: Document

    @property
    def title(self) -> str:
        return f"{self.study}: {self.case}" if self.case else self.study


def comparison(chapters: Sequence[Chapter]) -> Table:
    """Cases of one study, side by side."""
    labels = dict.fromkeys(label for chapter in chapters for label in chapter.document.headlines)
    rows: Rows = [[label, *(chapter.document.headlines.get(label) for chapter in chapters)] for label in labels]
    return Table(f"{chapters[0].study}: the cases compared", [Column(""), *(Column(c.case, 4) for c in chapters)], rows)


@dataclass(frozen=True)
class Report:
    project: TitleBlock
    chapters: Sequence[Chapter]
    source: bytes | None  # the project file
    ticks: Mapping[str, bool] = field(default_factory=dict)  # sections, by title, that are wanted or not at any detail

    @property
    def title(self) -> str:
        return self.project.title or "Structural calculation"

    @property
    def date(self) -> str:
        return self.project.date or datetime.date.today().isoformat()

    @property
    def comparisons(self) -> list[Table]:
        studies = dict.fromkeys(chapter.study for chapter in self.chapters)
        groups = [[chapter for chapter in self.chapters if chapter.study == study] for study in studies]
        return [comparison(group[at : at + 5]) for group in groups if len(group) > 1 for at in range(0, len(group), 5)]

    def sections(self, chapter: Chapter) -> list[Section]:
        """All that follows a chapter's summary and warnings."""
        is_brief = self.project.detail == "calculation" and not any(self.ticks.values())
        return [
            section
            for section in all_sections(chapter.document, brief=is_brief)
            if self.ticks.get(section.title, is_usual(section, self.project.detail))
        ]


def all_sections(document: Document, brief: bool = False) -> list[Section]:
    """In a report's order: the calculation, then the research."""
    sources = [Paragraph(f"[{number}] {source}") for number, source in enumerate(document.sources, start=1)]
    sections = [
        Section(INPUTS, document.brief_inputs if brief and document.brief_inputs else document.inputs),
        *(section for section in document.sections if section.has_checks),
        Section(METHOD, document.method),
        *(section for section in document.sections if not section.has_checks),
        document.note_section,
        Section(SOURCES, sources),
    ]
    return [section for section in sections if any(True for _ in printed(section.blocks, everything=True))]


def is_usual(section: Section, detail: str) -> bool:
    """Whether a report of this detail has the section."""
    if detail == "full" or section.title == INPUTS:
        return True
    return section.has_checks if detail == "calculation" else section.title == NOTES

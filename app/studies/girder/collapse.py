"""The collapse analysis in the girder's document."""

from app.report.document import Block, ModelFile, Paragraph, Section, Verdict
from app.report.plots import GREEN, GREY, RED, Axis, Guide, Plot
from app.report.tables import Column, Columns, Rows, Table
from app.report.verdicts import Card
from app.studies.shared.abaqus_file import model_input
from app.studies.shared.collapse_views import curves, mesh_table, scene
from solver.girder import Inputs, Result
from solver.girder.collapse.analysis import CollapseResult
from solver.girder.collapse.imperfections import ImperfectionMode
from solver.girder.reliability.sweep import Sweep
from solver.wording import figure, percent

_SHELL = (
    "The collapse analysis uses nine-node shells with finite rotations. The steel follows von Mises, with a slope of "
    "E/100 after yield and no residual stresses. The factor multiplies all loads and the self weight, and is the "
    "highest before it falls by 2 %. The mesh error is twice the change between the last two meshes."
)
_END_PANEL = (
    "Only the end panel at the larger reaction is modelled. It keeps its own loads. Its cut edge stays plane and "
    "upright, and carries the girder's shear there, so the panel also has the girder's moment."
)
_BY_MODES = (
    "The imperfection combines the lowest buckling mode of each kind, at the amplitudes of EN 1993-1-5 Table C.2. Each "
    "that could govern leads in turn, with the others at 70 % (C.5(5)). In the worst, each sign is then reversed, "
    "and the worst of all is refined."
)
_OTHER_THICKNESSES = (
    "Other thicknesses are followed to collapse on the first mesh, with all modes in full. They are corrected by what "
    "finer meshes change at the nominal web and at two thinner ones."
)
_LIMIT_STATE = (
    "As a limit state, the collapse load is interpolated between nine analyses that vary the web, the flanges and fy. "
    "The mesh error is taken off it."
)
_MODES: Columns[ImperfectionMode] = [
    (Column("Mode"), lambda mode: mode.name),
    (Column("Amplitude (mm)"), lambda mode: mode.amplitude),
    (Column("Buckling factor of that part alone"), lambda mode: mode.buckling_factor),
]


def label(found: CollapseResult) -> str:
    return "Collapse load factor" if found.extent == "whole" else "Collapse factor of the end panel"


def verdict(found: CollapseResult) -> Verdict:
    """Never green: the code's verdict stands alone."""
    if found.load_factor is None:
        text = f"The load passed no peak. The factor had reached {figure(found.highest_factor)} when it stopped."
        card = Card(label(found), "Not found", text, "warning")
        return Verdict(f"The collapse analysis found no collapse load. {text}", "warning", cards=[card])
    factor = figure(found.load_factor)
    error = f"about {percent(found.mesh_error, 2)}" if found.mesh_error else "unknown"
    detail = f"By {found.mechanism}. The mesh error is {error}. It has no partial factors, and no tests behind it."
    if rule := found.earlier:
        detail += f" The girder may fail first, by {rule.title.lower()} at {figure(rule.factor)}."
    elif found.extent == "end_panel":
        detail += " The rest of the girder is not analysed."
    card = Card(label(found), factor, detail, "bad" if found.load_factor < 1 else "warning" if rule else "neutral")
    return Verdict(f"The {found.subject} collapses at {factor} times its load. {detail}", card.tone, cards=[card])


def _factors(result: Result, found: CollapseResult) -> Table:
    rows: Rows = [
        [f"Collapse analysis of the {found.subject}", found.load_factor, found.mechanism],
        ["Linear buckling", result.buckling_factors[0], result.buckling_modes[0]],
    ]
    for name, rule in sorted(found.code_factors.items(), key=lambda item: item[1].factor):
        remarks = [rule.title.lower()]
        remarks += ["as a flat web"] if rule.lower_bound else []
        remarks += ["outside the end panel"] if name in found.not_modelled else []
        rows.append([rule.clause, rule.factor, ", ".join(remarks)])
    columns = [Column("By"), Column("Factor"), Column("Mechanism")]
    return Table("The factor on all loads at failure, with no partial factors", columns, rows)


def _combinations(found: CollapseResult) -> Table:
    rows: Rows = []
    for shape in found.imperfections:
        remarks = ["governs"] if shape.name == found.governing else []
        remarks += [] if shape.peak_passed else ["no peak"]
        rows.append([*shape.weights.values(), shape.highest_factor, ", ".join(remarks)])
    columns = [Column(mode.name.capitalize(), decimals=1) for mode in found.modes]
    caption = "The share of each mode in the combinations that were tried on the first mesh"
    return Table(caption, [*columns, Column("Highest factor", 4), Column("")], rows)


def _path(result: Result, found: CollapseResult) -> Plot:
    series, notes = curves(found.refined, float)
    guides = [Guide("The load", 1, colour=RED, dash="dotted")]
    rule = found.first_rule
    guides.append(Guide(f"{rule.title} by the Eurocode", rule.factor, colour=GREY, dash="dotted"))
    if (buckling := result.buckling_factors[0]) < 1.4 * found.highest_factor:
        guides.append(Guide("Linear buckling", buckling, colour=GREEN))
    title = f"The {found.subject}'s path to collapse"
    return Plot(title, Axis("Deflection (mm)"), Axis("Load factor"), series, guides, notes, wide=True)


def _by_thickness(result: Result, sweep: Sweep) -> list[Block]:
    if not result.responses or not sweep.collapse_peak_passed or sweep.collapse_mesh_errors is None:
        return []
    factors = result.responses["collapse_factor"].values
    peaks = ["passed" if passed else "not passed: a lower bound" for passed in sweep.collapse_peak_passed]
    rows: Rows = list(map(list, zip(sweep.thickness, factors, 100 * sweep.collapse_mesh_errors, peaks, strict=True)))
    columns = [Column("tw (mm)"), Column("Factor"), Column("Mesh error (%)", decimals=1), Column("Peak")]
    return [Table("At each thickness of the random web", columns, rows)]


def _blocks(result: Result, found: CollapseResult) -> list[Block]:
    blocks: list[Block] = [_path(result, found), _factors(result, found)]
    if result.design:
        worst = result.design.checks[result.design.governing]
        text = f"Under the factored loads, the Eurocode's governing check ({worst.clause}) is at "
        blocks.append(Paragraph(f"{text}{percent(worst.utilisation)}. The verdict rests on the checks alone."))
    return [
        *blocks,
        Table.of("The modes of the imperfection", found.modes, _MODES),
        _combinations(found),
        mesh_table("Meshes", found.refined, "Highest factor", float),
        *(_by_thickness(result, result.sweep) if result.sweep else ()),
    ]


def method(inputs: Inputs, result: Result, found: CollapseResult) -> list[Paragraph]:
    is_limit_state = "collapse" in (result.reliability or {})
    applies = {
        _SHELL: True,
        _END_PANEL: found.extent == "end_panel",
        _BY_MODES: inputs.collapse and inputs.collapse.shape == "modes",
        _OTHER_THICKNESSES: is_limit_state or "collapse_factor" in (result.responses or {}),
        _LIMIT_STATE: is_limit_state,
    }
    return [Paragraph(text) for text, does_apply in applies.items() if does_apply]


def sections(result: Result) -> list[Section]:
    if not (found := result.collapse):
        return []
    deformed = scene(found.subject, found.refined.finest, lambda factor: f"factor {figure(factor)}")
    return [Section("Collapse", _blocks(result, found)), Section("Yielded zones", [deformed])]


def model_file(found: CollapseResult) -> ModelFile:
    path = found.refined.finest
    end = 1.2 * path.highest
    heading = f"steelbeta {found.subject} in N and mm; the step ends at {end:.6g} times its load"
    return ModelFile("ABAQUS or CalculiX collapse model", ".inp", lambda: model_input(path.model, end, heading))

"""The collapse analysis in the patch-load document."""

from dataclasses import replace

import numpy as np

from app.report.document import Block, ModelFile, Paragraph, Section, Verdict
from app.report.plots import GREEN, GREY, RED, Axis, Guide, Line, Plot
from app.report.tables import Column, Rows, Table
from app.report.verdicts import Card
from app.studies.shared.abaqus_file import model_input
from app.studies.shared.collapse_views import curves, mesh_table, scene
from solver.patch import Inputs, Result
from solver.patch.collapse import PanelCollapse
from solver.patch.collapse_model import whole_load
from solver.patch.inputs import COLLAPSE
from solver.wording import figure, percent

METHOD = (
    "The collapse analysis is of half the panel, by nine-node shells with finite rotations. The steel follows von "
    "Mises, with ν = 0.3 and a slope of E/100 after yield. The web starts with one half wave each way, and there are "
    "no residual stresses. A rigid plate pushes the flange down and holds it sideways; the stiffeners are rigid in "
    "their plane. The collapse load is the highest before the load falls by 2 %, within a travel of hw/20. Its mesh "
    "error is twice the change between the last two meshes. It is calibrated like a formula, on analyses of the "
    "built-in tests with E = 205000 MPa."
)


def verdicts(found: PanelCollapse) -> list[Verdict]:
    """Never green: the code's verdict stands alone."""
    if found.load is None:
        text = f"The load passed no peak. It had reached {figure(found.highest_load)} kN when the analysis stopped."
        card = Card("Collapse load", "Not found", text, "warning")
        return [Verdict(f"The collapse analysis found no collapse load. {text}", "warning", cards=[card])]
    load = f"{figure(found.load)} kN"
    error = f"about {percent(found.mesh_error, 2)}" if found.mesh_error else "unknown"
    detail = f"With no factor; the mesh error is {error}. "
    if found.design_resistance:
        detail += f"Calibrated on {found.count} tests it gives {figure(found.design_resistance)} kN. "
    detail += "The verdict does not rest on it."
    card = Card("Collapse load", load, detail, "warning" if (found.utilisation or 0) > 1 else "neutral")
    return [Verdict(f"The collapse analysis gives {load}. {detail}", card.tone, cards=[card])]


def as_a_model(result: Result) -> Result | None:
    """The study as if the analysis were its only model, on the tests that it applies to."""
    found = result.collapse
    if not found or not found.calibration:
        return None
    return replace(result, models={COLLAPSE: found.calibration}, tests=found.tests, count=found.count)


def _curve(inputs: Inputs, result: Result, found: PanelCollapse) -> Plot:
    assert inputs.girder
    assert result.girder_check
    series, notes = curves(found.refined, whole_load)
    guides = [Guide("FRd", result.girder_check.EN1993.design_resistance, colour=GREEN)]
    if inputs.girder.F_Ed:
        guides.append(Guide("FEd", inputs.girder.F_Ed, colour=RED, dash="dotted"))
    return Plot("Load against the plate's travel", Axis("Travel (mm)"), Axis("Load (kN)"), series, guides, notes)


def _sensitivity(found: PanelCollapse) -> Plot:
    sizes = [row.imperfection for row in found.sensitivity]
    loads = [row.load or np.nan for row in found.sensitivity]
    load = Axis("Collapse load (kN)", limits=(0, 1.15 * np.nanmax([found.highest_load, *loads])))
    size = Axis("Imperfection (mm)", limits=(0, 1.1 * max(sizes)))
    guide = Guide("As analysed", found.imperfection, vertical=True, colour=GREY)
    return Plot(
        "Sensitivity to the imperfection, first mesh", size, load, [Line("", sizes, loads, markers=True)], [guide]
    )


def _resistances(inputs: Inputs, result: Result, found: PanelCollapse) -> Table:
    assert inputs.girder
    assert result.girder_check
    resistances = {
        "Collapse load, with no factor": found.load,
        "Calibrated, k·Pu / γd": found.design_resistance,
        "Design value by EN 1990 Annex D": found.annex_d_resistance,
        "FRd by EN 1993-1-5": result.girder_check.EN1993.design_resistance,
    }
    F_Ed = inputs.girder.F_Ed
    rows: Rows = [[name, value, F_Ed / value if F_Ed and value else None] for name, value in resistances.items()]
    columns = [Column("Resistance"), Column("kN", 3), Column("FEd / resistance", decimals=2)]
    return Table("The collapse load beside the Eurocode, for the load alone with no moment", columns, rows)


def _on_the_tests(result: Result, found: PanelCollapse) -> list[Block]:
    if not (model := found.calibration):
        return []
    best = result.models[result.best]
    text = (
        f"On {found.count} tests the analysis gives {model.mean:.2f} times the tested load, with a CoV of "
        f"{model.by_mean.sd:.2f}, so k = {model.k_mean:.3f} and γd = {model.gamma_d:.2f}. The best formula, "
        f"{result.best}, has a CoV of {best.by_mean.sd:.2f} on {result.count} tests. γd covers the chosen exceedance "
        "alone, which is far short of a Eurocode design value."
    )
    if found.beta is not None:
        text += f" Against FEd alone, a lognormal fit to those tests gives β = {figure(found.beta)}."
    return [Paragraph(text)]


def sections(inputs: Inputs, result: Result) -> list[Section]:
    if not (found := result.collapse):
        return []
    meshes = f"Meshes of the half panel, with an imperfection of {figure(found.imperfection)} mm"
    sensitivity: Rows = [[row.imperfection, row.load] for row in found.sensitivity]
    columns = [Column("Imperfection (mm)"), Column("Collapse load (kN)", 4)]
    blocks: list[Block] = [
        _curve(inputs, result, found),
        _sensitivity(found),
        _resistances(inputs, result, found),
        *_on_the_tests(result, found),
        mesh_table(meshes, found.refined, "Highest load (kN)", whole_load),
        Table("Other imperfections, on the first mesh", columns, sensitivity),
    ]
    deformed = scene("panel", found.refined.finest, lambda load: f"{figure(whole_load(load))} kN", is_half=True)
    return [Section("Collapse", blocks), Section("Yielded zones", [deformed])]


def model_files(found: PanelCollapse) -> list[ModelFile]:
    """Another program's peak may come later, so it pushes half as far again."""
    heading = "steelbeta half panel in N and mm; the load is twice the reaction of PUSHED"
    model = found.refined.finest.model
    travel = 1.5 * float(found.travels.max())
    return [ModelFile("ABAQUS or CalculiX collapse model", ".inp", lambda: model_input(model, travel, heading))]

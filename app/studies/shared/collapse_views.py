"""A collapse analysis as a curve, and as the deformed shell with its yielded zones at points along that curve."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from app.report.plots import BLUE, GREY, Line, Note, Points, Series
from app.report.scene import Camera, Picture, Scene, View
from app.report.tables import Column, Rows, Table
from solver.results import Array
from solver.shell.nonlinear.collapse import LoadPath
from solver.shell.nonlinear.quadrilateral import shapes
from solver.shell.nonlinear.refinement import Refined

_BORDERS = np.array([-1, -4 / 9, 4 / 9, 1])  # each integration point gets a cell of its own weight
_SHOWN_SHARES = (0.5, 0.75, 0.9)  # of the highest load


def _shown_steps(path: LoadPath) -> list[int]:
    """Some on the way up, the highest and the last."""
    rising = np.array([step.load for step in path.steps[: path.top + 1]])
    near = (int(np.abs(rising - share * path.highest).argmin()) for share in _SHOWN_SHARES)
    return sorted({*near, path.top, len(path.steps) - 1})


def curves(refined: Refined, load: Callable[[float], float]) -> tuple[list[Series], list[Note]]:
    """With the points of the scene, and their numbers. `load` converts the path's to the one that is drawn."""

    def curve(path: LoadPath) -> tuple[Array, Array]:
        return np.array([0, *path.travels]), np.array([0, *(load(step.load) for step in path.steps)])

    travels, loads = curve(refined.finest)
    series: list[Series] = [Line("Finest mesh", travels, loads, BLUE)]
    if len(refined.paths) > 1:
        series.append(Line("First mesh", *curve(refined.paths[min(refined.paths)]), GREY, "dashed", 1.2))
    shown = np.array(_shown_steps(refined.finest)) + 1
    series.append(Points("", travels[shown], loads[shown], BLUE, 7))
    notes: list[Note] = []
    for number, at in enumerate(shown, 1):
        note = Note(str(number), travels[at], loads[at] - 0.08 * loads.max())
        last = notes[-1] if notes else None
        if last and abs(note.x - last.x) < 0.03 * travels.max() and abs(note.y - last.y) < 0.08 * loads.max():
            note = replace(note, text=f"{notes.pop().text}, {number}")  # a sharp peak and the point after it
        notes.append(note)
    return series, notes


def scene(subject: str, path: LoadPath, load_text: Callable[[float], str], is_half: bool = False) -> Scene:
    """A model that `is_half` gets its mirror image in x = 0."""
    model = path.model
    to_cells = shapes(_BORDERS, _BORDERS)[0]

    def at_corners(by_node: Array) -> Array:
        corners = (to_cells @ by_node[model.elements]).reshape(-1, 3)
        return (np.vstack([corners, corners * [-1, 1, 1]]) if is_half else corners).astype(np.float32)

    nodes = at_corners(model.nodes)
    nodes[:, 0] -= nodes[:, 0].min()
    first_corners = np.arange(len(nodes)).reshape(-1, 4, 4)[:, :3, :3]
    quads = first_corners.reshape(-1, 1) + np.array([0, 4, 5, 1])
    magnified = max(1, round(0.08 * np.ptp(nodes[:, 2]) / np.abs(path.steps[-1].movement).max()))
    note = "The darkest colour is still elastic. The points are numbered on the load's curve."
    note += f" Movements are magnified {magnified} times." if magnified > 1 else " Movements are true to scale."

    def view(index: int) -> View:
        step = path.steps[index]
        values = 100 * np.tile(step.yielded.ravel(), 2 if is_half else 1)
        movement = magnified * at_corners(step.movement)
        return View(movement, values, "Thickness yielded (%)", (0, 100), note=note)

    def title(number: int, index: int) -> str:
        stage = "highest load" if index == path.top else "past the peak" if index > path.top else "rising"
        return f"Point {number}: {load_text(path.steps[index].load)}, {stage}"

    titles = {index: title(number, index) for number, index in enumerate(_shown_steps(path), 1)}
    views = {titles[index]: view(index) for index in sorted(titles, key=lambda index: index != path.top)}
    camera = Camera.showing(nodes, 1.6, 35, 12)
    printed = dict.fromkeys([path.top, max(titles)])
    pictures = [Picture(titles[index], nodes, quads, views[titles[index]], camera) for index in printed]
    return Scene(subject, nodes, quads, views, pictures)


def mesh_table(caption: str, refined: Refined, heading: str, load: Callable[[float], float]) -> Table:
    rows: Rows = [[len(path.model.elements), path.unknowns, load(path.highest)] for path in refined.paths.values()]
    return Table(caption, [Column("Elements"), Column("Unknowns"), Column(heading, 4)], rows)

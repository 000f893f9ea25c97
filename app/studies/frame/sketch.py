"""The frame with its loads, joints and dimensions. Its members and joints can be clicked."""

import math
import textwrap
from collections.abc import Collection, Iterable, Sequence
from functools import partial
from itertools import accumulate, pairwise

import numpy as np

from app.report.drawing import ACCENT, HEIGHT, WIDTH, Drawing, Hotspot, Point
from app.schema import as_written
from app.studies.frame.load_sketch import LoadPainter, headroom
from app.studies.frame.part_words import base_words, joint_words, restraint_words, section_name
from app.study import SketchOption
from solver.frame import Inputs
from solver.frame.model.actions import Action
from solver.frame.model.bar_layout import Layout, lay_out
from solver.frame.model.joints import ENDS
from solver.frame.model.load_cases import loading_of
from solver.frame.model.loads import Load
from solver.frame.model.places import value_at
from solver.wording import listing

_BESIDE, _ABOVE, _BELOW = 150, 32, 34  # the room for loads and dimensions
_LINE = 12
_CHARACTER = 5.1
_MOST_LINES = 4  # of notes


def options(inputs: Inputs) -> dict[str, SketchOption]:
    """A sketch for each load case, and one for the loads as given."""
    loading = loading_of(inputs)
    loads = {_name_of(case): list(case.loads) for case in loading.cases}
    if loading.uncombined:
        loads = {"As given": [load for case in loading.uncombined for load in case.loads]} | loads
    return {
        name: SketchOption(partial(loaded, inputs, f"The frame (mm) and its loads. {name}", own), own)
        for name, own in (loads or {"Its own weight": []}).items()
    }


def _name_of(case: Action) -> str:
    meaning = case.meaning or case.kind
    return case.name if meaning in case.name.lower() else f"{case.name}: {meaning}"


def sketch(inputs: Inputs) -> Drawing:
    """With the loads that the analysis shows: those as given, or else as many load cases as can act at once."""
    loading = loading_of(inputs)
    acting = loading.uncombined or [action for action in loading.actions.together if action.loads]
    names = " + ".join(action.name for action in acting) or "its own weight"
    loads = [load for action in acting for load in action.loads]
    under = "with its loads as given" if loading.uncombined else f"under {names}, unfactored"
    return loaded(inputs, f"The frame (mm) {under}", loads)


def loaded(inputs: Inputs, title: str, loads: Sequence[Load], size: Point | None = None, noted: bool = True) -> Drawing:
    """Without a size, the usual sheet grows by the lines of its notes."""
    across, down = size or (WIDTH, HEIGHT)
    sheet = Drawing(title)
    ground = down - _BELOW - (_LINE * len(_wrapped(_notes(inputs), across)) if size else 0)
    layout = lay_out(inputs)
    width, height = layout.structure.nodes.max(axis=0)
    scale = np.array([(across - _BESIDE) / width, (ground - _ABOVE - headroom(layout, loads)) / height])
    stretch = 2.5 if len(inputs.storeys) * len(inputs.bays) > 2 else 1  # a small frame is true to scale
    scale = np.minimum(scale, stretch * scale.min())
    ground -= (ground - _ABOVE - headroom(layout, loads) - scale[1] * height) / 2
    points = [(across / 2 + 5 + scale[0] * (x - width / 2), ground - scale[1] * y) for x, y in layout.structure.nodes]
    roomy = min(inputs.storeys) * scale[1] > 26 and min(inputs.bays) * scale[0] > 44
    for start, end in layout.structure.bars[layout.structure.is_diagonal]:
        sheet.line([points[start], points[end]], ACCENT, 0.8)
    painter = LoadPainter(sheet, layout, points, roomy)
    named = _members(sheet, painter, inputs, layout, points, roomy)
    _joints(sheet, inputs, layout, points, roomy)
    painter.draw(loads)
    for line, node in enumerate(layout.support_nodes):
        base = value_at(inputs.base, line)
        sheet.support(points[node], fixed=base != "pinned", size=5 if roomy else 3.5)
        if not isinstance(base, str):
            sheet.dot(points[node], 2.5, ACCENT)

    x = [points[node][0] for node in layout.support_nodes]
    y = [ground - scale[1] * level for level in accumulate(inputs.storeys, initial=0)]
    bays = zip(pairwise(x), inputs.bays, strict=True) if min(np.diff(x)) > 32 else [((x[0], x[-1]), sum(inputs.bays))]
    for (left, right), span in bays:
        sheet.dimension((left, ground + 16), (right, ground + 16), f"{span:g}", side=1)
    beside = max(x[-1] + 14, painter.rightmost + 6)
    legible = min(inputs.storeys) * scale[1] > 11
    storeys = zip(pairwise(y), inputs.storeys, strict=True) if legible else [((y[0], y[-1]), sum(inputs.storeys))]
    for (low, high), storey in storeys:
        sheet.dimension((beside, low), (beside, high), "")
        sheet.text((beside + 6, (low + high) / 2), f"{storey:g}", "start")
    notes = _wrapped(_notes(inputs, named), across) if noted else []
    for index, note in enumerate(notes):
        sheet.text((across / 2, ground + _BELOW + _LINE * (index + 0.4)), note)
    sheet.size = size or (across, down + _LINE * len(notes))
    return sheet


def _notes(frame: Inputs, named: Collection[str] = ()) -> list[str]:
    """What shapes the frame and is not written on it. `named` are the sections that are."""

    def kinds(names: Iterable[str]) -> str:
        return listing(dict.fromkeys(names), 4)

    design = frame.design
    marks = {"rigid": "", "pinned": "○ "}
    joints = (marks.get(words, "● ") + words for words in map(joint_words, frame.all_joints))
    notes = ["Sections yet to be sized"] if design and design.sizing else []
    for kind in ("column", "beam"):
        members = zip(frame.geometry.members, frame.sections, strict=True)
        names = [section_name(section) for member, section in members if member.kind == kind]
        if any(f"{kind} {name}" not in named for name in names):
            notes.append(f"{kind.capitalize()}s {kinds(names)}")
    notes.append(f"Joints {kinds(joints)}")
    notes.append(f"Bases {kinds(base_words(value_at(frame.base, line)) for line in range(len(frame.bays) + 1))}")
    if frame.roof_pitch:
        notes.append(f"Pitch {frame.roof_pitch:g}°")
    if frame.bracing:
        notes.append(f"Diagonals {frame.bracing.name}")
    if design:
        held = {"Beams": design.beam_restraint, "Top flanges": design.beam_top_restraint}
        held["Columns"] = design.column_restraint
        notes += [f"{name} held {restraint_words(own)}" for name, own in held.items() if own is not None]
        if design.restraints:
            notes.append(f"Own restraints on {listing([own.on for own in design.restraints], 4)}")
    return notes


def _wrapped(notes: Sequence[str], width: float) -> list[str]:
    """A line breaks between notes, where it can."""
    room = int(width / _CHARACTER)
    text = " ".join(note.replace(" ", "\u00a0" if len(note) < room else " ") + "." for note in notes)
    return textwrap.wrap(text, room, max_lines=_MOST_LINES, placeholder=" …", break_on_hyphens=False)


def _members(
    sheet: Drawing, painter: LoadPainter, frame: Inputs, layout: Layout, points: list[Point], roomy: bool
) -> set[str]:
    """Returns the sections that had room for their names."""
    named = set()
    for member, section, (storey, across) in zip(layout.members, frame.sections, frame.grid.member_places, strict=True):
        chain = [points[node] for node in layout.nodes_of(member)]
        is_beam = member.is_beam
        usual = value_at(frame.beams if is_beam else frame.columns, storey)
        sheet.line(chain, width=(1.8 if roomy else 1) * (1 if section == usual else 1.8))
        place: dict[str, int | str] = {"storey": storey + 1, "bay" if is_beam else "line": across + 1}
        name = section_name(section)
        label = f"{member.kind.capitalize()} {member.name}: {name}"
        values = {"section": as_written(section)}
        sheet.hotspots += [Hotspot(*ends, label, f"{member.kind}_overrides", place, values) for ends in pairwise(chain)]
        middle = np.mean([chain[0], chain[-1]], axis=0)
        if roomy and is_beam and (not across or section != usual):
            painter.name((middle[0], middle[1] + 9), name)
            named.add(f"beam {name}")
        elif roomy and not is_beam and (not across or section != usual):
            inward = -9 if across == len(frame.bays) else 9
            if math.dist(chain[0], chain[-1]) > 8 * len(name):
                painter.name((middle[0] + inward, middle[1] - 4 * bool(storey)), name, upright=True)
                named.add(f"column {name}")
    return named


def _joints(sheet: Drawing, frame: Inputs, layout: Layout, points: list[Point], roomy: bool) -> None:
    for (storey, bay, end), beam_end in zip(frame.grid.joint_places, layout.geometry.joints, strict=True):
        here, there = (np.array(points[node]) for node in layout.nodes_from(beam_end))
        centre = tuple(here + (there - here) / np.linalg.norm(there - here) * (5 if roomy else 3))
        joint = frame.joint(storey, bay, end)
        if joint != "rigid" and (roomy or len(layout.joint_names) <= 120):
            sheet.dot(centre, 2.8 if roomy else 1.6, *([] if joint == "pinned" else [ACCENT]))
        place: dict[str, int | str] = {"storey": storey + 1, "bay": bay + 1, "end": ENDS[end]}
        values = {"joint": as_written(joint)}
        sheet.hotspots.append(Hotspot(centre, centre, f"Joint {beam_end.name}", "joint_overrides", place, values))

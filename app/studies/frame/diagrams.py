"""Pictures of the frame: diagrams of forces, shapes and utilisations."""

from collections.abc import Iterable

import numpy as np

from app.report.plots import AMBER, BLUE, GREEN, GREY, INK, RED, Area, Axis, Line, Note, Plot, Points, Series
from solver.frame.analysis.equilibrium import POINTS
from solver.frame.design.results import CheckedFrame
from solver.frame.model.bar_layout import LaidMember, Layout
from solver.results import Array
from solver.wording import figure

_MOST_LABELS = 70
CONVENTIONS = {
    "M": ("Bending moment", "kNm", 1e6, "drawn on the tension side; + is sagging, or tension on a column's right"),
    "V": ("Shear force", "kN", 1e3, "V = dM/ds with s rightward or upward; + is drawn below, or to the right"),
    "N": ("Axial force", "kN", 1e3, "+ is tension, drawn below or to the right"),
}


def _gapped(values: Array) -> Array:
    """(point, bar) as one line with a gap after each bar."""
    return np.vstack([values, np.full(values.shape[1], np.nan)]).T.ravel()


class Painter:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        structure = layout.structure
        starts, ends = structure.nodes[structure.bars].swapaxes(0, 1)
        self.axis = np.moveaxis(np.linspace(starts, ends, POINTS), 2, 0)  # xy, point, bar
        cos, sin = structure.direction
        self.right = np.array([sin.T, -cos.T])
        self.reach = 0.22 * min(member.extent for member in layout.members)
        width, height = np.ptp(structure.nodes, axis=0) + 4 * self.reach
        self.inches = min(2.2 + 0.45 * len(layout.geometry.storeys), 6.5)
        # A character's width in mm when the picture is as small as it gets.
        self.character = max(width / 120, height / (19 * self.inches))

    def _plot(self, title: str, series: list[Series], notes: Iterable[Note], colour: int = INK) -> Plot:
        x, y = (_gapped(part[[0, -1]]) for part in self.axis)
        frame = Line("", x, y, colour, width=1.2)
        apart = self._apart(notes)
        return Plot(title, Axis("x (mm)"), Axis("y (mm)"), [frame, *series], notes=apart, diagram=self.inches)

    def _apart(self, notes: Iterable[Note]) -> list[Note]:
        """Those that do not cover an earlier one."""
        kept: list[Note] = []
        for note in notes:
            if len(kept) < _MOST_LABELS and all(
                abs(note.x - other.x) > self.character * (len(note.text) + len(other.text) + 1) / 2
                or abs(note.y - other.y) > 2.2 * self.character
                for other in kept
            ):
                kept.append(note)
        return kept

    def forces(self, key: str, sets: Array, title: str = "") -> Plot:
        """`sets` is (point, bar, set): one set, or the two sides of an envelope."""
        name, unit, divisor, convention = CONVENTIONS[key]
        sets = sets / divisor
        largest = max(float(np.abs(sets).max()), 1e-6)
        series: list[Series] = []
        peaks = []
        for index, values in enumerate(np.moveaxis(sets, 2, 0)):
            tips = self.axis + self.right * values * self.reach / largest
            outline = np.concatenate([self.axis[:, :1], tips, self.axis[:, -1:]], axis=1)
            readout = _gapped(np.vstack([values[:1], values, values[-1:]]))
            label = ("Least", "Greatest")[index] if sets.shape[2] == 2 else ""
            x, y = map(_gapped, outline)
            series += [
                Area("", x, y, index),
                Line(label, x, y, index, ("solid", "dashed")[index], 1.1, readout=(f"{key} ({unit})", readout)),
            ]
            for bar, line in enumerate(values.T):
                steady = np.ptp(line) < 0.03 * largest
                for point in {POINTS // 2} if steady else {0, POINTS - 1, int(line.argmax()), int(line.argmin())}:
                    value = line[point]
                    text = figure(value)
                    inward = int(np.clip(point, 3, POINTS - 4))
                    clear = np.sign(value) * self.right[:, 0, bar] * self.character * [len(text) / 2 + 0.8, 1.5]
                    place = self.axis[:, inward, bar] + tips[:, point, bar] - self.axis[:, point, bar] + clear
                    if abs(value) > 0.02 * largest:
                        peaks.append((abs(value), Note(text, *place)))
        notes = (note for _, note in sorted(peaks, key=lambda peak: -peak[0]))
        return self._plot(f"{title or name} ({unit}): {convention}", series, notes)

    def shape(self, title: str, movement: Array, in_mm: bool) -> Plot:
        sizes = np.hypot(*movement)
        magnified = 0.7 * self.reach * max(1, len(self.layout.geometry.storeys) ** 0.5) / max(sizes.max(), 1e-12)
        moved = self.axis + magnified * movement
        notes = []
        if in_mm:
            title = f"{title}, magnified {figure(magnified, 2)} times (mm): u to the right, w downward"
            for label, values, offset in (("u", movement[0], (0, 2.4)), ("w", -movement[1], (0, -2.4))):
                peak = np.unravel_index(np.abs(values).argmax(), values.shape)
                place = moved[:, *peak] + self.character * np.array(offset)
                notes.append(Note(f"{label} = {figure(values[peak])}", *place))
        readout = ("Displacement (mm)", _gapped(sizes)) if in_mm else None
        return self._plot(title, [Line("", _gapped(moved[0]), _gapped(moved[1]), BLUE, readout=readout)], notes, GREY)

    def _middle(self, member: LaidMember) -> Array:
        (bar,), (fraction,) = self.layout.locate(member, np.array([0.5]))
        return self.axis[:, round(fraction * (POINTS - 1)), bar]

    def utilisation(self, design: CheckedFrame) -> Plot:
        # The diagonals follow the members, as their bars follow the members' bars.
        count = len(self.layout.members)
        diagonals = self.layout.structure.diagonals.ravel()
        owners = np.append(self.layout.member_of_bar, count + np.arange(len(diagonals)))
        used = np.array([check.utilisation for check in design.members])[owners]
        bands = {
            "Up to 0.5": (-1, 0.5, BLUE, 2),
            "0.5 to 0.9": (0.5, 0.9, GREEN, 3.2),
            "0.9 to 1": (0.9, 1, AMBER, 4.4),
            "Over 1": (1, np.inf, RED, 6),
        }
        joints = {check.name: check.utilisation for check in design.joints}
        joint_used = np.array([joints.get(name, np.nan) for name in self.layout.joint_names])
        # A joint is drawn a little way into its beam, so that the two at a column stay apart.
        inward = np.where([joint.end for joint in self.layout.geometry.joints], -3, 2)
        dots = self.axis[:, inward, self.layout.joints[1]]
        series: list[Series] = []
        for label, (low, high, colour, width) in bands.items():
            bars = np.flatnonzero((low < used) & (used <= high))
            if len(bars):
                x, y = (_gapped(part[::8][:, bars]) for part in self.axis)
                readout = ("Utilisation", _gapped(np.tile(used[bars], (6, 1))))
                series.append(Line(label, x, y, colour, width=width, readout=readout))
            if (chosen := (low < joint_used) & (joint_used <= high)).any():
                x, y = dots[:, chosen]
                series.append(Points("" if len(bars) else label, x, y, colour, size=4 + 1.5 * width))
        places = [self._middle(member) for member in self.layout.members]
        places += [self.axis[:, 3 * POINTS // 4, bar] for bar in diagonals]
        worst_first = sorted(zip(design.members, places, strict=True), key=lambda pair: -pair[0].utilisation)
        notes = [Note(f"{check.name}: {check.utilisation:.2f}", *place) for check, place in worst_first]
        return self._plot("Utilisation of the members, and of the joints as dots", series, notes, GREY)

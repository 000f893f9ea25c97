"""The frame as the screen's main view: each member, joint and base with its inputs, forces and working."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from app.report.document import Block, Facts, LegendEntry, ModelPart, Paragraph, PartShape, StructureModel
from app.report.drawing import Point
from app.report.plots import AMBER, BLUE, GREEN, GREY, INK, RED
from app.report.tables import Column
from app.report.working import Working
from app.studies.frame import eurocode, part_words
from app.studies.frame.member_forces import MemberForces, force_text, range_text
from app.studies.shared.working import working_table
from solver.frame import Inputs, Result
from solver.frame.analysis.results import JointState
from solver.frame.design.results import LimitCheck, MemberCheck
from solver.frame.model.bar_layout import LaidMember
from solver.frame.model.geometry import Drift, Storey
from solver.frame.model.places import value_at
from solver.steel.check import Check
from solver.steel.sections.inputs import FrameSection
from solver.wording import figure

_HOLDING = {
    0.5: LegendEntry("up to 0.5", BLUE, 2.2),
    0.9: LegendEntry("0.5 to 0.9", GREEN, 3.8),
    1: LegendEntry("0.9 to 1", AMBER, 5.4),
}
_FAILING = LegendEntry("fails", RED, 7.5)
_UNCHECKED = LegendEntry("not checked", GREY, 1.4)
_PLAIN = LegendEntry("", INK, 2.2)
_OVERLOADED = LegendEntry("a joint over its resistance", RED, 7.5)
_INTO_THE_BEAM, _BESIDE = 12, 22  # pixels


def model(result: Result, workings: Mapping[str, Working], details: Mapping[str, Sequence[Block]]) -> StructureModel:
    """`implementation` are by member or joint, and `details` by mark. Other pages show the same objects."""
    parts = list(_Parts(result, workings, details))
    if not result.design:
        legend = [_OVERLOADED] if any(part.grade is _OVERLOADED for part in parts) else []
        title = "The largest moments, with no code check. Click a member, joint or base"
        return StructureModel(title, parts, legend, f"Beam {result.layout.beams[0].name}")
    legend = [*_HOLDING.values(), _FAILING, *([_UNCHECKED] if any(part.grade is _UNCHECKED for part in parts) else [])]
    worst = max(parts, key=lambda part: (part.grade is _FAILING, round(part.utilisation, 10)))
    return StructureModel("Utilisation. Click a member, joint, base or sway", parts, legend, worst.name)


def _used(check: Check) -> str:
    """A check that fails by a hair never reads as 1.00."""
    text = Column("", decimals=2).text(float(check.utilisation))
    return "over 1" if text == "1.00" and not check.holds else text


def _judged(part: ModelPart, *checks: Check) -> ModelPart:
    """By the worst of these. Its labels get the utilisation."""
    worst = max(checks, key=lambda check: (not check.holds, float(check.utilisation)))
    utilisation = float(worst.utilisation)
    used = _used(worst)
    grade = next((grade for most, grade in _HOLDING.items() if utilisation <= most), _HOLDING[1])
    return replace(
        part,
        grade=grade if worst.holds else _FAILING,
        labels=[*(f"{label}: {used}" for label in part.labels), used],
        outcome=f"{used}, {'holds' if worst.holds else 'fails'}",
        fails=not worst.holds,
        utilisation=utilisation,
    )


def _limit_facts(limit: LimitCheck) -> Facts:
    return [("Largest", f"{figure(limit.effect)} mm"), ("Limit", f"{figure(limit.limit)} mm")]


def _introduced(mark: str | None, components: Sequence[Block]) -> list[Block]:
    text = f"The components of {mark} follow, for the joint of that mark that is most used in bending."
    return [Paragraph(text), *components] if components else []


class _Parts:
    def __init__(self, result: Result, workings: Mapping[str, Working], details: Mapping[str, Sequence[Block]]) -> None:
        frame = result.layout.frame
        assert isinstance(frame, Inputs)
        design = result.design
        self.result = result
        self.frame = frame
        self.layout = result.layout
        self.workings = workings
        self.details = details
        self.nodes: list[Point] = [(x, y) for x, y in self.layout.structure.nodes.tolist()]
        self.acting = design.envelope if design else result.diagrams
        self.forces = {member.name: MemberForces.of(member, self.acting) for member in self.layout.members}
        loads = "the given loads" if frame.has_loads else f"{result.loads}, unfactored"
        self.forces_heading = "Forces of the ultimate combinations" if design else f"Forces under {loads}"
        self.members = {check.name: check for check in design.members} if design else {}
        self.joints = {check.name: check for check in design.joints} if design else {}
        self.deflections = {check.name: check for check in design.deflections} if design else {}
        self.marks = {name: entry.mark for entry in result.schedule for name in entry.joints}

    def __iter__(self) -> Iterator[ModelPart]:
        yield from map(self._member, self.layout.members, self.frame.sections)
        yield from map(self._diagonal, self.layout.diagonal_names, self.layout.structure.diagonals.ravel().tolist())
        yield from map(self._joint, range(len(self.result.joints)), self.result.joints)
        yield from map(self._base, range(len(self.layout.support_nodes)))
        yield from map(self._sway, self.layout.geometry.drifts, self.result.design.sway if self.result.design else ())

    def _steel(self, check: MemberCheck) -> str:
        assert self.frame.design
        return ", ".join(filter(None, (self.frame.design.steel, f"fy = {check.fy:g} MPa")))

    def _restraints(self, member: LaidMember) -> Facts:
        assert self.frame.design
        both, top = self.frame.design.restraints_of(member)
        facts = [("Both flanges held", part_words.restraint_words(both))]
        if top is not None:
            facts.append(("Top flange held", part_words.restraint_words(top)))
        if member.is_beam:
            facts.append(
                ("Loads act at", "the top flange" if self.frame.design.load_level == "top" else "the shear centre")
            )
        return facts

    def _member(self, member: LaidMember, section: FrameSection) -> ModelPart:
        name = part_words.section_name(section)
        forces = self.forces[member.name]
        extent = f"{member.extent:g} mm" + (f", pitched at {member.pitch:g}°" if member.pitch else "")
        inputs = [("Section", name), ("Span" if member.is_beam else "Height", extent)]
        facts: dict[str, Facts] = {"Inputs": inputs, self.forces_heading: forces.facts()}
        way = "from left to right" if member.is_beam else "from its foot to its head"
        blocks: list[Block] = [forces.drawing(f"{self.forces_heading} along {member.name}, {way}")]
        ends = [self.nodes[node] for node in self.layout.nodes_of(member)]
        ridge = [max(ends, key=lambda point: point[1])] if member.has_ridge else []
        labels = [f"{member.name} {name}", member.name]
        title = f"{member.kind.capitalize()} {member.name}"
        part = ModelPart(title, "member", [ends[0], *ridge, ends[-1]], _PLAIN, labels, facts, blocks)
        if not (check := self.members.get(member.name)):
            moment = f"{force_text(np.abs(forces.values['M']).max())} kNm"
            return replace(part, labels=[*(f"{label}: {moment}" for label in labels), moment])
        inputs[0] = ("Section", f"{name}, class {check.section_class}")
        inputs += [("Steel", self._steel(check)), *self._restraints(member)]
        facts["Utilisation"] = used = eurocode.utilisations(check)
        blocks.append(self.workings[member.name])
        if not (deflection := self.deflections.get(member.name)):
            return _judged(part, check.working)
        used.append(("Deflection", f"{deflection.utilisation:.3f}"))
        sagging = working_table(deflection.working, f"{member.name} under {deflection.combination}")
        blocks.insert(1 if deflection.utilisation > check.utilisation else 2, sagging)
        return _judged(part, check.working, deflection.working)

    def _diagonal(self, name: str, bar: int) -> ModelPart:
        assert self.frame.bracing
        ends = [self.nodes[node] for node in self.layout.structure.bars[bar]]
        tension = range_text(self.acting.N[:, bar] / 1e3, "kN")
        inputs = [("Section", self.frame.bracing.name), ("Length", f"{np.hypot(*np.subtract(*ends)):.0f} mm")]
        facts: dict[str, Facts] = {"Inputs": inputs, self.forces_heading: [("Tension", tension)]}
        part = ModelPart(f"Diagonal {name}", "member", ends, replace(_PLAIN, width=1.2), [tension], facts, [])
        if not (check := self.members.get(name)):
            return part
        inputs.append(("Steel", self._steel(check)))
        facts["Utilisation"] = eurocode.utilisations(check)
        return _judged(replace(part, labels=[], blocks=[self.workings[name]]), check.working)

    def _joint(self, index: int, state: JointState) -> ModelPart:
        joint = self.layout.geometry.joints[index]
        given = self.frame.joint_at(index)
        beam = self.layout.members[joint.beam]
        node, next_node = (self.nodes[own] for own in self.layout.nodes_from(joint))
        inward = np.subtract(next_node, node)
        x, y = _INTO_THE_BEAM * inward / np.linalg.norm(inward)
        sections = map(part_words.section_name, reversed(self.frame.joined_at(index)))
        mark = self.marks.get(state.name)
        inputs = [
            ("Joint", ": ".join(filter(None, (mark, part_words.joint_words(given))))),
            ("Beam on column", " on ".join(sections)),
        ]
        if not isinstance(given, str):
            inputs.append(("Sj,ini", f"{state.initial_stiffness:.0f} kNm/rad, {state.stiffness_class}"))
        if not isinstance(given, str) and np.isfinite(state.resistance):
            inputs.append(("Mj,Rd", f"{figure(state.resistance, 4)} kNm" + (" in hogging, β = 1" if mark else "")))
        forces = self.forces[beam.name].facts(-joint.end)
        facts: dict[str, Facts] = {"Inputs": inputs, self.forces_heading: forces}
        detail = list(self.details[mark]) if mark else []
        blocks, components = detail[:1], detail[1:]
        shape: PartShape = "pin" if given == "pinned" else "joint"
        part = ModelPart(f"Joint {state.name}", shape, [node], _PLAIN, [], facts, blocks, shift=(float(x), float(y)))
        if check := self.joints.get(state.name):
            facts["Utilisation"] = eurocode.utilisations(check)
            blocks += [self.workings[state.name], *_introduced(mark, components)]
            return _judged(part, check.working)
        if self.result.design:
            return part if given == "pinned" else replace(part, grade=_UNCHECKED, outcome="not checked")
        forces.append(("Rotation", f"{force_text(state.rotation)} mrad"))
        blocks += components
        return (
            replace(part, grade=_OVERLOADED, outcome="over its resistance", fails=True) if state.is_overloaded else part
        )

    def _base(self, line: int) -> ModelPart:
        given = value_at(self.frame.base, line)
        design = self.result.design
        extremes = [forces.reactions for forces in design.reactions[line].values()] if design else []
        reactions = np.array(extremes or [self.result.reactions[line]]).T
        names = (("To the right", "kN"), ("Upward", "kN"), ("Counter-clockwise", "kNm"))
        facts: dict[str, Facts] = {
            "Inputs": [("Base", part_words.base_words(given))],
            self.forces_heading.replace("Forces", "Reactions", 1): [
                (name, range_text(values, unit)) for (name, unit), values in zip(names, reactions, strict=True)
            ],
        }
        shape: PartShape = "pinned base" if given == "pinned" else "fixed base"
        node = self.nodes[self.layout.support_nodes[line]]
        outcome = "not checked" if design else ""
        return ModelPart(f"Base of line {line + 1}", shape, [node], _PLAIN, [], facts, [], outcome, shift=(0, -6))

    def _sway(self, drift: Drift, limit: LimitCheck) -> ModelPart:
        """Beside the middle of its storey; that of the whole height beside the top."""
        is_storey = isinstance(drift, Storey)
        nodes = [drift.feet[-1], drift.heads[-1]] if is_storey else [drift.heads[-1]]
        x, y = np.mean([self.layout.geometry.nodes[node] for node in nodes], axis=0).tolist()
        working = working_table(limit.working, f"{limit.name.capitalize()} under {limit.combination}")
        facts = {"Under the characteristic combinations": _limit_facts(limit)}
        labels = ["sway" if is_storey else "in all"]
        shift = (_BESIDE, 0 if is_storey else 10)
        return _judged(
            ModelPart(f"Sway of {limit.name}", "limit", [(x, y)], _PLAIN, labels, facts, [working], shift=shift),
            limit.working,
        )

"""The table [frame] of a project file: the frame, and whether what is asked of it can be done."""

import re
from typing import Self

from pydantic import model_validator

from solver.errors import FieldError
from solver.fields import entry
from solver.frame.model.combinations import MAX_COMBINATIONS, has_too_many_combinations
from solver.frame.model.design_inputs import FrameDesign, Restraints
from solver.frame.model.details import detail_at
from solver.frame.model.frame import Frame
from solver.frame.model.joints import Spring
from solver.frame.model.load_cases import design_table_cases, loading_of
from solver.frame.model.loads import KINDS
from solver.frame.model.places import find_member
from solver.frame.model.reliability_inputs import GIVEN_LOADS, USUAL_FACTORS, FrameScatter, PaperInputs
from solver.left_out import SETTING
from solver.presets import VariableLoad
from solver.steel.en1993_1_1.classification import shell_refusal
from solver.steel.en1993_1_8.inputs import Proposal
from solver.steel.sections.inputs import AreaAndInertia, shape_of
from solver.steel.sections.own_catalogue import WithOwnCatalogue

MOST_MEMBERS_TO_SIZE = 150
MOST_INDEPENDENT_JOINTS = 100


class Inputs(WithOwnCatalogue, Frame):
    studies: PaperInputs | None = entry(
        "The paper's studies", "Convergence, safety factor × CoV, and hb/hc.", None, left_out=SETTING
    )

    @property
    def has_proposals(self) -> bool:
        return any(isinstance(joint, Proposal) for joint in self.all_joints)

    @property
    def has_resistances(self) -> bool:
        return any(j.resistance if isinstance(j, Spring) else not isinstance(j, str) for j in self.all_joints)

    @property
    def random_cases(self) -> bool:
        """Whether the reliability is that under the load cases, and not under the loads as given."""
        if not (self.has_cases and self.reliability):
            return False
        return self.reliability.names_cases or not self.has_loads or self._cases_take_presets

    @property
    def _cases_take_presets(self) -> bool:
        return bool(self.design) and all(getattr(self.reliability, key) is None for key in GIVEN_LOADS)

    def random_factor(self, key: str) -> VariableLoad:
        """As the reliability table gives it, or else its default."""
        if (given := getattr(self.reliability, key)) is not None:
            return given
        has_preset = self._cases_take_presets if key in KINDS else bool(self.design)
        return USUAL_FACTORS.get(key, 1.0) if has_preset else 1.0

    def has_something_for(self, key: str) -> bool:
        """Whether the random factor of this key acts on anything."""
        if key in KINDS:
            return key == "permanent" or any(case.kind == key for case in loading_of(self).cases)
        if key == "stiffness":
            return not all(isinstance(joint, str) for joint in self.all_joints)
        return key != "resistance" or self.has_resistances

    @property
    def has_cases(self) -> bool:
        return bool(self.design or self.load_cases)

    @model_validator(mode="after")
    def _studies_apply(self) -> Self:
        if not self.has_loads and not self.has_cases:
            raise FieldError("is zero, and there is no other load.", "udl")
        if self.design:
            self._check_design(self.design)
        if not (self.design and self.design.sizing):
            self._check_details()
        if self.has_cases:
            self._check_cases()
        if self.reliability:
            self._check_reliability(self.reliability)
        if self.studies:
            if not self.has_resistances or not self.has_loads:
                raise FieldError("need joints with a resistance, and udl or horizontal loads to scale.", "studies")
            if self.studies.alpha is not None and len(self.storeys) * len(self.bays) > 1:
                raise FieldError(
                    "is for a portal. Leave it out, and this frame's own loads are scaled.", "studies", "alpha"
                )
        return self

    def _check_details(self) -> None:
        for number, joint in enumerate(self.geometry.joints):
            try:
                detail_at(self, number)
            except FieldError as fault:
                sections = self.joined_at(number)
                names = [shape_of(section).name for section in sections if not isinstance(section, AreaAndInertia)]
                where = f"That is at {joint.name}"
                where += f", with {names[1]} on {names[0]}." if len(names) == 2 else "."
                if fault.path == ("column",):
                    raise FieldError(f"{fault} {where}", "columns") from None
                raise FieldError(f"{fault} {where}", *self.joint_path(number), *fault.path) from None

    def _check_design(self, design: FrameDesign) -> None:
        for key in ("permanent", "imposed", "wind"):
            self.require_one_for_each_storey(getattr(design, key), "design", key)
        self.require_in_frame(design.point_loads, "design", "point_loads")
        self._check_restraints(design)
        if design.factors.gamma_G_inf > design.factors.gamma_G:
            raise FieldError(
                f"must not be above γG,sup, {design.factors.gamma_G:g}.", "design", "factors", "gamma_G_inf"
            )
        _require_checkable(self, design)
        if design.sizing and len(self.sections) > MOST_MEMBERS_TO_SIZE:
            raise FieldError(
                f"takes up to {MOST_MEMBERS_TO_SIZE} members; this frame has {len(self.sections)}.", "design", "sizing"
            )
        if design.sizing and design.sizing.target_beta and not self.reliability:
            raise FieldError("needs the reliability inputs.", "design", "sizing", "target_beta")
        if design.sizing and self.has_proposals:
            design.sizing.require_real_bolts("design", "sizing")

    def _check_restraints(self, design: FrameDesign) -> None:
        def require_within(restraints: Restraints | None, extent: float, *path: str | int) -> None:
            if isinstance(restraints, tuple) and max(restraints, default=0) > extent:
                raise FieldError(f"has a position, {max(restraints):g}, beyond the length of {extent:g} mm.", *path)

        require_within(design.beam_restraint, max(self.bays), "design", "beam_restraint")
        require_within(design.beam_top_restraint, max(self.bays), "design", "beam_top_restraint")
        require_within(design.column_restraint, max(self.storeys), "design", "column_restraint")
        for index, own in enumerate(design.restraints):
            path = ("design", "restraints", index)
            member = find_member(self.geometry.named, own.on, *path, "on")
            if own.on in (earlier.on for earlier in design.restraints[:index]):
                raise FieldError("names the same member as an earlier entry.", *path, "on")
            if own.top is not None and not member.is_beam:
                raise FieldError("is for a beam. On a column, only restraints to both flanges count.", *path, "top")
            require_within(own.both, member.extent, *path, "both")
            require_within(own.top, member.extent, *path, "top")

    def _check_cases(self) -> None:
        taken = {case.name for case in design_table_cases(self, self.design)}
        has_patterns = "Q" in taken
        for index, case in enumerate(self.load_cases):
            if has_patterns and re.fullmatch(r"Q[′″‴]?([1-7]|\*[0-9]+)", case.name):
                raise FieldError(
                    f"“{case.name}” names a pattern of the design's imposed load.", "load_cases", index, "name"
                )
            if case.name in taken:
                raise FieldError(f"“{case.name}” is the name of another load case.", "load_cases", index, "name")
            taken.add(case.name)
        if (self.design or self.random_cases) and has_too_many_combinations(self):
            raise FieldError(
                f"make over {MAX_COMBINATIONS} combinations, which is the limit. Each imposed case doubles their "
                "number: put loads that act together into one case.",
                "load_cases" if self.load_cases else "design",
            )

    def _check_reliability(self, reliability: FrameScatter) -> None:
        if not self.has_resistances and not self.design and not reliability.sway_limit:
            raise FieldError(
                "needs something that can fail: joints with a resistance, a design or a sway limit.", "reliability"
            )
        if not self.design and reliability.fy not in (None, 1.0):
            raise FieldError("needs the design inputs.", "reliability", "fy")
        for kind in () if self.has_cases else KINDS:
            if getattr(reliability, kind) not in (None, 1.0):
                raise FieldError("needs load cases, or the design inputs.", "reliability", kind)
        for key in GIVEN_LOADS if self.random_cases else ():
            if getattr(reliability, key) not in (None, 1.0):
                raise FieldError(
                    "acts on the loads as given, but the load cases are in use. Leave it out: the cases take the "
                    "factors on permanent, imposed, snow and wind.",
                    "reliability",
                    key,
                )
        if reliability.independent_joints and len(self.geometry.joints) > MOST_INDEPENDENT_JOINTS:
            raise FieldError(f"takes up to {MOST_INDEPENDENT_JOINTS} joints.", "reliability", "independent_joints")


def _require_checkable(frame: Frame, design: FrameDesign) -> None:
    """A section that the design cannot take in its steel is refused where the file gives it."""
    if any(isinstance(section, AreaAndInertia) for section in frame.sections):
        raise FieldError("needs each section's dimensions, which { A, I } lacks.", "design")
    for shape in frame.shapes:
        try:
            design.strengths_of(shape)
        except ValueError as error:
            raise FieldError(f"{error} Give the yield stress in place of the grade.", "design", "steel") from None
    for member, section in enumerate(frame.sections):
        assert not isinstance(section, AreaAndInertia)
        shape = shape_of(section)
        if shape.is_round and (refusal := shell_refusal(shape, design.strengths_of(shape).fy)):
            raise FieldError(refusal, *frame.section_path(member))

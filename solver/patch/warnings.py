"""Inputs of a girder that contradict each other, or that a check does not use."""

from collections.abc import Iterator

from solver.patch.girder_inputs import PatchGirder
from solver.steel.en1993_1_1.grades import thick_plate_warning
from solver.steel.en1993_1_1.scope import hybrid_warning, strength_warning
from solver.warnings import Kind, StudyWarning, Weight


def girder_warnings(girder: PatchGirder) -> list[StudyWarning]:
    found = [
        thick_plate_warning("The flange", girder.fyf, girder.tf),
        thick_plate_warning("The web", girder.fyw, girder.tw),
        strength_warning(max(girder.fyw, girder.fyf)),
        hybrid_warning(girder.fyf, girder.fyw),
    ]
    contradictions = [StudyWarning(Kind.CONTRADICTION, weight, text) for weight, text in _contradictions(girder)]
    return [*filter(None, found), *contradictions]


def _contradictions(girder: PatchGirder) -> Iterator[tuple[Weight, str]]:
    reach = girder.ss + (girder.c or 0)
    if reach > girder.a:
        yield Weight.DOUBT, f"The load reaches over {reach:g} mm, but the panel is only a = {girder.a:g} mm."
    if girder.ss > girder.hw:
        yield Weight.NOTE, f"EN 1993-1-5 6.3(1) counts only hw = {girder.hw:g} mm of the bearing ss = {girder.ss:g} mm."
    if 2 * girder.tf > girder.bf:
        yield Weight.UNSAFE, f"A flange of tf = {girder.tf:g} mm and bf = {girder.bf:g} mm is no plate."
    if girder.V_Ed and girder.F_Ed and girder.load_type != "b" and abs(girder.V_Ed) < girder.F_Ed / 2:
        less = f"V_Ed = {abs(girder.V_Ed):g} kN is less than the {girder.F_Ed / 2:g} kN"
        yield Weight.DOUBT, f"{less} that the load alone causes on one side, so the latter is checked."
    length = girder.unbraced_length
    if girder.flange_rotation == "restrained" and length is None:
        yield Weight.DOUBT, "flange_rotation is not used: AISC 360 J10.4 needs unbraced_length too."
    if length and girder.load_type == "b":
        yield Weight.NOTE, "AISC 360 J10.4 is for a single force, so load type b does not get that check."
    if length and length < girder.hw / 2:
        yield Weight.UNSAFE, f"The unbraced length is only {length:g} mm, on a web {girder.hw:g} mm high. It is in mm."

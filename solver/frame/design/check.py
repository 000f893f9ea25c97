"""Check one frame to the Eurocode: the result, the verdict on it, and its warnings."""

from collections.abc import Iterator
from dataclasses import replace

from solver.assumptions import Changes, OpenInput, judged, open_inputs, unused_warnings
from solver.errors import AnalysisError, FieldError
from solver.frame.design import given_loads
from solver.frame.design.batches import FrameChecker
from solver.frame.design.envelope import Envelope
from solver.frame.design.not_checked import not_checked, thickest_plates
from solver.frame.design.results import CheckedFrame, design_result
from solver.frame.model.combinations import has_too_many_combinations
from solver.frame.model.frame_model import FrameModel, model_of
from solver.frame.model.inputs import Inputs
from solver.progress import Progress
from solver.steel.en1993_1_1 import scope
from solver.steel.en1993_1_1.grades import thick_plate_warning
from solver.verdict import Judgement
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing


def check_design(model: FrameModel, progress: Progress) -> tuple[CheckedFrame, Judgement, list[StudyWarning]]:
    inputs = model.inputs
    opened = open_inputs_of(inputs)
    checking, trying = progress.split(1, 1 if opened else 0)
    envelope, result, plain = _as_it_stands(model, checking)
    stage = Progress(lambda *_: trying(0.5, "Trying what is left out"))

    def judge(worse: Inputs) -> Judgement:
        if has_too_many_combinations(worse):
            return Judgement(False, (), "there would be too many combinations to try")
        try:
            return _as_it_stands(model_of(worse), stage)[2]
        except AnalysisError:
            return Judgement(False, (), "the frame would be unstable")
        except FieldError:
            return Judgement(False, (), "its joints could not be detailed")

    return result, judged(inputs, plain, judge, opened), [*_warnings(envelope), *unused_warnings(inputs)]


def open_inputs_of(inputs: Inputs) -> list[OpenInput]:
    opened = open_inputs(inputs)
    if "axial" not in inputs.deformations:
        trial: Changes = {("deformations",): (*inputs.deformations, "axial")}
        opened.append(OpenInput("Deformations", "members that also stretch", [trial], "Include the axial ones."))
    return opened


def _as_it_stands(model: FrameModel, progress: Progress) -> tuple[Envelope, CheckedFrame, Judgement]:
    envelope = Envelope(FrameChecker(model.layout), model.sizes, progress.part(0, 0.9))
    result = design_result(envelope)
    judgement = Judgement.of(result.checks, not_checked(envelope, result, progress.part(0.9, 1)))
    if not judgement.holds:
        judgement = replace(judgement, failure=f"{judgement.failure} in {result.governing}")
    return envelope, result, judgement


def _warnings(envelope: Envelope) -> Iterator[StudyWarning]:
    layout = envelope.layout
    design = envelope.design
    if layout.loading.uncombined:
        yield given_loads.warning(envelope)
    plates = [] if design.steel else thickest_plates(layout)
    for thickness in sorted({own for _, own in plates}, reverse=True):
        names = [name for name, own in plates if own == thickness]
        if warning := thick_plate_warning(f"The thickest plate of {listing(names, 6)}", design.fy, thickness):
            yield warning
    factors = design.factors
    partial = {"γG,sup": factors.gamma_G, "γQ": factors.gamma_Q, "γM0": factors.gamma_M0, "γM1": factors.gamma_M1}
    yield from scope.factor_warnings(partial)
    yield from filter(None, (scope.strength_warning(design.fy), scope.modulus_warning(layout.frame.E)))
    if factors.gamma_G_inf > 1:
        text = f"γG,inf = {factors.gamma_G_inf:g} is above 1, so a permanent load that relieves is counted too high."
        yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    for kind in envelope.layout.loading.actions.variable:
        if not getattr(factors, f"psi_{kind}"):
            yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, f"ψ0 = 0, so the {kind} load accompanies no other load.")

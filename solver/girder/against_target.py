"""The girder's reliability and service life, each with the verdict on its β."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from solver.assumptions import beta_with_the_worst
from solver.girder import not_checked
from solver.girder.collapse.analysis import CollapseResult
from solver.girder.forecast import collapse_seconds
from solver.girder.inputs import Inputs
from solver.girder.linear.convergence import Solved
from solver.girder.reliability.collapse_factors import fit_collapse
from solver.girder.reliability.life import Ageing, Life, service_life
from solver.girder.reliability.limit_states import ROUGHLY, SYSTEM, LimitState, RandomGirder
from solver.girder.reliability.surrogate import fit_surrogate
from solver.girder.verdict import CheckedGirder, state_of
from solver.girder.warnings import measured_web_warnings
from solver.probability.reliability.methods import Estimate, estimate
from solver.progress import Progress
from solver.verdict import BetaVerdict
from solver.warnings import Kind, StudyWarning, Weight


@dataclass(frozen=True)
class Assessment:
    limit_states: dict[str, LimitState]
    system: LimitState
    life: Life | None
    warnings: list[StudyWarning]

    @property
    def beta_verdicts(self) -> list[BetaVerdict]:
        """Those that have a card."""
        return [own.beta_verdict for own in (self.system, self.limit_states["deflection"], self.life) if own]


def assess(
    inputs: Inputs,
    solved: Solved,
    design: CheckedGirder,
    collapsed: CollapseResult | None,
    warnings: list[StudyWarning],
    seed: int,
    progress: Progress,
) -> Assessment:
    """`inputs` have a reliability table, and `warnings` are those on the girder and its checks."""
    fitting, collapsing, assessing, ageing = progress.split(
        3, collapse_seconds(inputs).limit_state, 1.5, 4 if inputs.service_life else 0
    )
    surrogate = fit_surrogate(solved, design.checks["deflection"].effect, design.lateral_factor, fitting)
    raised = list(surrogate.warnings)
    resistance = None
    if collapsed and collapsed.load_factor:
        resistance = fit_collapse(collapsed, collapsing)
        raised += resistance.warnings
    elif collapsed:
        text = "No collapse load was found, so collapse is not among the limit states."
        raised.append(StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text))

    def random_girder(own: Inputs) -> RandomGirder:
        assert own.design and own.reliability
        return RandomGirder(state_of(own, 1.0), own.design, own.reliability, surrogate, seed, resistance)

    girder = random_girder(inputs)
    states, notes = girder.assess(assessing.part(0, 0.7))
    raised += notes
    stage = Progress(lambda *_: assessing(0.9, "β against its target"))

    def as_built(name: str, own: RandomGirder = girder, on_loads: float = 1.0) -> Estimate:
        return estimate(own.problem(name, own.marginals, stage, on_loads=on_loads), ROUGHLY, seed)

    def judged(
        verdict: BetaVerdict, known: list[StudyWarning], again: Callable[[RandomGirder], Estimate]
    ) -> BetaVerdict:
        verdict = verdict.beside([*known, *raised], design.judgement)
        if not verdict.meets_target:
            return verdict
        not_shown = beta_with_the_worst(
            inputs, lambda worse: again(random_girder(worse)).beta_interval[0], verdict.target
        )
        return verdict.doubting(*not_shown)

    used = {name: check.utilisation for name, check in design.checks.items()}
    used[SYSTEM] = max(value for name, value in used.items() if name != "deflection")
    for name in (SYSTEM, "deflection"):
        verdict = replace(states[name].beta_verdict, at_full_use=as_built(name, on_loads=1 / used[name]).beta)
        if name == SYSTEM and any(own.lower_bound and not own.meets_target for own in states.values()):
            verdict = verdict.doubting("The β of a point load, with the web taken as flat, is under the target.")
        verdict = judged(verdict, warnings, partial(as_built, name))
        states[name] = replace(states[name], beta_verdict=verdict)
    system = states.pop(SYSTEM)
    for name in states.keys() - {"deflection"}:
        states[name] = replace(states[name], beta_verdict=states[name].beta_verdict.as_part_of(system.beta_verdict))

    life = None
    if settings := inputs.service_life:
        life, notes = service_life(Ageing(girder, settings), ageing)
        raised += notes
        verdict = life.beta_verdict.doubting(*_of_the_corroded_plates(inputs, design, life))
        # The service life follows the readings, so it is not in doubt for the checks' being of the web as built.
        known = [warning for warning in warnings if warning not in measured_web_warnings(inputs)]
        stage = Progress(lambda *_: ageing(1, "Service life against its target"))
        verdict = judged(
            verdict, known, lambda own: Ageing(own, settings).estimate(SYSTEM, settings.wanted_life, stage)
        )
        life = replace(life, beta_verdict=verdict)
    return Assessment(states, system, life, raised)


def _of_the_corroded_plates(inputs: Inputs, design: CheckedGirder, life: Life) -> list[str]:
    """The rules that spare a check where a web is stocky enough are no limit states, so its mean is held to them."""
    state = design.state
    thinner = replace(state, beam=replace(state.beam, tw=max(life.web_when_wanted, 0.01 * inputs.web.thickness)))
    exceeded = [check for check in not_checked.proportions(thinner).values() if not check.holds]
    return [f"It does not cover “{check.rule.title}”, which could govern the corroded web." for check in exceeded]

"""The frame's sizing in the document."""

from collections.abc import Callable

from app.report.document import Block, InputChange, Paragraph, Verdict
from app.report.tables import Cell, Column, Rows, Table
from app.schema import KeyPath, as_written
from app.studies.shared import probability
from app.studies.shared.joints import kind_of
from app.studies.shared.targets import against_target, in_a_word
from solver.frame import Result
from solver.frame.analysis.schedule import ScheduledJoint
from solver.frame.model.reliability_inputs import USUAL_FACTORS
from solver.frame.reliability.design_points import IRRELEVANT
from solver.frame.sizing.results import NAMES, SAME_COST, CostComparison, FrameClass, PricedFrame, Safety, Sized
from solver.wording import figure, listing, percent

_SIZING_OFF: dict[KeyPath, object] = {("design", "sizing"): None}
_FACTORS = {"resistance": "Mj,Rd", "stiffness": "Sj"}


def sentence(sized: Sized) -> str:
    """For the verdict."""
    columns = ", ".join(dict.fromkeys(sized.columns))
    beams = ", ".join(dict.fromkeys(sized.beams))
    found = f"with {columns} columns and {beams} beams: no result is for the sections entered."
    if not (comparison := sized.comparison):
        return f"This is the lightest frame found, {found}"
    return f"This is the cheapest {NAMES[comparison.chosen]} frame found, {found} {_which_wins(comparison)}"


def verdicts(sized: Sized) -> list[Verdict]:
    """Where no reliability table gives a β of its own."""
    if not (sized.comparison and (safety := sized.comparison.best.safety)):
        return []
    text = f"With the usual scatter, FORM gives the weakest joint or member β = {probability.index_text(safety.beta)}."
    return [against_target(text, safety.beta_verdict, "RC2, 50 years", "Reliability: weakest part")]


def _which_wins(comparison: CostComparison) -> str:
    frames = comparison.frames
    own = frames[comparison.chosen]
    other_class = next(key for key in NAMES if key != comparison.chosen)
    name = NAMES[other_class]
    if not (other := frames.get(other_class)):
        return f"No {name} frame was found. {comparison.why_missing}"
    saving = 1 - own.cost / other.cost
    if own.verdict == other.verdict and max(own.cost, other.cost) <= (1 + SAME_COST) * min(own.cost, other.cost):
        return f"The best {name} frame costs the same within {percent(SAME_COST, 1)}, and is no safer."
    if saving < 0:
        return f"It costs {percent(-saving, 2)} more than the best {name} frame, whose verdict is incomplete."
    return f"It costs {percent(saving, 2)} less than the best {name} frame."


def blocks(result: Result, sized: Sized) -> list[Block]:
    return _compared(sized, sized.comparison) if sized.comparison else _lightest(result, sized)


def _lightest(result: Result, sized: Sized) -> list[Block]:
    rows: Rows = []
    for number, (column, beam, joint) in enumerate(zip(sized.columns, sized.beams, sized.joints, strict=True), 1):
        end_plate = [joint["end_plate"], joint["bolt"]] if joint else [None, None]
        rows.append([number, column, beam, *end_plate])
    columns = [Column("Storey"), Column("Columns"), Column("Beams")]
    if any(sized.joints):
        columns += [Column("End plate (mm)", decimals=0), Column("Bolts (mm)", decimals=0)]
    search = "No lighter neighbour passes, but the search is not exhaustive."
    if sized.exhaustive:
        search = "Every lighter combination fails" + (", or does not fit the details." if sized.skipped else ".")
    joints = f", and the joints about {sized.joint_weight:.0f} kg" if sized.joint_weight else ""
    values: dict[KeyPath, object] = {
        (key,): as_written(getattr(result.layout.frame, key)) for key in ("columns", "beams", "joints")
    }
    return [
        Table("The sized frame", columns, [row[: len(columns)] for row in rows]),
        Paragraph(
            f"The members weigh {sized.weight:.0f} kg{joints}. {sized.candidates} frames were checked. {search} To "
            "compare the costs of semi-rigid and rigid joints, have the joints detailed for you."
        ),
        InputChange("Take these sections into the inputs", values | _SIZING_OFF),
    ]


def _compared(sized: Sized, comparison: CostComparison) -> list[Block]:
    frames = comparison.frames
    name = NAMES[comparison.chosen]
    summary = f"All other results are for the {name} frame. {_which_wins(comparison)}"
    doubts = [
        Paragraph(f"Not checked in the {NAMES[key]} frame, and it could govern: {' '.join(frame.could_govern)}")
        for key, frame in frames.items()
        if key != comparison.chosen and frame.could_govern
    ]
    return [
        Paragraph(summary),
        _side_by_side(frames),
        *doubts,
        *(InputChange(f"Take the {NAMES[key]} frame into the inputs", _inputs(own)) for key, own in frames.items()),
        _joints(frames),
        Paragraph(_of_the_prices(comparison)),
        *_of_beta(frames[comparison.chosen].safety),
        Paragraph(
            f"{sized.candidates} frames were checked, and the search is not exhaustive. It chooses each joint's kind, "
            "whatever its proposal names. In the rigid frame, all these joints class as rigid by EN 1993-1-8 5.2.2.5, "
            "as at an outer column; in the semi-rigid one, some or all do not. Both are analysed with their joints' "
            "real stiffness. Supplementary web plates, diagonal stiffeners and haunches are not tried, and could make "
            "a rigid frame cheaper."
        ),
    ]


def _inputs(frame: PricedFrame) -> dict[KeyPath, object]:
    values: dict[KeyPath, object] = {(key,): getattr(frame, key) for key in ("columns", "beams", "joints")}
    return values | {("joint_overrides",): frame.joint_overrides or None} | _SIZING_OFF


def _by_storey(names: list[str]) -> str:
    return names[0] if len(set(names)) == 1 else ", ".join(names)


def _amount(value: float) -> str:
    return f"{value:.0f}" if value >= 1000 else figure(value, 3)


def _beta(frame: PricedFrame) -> Cell:
    if not (safety := frame.safety):
        return None
    if safety.beta >= IRRELEVANT and not (safety.estimate and safety.estimate.pf):
        return "no failure found"
    return probability.index_text(safety.beta)


def _target(frame: PricedFrame) -> Cell:
    return f"{frame.safety.target:g}: {in_a_word(frame.safety.beta_verdict)}" if frame.safety else None


def _method(frame: PricedFrame) -> Cell:
    if not (safety := frame.safety):
        return None
    name = probability.method_name(safety.estimate) if safety.estimate else "FORM"
    if not safety.interval:
        return f"{name}, no error estimate"
    return f"{name}, 95 %: {' to '.join(map(probability.index_text, safety.interval))}"


def _side_by_side(frames: dict[FrameClass, PricedFrame]) -> Table:
    """All cells are text, so that each row has its own decimals."""
    first = next(iter(frames.values()))
    is_usual = first.safety and first.safety.scatter == "usual"
    lines: dict[str, Callable[[PricedFrame], Cell]] = {
        "Columns, from the bottom": lambda frame: _by_storey(frame.columns),
        "Beams, from the bottom": lambda frame: _by_storey(frame.beams),
        "Joints": lambda frame: listing(dict.fromkeys(map(_kind, frame.schedule))),
        "Members (kg)": lambda frame: f"{frame.weight:.0f}",
        "Plates, bolts and welds (kg)": lambda frame: f"{frame.joint_weight:.0f}",
        "Weight in all (kg)": lambda frame: f"{frame.weight + frame.joint_weight:.0f}",
        "Bolts": lambda frame: str(frame.bolts),
        "Stiffeners": lambda frame: str(frame.stiffeners),
        "Welded joints": lambda frame: str(frame.welded_joints),
        "Cost": lambda frame: _amount(frame.cost),
        f"Top sway (mm), limit {figure(first.sway_limit)}": lambda frame: f"{frame.sway:.1f}",
        "Utilisation": lambda frame: f"{frame.utilisation:.3f}, {frame.governing}",
        "Verdict": lambda frame: frame.verdict,
        "β of the weakest part, with usual scatter" if is_usual else "β of any joint or member": _beta,
        "Target β": _target,
        "Method of β": _method,
    }
    columns = [Column(""), *(Column(NAMES[key].capitalize()) for key in frames)]
    rows: Rows = [[label, *map(line, frames.values())] for label, line in lines.items()]
    caption = "The best semi-rigid frame beside the best rigid one" if len(frames) > 1 else "The frame found"
    return Table(caption, columns, rows, {list(lines).index("Cost"): "neutral"})


def _kind(entry: ScheduledJoint) -> str:
    return kind_of(entry.placed.joint).replace("_both", " both ways")


def _joints(frames: dict[FrameClass, PricedFrame]) -> Table:
    rows: Rows = []
    for key, frame in frames.items():
        for entry in frame.schedule:
            joint = entry.placed.joint
            detail = _kind(entry)
            if plate := joint.bolting:
                detail += f", {plate.thickness:g} mm, {entry.parts.bolts} M{plate.size.d:g}"
            if joint.stiffeners:
                detail += ", stiffened"
            values = entry.hogging.resistance, entry.hogging.initial_stiffness
            rows.append([NAMES[key].capitalize(), listing(entry.joints, 8), detail, *values])
    columns = [Column("Frame"), Column("At"), Column("Detail")]
    columns += [Column("Mj,Rd (kNm)", decimals=1), Column("Sj,ini (kNm/rad)", decimals=0)]
    return Table("The joints, in hogging at an outer column", columns, rows)


def _of_the_prices(comparison: CostComparison) -> str:
    prices = comparison.prices
    return (
        f"The cost counts {prices.steel:g} for each kg of members, plates and weld metal, {prices.bolt:g} for each "
        f"bolt, {prices.stiffener:g} for each stiffener and {prices.welded_joint:g} for each beam welded to its "
        "column, in the currency of the prices. Bases and splices are left out."
    )


def _of_beta(safety: Safety | None) -> list[Block]:
    if not safety or safety.scatter == "given":
        return []
    factors = [f"{_FACTORS.get(key, key)} {factor}" for key, factor in USUAL_FACTORS.items()]
    text = (
        "β is that of the weakest joint or member, and the whole frame's is lower. It assumes these factors: "
        f"{'; '.join(factors)}. For each frame's sampled β with its error, switch on Reliability."
    )
    return [Paragraph(text)]

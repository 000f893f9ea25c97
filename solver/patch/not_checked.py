"""The verdict on a girder, what its checks leave open, and what a table of girders hides from them."""

from collections.abc import Iterator
from dataclasses import replace

from solver.assumptions import judged
from solver.patch.checks import LoadedPanel, all_holding
from solver.steel.en1993_1_1.grades import THIN, yield_stress
from solver.steel.en1993_1_5 import webs, welded_girders
from solver.steel.en1993_1_5.plates import Plate
from solver.steel_not_checked import beyond_the_tables
from solver.tables.import_log import NO_FORMATS, ImportLog, reasons
from solver.verdict import Judgement, NotChecked
from solver.wording import figure, listing

_GIRDERS = (("girders",),)


def judgement_of(loaded: LoadedPanel) -> Judgement:
    return judged(loaded.inputs, _as_it_stands(loaded), lambda worse: _as_it_stands(LoadedPanel.single(worse)))


def _as_it_stands(loaded: LoadedPanel) -> Judgement:
    girder = loaded.girder
    not_checked = [NotChecked(text, could_govern=True) for text in (*_could_govern(loaded), *_of_the_steel(loaded))]
    not_checked += beyond_the_tables([(girder.fyf, girder.tf), (girder.fyw, girder.tw)])
    not_checked += map(NotChecked, _left_to_the_engineer(loaded))
    return Judgement.of(loaded.deciding(), not_checked)


def _could_govern(loaded: LoadedPanel) -> list[str]:
    return [*_of_the_shear(loaded), *_of_the_bending(loaded)]


def _of_the_shear(loaded: LoadedPanel) -> Iterator[str]:
    """With V_Ed = 0, the load's own shear may still be anything up to the whole load."""
    if loaded.girder.V_Ed != 0 or not loaded.least_shear:
        return
    shear = loaded.web_shear(loaded.load)
    if not shear.holds:
        yield (
            f"Shear. The load alone shears the web by {figure(loaded.least_shear / 1e3)} to "
            f"{figure(loaded.load / 1e3)} kN, and it resists {figure(float(shear.resistance) / 1e3)} kN. Give V_Ed."
        )
    elif not loaded.bending_with(shear).holds:
        yield "Bending with shear (EN 1993-1-5 7.1), which the load's own shear can fail. Give V_Ed."


def _of_the_bending(loaded: LoadedPanel) -> Iterator[str]:
    """What was not checked, where a rule on the safe side cannot clear this girder."""
    panel = loaded.panel
    if loaded.settings.codes == "AISC360" and (loaded.moment or loaded.shear):
        yield "Bending and shear to AISC 360, chapters F and G."
    if not loaded.moment:
        return
    slender = webs.flange_induced_buckling(Plate(panel.hw, panel.tw), Plate(panel.bf, panel.tf), panel.fyf, panel.E)
    if not slender.holds:
        yield webs.flange_induced_doubt(slender)
    if loaded.bracing:
        eta_1 = welded_girders.effective_bending(panel, loaded.moment, loaded.settings.gamma_M1).utilisation
        if not welded_girders.stocky_flange(panel, loaded.bracing.length, eta_1).holds:
            yield (
                f"Lateral-torsional buckling. Over {loaded.bracing.length:g} mm the flange is too slender for "
                "EN 1993-1-1 6.3.2.4 to rule it out."
            )
    if panel.load_type == "b" and loaded.girder.loaded_flange != "tension" and not loaded.tension_flange().holds:
        yield "Yield of the web at the tension flange, which type b loads too (EN 1993-1-5 7.2(2))."


def _of_the_steel(loaded: LoadedPanel) -> Iterator[str]:
    girder = loaded.girder
    fyw = yield_stress(girder.fyw, girder.tw)
    fyf = yield_stress(girder.fyf, girder.tf)
    if (fyw, fyf) == (girder.fyw, girder.fyf):
        return
    weaker = replace(loaded, panel=replace(loaded.panel, fyw=fyw, fyf=fyf))
    lower = f"The lower yield stress of plates over {THIN:g} mm (EN 1993-1-1 Table 3.1)"
    if all_holding(loaded.deciding()) and not all_holding(weaker.deciding()):
        yield f"{lower}, with which it does not hold."
    elif len(_could_govern(weaker)) > len(_could_govern(loaded)):
        yield f"{lower}, with which more could govern."


def _left_to_the_engineer(loaded: LoadedPanel) -> Iterator[str]:
    if loaded.panel.load_type == "b" and loaded.settings.codes != "EN1993":
        yield "A pair of forces within half a depth of an end, for which AISC 360 halves J10.5."
    yield "Axial force, unequal flanges, shear lag, an eccentric load, stiffeners, welds and fatigue."


def possible_forces(account: ImportLog) -> list[str]:
    """The headings of the columns that are not read, and are not known to be harmless."""
    return [use.heading for use in account.columns if use.has_values and not use.quantity and not use.no_force]


def not_checked_in(account: ImportLog) -> Iterator[NotChecked]:
    if lost := account.rows("unreadable"):
        yield NotChecked(f"Girders of {account.source} that cannot be read: {reasons(lost)}.", True, _GIRDERS)
    if skipped := account.rows("by the user"):
        yield NotChecked(f"Girders of {account.source} that were left out: {listing(row.label for row in skipped)}.")
    yield from not_checked_in_every_row(account)


def not_checked_in_every_row(account: ImportLog) -> Iterator[NotChecked]:
    if account.lacks_formats:
        yield NotChecked(f"{account.source}: {NO_FORMATS}", True, _GIRDERS)
    if forces := [f"“{heading}”" for heading in possible_forces(account)]:
        text = (
            f"The numbers under {listing(forces, 25)} in {account.source}, which are not read and may be forces. Say "
            "what they are when you import the table, or with girders_reading.columns or skip_columns."
        )
        yield NotChecked(text, True, _GIRDERS)

"""Measured values, such as the yield stresses on mill certificates."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from solver.fields import Number
from solver.tables import units
from solver.tables.headings import WantedColumn, words
from solver.tables.numbers import written
from solver.tables.options import Reading

if TYPE_CHECKING:
    from solver.tables.layout import Sheet
    from solver.tables.reader import ImportedTable

_YIELD = (
    *("fy", "ReH", "σy", "sigma y", "YS", "YP", "yield", "yield stress", "yield strength", "yield point", "Re"),
    *("upper yield strength", "Rp0.2", "proof stress", "proof strength", "0.2 proof stress", "ReL", "ReH/Rp0.2"),
    *("Streckgrenze", "obere Streckgrenze", "limite d'élasticité", "límite elástico", "snervamento", "mez kluzu"),
    *("granica plastyczności", "предел текучести", "σт", "屈服强度", "降伏点", "항복강도"),
    *("sträckgräns", "flytegrense", "flydespænding", "myötöraja", "vloeigrens", "akma dayanımı", "fy,act", "Rt0.5"),
)
_TENSILE = (
    *("fu", "Rm", "σu", "UTS", "TS", "tensile", "tensile strength", "ultimate strength", "ultimate tensile strength"),
    *("Zugfestigkeit", "résistance à la traction", "抗拉强度", "引張強さ", "인장강도"),
)
_THICKNESS = ("thickness", "plate thickness", "thk", "Dicke", "épaisseur")
_REQUIREMENT = r"\b(min|max|minimum|maximum|spec|specified|required|requirement|nominal|nom|soll|ratio)\b"
_OF_TENSILE = r"\b(rm|fu|uts|tensile strength|zugfestigkeit|elongation)\b"
_OF_YIELD = r"\b(reh|rel|fy|yield|streckgrenze)\b"
_LIKELY_YIELD = (  # as on a certificate in two languages
    r"^(?!.*\b(load|force|kn|strain|tensile|ts|[fe]|over)\b)"
    r".*\b(re ?[hl]|rp ?0|fy|yield (stress|strength|point)|(streck|dehn)grenze)\b"
)
_ON_A_CERTIFICATE = {"c", "si", "mn", "p", "s", "al", "n", "cu", "cr", "ni", "mo", "nb", "v", "ti", "b", "a", "z"}
_NAMES = WantedColumn(
    "name",
    None,
    ("heat", "heat no", "heat number", "cast", "cast no", "Schmelze", "Charge", "specimen", "sample", "coupon", "id"),
    fallbacks=("no", "nr", "test", "test no", "plate", "plate no", "certificate"),
    required=False,
    blank="",
)


def measured_columns(variable: str, unit: str) -> tuple[WantedColumn, ...]:
    """The variable's name tells which column of a certificate is meant."""
    spelt = "".join(words(variable))
    names: tuple[str, ...] = ()
    fallbacks: tuple[str, ...] = ()
    likely = ""
    lookalike = ""
    is_strength = False
    unlike = _REQUIREMENT
    if re.match(r"fy|re[hl]?$|rp0|σy|sig(ma)?y|sy$|yield", spelt):
        is_one_kind = spelt in ("reh", "rel", "rp02")
        names = (variable,) if is_one_kind else (variable, *_YIELD)
        fallbacks = _YIELD
        is_strength = True
        likely = _LIKELY_YIELD
        lookalike = r"yield|proof|^(re ?[hl]?|rp|fy)\b|\bre$"
        unlike += f"|{_OF_TENSILE}"
    elif re.match(r"fu[wfbk]?$|rm$|σu|uts|tensile", spelt):
        names = (variable, *_TENSILE)
        is_strength = True
        unlike += f"|{_OF_YIELD}"
    elif spelt in ("t", "tw", "tf", "thickness"):
        names = (variable,)
        fallbacks = ("t", *_THICKNESS)
        unlike += f"|{_OF_YIELD}|{_OF_TENSILE}"
    elif spelt in _ON_A_CERTIFICATE:  # S may be a load, and its column sulphur
        fallbacks = (variable,)
        lookalike = _OF_YIELD
    else:
        names = (variable,)
    number = Number(unit, positive=is_strength or unit == "mm")  # so that a 0 for "not tested" is no value
    fallbacks += ("value", "measurement")
    values = WantedColumn("values", number, names, fallbacks, likely=likely, lookalike=lookalike, unlike=unlike)
    return replace(values, or_the_only=True), _NAMES


def read_measured(wanted: tuple[WantedColumn, ...], sheet: "Sheet", reading: Reading, source: str) -> "ImportedTable":
    """A formula's variable has no unit of its own, but a steel's strength is in MPa here as everywhere."""
    from solver.tables.matching import settled
    from solver.tables.reader import TableReader

    values, *others = wanted
    match = settled(sheet, wanted, reading).get(values)
    if not values.unit and values.number and values.number.positive and match and match.index is not None:
        stated = [*sheet.headings[match.index].stated_units, *(written(cell).unit for cell in sheet.cells(match.index))]
        if "MPa" in map(units.kind, reading.units.values() or stated):
            values = replace(values, number=Number("MPa", positive=True))
    return TableReader(sheet, (values, *others), reading).read(source)

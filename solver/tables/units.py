"""Units in the headings, cells and notes of a table."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_PSI = 0.006894757293168
_KIP = 4.4482216152605
_TONNE = 9.80665  # a tonne-force, in kN
_SPELLINGS: dict[str, dict[str, float]] = {
    "mm": {
        "mm мм 毫米 millimetres millimeters": 1,
        "cm см centimetres centimeters": 10,
        "dm": 100,
        "m м metres meters": 1000,
        'in inch inches "': 25.4,
        "ft feet": 304.8,
    },
    "kN": {
        "kn кн kilonewtons": 1,
        "n н newtons": 1e-3,
        "dan": 0.01,
        "mn мн": 1e3,
        "kip kips klbf": _KIP,
        "lbf lb lbs": _KIP / 1e3,
        "t tf tonne tonnes tonnef tonneforce tonnesforce metrictons tonnen toneladas mp тс т": _TONNE,
        "kgf kg kp кгс": _TONNE / 1e3,
    },
    "MPa": {
        "mpa n/mm2 n/sqmm nmm2 mn/m2 мпа н/мм2": 1,
        "gpa kn/mm2": 1e3,
        "kpa kn/m2 knm2": 1e-3,
        "pa n/m2": 1e-6,
        "kn/cm2 dan/mm2": 10,
        "n/cm2": 0.01,
        "dan/cm2": 0.1,
        "kgf/cm2 kg/cm2 kp/cm2 кгс/см2": _TONNE / 100,
        "kgf/mm2 kg/mm2 kp/mm2": _TONNE,
        "t/cm2 tf/cm2": 10 * _TONNE,
        "t/m2 tf/m2": _TONNE / 1e3,
        "ksi kip/in2 kips/in2": 1000 * _PSI,
        "psi lbf/in2 lb/in2": _PSI,
    },
    "kNm": {
        "knm кнм": 1,
        "nm knmm": 1e-3,
        "nmm": 1e-6,
        "mnm": 1e3,
        "kncm danm": 0.01,
        "tm tfm mpm тсм": _TONNE,
        "kgfm": _TONNE / 1e3,
        "kipft kipsft ftkip ftkips kft": _KIP * 0.3048,
        "kipin kipsin inkip inkips": _KIP * 0.0254,
        "lbft lbfft ftlb ftlbf": _KIP * 0.3048e-3,
    },
}
_TO_OURS = {
    ours: {unit: factor for spellings, factor in factors.items() for unit in spellings.split()}
    for ours, factors in _SPELLINGS.items()
}
_KINDS = {unit: ours for ours, factors in _TO_OURS.items() for unit in factors}
# Known as units so that they are not passed over, but never converted. A ton may be short, long or metric.
_KINDS |= dict.fromkeys(("ton", "tons", "tonf"), "kN") | dict.fromkeys(("tsi", "ton/in2", "tons/in2"), "MPa")
_KINDS |= dict.fromkeys(("%", "j", "°c", "hz", "kg/m", "kn/m", "mm2", "cm2", "cm3", "mm3", "cm4", "mm4"), "other")
_ALSO_SYMBOLS = {"t", "tf", "n", "m", "j", "tm", "ft", "lb", "pa", "kp", "mp", "mn", "nm", "dm", '"', "н", "м", "т"}
# [^ -~] is an accented letter, or what a wrong code page makes of it and of the next one.
_SUBJECTS = {
    "mm": r"dimensions|dimension[ei]|lengths|sizes|geometry|\bma[^ -~]e?\b|abmessungen|cotes|wymiary|размеры",
    "kN": r"load|force|r(?:ea|[^ -~]a?)c[tc]i|last|kr(?:af|ach|[^ -~]f?)t|effort|charge|carga|fuerza|carichi|forz"
    r"|si[^ -~]|obci|нагруз|усили|荷载|\b(?-i:[FPV])_?(?:ed|exp|u)?\b",
    "MPa": r"stress|strength|yield|spannung|contrainte|tension[ei]|napr[^ -~]|напряжени",
    "kNm": r"moment|момент|弯矩|\b(?-i:M)_?ed\b",
}
_BEFORE_A_UNIT = r"(?:\b(?:in|en|em|w|в)\s+|[\[(:（：]\s*)"
_SQUARED = re.compile(r"(/ ?(?:mm|cm|m|in))[^ ->@-~¹³）]{1,2}")  # a wrong code page puts another sign in place of ²
_CONVERTED_TO = re.compile(r"\b(?:converted|umgerechnet)\b[^;.]*?\b(?:to|into|in)\s+([^\s,;\])]+)", re.IGNORECASE)


@lru_cache(maxsize=4096)
def _plain(unit: str) -> str:
    text = unicodedata.normalize("NFKC", _SQUARED.sub(r"\g<1>2", unit)).lower()
    return re.sub(r"[\s^·⋅∙*.\[\](){}−–—-]", "", re.sub(r"^[\[(]?(in|en) (?=\w)", "", text)).replace("∕", "/")


def kind(unit: str) -> str:
    """Our unit for the same kind of quantity, or nothing if this is no unit."""
    return _KINDS.get(_plain(unit), "")


def is_plain_unit(text: str) -> bool:
    """A unit, and not one such as t or N that may be a quantity's symbol."""
    return bool(kind(text)) and (_plain(text) not in _ALSO_SYMBOLS or text.startswith(("[", "(")))


def factor(unit: str, ours: str) -> float | None:
    """What turns a value in `unit` into ours, or None if that is no unit of the same kind."""
    return _TO_OURS.get(ours, {}).get(_plain(unit)) if _plain(unit) else 1.0


def split_heading(heading: str) -> tuple[str, str]:
    """The name and unit in a heading such as `tw [mm]`, `tw (mm)`, `tw, mm`, `tw/mm` or `tw_mm`."""
    for bracket in re.finditer(r"[\[(（]([^\[\]()（）]*)(?:[\])）]|(?<=[^ -~])$)", heading):
        rest = f"{heading[: bracket.start()]} {heading[bracket.end() :]}".strip(" ,")
        if rest and (kind(bracket[1]) or not _plain(bracket[1])):
            return rest, bracket[1] if kind(bracket[1]) else ""
    for gap in re.finditer(r"(?:\s+in\s+|[\s,_/-]+)", heading):
        is_ratio = "/" in gap[0] and heading[gap.end() :] in ("t", "tf")  # as b/t
        if gap.start() and kind(heading[gap.end() :]) and not is_ratio:
            return heading[: gap.start()], heading[gap.end() :]
    return heading, ""


def stated_in(notes: Iterable[str], ours: str) -> list[str]:
    """The units that titles and footnotes give to all quantities of a kind, as in "Dimensions in cm, loads in kips"."""
    found: dict[float | None, str] = {}
    for note in notes:
        listed = re.search(r"\b(?:units?|einheiten)\b(.*)|^[\[(](.*)[\])]$", note, re.IGNORECASE)
        words = re.findall(r"[^\s,;:=()\[\]]+", listed[1] or listed[2] or "") if listed else []
        words = [word for word, after in zip(words, [*words[1:], ""], strict=False) if word != "in" or not kind(after)]
        if listed and re.search(r"\bin, ", listed[0]):
            words.append("in")
        subject = rf"(?:{_SUBJECTS.get(ours, '$^')}|\ball\b|\bvalues\b)[^,;.\d]*?{_BEFORE_A_UNIT}([^\s,;\])）]+)"
        subject += r"(?![^\s,;\])）]|\s*=|\s+(?:series|direction|axis|lab|type|section|beam|girder))"  # as T series
        words += re.findall(subject, note, re.IGNORECASE)
        if converted := [word for word in _CONVERTED_TO.findall(note) if kind(word) == ours]:
            words = converted
        found |= {factor(word, ours): word.rstrip(".") for word in words if kind(word) == ours}
    return list(found.values())

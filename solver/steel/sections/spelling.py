"""The many ways in which people write a section's name, brought to one."""

import re
import unicodedata

_COLD = r"COLDFORMED|COLD|CF"
_HOT = r"HOTFINISHED|HOTROLLED|HOT|HF"
_HOLLOW = r"SHS|RHS|CHS"
_SIZE = r"[\d.x]+"
_REWRITES = (
    (r"UK([BC])", r"U\1"),  # UKB, UKC
    (rf"(?:{_HOT})({_HOLLOW})|({_HOLLOW})(?:{_HOT})", r"\1\2"),  # HFSHS, SHS HF
    (rf"^({_SIZE})(UB|UC|{_HOLLOW}|(?:{_COLD})(?:{_HOLLOW}))", r"\2\1"),  # 254x254x73 UC
    (rf"^(?:{_COLD})({_HOLLOW})({_SIZE})$", r"\1\2COLD"),  # CFSHS
    (rf"^({_HOLLOW})(?:{_COLD})({_SIZE})$", r"\1\2COLD"),  # SHSCF
    (rf"^((?:{_HOLLOW}){_SIZE})(?:{_HOT})$", r"\1"),
    (rf"^((?:{_HOLLOW}){_SIZE})(?:{_COLD})$", r"\1 cold"),
    (r"^(HE|IPE)(\d+)([A-Z]+)$", r"\1\3\2"),  # HE 300 AA, IPE 300 A
    (r"(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)", r"\1"),  # 8.0, 6.30
    (r"^SHS([\d.]+)x([\d.]+)( cold)?$", r"SHS\1x\1x\2\3"),  # SHS 200x8
    (r"^RHS([\d.]+)x\1x", r"SHS\1x\1x"),
)


def spelt(text: str) -> str:
    """As the catalogue would spell it, whether or not there is such a section."""
    name = unicodedata.normalize("NFKC", text).upper().replace(",", ".")
    name = re.sub(r"[\s_\-–()Ø⌀]", "", name)
    name = re.sub(r"(?<=\d)[X×*/](?=\d)", "x", name)
    for pattern, replacement in _REWRITES:
        name = re.sub(pattern, replacement, name)
    return name


def family_and_size(name: str) -> tuple[str, list[float]]:
    """Of a name that is `spelt`: "RHS cold" and [150, 100, 6]. One of no such form has no family."""
    parts = re.fullmatch(r"([A-Z]+)(\d{1,5}(?:\.\d+)?(?:x\d{1,5}(?:\.\d+)?)*)( cold)?", name)
    if not parts:
        return "", []
    return parts[1] + (parts[3] or ""), [float(number) for number in parts[2].split("x")]

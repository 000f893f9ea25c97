"""The methods' equations, which are written in typst, as shapes. Typst itself reads them, and gives MathML."""

import re
import unicodedata
from collections.abc import Iterable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from app.report.export import typesetting
from app.report.mathematics import Accent, Brackets, Fraction, Root, Row, Scripts, Stack, Text

_SIGNS = "=+−<>≤≥≈·⋅×±∈→"
_OPENING, _CLOSING = "([{|‖⌈⌊", ")]}|‖⌉⌋"


def shapes_of(source: str) -> Row | None:
    """None if the equation has something for which there is no shape."""
    source = source.replace("overline(", "macron(")  # typst's MathML drops an overline
    html = typesetting.compile_files({"main.typ": f"$ {source} $".encode()}, ".html").decode()
    found = re.search("<math.*</math>", html, re.DOTALL)
    try:
        return _row(ElementTree.fromstring(found[0])) if found else None
    except (NotImplementedError, ElementTree.ParseError):
        return None


def _row(elements: Iterable[Element]) -> Row:
    return tuple(shape for element in elements for shape in _shapes(element))


def _text(element: Element) -> Text:
    """MathML says italic and bold by the code point."""
    text = element.text or ""
    name = unicodedata.name(text[0], "") if len(text) == 1 else ""
    if "MATHEMATICAL" in name or name == "PLANCK CONSTANT":  # the latter is the italic h
        return Text(unicodedata.normalize("NFKC", text), "bold" if "BOLD" in name else "italic")
    if element.tag == "mo" and text in _SIGNS and element.get("form") != "prefix":
        return Text(text, "sign")
    return Text(",\u2009" if text == "," else text)


def _shapes(element: Element) -> Row:
    parts = list(element)
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return (_text(element),)
        case "mspace":
            return (Text("\u2003" if float(element.get("width", "0").rstrip("empt")) >= 1 else " "),)
        case "mrow" if len(parts) > 1 and parts[0].tag == "mo" and (parts[0].text or "?") in _OPENING:
            if parts[-1].tag == "mo" and (parts[-1].text or "?") in _CLOSING:
                return (Brackets(_row(parts[1:-1]), parts[0].text or "", parts[-1].text or ""),)
            return (Brackets(_row(parts[1:]), parts[0].text or "", ""),) if parts[1].tag == "mtable" else _row(parts)
        case "mrow" | "mstyle":
            return _row(parts)
        case "mfrac":
            return (Fraction(*map(_shapes, parts)),)
        case "msqrt":
            return (Root(_row(parts)),)
        case "mroot":
            return (Scripts((Brackets(_shapes(parts[0])),), upper=(Text("1/"), *_shapes(parts[1]))),)
        case "mover" if element.get("accent") == "true":
            return (Accent(_shapes(parts[0]), parts[1].text or ""),)
        case "msup" | "mover":
            return (Scripts(_shapes(parts[0]), upper=_shapes(parts[1])),)
        case "msub" | "munder" | "msubsup" | "munderover":
            return (Scripts(*map(_shapes, parts)),)
        case "mtable":
            return (Stack(tuple(tuple(shape for cell in line for shape in _row(cell)) for line in parts)),)
    raise NotImplementedError(element.tag)

"""Formulas as Word's own equations, which can be edited and searched."""

from typing import Any
from xml.sax.saxutils import escape, quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from app.report.drawing import printable
from app.report.mathematics import Accent, Brackets, Fraction, MathPart, Root, Row, Scripts, Stack, Text

_NOTHING = Text("\u200b")  # LibreOffice wants something on each side of a sign


def equation(row: Row, points: float, display: bool = False) -> Any:
    """For a paragraph. On `display` it must be alone there, and its fractions are in full size."""
    body = _Writer(round(2 * points)).row(row)
    if not display:
        return parse_xml(f"<m:oMath {nsdecls('m', 'w')}>{body}</m:oMath>")
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return parse_xml(f"<m:oMathPara {nsdecls('m', 'w')}>{left}<m:oMath>{body}</m:oMath></m:oMathPara>")


def _is_sign(shape: MathPart) -> bool:
    return isinstance(shape, Text) and shape.style == "sign"


class _Writer:
    def __init__(self, half_points: int) -> None:
        font = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
        self._lettering = f'<w:rPr>{font}<w:sz w:val="{half_points}"/></w:rPr>'

    def row(self, row: Row) -> str:
        if not row or _is_sign(row[0]):
            row = (_NOTHING, *row)
        if _is_sign(row[-1]):
            row = (*row, _NOTHING)
        return "".join(map(self._shape, row))

    def _element(self, tag: str, settings: str = "", **parts: Row) -> str:
        own = f"<m:{tag}Pr>{settings}<m:ctrlPr>{self._lettering}</m:ctrlPr></m:{tag}Pr>"
        body = "".join(f"<m:{name}>{self.row(part) if part else ''}</m:{name}>" for name, part in parts.items())
        return f"<m:{tag}>{own}{body}</m:{tag}>"

    def _shape(self, shape: MathPart) -> str:
        match shape:
            case Text():
                style = {"upright": "<m:rPr><m:nor/></m:rPr>", "bold": '<m:rPr><m:sty m:val="bi"/></m:rPr>'}
                text = f'<m:t xml:space="preserve">{escape(printable(shape.text))}</m:t>'
                is_digits = shape.text.replace(".", "").isdecimal()  # upright anyway, and better placed as mathematics
                return f"<m:r>{'' if is_digits else style.get(shape.style, '')}{self._lettering}{text}</m:r>"
            case Fraction():
                return self._element("f", num=shape.above, den=shape.below)
            case Root():
                return self._element("rad", '<m:degHide m:val="1"/>', deg=(), e=shape.body)
            case Brackets():
                marks = f"<m:begChr m:val={quoteattr(shape.left)}/><m:endChr m:val={quoteattr(shape.right)}/>"
                return self._element("d", marks, e=shape.body)
            case Accent():
                return self._element("acc", f"<m:chr m:val={quoteattr(shape.mark)}/>", e=shape.body)
            case Stack():
                return f"<m:eqArr>{''.join(f'<m:e>{self.row(line)}</m:e>' for line in shape.lines)}</m:eqArr>"
            case Scripts(upper=()):
                return self._element("sSub", e=shape.base, sub=shape.lower)
            case Scripts(lower=()):
                return self._element("sSup", e=shape.base, sup=shape.upper)
        return self._element("sSubSup", e=shape.base, sub=shape.lower, sup=shape.upper)

"""Rows that hold numbers but are no data: means, totals and requirements, with a label or without."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from solver.results import Array
from solver.tables.headings import words

_SURE = re.compile(
    r"\b(means?|averages?|(sub)?totals?|median|deviation|variance|variation|fractile|percentile|characteristic"
    r"|specified|specification|required|requirements?|guaranteed|mittelwerte?|durchschnitt|summe|standardabweichung"
    r"|soll(werte?)?|anforderung(en)?|mindestwert|moyenne|ecart type|exige|promedio|gemiddelde?|srednia|prumer"
    r"|exigences?|garantie?s?|vorgaben?|richiest[oi]|requerido|requisitos?|exigido|especificad[oa]|wymagan\w+|pozadavek"
    r"|quantile?|fraktile?|среднее|итого|сумма|норма|требовани\w)\b|平均|合计|合計|标准值|標準偏差|規格値|要求|평균|합계"
)
# These may be part of a specimen's name, such as SD-1, so they count only among their own kind.
_SHORT = {"min", "max", "minimum", "maximum", "sum", "avg", "ave", "av", "sd", "std", "stdev", "stddev", "stdv", "cov"}
_SHORT |= {"cv", "count", "spec", "req", "reqd", "nominal", "limit", "range", "standard", "norm", "media", "mittel"}
_SHORT |= {"lowest", "highest", "number", "target", "dev", "stabw", "gesamt", "suma", "мин", "макс", "最小", "最大"}
_SHORT |= {"mini", "maxi", "minimo", "massimo", "maximo", "norme", "norma", "lsl", "usl", "krav", "eis", "bound"}
_BESIDE = {"value", "values", "of", "all", "tests", "heats", "the", "st", "lower", "upper", "per", "to", "acc", "en"}
_BESIDE |= {"according", "as", "nach", "selon", "yield", "strength", "allowed", "permitted"}
_EXTREME = re.compile(r"\b(min|max|minimum|maximum|lowest|highest)\b")
_STATISTICS: dict[str, Callable[[Array], Any]] = {
    "mean": lambda values: values.mean(),
    "sum": lambda values: values.sum(),
    "standard deviation": lambda values: values.std(ddof=1),
    "population's standard deviation": lambda values: values.std(),
    "coefficient of variation": lambda values: values.std(ddof=1) / (values.mean() or np.inf),
    "median": np.median,
    "minimum": lambda values: values.min(),
    "maximum": lambda values: values.max(),
}
ORDER_STATISTICS = ("median", "minimum", "maximum")  # which a row of data may well equal


def is_summary_label(label: str, is_repeated: bool) -> bool:
    """A short word that `is_repeated` in the next row or the last names a series."""
    if _SURE.search(" ".join(words(label))) or _SURE.search(label):
        return True
    if is_repeated:
        return False
    bare = re.sub(r"\(.*\)|\b(EN|ISO|DIN|ASTM)\s?A?\d[\d:-]*|\bS\s?\d{3}\w*|\b(series|group)\s+\w+", " ", label)
    found = words(bare)
    if label == "n" or "".join(found) in _SHORT:
        return True
    if bare != label and _BESIDE.issuperset(found) and re.search(r"\b(EN|ISO|DIN|ASTM)\s?A?\d{3}", label):
        return True
    return bool(_SHORT.intersection(found)) and (_SHORT | _BESIDE).issuperset(found)


def is_extreme_label(label: str) -> bool:
    return bool(_EXTREME.search(" ".join(words(label))))


def decimals(value: float) -> int:
    return len(np.format_float_positional(value, precision=9, trim="-").partition(".")[2])


def statistic_in(row: Array, others: Sequence[Array]) -> tuple[str, int]:
    """The statistic of the other rows that every number in this one equals, as rounded, and how many show it."""
    columns = [column[~np.isnan(column)] for column in np.transpose(others)]
    pairs = [(value, column) for value, column in zip(row, columns, strict=False) if not np.isnan(value)]
    if not pairs or any(len(column) < 2 for _, column in pairs):
        return "", 0
    for name, statistic in _STATISTICS.items():
        if all(_rounds_to(float(statistic(column)), value) for value, column in pairs):
            return name, sum(column.min() < column.max() for _, column in pairs)
    return "", 0


def _rounds_to(exact: float, shown: float) -> bool:
    return abs(exact - shown) <= min(0.501 * 10.0 ** -decimals(shown), 0.2 * abs(exact)) + 1e-9 * abs(exact)


def has_more_decimals(row: Array, others: Sequence[Array]) -> bool:
    """Than any other number of its column, as a computed value has."""
    return any(
        decimals(value) > max(map(decimals, np.unique(column[~np.isnan(column)])), default=0)
        for value, column in zip(row, np.transpose(others), strict=True)
        if not np.isnan(value)
    )

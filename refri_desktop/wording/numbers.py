"""Figures as people write them."""

import math
from datetime import date
from fractions import Fraction

from refri_desktop.language import mark, tr


def count(number: int, noun: str, plural: str = "") -> str:
    """In English only. Text that is translated uses `language.trn` instead."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def fixed(value: float, digits: int) -> str:
    return f"{value:.{digits}f}"


def percent(share: float, digits: int = 1) -> str:
    return tr("{number} %", number=f"{100 * share:.{digits}f}")


def limit_text(limit: float) -> str:
    return tr("{number} %", number=f"{100 * limit:.4g}")


def interval(low: float, high: float) -> str:
    return tr("{low} to {high} %", low=f"{100 * low:.1f}", high=f"{100 * high:.1f}")


def number(value: float) -> str:
    """About three significant digits, without an exponent for ordinary sizes."""
    if 0.1 <= value < 1:
        return f"{value:.2f}"
    return f"{value:.0f}" if 100 <= value <= 1e6 else f"{value:.{2 if value < 1 else 3}g}"


def ratio(value: Fraction | float) -> str:
    """An answer as people write it: 3, 1/3, 1.5."""
    size = float(value)
    inverse = 1 / size
    if size < 1 and math.isclose(inverse, round(inverse), rel_tol=1e-9):
        return f"1/{round(inverse)}"
    return number(size)


def figure(value: float, unit: str = "") -> str:
    """A measured figure in full. Narrow spaces part its thousands, as nobody misreads them."""
    text = f"{value:,.12g}".replace(",", "\u202f")
    return f"{text} {unit}" if unit else text


_MONTHS = mark(
    "January|February|March|April|May|June|July|August|September|October|November|December"
)


def day(when: date) -> str:
    month = tr(_MONTHS).split("|")[when.month - 1]
    return tr("{day} {month} {year}", day=when.day, month=month, year=when.year)

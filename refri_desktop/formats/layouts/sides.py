"""Answers given as a winner and a strength."""

import re
from fractions import Fraction

from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.findings import Scan
from refri_desktop.formats.reading.grid import Place

_EQUAL = re.compile(
    r"=|(equal|same|both|neither|tie|gleich|beide|[ée]gal|igual|ugual|gelijk|równ|равн|одинак)"
    r"\w*( .*)?|.*(同じ|同等|相同|一样|같).*",
    re.IGNORECASE,
)
_POSITIONS = {"a": 1, "left": 1, "first": 1, "l": 1, "b": -1, "right": -1, "second": -1, "r": -1}


def is_equal(text: str) -> bool:
    return bool(_EQUAL.fullmatch(text))


def winner(text: str, pair: tuple[str, str]) -> int | None:
    """1 if the text names the pair's first item, -1 its second, 0 a tie; None if none of these."""
    key = text.casefold()
    by_name = {pair[0].casefold(): 1, pair[1].casefold(): -1}
    return by_name.get(key, 0 if is_equal(text) else _POSITIONS.get(key))


def strength(text: str) -> Fraction | None:
    """A number, or the scale digit in a choice such as "5 - strongly"."""
    cell = cells.parse(text)
    if cell.is_number:
        return cell.value
    digits = re.findall(r"\d+", text)
    return (
        Fraction(int(digits[0])) if len(digits) == 1 and re.fullmatch("[1-9]", digits[0]) else None
    )


def ratio(scan: Scan, pair: tuple[str, str], side_at: Place, strength_at: Place) -> Fraction | None:
    grid = scan.grid
    side = winner(grid.label(*side_at), pair)
    if side == 0:
        return Fraction(1)
    size = (
        scan.ratio(strength_at, pair)
        if _is_plain(scan, strength_at)
        else strength(grid.label(*strength_at))
    )
    if side is None and grid.kind(*side_at) > cells.Kind.UNANSWERED:
        raise grid.fault(side_at, f"“{grid.label(*side_at)}” is neither {pair[0]} nor {pair[1]}.")
    if side is None and size not in (None, 1):
        raise grid.fault(
            side_at, f"a strength is given, but not whether {pair[0]} or {pair[1]} is ahead."
        )
    if side and size is None:
        scan.note(
            f"cell {grid.address(*strength_at)}", "a winner without a strength is unanswered."
        )
    return size ** (side or 1) if size else None


def _is_plain(scan: Scan, place: Place) -> bool:
    cell = scan.grid.cell(*place)
    if cell.value < 0:
        raise scan.grid.fault(place, "a strength cannot be negative.")
    return cell.is_number or strength(scan.grid.label(*place)) is None

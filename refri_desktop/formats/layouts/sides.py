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
_LEFT = "a 1 l left first links gauche izquierda esquerda sinistra kiri sol lewy левый 左 왼쪽"
_RIGHT = "b 2 r right second rechts droite derecha direita destra kanan sağ prawy правый 右 오른쪽"
_POSITIONS = dict.fromkeys(_LEFT.split(), 1) | dict.fromkeys(_RIGHT.split(), -1)
_SUMMARY = re.compile(
    r"(geo(metric)?[ ._]*)?(mean|average|avg|median|total|sum|summe|mittelwert|moyenne|media|média"
    r"|promedio|rata-rata|jumlah|ortalama|toplam|średnia|среднее|итого|(几何|幾何)?平均|合計|평균):?",
    re.IGNORECASE,
)


def is_summary(text: str) -> bool:
    """The label of a row or column that is computed from the others."""
    return bool(_SUMMARY.fullmatch(text))


def is_equal(text: str) -> bool:
    return bool(_EQUAL.fullmatch(text))


def winner(text: str, pair: tuple[str, str]) -> int | None:
    """1 if the text names the pair's first item, -1 its second, 0 a tie; None if none of these."""
    key = text.casefold()
    by_name = {pair[0].casefold(): 1, pair[1].casefold(): -1}
    if key.isdecimal() and any(name.isdecimal() for name in pair):
        return by_name.get(key)
    return by_name.get(key, 0 if is_equal(text) else _POSITIONS.get(key))


def names_winner(text: str, pair: tuple[str, str]) -> bool:
    """In words, since 1 and 2 are ratios too."""
    return not text.isdecimal() and winner(text, pair) is not None


def strength(text: str) -> Fraction | None:
    """A number, or the scale digit in a choice such as "5 - strongly"."""
    cell = cells.parse(text)
    if cell.is_number:
        return cell.value
    digits = re.findall(r"\d+", text)
    return (
        Fraction(int(digits[0])) if len(digits) == 1 and re.fullmatch("[1-9]", digits[0]) else None
    )


def worded(text: str, pair: tuple[str, str]) -> Fraction | None:
    """Winner and strength in one cell, as in "Price 5" or "3 - right"."""
    key = text.casefold()
    if is_equal(re.sub(r"^1\W+", "", key)):
        return Fraction(1)
    sides = {word: side for word, side in _POSITIONS.items() if not word.isdecimal()}
    named = {pair[0].casefold(): 1, pair[1].casefold(): -1}
    for words in (named, sides):
        pattern = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
        said = re.findall(rf"(?<![a-z])(?:{pattern})(?![a-z])", key)
        rest = re.sub(r"\D+", " ", key.replace(said[0], "", 1)).split() if said else []
        # "Price is 5 times Speed" names both, and the winner first.
        if len(rest) == 1 and re.fullmatch("[1-9]", rest[0]) and (len(said) == 1 or words is named):
            return Fraction(rest[0]) ** words[said[0]] if not re.search(r"less|-\d", key) else None
    return None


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

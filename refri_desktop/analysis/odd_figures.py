"""Figures that lie far from their range or their column, and so may be mistyped."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from refri_desktop.decision.caching import ByIdentity
from refri_desktop.decision.model import Decision
from refri_desktop.decision.score_types import Figure, Measured

_BEYOND_AN_END = 3
"""A figure so many times its range's nearer end, or so many times less, may lack or gain a
digit."""
_APART = 50
"""A few figures that are so many times apart from all the rest may be in another unit."""


class OddFigure(NamedTuple):
    column: str
    alternative: str
    figure: float
    far_from: Literal["range", "column"]
    low: float
    high: float
    """The ends of the range, or the least and the greatest of the column's other figures."""


def _is_far_outside(figure: float, low: float, high: float) -> bool:
    """By more than the range is wide; or by a quarter of that, and by a factor as well."""
    beyond = max(low - figure, figure - high) / (high - low)
    by_a_factor = low > 0 and not low / _BEYOND_AN_END < figure < high * _BEYOND_AN_END
    return beyond > 1 or (beyond > 0.25 and by_a_factor)


def _apart_from_the_rest(figures: Mapping[str, float]) -> set[str]:
    """The minority beyond the widest gap in size, if that is wider than the majority's spread."""
    keys = sorted((key for key in figures if figures[key]), key=lambda key: abs(figures[key]))
    if len(keys) < 3:
        return set()
    logs = np.log([abs(figures[key]) for key in keys])
    cut = int(np.diff(logs).argmax()) + 1
    gap, small_are_few = logs[cut] - logs[cut - 1], 2 * cut < len(keys)
    majority = logs[cut:] if small_are_few else logs[:cut]
    if gap < max(np.log(_APART), majority[-1] - majority[0]) or 2 * cut == len(keys):
        return set()
    if small_are_few and min(figures.values()) < 0 < max(figures.values()):
        return set()  # among gains and losses, a figure near 0 is ordinary
    return set(keys[:cut] if small_are_few else keys[cut:])


def _usual(figures: dict[str, float]) -> dict[str, float]:
    """What remains when those that stand apart are taken away, for as long as most remain."""
    usual = figures
    while apart := _apart_from_the_rest(usual):
        if 2 * (len(usual) - len(apart)) <= len(figures):
            break
        usual = {key: figure for key, figure in usual.items() if key not in apart}
    return usual


def in_column(column: str, cells: Mapping[str, Figure], scale: Measured | None) -> list[OddFigure]:
    figures = {key: cell for key, cell in cells.items() if isinstance(cell, float)}
    outside = {}
    if scale:
        low, high = sorted((scale.worst, scale.best))
        outside = {
            key: OddFigure(column, key, figure, "range", low, high)
            for key, figure in figures.items()
            if _is_far_outside(figure, low, high)
        }
    usual = _usual(figures)
    if usual.keys() <= outside.keys():  # the majority is wrong, so the others are not odd
        usual = figures
    found = []
    for key, figure in figures.items():
        if key not in usual:
            least, most = min(usual.values()), max(usual.values())
            found.append(OddFigure(column, key, figure, "column", least, most))
        elif key in outside:
            found.append(outside[key])
    return found


def find(decision: Decision) -> list[OddFigure]:
    """In every column of figures. This is quick enough for each keystroke."""
    found = []
    for key, node in decision.structure.figure_columns.items():
        scale = node.scoring if isinstance(node.scoring, Measured) else None
        found += _in_known_column(key, ByIdentity(decision.figures.get(key, {})), scale)
    return found


@lru_cache(maxsize=128)
def _in_known_column(
    column: str, cells: ByIdentity[Mapping[str, Figure]], scale: Measured | None
) -> list[OddFigure]:
    """An edit changes one column, and the others need no second look."""
    return in_column(column, cells.value, scale)

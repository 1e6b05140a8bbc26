"""How wide the columns of the table of scores are, in pixels."""

import heapq

from refri_desktop import wording
from refri_desktop.decision.structure import Node
from refri_desktop.gui.scores import headings, painting
from refri_desktop.gui.scores.contents import FORCE, FUNDED, NAME, TOTAL
from refri_desktop.gui.scores.model import ScoresModel
from refri_desktop.gui.scores.painting import width_of

_NARROWEST, _WIDEST = 72, 190
"""A column is wider than that only for a long heading, and only with room to spare."""
_SQUEEZED = 132
"""Where room is short, a long heading is cut down to this before the table scrolls sideways."""
_WIDE_SHARE = 0.888
"""Stands for any weight or total, so that the columns stay put as results come and go."""


def _of_name(model: ScoresModel, column: Node) -> int:
    return width_of(model.contents.heading(column)[0], bold=True) + headings.SORT_MARK + 14


def _of_column(model: ScoresModel, column: Node) -> int:
    decision, name = model.session.decision, _of_name(model, column)
    if column is FUNDED:
        return max(name, painting.funded_width())
    if column is FORCE:
        return max(name, painting.force_width())
    if column is TOTAL:
        last = f"{len(model.rows)}.  {wording.percent(_WIDE_SHARE)}"
        return max(name, width_of(last, bold=True) + 20)

    about = model.contents.heading(column)[1]
    if column.id in decision.structure.nodes:
        about = model.contents.under_criterion(column, _WIDE_SHARE)
    needs = [_NARROWEST, name + headings.DOTS - 4, width_of(about, 11) + 12]
    if scale := decision.structure.rated.get(column.id):
        needs += [width_of(grade.name) + painting.ARROW for grade in scale.grades]
    cells = decision.figures.get(column.id, {}).values()
    greatest = max((abs(cell) for cell in cells if isinstance(cell, float)), default=0)
    needs.append(width_of(wording.figure(greatest), bold=True) + painting.ARROW + 10)
    return max(needs)


def wanted(model: ScoresModel) -> list[int]:
    """What each column needs for its heading and its cells."""
    return [_of_column(model, column) for column in model.columns]


def _of_names(model: ScoresModel, room: int, others: int) -> int:
    """The names take the room that the others leave, and up to 30 % even if none is left.

    They give up a quarter of that, if it brings the last column into sight.
    """
    longest = heapq.nlargest(8, (each.name for each in model.rows), key=len)
    whole = max(max(map(width_of, longest), default=0) + 14, _of_name(model, NAME))
    width = min(whole, int(0.3 * room))
    left = room - others
    return min(left, whole) if left >= 0.75 * width else width


def shared_out(model: ScoresModel, needs: list[int], room: int) -> tuple[int, list[int]]:
    """The width of the names, and of each column."""
    yielding = [k for k, column in enumerate(model.columns) if column not in (FUNDED, FORCE)]

    def at_most(limit: int) -> list[int]:
        return [min(need, limit) if k in yielding else need for k, need in enumerate(needs)]

    names = _of_names(model, room, sum(at_most(_SQUEEZED)))
    limits = range(max(needs, default=0), _SQUEEZED, -2)
    fitting = (k for k in limits if names + sum(at_most(k)) <= room)
    columns = at_most(next(fitting, _SQUEEZED))
    spare = max(room - names - sum(columns), 0)
    for k in yielding:
        columns[k] = min(columns[k] + spare // len(yielding), max(columns[k], _WIDEST))
    return names, columns

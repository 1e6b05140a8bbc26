"""How the Scores view's cells look."""

from PySide6.QtCore import QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPen

from refri_desktop.charts.palette import Palette
from refri_desktop.decision.structure import Node
from refri_desktop.gui import theme
from refri_desktop.gui.drawing.painter import font
from refri_desktop.gui.scores import funded
from refri_desktop.gui.scores.contents import FORCE, FUNDED, Shown
from refri_desktop.language import tr

ARROW = 24
"""The width of the part of a rated cell that opens its list."""
_ALIGN = Qt.AlignmentFlag
LEFT = int(_ALIGN.AlignLeft | _ALIGN.AlignVCenter)
RIGHT = int(_ALIGN.AlignRight | _ALIGN.AlignVCenter)


def width_of(text: str, size: int = 13, bold: bool = False) -> int:
    return QFontMetrics(font(size, bold)).horizontalAdvance(text)


def _force_words() -> dict[bool, str]:
    return {True: tr("In"), False: tr("Out")}


def force_width() -> int:
    return 2 * max(width_of(word, 12, True) for word in _force_words().values()) + 44


def funded_width() -> int:
    return max(map(width_of, funded.all_words())) + 16


def force_buttons(cell: QRect) -> dict[bool, QRect]:
    """Where a cell has its buttons, to force in and to force out."""
    first = QRect(cell.x() + 5, cell.y() + 4, (cell.width() - 14) // 2, cell.height() - 9)
    return {True: first, False: first.translated(first.width() + 3, 0)}


def paint_cell(
    painter: QPainter,
    rect: QRect,
    column: Node,
    shown: Shown,
    selected: bool,
    current: bool,
    colours: Palette,
) -> None:
    painter.fillRect(rect, QColor(colours.accent if current else colours.line))
    inner = rect.adjusted(2, 2, -2, -2) if current else rect.adjusted(0, 0, -1, -1)
    painter.fillRect(inner, QColor(_fill(column, shown, selected, colours)))
    if column is FORCE:
        _paint_buttons(painter, rect, shown.forced, colours)
    elif column is FUNDED:
        _paint_funding(painter, rect, shown, colours)
    else:
        _paint_score(painter, rect, shown, colours)


def _fill(column: Node, shown: Shown, selected: bool, colours: Palette) -> str:
    if selected:
        return colours.tint(colours.accent, 0.14)
    if shown.lacking or shown.odd:
        return colours.tint(colours.warning, 0.16)
    if column is FUNDED and shown.strong:
        return colours.tint(colours.good, 0.12)
    return colours.surface


def _write(painter: QPainter, room: QRect, alignment: int, text: str) -> None:
    metrics = painter.fontMetrics()
    painter.drawText(
        room, alignment, metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
    )


def _paint_score(painter: QPainter, rect: QRect, shown: Shown, colours: Palette) -> None:
    """A thin bar shows the worth. A gap has a dashed outline, and an odd figure a warning sign."""
    room = rect.adjusted(4, 0, -7, -2)
    if shown.worth is not None:
        bar = QRect(rect.x() + 4, rect.bottom() - 4, round((rect.width() - 9) * shown.worth), 3)
        painter.fillRect(bar, QColor(colours.tint(colours.accent, 0.9 if shown.strong else 0.4)))
    if shown.lacking:
        painter.setPen(QPen(QColor(colours.warning), 1, Qt.PenStyle.DashLine))
        painter.drawRect(rect.adjusted(3, 3, -5, -5))
        room.adjust(2, 0, -2, 0)
    if shown.odd:
        theme.verdict_icon("beyond-scale").paint(painter, QRect(rect.x() + 5, rect.y() + 5, 16, 16))
        room.setLeft(rect.x() + ARROW)
    if shown.listed:
        painter.setPen(QColor(colours.muted))
        x, y = rect.x() + 11, rect.center().y() - 2
        painter.drawPolyline([QPoint(x - 3, y), QPoint(x, y + 3), QPoint(x + 3, y)])
        room.setLeft(rect.x() + 16)
    text = shown.text
    if shown.place is not None:  # set apart, or the two would read as one figure
        painter.setPen(QColor(colours.muted))
        painter.setFont(font(12))
        _write(painter, room, LEFT, f"{shown.place}.")
        text = text.removeprefix(f"{shown.place}.").lstrip()
    ink = colours.muted if shown.computed else colours.text
    painter.setPen(QColor(colours.bad if shown.lacking else ink))
    painter.setFont(font(13, shown.strong or shown.odd, shown.computed))
    _write(painter, room, RIGHT, text)


def _paint_funding(painter: QPainter, rect: QRect, shown: Shown, colours: Palette) -> None:
    ink = colours.text if shown.strong else colours.muted
    painter.setPen(QColor(colours.bad if shown.lacking else ink))
    painter.setFont(font(13, shown.strong))
    _write(painter, rect.adjusted(7, 0, -3, -2), LEFT, shown.text)


def _paint_buttons(painter: QPainter, rect: QRect, forced: bool | None, colours: Palette) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    words = _force_words()
    for way, button in force_buttons(rect).items():
        is_on = forced is way
        painter.setPen(QColor(colours.accent if is_on else colours.tint(colours.muted, 0.35)))
        painter.setBrush(QColor(colours.accent if is_on else colours.surface))
        painter.drawRoundedRect(QRectF(button).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
        painter.setPen(QColor(colours.on_accent if is_on else colours.muted))
        painter.setFont(font(12, is_on))
        painter.drawText(button, int(_ALIGN.AlignCenter), words[way])
    painter.restore()

"""How the matrix's cells and headers look."""

import math

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QHeaderView, QWidget

from refri_desktop.charts import gauge
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Scene
from refri_desktop.decision import wording
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.drawing.painter import font, paint
from refri_desktop.gui.matrix.model import MatrixModel

_CENTRED = int(Qt.AlignmentFlag.AlignCenter)
_AT_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_SMOOTH, _DASHED, _NO_PEN = (
    QPainter.RenderHint.Antialiasing,
    Qt.PenStyle.DashLine,
    QPen(Qt.PenStyle.NoPen),
)
_NO_BRUSH = Qt.BrushStyle.NoBrush


def paint_cell(
    painter: QPainter,
    rect: QRect,
    model: MatrixModel,
    i: int,
    j: int,
    colours: Palette,
    current: bool,
) -> None:
    """Answers are bold on a tile, darker when stronger; estimates are italic in an empty frame."""
    shown, box = model.shown(i, j), QRectF(rect).adjusted(2.5, 2.5, -2.5, -2.5)
    suspect, is_next = frozenset((i, j)) in model.suspects, (i, j) == model.next_question
    answered = shown.value is not None
    pen, fill = QPen(QColor(colours.line)), ""
    if shown.value is not None:
        strength = min(max(math.log(shown.value, 9), 0), 1)
        pen, fill = (
            _NO_PEN,
            colours.tint(colours.accent, 0.12 + 0.24 * strength if shown.value >= 1 else 0.06),
        )
    if suspect:
        pen, fill = QPen(QColor(colours.bad)), colours.tint(colours.bad, 0.14)
    elif is_next:
        pen = QPen(QColor(colours.accent), 1.2, _DASHED)
    elif i == j:
        pen = _NO_PEN
    painter.setRenderHint(_SMOOTH)
    painter.setPen(QPen(QColor(colours.accent), 2) if current else pen)
    painter.setBrush(QColor(fill) if fill else _NO_BRUSH)
    painter.drawRoundedRect(box, 6, 6)

    size = 12 if rect.width() < 66 else 14 if rect.height() < 64 else 18
    text = shown.text or ("next" if is_next else "skipped" if model.matrix.skipped[i, j] else "")
    painter.setFont(
        font(
            size if shown.text else 12,
            answered and (shown.value or 0) >= 1,
            i != j and not answered,
        )
    )
    painter.setPen(
        QColor(colours.text if answered else colours.accent if is_next else colours.muted)
    )
    painter.drawText(box, _CENTRED, "=" * shown.agreed + text)
    if i != j and rect.width() >= 84 and (i < j or current):
        x, y = box.right() - 12, box.center().y()
        painter.setPen(QPen(QColor(colours.muted), 1.2))
        painter.drawPolyline(
            [QPointF(x - 3.5, y - 1.5), QPointF(x, y + 2), QPointF(x + 3.5, y - 1.5)]
        )
    if suspect:
        paint(
            painter,
            Scene(
                0, 0, shapes=gauge.badge("inconsistent", box.left() + 8, box.top() + 8, 11, colours)
            ),
        )
    if shown.noted:
        painter.setBrush(QColor(colours.muted))
        painter.setPen(_NO_PEN)
        painter.drawEllipse(QPointF(box.right() - 6, box.top() + 6), 2, 2)


class Header(QHeaderView):
    """Names wrap to two lines, and those of the selected pair stand out."""

    def __init__(self, orientation: Qt.Orientation, model: MatrixModel, parent: QWidget) -> None:
        super().__init__(orientation, parent)
        self._model, self._across = model, orientation == Qt.Orientation.Horizontal
        self.setAccessibleName("Columns" if self._across else "Rows")
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setSectionsMovable(True)
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(20)
        self.setResizeContentsPrecision(0)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.numbered = False
        """Where columns are too narrow to tell names apart, rows and columns share a number."""

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, session, names = theme.current(), self._model.session, self._model.matrix.names
        if section >= len(names):
            return
        chosen = bool(session.pair and session.pair[self._across] == section)
        inner = rect.adjusted(2, 0, -2 if self._across else -8, 0)
        painter.fillRect(rect, QColor(colours.surface))
        painter.setFont(font(12 if self._across and rect.width() < 84 else 13, bold=True))
        painter.setPen(QColor(colours.accent if chosen else colours.text))
        text = f"{section + 1}. " * self.numbered + wording.isolated(names[section])
        text = widgets.fitted(text, painter, inner.width(), max(1, min(3, rect.height() // 18)))
        painter.drawText(inner, _CENTRED if self._across else _AT_RIGHT, text)

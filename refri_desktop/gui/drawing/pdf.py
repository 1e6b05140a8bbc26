"""A document as an A4 PDF, with real text and vector charts."""

import os
import sys

from PySide6.QtCore import QBuffer, QLineF, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPageSize, QPainter, QPdfWriter, QPen

from refri_desktop import __version__
from refri_desktop.charts.palette import LIGHT
from refri_desktop.charts.scene import Scene, Text
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.gui.drawing.painter import font, paint
from refri_desktop.report.blocks import (
    WIDTH,
    Block,
    Document,
    Entry,
    Figures,
    Heading,
    Paragraph,
    Style,
    Table,
)

_PAGE_WIDTH, _PAGE_HEIGHT, _TOP = 794, 1123, 56
_LEFT, _BOTTOM = (_PAGE_WIDTH - WIDTH) / 2, _PAGE_HEIGHT - 64
_HEADINGS = {1: (26, 0), 2: (19, 22), 3: (14, 14)}
"""Font size, and the space above."""
_WRAP = int(Qt.TextFlag.TextWordWrap)
_RIGHT = int(Qt.AlignmentFlag.AlignRight)

_application: QGuiApplication | None = None


def _ensure_fonts() -> None:
    """Fonts need an application object, though not a display."""
    global _application
    if QGuiApplication.instance() is None:
        if sys.platform not in ("win32", "darwin"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        _application = QGuiApplication(["refri"])


class _Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter, title: str) -> None:
        self.writer, self.painter, self.title = writer, painter, title
        self.y: float = _TOP
        self.number = 1
        self._footer()

    def _footer(self) -> None:
        y = _PAGE_HEIGHT - 36
        title = Text(_LEFT, y, self.title, LIGHT.muted, 10, room=WIDTH - 60)
        number = Text(_LEFT + WIDTH, y, str(self.number), LIGHT.muted, 10, "end")
        paint(self.painter, Scene(0, 0, shapes=[title, number]))

    def need(self, height: float) -> bool:
        """Start a new page unless so much fits on this one. True if it did."""
        if self.y + height <= _BOTTOM or self.y == _TOP:
            return False
        self.writer.newPage()
        self.y, self.number = _TOP, self.number + 1
        self._footer()
        return True

    def _use(self, size: int, style: Style) -> None:
        self.painter.setFont(font(size, style == "strong", style == "estimate"))
        self.painter.setPen(QColor(LIGHT.muted if style in ("muted", "estimate") else LIGHT.text))

    def _measure(self, text: str, width: float) -> tuple[float, int]:
        """The text's height, and its flags: a word too long for the line is broken anywhere."""
        for flags in (_WRAP, int(Qt.TextFlag.TextWrapAnywhere)):
            box = self.painter.boundingRect(QRectF(0, 0, width, 1e5), flags, text)
            if box.width() <= width + 1:
                break
        return box.height(), flags

    def text(self, text: str, size: int, style: Style, following: float = 0) -> None:
        self._use(size, style)
        height, flags = self._measure(text, WIDTH)
        self.need(height + following)
        self.painter.drawText(QRectF(_LEFT, self.y, WIDTH, height + 2), flags, text)
        self.y += height + 5

    def figures(self, scenes: list[Scene]) -> None:
        height = max(scene.height for scene in scenes)
        shrink = min(1.0, (_BOTTOM - _TOP - 90) / max(height, 1))
        self.need(height * shrink)
        for k, scene in enumerate(scenes):
            self.painter.save()
            self.painter.translate(
                _LEFT + k * (WIDTH - scene.width), self.y + (height - scene.height) / 2
            )
            self.painter.scale(shrink, shrink)
            paint(self.painter, scene)
            self.painter.restore()
        self.y += height * shrink + 8

    def table(self, table: Table) -> None:
        head = [Entry(text, "strong") for text in table.headings]
        self.y += 4
        self.need(24 * min(len(table.rows) + 1, 9))
        self._row(table, head, shaded=True)
        for entries in table.rows:
            if self.need(self._row_height(table, entries)):
                self._row(table, head, shaded=True)
            self._row(table, entries)
        self.y += 8

    def _row_height(self, table: Table, entries: list[Entry]) -> float:
        self._use(11, "strong")
        long = [(e.text, w) for e, w in zip(entries, table.widths, strict=True) if len(e.text) > 6]
        return 6 + max([15, *(self._measure(text, width - 10)[0] for text, width in long)])

    def _row(self, table: Table, entries: list[Entry], shaded: bool = False) -> None:
        x, height = _LEFT, self._row_height(table, entries)
        if shaded:
            self.painter.fillRect(
                QRectF(x, self.y, sum(table.widths), height), QColor(LIGHT.window)
            )
        for k, (entry, width) in enumerate(zip(entries, table.widths, strict=True)):
            self._use(11, entry.style)
            flags = self._measure(entry.text, width - 10)[1] if len(entry.text) > 6 else 0
            flags |= _RIGHT if k and not table.wordy else 0
            self.painter.drawText(QRectF(x + 5, self.y + 3, width - 10, height), flags, entry.text)
            x += width
        self.y += height
        self.painter.setPen(QPen(QColor(LIGHT.line), 0.6))
        self.painter.drawLine(QLineF(_LEFT, self.y, x, self.y))

    def place(self, block: Block, following: Block | None) -> None:
        match block:
            case Heading(text, level):
                size, space = _HEADINGS[level]
                self.y += space * (self.y > _TOP)
                below = (
                    max(s.height for s in following.scenes) if isinstance(following, Figures) else 0
                )
                self.text(text, size, "strong", max(below + 10, 150 if below == 0 else 0))
            case Paragraph(text, style):
                self.text(text, 12, style)
            case Figures(scenes):
                self.figures(scenes)
            case Table():
                self.table(block)


def render(document: Document, checkpoint: Checkpoint = carry_on) -> bytes:
    _ensure_fonts()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(96)
    writer.setTitle(document.title)
    writer.setCreator(f"Refri {__version__}")
    with QPainter(writer) as painter:
        pages = _Pages(writer, painter, document.title)
        for block, following in zip(document.blocks, [*document.blocks[1:], None], strict=True):
            checkpoint()
            pages.place(block, following)
    return bytes(buffer.data().data())

"""Two items in large type, and the 17 steps of the scale between them."""

from fractions import Fraction
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QSizePolicy, QWidget

from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Scene, Text, text_width
from refri_desktop.core.scale import SCALE
from refri_desktop.decision import wording
from refri_desktop.decision.model import Node, Wording
from refri_desktop.gui import widgets
from refri_desktop.gui.drawing.chart import Chart

STEPS = SCALE[::-1]
"""From the left item's strongest to the right item's."""


class PairScale(QWidget):
    chosen = Signal(object)
    pointed = Signal(object)
    """The value under the mouse, or None."""

    def __init__(self, compact: bool = False) -> None:
        super().__init__()
        self._compact = compact
        self._names = [
            widgets.FittedLabel("title" if compact else "hero", 1 if compact else 2, shrinks=True)
            for _ in range(2)
        ]
        self._descriptions = [widgets.FittedLabel("muted", 2) for _ in range(2)]
        tiles = []
        for name, description in zip(self._names, self._descriptions, strict=True):
            name.setAlignment(widgets.CENTRED)
            description.setAlignment(Qt.AlignmentFlag.AlignHCenter)
            tile = widgets.frame(
                widgets.column(None, name, description, None, margin=8, gap=0), "tile"
            )
            tile.setMaximumHeight(60 if compact else 420)
            tiles.append(tile)
        grid = QGridLayout()
        grid.setSpacing(3)
        self.buttons: dict[Fraction, QPushButton] = {}
        for column, value in enumerate(STEPS):
            button = widgets.button(
                str(max(value, 1 / value)), partial(self.chosen.emit, value), "step"
            )
            button.setCheckable(True)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the page's own keys reach every step
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.installEventFilter(self)
            grid.addWidget(button, 0, column, Qt.AlignmentFlag.AlignBottom)
            grid.setColumnStretch(column, 1)
            self.buttons[value] = button
        self._words = Chart("Words of the scale", 30, savable=False)
        self._words.setFixedHeight(30)
        self._words.draw(_words)
        items = widgets.row(*tiles, grow=tiles, gap=12)
        self.setLayout(widgets.column(items, grid, self._words, grow=[items], gap=6))

    def show_pair(
        self, left: Node, right: Node, phrasing: Wording, marked: Fraction | None
    ) -> None:
        described = not self._compact and bool(left.description or right.description)
        for item, name, description in zip(
            (left, right), self._names, self._descriptions, strict=True
        ):
            name.rival = (right if item is left else left).name
            name.setText(item.name)
            name.update()
            description.setText(item.description)
            description.setVisible(described)
        for value, button in self.buttons.items():
            button.setChecked(value == marked)
            button.setAccessibleName(wording.sentence(left.name, right.name, value, phrasing))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The steps grow toward the ends, like the strengths that they stand for."""
        if not self._compact:
            size = max(20, min(44, self.width() // 26))
            steps = f"QPushButton {{ font-size: {max(13, size // 2)}px }}"
            self.setStyleSheet(f'QLabel[role="hero"] {{ font-size: {size}px }} {steps}')
        least = 30 if self._compact else max(34, min(64, self.width() // 19))
        for value, button in self.buttons.items():
            button.setFixedHeight(round(least * (0.94 + 0.06 * float(max(value, 1 / value)))))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Enter, QEvent.Type.Leave):
            value = next(value for value, button in self.buttons.items() if button is watched)
            self.pointed.emit(value if event.type() == QEvent.Type.Enter else None)
        return False


def _words(width: float, height: float, colours: Palette) -> Scene:
    scene, pitch = Scene(width, height), (width + 3) / len(STEPS)
    size = 10 if pitch < 32 else 11 if pitch < 50 else 13
    for column, value in list(enumerate(STEPS))[::2]:
        for k, word in enumerate(wording.STRENGTHS[int(max(value, 1 / value))].split()):
            half = text_width(word, size) / 2
            x = min(max((column + 0.5) * pitch - 1.5, half), width - half)
            scene.add(Text(x, 7 + (size + 2) * k, word, colours.muted, size, "middle"))
    return scene

"""The list of the 17 values in words, for one pair."""

from collections.abc import Sequence
from fractions import Fraction

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent

from refri_desktop.charts.scene import elided
from refri_desktop.core.scale import SCALE
from refri_desktop.core.types import Pair
from refri_desktop.decision import wording
from refri_desktop.decision.matrix import Matrix
from refri_desktop.gui import keys, theme
from refri_desktop.gui.widgets import Dropdown


class ValueDropdown(Dropdown):
    picked = Signal(object)
    """A Fraction, or None for no answer."""
    dismissed = Signal()
    typed = Signal(QKeyEvent)
    """A key that answers directly was pressed while the list was open."""

    def __init__(self, name: str, nothing: str = "Not answered") -> None:
        super().__init__(name)
        self._nothing = nothing
        self.view().installEventFilter(self)
        self.activated.connect(self._pick)

    def offer(self, matrix: Matrix, pair: Pair) -> None:
        first, second = (elided(matrix.names[k], 13, 200) for k in pair)
        value = matrix.value(*pair)
        values = sorted({*SCALE, value or Fraction(1)}, reverse=True)
        entries = [(str(each), wording.choice(first, second, each)) for each in values]
        self.fill([*entries, ("", self._nothing)], str(value or ""))

    def mark(self, acceptable: Sequence[bool]) -> None:
        """Tick the scale values that would keep the matrix acceptable."""
        for value, fine in zip(SCALE, acceptable, strict=True):
            row, verdict = self.findData(str(value)), "acceptable" if fine else "inconsistent"
            self.setItemIcon(row, theme.verdict_icon("acceptable" if fine else "unchecked"))
            self.setItemData(row, f"would be {verdict}", Qt.ItemDataRole.AccessibleDescriptionRole)

    def _pick(self) -> None:
        self.picked.emit(Fraction(self.currentData()) if self.currentData() else None)

    def hidePopup(self) -> None:
        super().hidePopup()
        QTimer.singleShot(0, self, self.dismissed.emit)  # after the pick, which Qt reports later

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        direct = keys.is_answer_key(event) or event.key() in keys.CLEAR or event.text() == "="
        if direct:
            self.hidePopup()
            self.typed.emit(event)
        return direct

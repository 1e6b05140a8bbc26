"""Answering by keys, the same everywhere: a digit, or / and a digit for its reciprocal."""

from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

_COMMANDS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier
_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_AltGr, Qt.Key.Key_Alt, Qt.Key.Key_Control)
CONFIRM = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
CLEAR = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


def is_answer_key(event: QKeyEvent) -> bool:
    text = event.text()
    digit = len(text) == 1 and text.isdecimal() and int(text) > 0
    return (digit or text == "/") and not event.modifiers() & _COMMANDS


def step(event: QKeyEvent) -> int:
    """1 for the keys that go on, -1 for those that go back. Slide clickers send these too."""
    onward = event.key() in (*CONFIRM, Qt.Key.Key_Right, Qt.Key.Key_PageDown)
    return onward - (event.key() in (Qt.Key.Key_Left, Qt.Key.Key_PageUp))


class AnswerKeys:
    def __init__(self) -> None:
        self.reciprocal = False
        """The last key was the slash."""

    def feed(self, event: QKeyEvent) -> Fraction | None:
        """The value that this key completes, if any."""
        if event.key() in _MODIFIERS:  # some layouts need Shift for the digits
            return None
        inverted, self.reciprocal = self.reciprocal, event.text() == "/"
        if self.reciprocal or not is_answer_key(event):
            return None
        return Fraction(int(event.text())) ** (-1 if inverted else 1)

"""Small building blocks. All of them show users' text as text, never as markup or mnemonics."""

from collections.abc import Callable, Iterable, Mapping
from html import escape
from itertools import pairwise
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShortcut,
    QShowEvent,
    QTextLayout,
    QTextOption,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QBoxLayout,
    QButtonGroup,
    QComboBox,
    QFrame,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QStylePainter,
    QTableView,
    QWidget,
)

from refri_desktop.gui import keys
from refri_desktop.gui.session import Session
from refri_desktop.wording.numbers import unbroken

Layout = QBoxLayout
Part = QWidget | QLayout | None
Shares = Iterable[Part] | Mapping[Any, int]
"""The parts that take the spare room: in equal shares, or each with its weight."""
NEARLY_ALL = 99
"""A weight that leaves the springs, whose weight is 1, only what its part cannot take."""
CENTRED = Qt.AlignmentFlag.AlignCenter
_AT_END = Qt.TextElideMode.ElideRight


def tip(text: str) -> str:
    """A tooltip that shows this text as it is."""
    return f"<qt>{escape(text)}</qt>" if text else ""


def caption(text: str, most: int = 60) -> str:
    """The text for a button or a menu, which cannot wrap and takes & for a mnemonic."""
    return (text if len(text) <= most else text[: most - 1] + "…").replace("&", "&&")


class _Label(QLabel):
    """A label that never parts a number from its percent sign."""

    _text = ""

    def setText(self, text: str) -> None:
        self._text = text
        super().setText(unbroken(text))

    def text(self) -> str:
        return self._text

    def clear(self) -> None:
        self.setText("")


def label(text: str = "", role: str = "", wrap: bool = True) -> QLabel:
    result = _Label()
    result.setText(text)
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setWordWrap(wrap)
    result.setProperty("role", role)
    if wrap:
        result.setMinimumWidth(1)  # a long word must not widen the window
    return result


class FittedLabel(QLabel):
    """A label of a fixed number of lines, so the layout never jumps. Its tooltip holds it all."""

    def __init__(
        self, role: str = "", lines: int = 1, shrinks: bool = False, snug: bool = False
    ) -> None:
        """One that `shrinks` uses smaller type, on more lines, before it cuts its text. One that is
        `snug` gives up all lines but one where room is short."""
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        policy = QSizePolicy.Policy
        self.setSizePolicy(policy.Ignored, policy.Maximum if snug else policy.Fixed)
        self._snug = snug
        self.lines = lines
        self._shares = (1, 0.8, 0.62) if shrinks else (1,)
        """The sizes of type to try, as shares of the usual one."""
        self.rival = ""
        """A text beside this one, which must not get larger or smaller type."""

    def set_lines(self, lines: int) -> None:
        if lines != self.lines:
            self.lines = lines
            self.updateGeometry()

    def sizeHint(self) -> QSize:
        return QSize(40, self.lines * self.fontMetrics().lineSpacing() + 2)

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.fontMetrics().lineSpacing() + 2) if self._snug else self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            font = self.font()
            for share in self._shares:
                if share < 1:
                    font.setPixelSize(max(12, round(share * self.fontInfo().pixelSize())))
                    painter.setFont(font)
                lines = max(1, self.height() // painter.fontMetrics().lineSpacing())
                shown = fitted(self.text(), painter, self.width(), lines)
                rival = fitted(self.rival, painter, self.width(), lines)
                if _is_whole(shown, self.text()) and _is_whole(rival, self.rival):
                    break
            painter.drawText(self.rect(), int(self.alignment()), shown)
        self.setToolTip("" if _is_whole(shown, self.text()) else tip(self.text()))


def _is_whole(shown: str, text: str) -> bool:
    return "".join(shown.split()) == "".join(text.split())


def fitted(text: str, painter: QPainter, width: int, lines: int) -> str:
    """The text broken into at most so many lines, with an ellipsis where it is cut."""
    metrics = painter.fontMetrics()
    text = " ".join(text.split())
    if metrics.horizontalAdvance(text) <= width:
        return text
    layout = QTextLayout(unbroken(text), painter.font())
    option = QTextOption()
    starts: list[int] = []
    option.setWrapMode(QTextOption.WrapMode.WordWrap)
    layout.setTextOption(option)
    layout.beginLayout()
    while len(starts) < lines and (line := layout.createLine()).isValid():
        line.setLineWidth(width - 1)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = text.encode("utf-16-le", "replace")  # what Qt counts in
    parts = (units[a:b].decode("utf-16-le").strip() for a, b in pairwise([*starts, len(units)]))
    return "\n".join(metrics.elidedText(part, _AT_END, width) for part in parts)


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take Enter too. Outside dialogs, Qt presses a button with Space only."""
        if (
            event.key() in keys.CONFIRM
            and not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        ):
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, act: Callable[[], object], role: str = "") -> QPushButton:
    result = _Button(caption(text))
    result.setProperty("role", role)
    result.setAutoDefault(False)
    result.clicked.connect(lambda: act())
    return result


def menu_link(text: str, fill: Callable[[QMenu], None]) -> QPushButton:
    """A link that opens a menu, which is filled anew each time."""
    result = button(text, lambda: None, "link")
    result.setProperty("opens", True)
    menu = QMenu(result)
    result.setMenu(menu)

    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    return result


def set_primary(button: QPushButton, is_primary: bool) -> None:
    role = "primary" if is_primary else ""
    if button.property("role") != role:
        button.setProperty("role", role)
        button.style().polish(button)
        button.update()


def submit_with_keys(parent: QWidget, button: QPushButton) -> None:
    """Ctrl with either Enter key presses the button, also from a box of several lines."""
    shortcut = QShortcut(parent)
    shortcut.setKeys(keys.SUBMIT)
    shortcut.setAutoRepeat(False)
    shortcut.activated.connect(button.click)
    button.setToolTip(keys.SUBMIT[1].toString(QKeySequence.SequenceFormat.NativeText))


class Switch(QWidget):
    """A row of buttons of which one is on."""

    def __init__(self, options: Mapping[str, str], changed: Callable[[], object]) -> None:
        super().__init__()
        self.buttons = {key: button(text, changed, "switch") for key, text in options.items()}
        group = QButtonGroup(self)
        for each in self.buttons.values():
            each.setCheckable(True)
            group.addButton(each)
        group.buttons()[0].setChecked(True)
        self.setLayout(row(*self.buttons.values(), gap=4))

    @property
    def value(self) -> str:
        return next(key for key, each in self.buttons.items() if each.isChecked())


class Dropdown(QComboBox):
    def __init__(self, name: str, entries: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(QStyledItemDelegate(self))
        self.setMaxVisibleItems(20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(10)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._entries: list[tuple[str, str]] = []
        self.fill(entries)

    def fill(self, entries: Iterable[tuple[str, str]], chosen: str | None = None) -> None:
        """List entries of (key, text). An unchanged list is left alone, so it may stay open."""
        entries = list(entries)
        if entries != self._entries:
            self._entries = entries
            self.clear()
            for key, text in entries:
                self.addItem(text, key)
        if chosen is not None and chosen != self.currentData():
            self.setCurrentIndex(self.findData(chosen))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 720))
        super().showPopup()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint a long entry with an ellipsis, where Qt would just cut it off."""
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.fontMetrics().elidedText(
            self.currentText() or self.placeholderText(), _AT_END, self.width() - 40
        )
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def _box(
    direction: QBoxLayout.Direction,
    parts: tuple[Part, ...],
    grow: Shares,
    margin: int,
    gap: int,
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(gap)
    weights = grow if isinstance(grow, Mapping) else dict.fromkeys(grow, 1)
    for part in parts:
        stretch = weights.get(part, 0)
        if isinstance(part, QLayout):
            layout.addLayout(part, stretch)
        elif part is None:
            layout.addStretch(1)
        else:
            layout.addWidget(part, stretch)
    return layout


def row(*parts: Part, grow: Shares = (), margin: int = 0, gap: int = 8) -> QBoxLayout:
    """The parts from left to right. None is a spring."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, grow, margin, gap)


def column(*parts: Part, grow: Shares = (), margin: int = 0, gap: int = 8) -> QBoxLayout:
    """The parts from top to bottom. None is a spring."""
    return _box(QBoxLayout.Direction.TopToBottom, parts, grow, margin, gap)


def frame(layout: QLayout, role: str = "") -> QFrame:
    result = QFrame()
    result.setProperty("role", role)
    result.setLayout(layout)
    return result


def scrolled(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


class LastResortScroll(QScrollArea):
    """Gives its content the room that there is, and scrolls only if that is below its minimum.

    Qt's own resizing would scroll as soon as content with wrapped text has less than it likes.
    """

    def __init__(self) -> None:
        super().__init__()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def viewportEvent(self, event: QEvent) -> bool:
        is_new_size = event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest)
        if is_new_size and (content := self.widget()):
            room, least = self.viewport().size(), content.minimumSizeHint().height()
            content.resize(room.width(), max(room.height(), least))
        return super().viewportEvent(event)


def plain_table(view: QTableView, name: str) -> None:
    view.setAccessibleName(name)
    view.setTabKeyNavigation(False)
    view.setCornerButtonEnabled(False)
    view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    view.setWordWrap(False)
    view.horizontalHeader().setHighlightSections(False)
    view.verticalHeader().setHighlightSections(False)


class SessionView(QFrame):
    """A part of the window that follows the session, and does no work while it is hidden."""

    def __init__(self, session: Session, role: str = "card") -> None:
        super().__init__()
        self.session = session
        self.setProperty("role", role)
        session.changed.connect(self._follow)
        session.opened.connect(self.forget)

    def refresh(self) -> None:
        """Show the session as it is. This never edits, moves or selects."""
        raise NotImplementedError

    def forget(self) -> None:
        """Drop whatever this view remembers of a document, since another has opened."""

    def _follow(self) -> None:
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._follow()

"""The table of scores, which is typed into as a spreadsheet is."""

from collections.abc import Iterator, Sequence
from itertools import product

from PySide6.QtCore import (
    QAbstractItemModel,
    QCoreApplication,
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPoint,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from refri_desktop.decision.structure import Node
from refri_desktop.gui import keys, theme, widgets
from refri_desktop.gui.scores import headings, painting, widths
from refri_desktop.gui.scores.contents import FORCE, FUNDED, NAME, Shown
from refri_desktop.gui.scores.forcing import force
from refri_desktop.gui.scores.model import ScoresModel
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Index
from refri_desktop.gui.worker import foreground
from refri_desktop.language import tr

Cells = dict[tuple[int, int], str]
"""Text by row and column."""
_SELECT_ALONE = QItemSelectionModel.SelectionFlag.ClearAndSelect


def _place(nodes: Sequence[Node], key: str | None, otherwise: int) -> int:
    return next((k for k, node in enumerate(nodes) if node.id == key), otherwise)


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "ScoresView") -> None:
        super().__init__(view)
        self._view = view

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent)
        editor.setAccessibleName(
            str(index.model().headerData(index.column(), Qt.Orientation.Horizontal))
        )
        if names := self._view.grades(index.column()):
            completer = QCompleter(names, editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            editor.setCompleter(completer)
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        row, column = index.row(), index.column()
        if (text := editor.text()) != self._view.table.entered(row, column):
            self._view.typed[row, column] = text


class ScoresView(QTableView):
    entered = Signal(object)
    """Cells that were typed, picked or cleared."""
    rename_wanted = Signal()
    order_changed = Signal()
    heading_menu_wanted = Signal(object, QPoint)
    """The column, and where on the screen."""
    choices_wanted = Signal(int, int, QPoint)
    """The row and column of a cell that may have a list to pick from, and where on the screen."""
    cell_menu_wanted = Signal(object, object, QPoint)
    """The alternative, the column, and where on the screen."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.table = session, ScoresModel(session, self)
        self.typed: Cells = {}
        self._pressed_at = QPoint()
        self._is_refreshing = False
        self._painted: dict[tuple[int, int], Shown] = {}
        self._headings: object = None
        self._wanted_widths: list[int] = []
        self._add_headings()
        widgets.plain_table(self, tr("Scores"))
        self.setModel(self.table)
        self.setItemDelegate(_Delegate(self))
        self.setShowGrid(False)  # each cell paints its own lines, and Qt must repaint those too
        self.setTabKeyNavigation(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setEditTriggers(self.EditTrigger.AnyKeyPressed)
        self.clicked.connect(self._click)
        self.doubleClicked.connect(self._double_click)
        session.before_showing.connect(self._keep_a_row)
        session.opened.connect(self.reset)

    def _add_headings(self) -> None:
        across = headings.ColumnHeadings(self.table, self)
        self.setHorizontalHeader(across)
        across.sectionPressed.disconnect()
        across.sectionEntered.disconnect()
        across.sort_wanted.connect(self.sort_by)
        across.menu_wanted.connect(self.heading_menu_wanted)

        down = headings.RowHeadings(self.table, self)
        self.setVerticalHeader(down)
        down.sectionDoubleClicked.connect(self.rename_wanted)
        down.menu_wanted.connect(self._ask_for_row_menu)

        self.corner = headings.Corner(self.table, self)
        self.corner.clicked.connect(lambda: self.sort_by(NAME))
        self.corner.customContextMenuRequested.connect(
            lambda spot: self.heading_menu_wanted.emit(NAME, self.corner.mapToGlobal(spot))
        )

    def select_cell(self, column_id: str, alternative_id: str) -> None:
        """Select a cell, scroll to it and focus it. An empty id keeps the present column or row."""
        self.refresh()
        # If the view has just been shown, it still has its old width, and would scroll too far.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        here = self.currentIndex()
        cell = self.table.index(
            _place(self.table.rows, alternative_id, here.row()),
            _place(self.table.columns, column_id, here.column()),
        )
        self.setFocus()
        self.selectionModel().setCurrentIndex(cell, _SELECT_ALONE)
        self.scrollTo(cell)
        self._select_row_of(cell)

    # Following the session

    def _keep_a_row(self) -> None:
        """Select the cursor's alternative if the table is to be reset, or the one in its place."""
        place, model = self.session.place, self.table
        if place.page != "scores" or not model.is_outdated:
            return
        ids, row = [each.id for each in model.present_rows()], self.currentIndex().row()
        if row >= 0 and model.rows[row].id in ids:
            self.session.select(place.pair, model.rows[row].id)
        else:
            self.session.select(place.pair, ids[min(max(row, 0), len(ids) - 1)])

    def _show_cursor(self, item: str | None, column: Node | None) -> None:
        """Put the cursor back after a reset."""
        cell = self.table.index(
            _place(self.table.rows, item, 0),
            _place(self.table.columns, column.id if column else None, self._first_input()),
        )
        self._is_refreshing = True
        self.setAutoScroll(column is not None)  # a table opens with its first columns in sight
        self.selectionModel().setCurrentIndex(cell, _SELECT_ALONE)
        self.setAutoScroll(True)
        if column is None and cell.row() > 0:
            self.scrollTo(cell.siblingAtColumn(0))
        self._is_refreshing = False

    def _present_column(self) -> Node | None:
        here = self.currentIndex()
        return self.table.columns[here.column()] if here.isValid() else None

    def _first_input(self) -> int:
        return next(
            (k for k, node in enumerate(self.table.columns) if self.table.is_editable(node)), 0
        )

    def refresh(self) -> None:
        model, column, contents = self.table, self._present_column(), self.table.contents
        is_reset = model.refresh()
        if is_reset or model.contents is not contents:
            self._wanted_widths = widths.wanted(model)
            self._fit()
        if is_reset:
            self._show_cursor(self.session.place.item, column)
        self._repaint_what_differs()

    def _repaint_what_differs(self) -> None:
        model = self.table
        words = [model.heading(k) for k in range(len(model.columns))]
        look = (model.rows, words, model.sorting, model.is_out_of_order, theme.current())
        if look != self._headings:
            self._headings = look
            self.corner.update()
            for part in (self, self.horizontalHeader(), self.verticalHeader()):
                part.viewport().update()
        for cell, rect in self._cells(self.viewport().rect()):
            if self._painted.get(cell) != model.shown(*cell):
                self.viewport().update(rect)

    # Sorting

    def sort_by(self, column: Node | None) -> None:
        """Sort as a click on the column's heading does. None gives the order of entry."""
        self.setFocus()  # ends an edit while its row is still the same
        model, here = self.table, self.currentIndex()
        item = model.rows[here.row()].id if here.isValid() else None
        cursor_column, across = self._present_column(), self.horizontalScrollBar().value()
        model.sort_by(column, descending=column is not None and model.descends_next(column))
        self._fit()
        self._show_cursor(item, cursor_column)
        self.scrollToTop()
        self.horizontalScrollBar().setValue(across)
        self._repaint_what_differs()
        self.order_changed.emit()

    # Painting

    def _fit(self) -> None:
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 2
        side, columns = widths.shared_out(self.table, self._wanted_widths, room)
        self.verticalHeader().setFixedWidth(side)
        self.corner.setGeometry(self.frameWidth(), self.frameWidth(), side, headings.HEIGHT)
        for k, width in enumerate(columns):
            self.setColumnWidth(k, width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        super().resizeEvent(event)

    def _cells(self, area: QRect) -> Iterator[tuple[tuple[int, int], QRect]]:
        height, y = self.verticalHeader().defaultSectionSize(), self.verticalHeader().offset()
        last = min(len(self.table.rows) - 1, (area.bottom() + y) // height)
        for j in range(len(self.table.columns)):
            left, width = self.columnViewportPosition(j), self.columnWidth(j)
            if left <= area.right() and left + width > area.left():
                for i in range((area.top() + y) // height, last + 1):
                    yield (i, j), QRect(left, i * height - y, width, height)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint all cells in one loop: a delegate would cost several calls into Python for each."""
        (top, bottom), (left, right) = self.selected_span()
        current = (self.currentIndex().row(), self.currentIndex().column())
        colours, columns = theme.current(), self.table.columns
        with foreground(), QPainter(self.viewport()) as painter:
            region = event.region()
            for (i, j), rect in self._cells(event.rect()):
                if region.intersects(rect):
                    shown = self._painted[i, j] = self.table.shown(i, j)
                    selected = top <= i <= bottom and left <= j <= right
                    painting.paint_cell(
                        painter, rect, columns[j], shown, selected, (i, j) == current, colours
                    )

    # The selection

    def selected_span(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The first and last row, and column."""
        selection, here = self.selectionModel().selection(), self.currentIndex()
        blocks = [selection.at(k) for k in range(selection.count())]
        if not blocks:
            return (here.row(), here.row()), (here.column(), here.column())
        return (
            (min(b.top() for b in blocks), max(b.bottom() for b in blocks)),
            (min(b.left() for b in blocks), max(b.right() for b in blocks)),
        )

    def selected_cells(self) -> list[tuple[int, int]]:
        (top, bottom), (left, right) = self.selected_span()
        return list(product(range(top, bottom + 1), range(left, right + 1))) if top >= 0 else []

    def editable_cells(self) -> list[tuple[int, int]]:
        """Those of the selected cells that take a figure or a grade."""
        model = self.table
        return [(i, j) for i, j in self.selected_cells() if model.is_editable(model.columns[j])]

    def grades(self, column: int) -> list[str]:
        scale = self.session.decision.structure.rated.get(self.table.columns[column].id)
        return [grade.name for grade in scale.grades] if scale else []

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if not self._is_refreshing:
            self._select_row_of(current)

    def _select_row_of(self, cell: Index) -> None:
        if cell.isValid() and not self.table.is_outdated:
            self.session.select(self.session.place.pair, self.table.rows[cell.row()].id)

    # Clicks and keys

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        """The edit is made only now, since it may have to ask something. Enter then moves down."""
        super().closeEditor(editor, hint)
        typed, self.typed = self.typed, {}
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache:
            self._move_down()
        if typed:
            self.entered.emit(typed)

    def _move_down(self) -> None:
        here = self.currentIndex()
        if (below := here.siblingAtRow(here.row() + 1)).isValid():
            self.setCurrentIndex(below)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position().toPoint()
        super().mousePressEvent(event)

    def _click(self, index: QModelIndex) -> None:
        """As in a spreadsheet, a click on a grade only selects it, unless it is on the arrow."""
        if len(self.selected_cells()) > 1:
            return
        cell = self.visualRect(index)
        if self.table.columns[index.column()] is FORCE:
            item = self.table.rows[index.row()]
            forced = self.table.contents.shown(item, FORCE).forced
            for way, button in painting.force_buttons(cell).items():
                if button.contains(self._pressed_at):
                    force(self.session, item, None if forced is way else way)
        elif self.grades(index.column()) and self._pressed_at.x() < cell.left() + painting.ARROW:
            self._offer(index)

    def _double_click(self, index: QModelIndex) -> None:
        if self.table.columns[index.column()] is not FORCE:  # its first click has pressed a button
            self._open(index)

    def _open(self, index: QModelIndex) -> None:
        typed_in = self.session.decision.structure.figure_columns
        if self.table.columns[index.column()].id in typed_in:
            self.edit(index)
        else:
            self._offer(index)

    def _offer(self, index: QModelIndex) -> None:
        if len(self.selected_cells()) == 1 and self.state() != self.State.EditingState:
            self.choices_wanted.emit(index.row(), index.column(), self._below(index))

    def _below(self, cell: QModelIndex) -> QPoint:
        return self.viewport().mapToGlobal(self.visualRect(cell).bottomLeft())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            cell, place = self.indexAt(event.pos()), event.globalPos()
        else:
            cell = self.currentIndex()
            self.scrollTo(cell)
            place = self._below(cell)
        if cell.isValid():
            item, column = self.table.rows[cell.row()], self.table.columns[cell.column()]
            self.cell_menu_wanted.emit(item, column, place)

    def _ask_for_row_menu(self, row: int, place: QPoint) -> None:
        item = self.table.rows[row]
        self.select_cell("", item.id)
        self.cell_menu_wanted.emit(item, NAME, place)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self.currentIndex()
        if not index.isValid() or self.state() == self.State.EditingState:
            super().keyPressEvent(event)
            return
        opens = event.key() in (*keys.CONFIRM, Qt.Key.Key_Space)
        if opens or event.key() in keys.CLEAR or keys.text(event):
            self.scrollTo(index)  # sorting may have taken it out of sight
        if event.key() in keys.CLEAR:
            self._clear(index)
        elif opens:
            self._open(index)
        else:
            super().keyPressEvent(event)

    def _clear(self, index: QModelIndex) -> None:
        if self._present_column() is FORCE and len(self.selected_cells()) == 1:
            force(self.session, self.table.rows[index.row()], None)
        else:
            self.entered.emit(dict.fromkeys(self.editable_cells(), ""))

    def keyboardSearch(self, search: str) -> None:
        """Qt would jump about the table."""
        self.explain_no_typing()

    def explain_no_typing(self) -> None:
        column = self._present_column()
        if column in (FUNDED, FORCE):
            text = tr("Press Space to force this project in or out.")
        elif column and column.id in self.session.decision.structure.nodes:
            text = tr(
                "Refri calculates this column. To score by figures or grades, click the three "
                "dots in its heading."
            )
        else:
            text = tr("Refri calculates this column.")
        self.session.messages.tell(text)

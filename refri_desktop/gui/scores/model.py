"""Alternatives by criteria as a Qt table. A row's number is always that of the row as shown."""

from PySide6.QtCore import QAbstractTableModel, QObject, Qt

from refri_desktop.analysis.ranking import Ranking
from refri_desktop.decision.structure import Node
from refri_desktop.gui import widgets
from refri_desktop.gui.scores import sorting
from refri_desktop.gui.scores.contents import LEADING, NAME, TOTAL, Contents, Shown
from refri_desktop.gui.scores.sorting import Sorting
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import TOP, Index, Role


def _ids(*nodes: Node) -> list[str]:
    return [node.id for node in nodes]


class ScoresModel(QAbstractTableModel):
    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.rows: tuple[Node, ...] = ()
        self.columns: list[Node] = []
        self.contents = Contents(session.matrix)
        self.sorting: Sorting | None = None
        """None while the rows are in the order of entry."""
        self.is_out_of_order = False
        """Whether edits since the sorting would now give another order."""
        self._document = session.document

    @property
    def ranking(self) -> Ranking | None:
        return self.contents.ranking

    # Following the session

    def _present_columns(self) -> list[Node]:
        decision = self.session.decision
        columns = decision.structure.columns
        if decision.budget is None:
            return [TOTAL, *columns.values()]
        cost = decision.budget.column  # it comes first, since funding turns on it
        return [*LEADING, columns[cost], *(each for each in columns.values() if each.id != cost)]

    def _present_sorting(self) -> Sorting | None:
        """The sorting ends with its column, and when a row is moved, since that must be seen."""
        if self.sorting is None or self._document is not self.session.document:
            return None
        if self.sorting.column not in _ids(NAME, *self._present_columns()):
            return None
        before = self.contents.matrix.decision.structure.alternatives
        after = self.session.decision.structure.alternatives
        if before is not after and sorting.is_rearranged(before, after):
            return None
        return self.sorting

    def present_rows(self) -> tuple[Node, ...]:
        """The rows as they will be shown after the next refresh."""
        alternatives, kept = self.session.decision.structure.alternatives, self._present_sorting()
        return kept.arrange(alternatives) if kept else alternatives

    @property
    def is_outdated(self) -> bool:
        """Whether the session has moved on to other rows or columns."""
        if self._document is not self.session.document:
            return True
        present = _ids(*self.present_rows(), *self._present_columns())
        return present != _ids(*self.rows, *self.columns)

    def refresh(self) -> bool:
        """Catch up with the session. True if the table was reset."""
        session, reset = self.session, self.is_outdated
        if reset:
            self.beginResetModel()
        self.rows = self.present_rows()
        self.sorting = self._present_sorting()
        self.columns = self._present_columns()
        self._document = session.document
        if self.contents.matrix is not session.matrix:
            self.contents = Contents(session.matrix)
        self.contents.follow(session.analysis)
        if reset:
            self.endResetModel()
        self._check_order()
        return reset

    # Sorting

    @property
    def sorted_by(self) -> Node | None:
        if self.sorting is None:
            return None
        return next(node for node in (NAME, *self.columns) if node.id == self.sorting.column)

    def _check_order(self) -> None:
        column = self.sorted_by
        if self.sorting is None or column is None:
            self.is_out_of_order = False
        elif self.session.analysis.outcome:  # until then, some cells are blank
            due = sorting.in_order(self.rows, self.contents, column, self.sorting.descending)
            self.is_out_of_order = due != self.rows

    def descends_next(self, column: Node) -> bool:
        """The direction for a click on a heading. It reverses an order that still holds."""
        if self.sorting is None or self.sorting.column != column.id:
            return sorting.starts_descending(self.rows, self.contents, column)
        if self.is_out_of_order:
            return self.sorting.descending
        return not self.sorting.descending

    def sort_by(self, column: Node | None, descending: bool) -> None:
        """Without a column, the rows return to the order of entry."""
        self.beginResetModel()
        self.rows = self.session.decision.structure.alternatives
        self.sorting = None
        self.is_out_of_order = False
        if column:
            self.rows = sorting.in_order(self.rows, self.contents, column, descending)
            places = {row.id: k for k, row in enumerate(self.rows)}
            self.sorting = Sorting(column.id, descending, places)
        self.endResetModel()

    # Cells

    def is_editable(self, column: Node) -> bool:
        structure = self.session.decision.structure
        return column.id in structure.figure_columns or column.id in structure.rated

    def entered(self, row: int, column: int) -> str:
        """A cell's content as it would be typed."""
        cell = self.contents.entered(self.rows[row], self.columns[column])
        if isinstance(cell, float):
            return f"{cell:.15g}"
        return cell or ""

    def shown(self, row: int, column: int) -> Shown:
        return self.contents.shown(self.rows[row], self.columns[column])

    def heading(self, column: int) -> tuple[str, str]:
        """The column's name, and a line about it."""
        return self.contents.heading(self.columns[column])

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        editable = index.isValid() and self.is_editable(self.columns[index.column()])
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if not index.isValid():
            return None
        item, column = self.rows[index.row()], self.columns[index.column()]
        if role == Role.DisplayRole:
            return self.contents.shown(item, column).text
        if role == Role.EditRole:
            return self.entered(index.row(), index.column())
        if role == Role.AccessibleTextRole:
            return self.contents.oddity(item, column) or self.contents.shown(item, column).text
        if role == Role.AccessibleDescriptionRole:
            return self.contents.about(item, column)
        if role == Role.ToolTipRole:
            return widgets.tip(self.contents.about(item, column))
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> object:
        across = orientation == Qt.Orientation.Horizontal
        nodes = self.columns if across else self.rows
        if not 0 <= section < len(nodes) or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        node = nodes[section]
        if role == Role.DisplayRole:
            return self.heading(section)[0] if across else node.name
        return widgets.tip(self.contents.about_heading(node) if across else node.name)

"""The outline of criteria and alternatives, and the choice of whose answers to show."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QDropEvent, QFocusEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from refri_desktop.core import graphs
from refri_desktop.decision import advice, outline, wording
from refri_desktop.decision.model import ALTERNATIVES, GROUP, Node, Structure
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.outline.commands import Command, ItemCommands
from refri_desktop.gui.session import Session

_KEY = Qt.ItemDataRole.UserRole


class _Tree(QTreeWidget):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__()
        self._session, self.commands = session, ItemCommands(window, session, self.highlighted)
        self.setAccessibleName("Outline")
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setIndentation(12)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setExpandsOnDoubleClick(False)
        self.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(10)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)

    def highlighted(self) -> str | None:
        row = self.currentItem()
        return row.data(0, _KEY) if row else None

    def focusInEvent(self, event: QFocusEvent) -> None:
        """From now on the menu's keys, too, mean the highlighted row."""
        self._session.select(self._session.pair, self.highlighted())
        super().focusInEvent(event)

    def dropEvent(self, event: QDropEvent) -> None:
        """The drop becomes an edit of the decision, which then redraws the tree."""
        target, where = self.itemAt(event.position().toPoint()), self.dropIndicatorPosition()
        event.setDropAction(Qt.DropAction.IgnoreAction)
        event.accept()
        self.setState(QAbstractItemView.State.NoState)
        self.viewport().update()
        structure, key = self._session.decision.structure, target.data(0, _KEY) if target else None
        if key is None or key == self.highlighted():
            return
        if where == self.DropIndicatorPosition.OnItem or key in (ALTERNATIVES, structure.goal.id):
            self.commands.move_to(key, len(outline.members(structure, key)))
            return
        parent = outline.list_of(structure, key)
        others = [
            node.id for node in outline.members(structure, parent) if node.id != self.highlighted()
        ]
        self.commands.move_to(
            parent, others.index(key) + (where == self.DropIndicatorPosition.BelowItem)
        )


class Sidebar(widgets.SessionView):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(session)
        self.person, self.tree = widgets.Dropdown("Whose answers"), _Tree(window, session)
        self._tools = widgets.row(gap=0)
        self.rows: dict[str, QTreeWidgetItem] = {}
        self._structure: Structure | None = None
        self._colours: object = None
        self.setLayout(
            widgets.column(self.person, self.tree, self._tools, grow=[self.tree], margin=6, gap=6)
        )
        self.setMinimumWidth(186)
        self.person.activated.connect(self._choose_person)
        self.tree.currentItemChanged.connect(self._choose_row)
        self.tree.itemDoubleClicked.connect(lambda: self.tree.commands.rename())
        self.tree.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._actions = [(self._offer(each), each) for each in self.tree.commands.listed()]

    def _offer(self, command: Command) -> QAction:
        """In the context menu, and as a button if it has an icon."""
        action = QAction(command.text, self)
        action.triggered.connect(lambda: command.act())
        self.tree.addAction(action)
        if theme.has_icon(command.name):
            button = QToolButton()
            button.setDefaultAction(action)
            button.setAccessibleName(action.iconText())
            button.setProperty("role", "compact")
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self._tools.addWidget(button)
        return action

    def _choose_person(self) -> None:
        who = self.person.currentData()
        self.session.go(
            who, page="matrix" if who == GROUP and self.session.page == "questions" else None
        )

    def _choose_row(self, row: QTreeWidgetItem | None) -> None:
        """A row without a matrix of its own leads to one that compares it."""
        if row is None:
            return
        session, key = self.session, row.data(0, _KEY)
        structure = session.decision.structure
        holders = [
            node for node, items in structure.items.items() if any(item.id == key for item in items)
        ]
        session.item = key if key in structure.nodes else None
        here = (
            key
            if key in structure.items
            else None
            if session.matrix.node in holders
            else next(iter(holders), None)
        )
        session.go(node=here)

    def _rebuild(self, structure: Structure) -> None:
        unfolded = {
            key
            for key, row in self.rows.items()
            if row.isExpanded() and self.tree.rootIsDecorated()
        }
        self.tree.clear()
        self.rows, self._structure = {}, structure

        def add(node: Node, parent: QTreeWidgetItem) -> None:
            row = self.rows[node.id] = QTreeWidgetItem(parent, [wording.isolated(node.name)])
            row.setData(0, _KEY, node.id)
            if parent is not self.tree.invisibleRootItem():
                row.setIcon(0, theme.icon("item"))
            row.setToolTip(0, widgets.tip(node.name))
            row.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            for child in node.children:
                add(child, row)

        heading = [Node(ALTERNATIVES, "Alternatives", children=structure.alternatives)]
        for root in (structure.goal, *heading * bool(structure.alternatives), *structure.extras):
            add(root, self.tree.invisibleRootItem())
            font = self.rows[root.id].font(0)
            font.setBold(True)
            self.rows[root.id].setFont(0, font)
        self.tree.expandAll()
        # Separate matrices begin folded, so that the outline is a plain list to choose from.
        self.tree.setRootIsDecorated(bool(structure.extras))
        for root in (structure.goal, *structure.extras) if structure.extras else ():
            self.rows[root.id].setExpanded(root.levels > 1 or root.id in unfolded)

    def refresh(self) -> None:
        session, decision, who = self.session, self.session.decision, self.session.matrix.who
        self.person.setVisible(decision.is_workshop)
        self.person.fill(
            [(GROUP, "The whole group"), *((p.id, p.name) for p in decision.participants)], who
        )
        self.tree.blockSignals(True)
        if decision.structure is not self._structure:
            self._rebuild(decision.structure)
        evaluation, sheets = session.analysis.evaluation, decision.participant(who).sheets
        for node in decision.structure.items:
            row, result = self.rows[node], evaluation.assessment(who, node) if evaluation else None
            answered = (
                graphs.edge_count(result.graph)
                if result
                else len(sheets[node].answers)
                if node in sheets
                else 0
            )
            row.setText(1, f"{answered}/{max(answered, advice.questions_due(decision, node))}")
            row.setIcon(0, theme.verdict_icon(result.verdict if result else "unchecked"))
            about = f"{answered} answered. " + (wording.summary(result) if result else "")
            row.setToolTip(1, widgets.tip(about))
            row.setData(0, Qt.ItemDataRole.AccessibleDescriptionRole, about)
        key = session.item if self.tree.hasFocus() and session.item else session.matrix.node
        if not (self.tree.hasFocus() and self.tree.currentItem() is self.rows.get(ALTERNATIVES)):
            self.tree.setCurrentItem(self.rows[key])
        self.tree.blockSignals(False)
        for action, command in self._actions:
            action.setEnabled(command.applies() if command.applies else True)
            if theme.has_icon(command.name) and theme.current() is not self._colours:
                action.setIcon(theme.icon(command.name))
        self._colours = theme.current()

"""The list of participants: add, paste, rename, weight, exclude and remove."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline, people
from refri_desktop.decision.model import clean_name
from refri_desktop.formats.reading import cells
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session


class ParticipantsDialog(dialogs.Form):
    """Everything done here is one undo step."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Participants")
        self._session, self._draft = session, session.decision
        self.table = QTableWidget(0, 3)
        widgets.plain_table(self.table, "Participants")
        self.table.setProperty("role", "framed")
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.table.setHorizontalHeaderLabels(["Name", "Weight", "In the result"])
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.table.verticalHeader().hide()
        self.names = dialogs.text_box("New participants", "Type or paste new names, one a line")
        self.names.setFixedHeight(84)
        lead = "Double-click a name or a weight to change it. A weight of 2 counts as two people."
        actions = widgets.row(
            widgets.button("Add to the list", self._add_now),
            None,
            widgets.button("Remove selected", self._remove),
        )
        self.fill(self.names, actions, self.table, widgets.label(lead, "muted"), grow=[self.table])
        self.resize(540, 500)
        self.commit = self._commit
        self._list()
        self.names.setFocus()

    def _list(self) -> None:
        self.table.setRowCount(len(self._draft.participants))
        for row, person in enumerate(self._draft.participants):
            counted = QTableWidgetItem()
            counted.setFlags(counted.flags() & ~Qt.ItemFlag.ItemIsEditable)
            counted.setCheckState(
                Qt.CheckState.Checked if person.included else Qt.CheckState.Unchecked
            )
            for column, item in enumerate(
                (QTableWidgetItem(person.name), QTableWidgetItem(f"{person.weight:.15g}"), counted)
            ):
                self.table.setItem(row, column, item)

    def _take_in(self) -> None:
        """Bring the table's edits and the typed names into the draft."""
        edited = []
        for row, person in enumerate(self._draft.participants):
            name, weight, counted = (
                self.table.item(row, column) or QTableWidgetItem() for column in range(3)
            )
            size = cells.parse(weight.text())
            if not size.is_number:
                raise RefriError(f"The weight of {name.text()} must be a number above 0.")
            included = counted.checkState() == Qt.CheckState.Checked
            edited.append(
                replace(person, name=clean_name(name.text()), weight=size.typed, included=included)
            )
        names = outline.parse_names(self.names.toPlainText())
        self._draft = people.add(people.replace_all(self._draft, edited), names)
        self.names.clear()
        self._list()

    def _add_now(self) -> None:
        self.attempt(self._take_in)

    def _remove(self) -> None:
        leaving = [
            self._draft.participants[index.row()].id for index in self.table.selectedIndexes()
        ]

        def remove() -> None:
            self._take_in()
            self._draft = people.remove(self._draft, leaving)
            self.table.clearSelection()
            self._list()

        self.attempt(remove)

    def _commit(self) -> None:
        self.ok.setFocus()  # ends an edit in progress
        self._take_in()
        first_time = self._draft.is_workshop and not self._session.decision.is_workshop
        self._session.apply("changing the participants", lambda _: self._draft)
        if first_time:
            self._session.go(self._draft.decider, page="group")

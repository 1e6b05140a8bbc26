"""Paste and drop: working out what the user means by what they brought."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from refri_desktop.core.errors import RefriError
from refri_desktop.decision.matrix import answered_matrices
from refri_desktop.formats import files, native, pasting, reader
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.gui import dialogs
from refri_desktop.gui.files.documents import Documents
from refri_desktop.gui.files.questionnaires import Questionnaires
from refri_desktop.gui.outline.commands import ItemCommands
from refri_desktop.gui.session import Session


class Transfers:
    def __init__(
        self,
        window: QWidget,
        session: Session,
        documents: Documents,
        questionnaires: Questionnaires,
        items: ItemCommands,
    ) -> None:
        self._window, self._session, self._documents = window, session, documents
        self._questionnaires, self._items = questionnaires, items

    def drop(self, paths: Sequence[Path]) -> None:
        """In a workshop, returned files are merged. Elsewhere a file is opened."""
        choice = "Open"
        if not self._session.is_blank and (len(paths) > 1 or self._session.decision.is_workshop):
            choice = "Merge"
            if len(paths) == 1 and not _holds_one_person(paths[0]):
                text = (
                    f"Merge the answers in {paths[0].name} into this workshop, or open it instead?"
                )
                choice = dialogs.choose(self._window, text, ["Merge", "Open", "Cancel"])
        if choice == "Merge":
            self._questionnaires.merge(paths)
        elif choice == "Open" and self._documents.open(paths[0]):
            self._questionnaires.merge(paths[1:])

    def paste(self, text: str | None = None) -> None:
        """Names are added, bare values go in at the selected cell, a table is read like a file."""
        data = QGuiApplication.clipboard().mimeData()
        if (
            text is None
            and data
            and (paths := [Path(u.toLocalFile()) for u in data.urls() if u.isLocalFile()])
        ):
            self.drop(paths)
            return
        text = QGuiApplication.clipboard().text() if text is None else text
        try:
            if len(text) > files.MAX_BYTES:
                raise RefriError("The pasted text is too large: the limit is 20 MB.")
            self._paste(text)
        except RefriError as error:
            self._session.refused.emit(str(error))

    def _paste(self, text: str) -> None:
        session, grid = self._session, pasting.to_grid(text)
        if not grid.height:
            raise RefriError("There is no text on the clipboard.")
        if not pasting.is_table(grid) and (session.is_blank or (grid.kinds == Kind.TEXT).any()):
            self._items.add_text(text)
        elif not session.is_blank and not pasting.has_names(grid):
            row = session.matrix.position.get(session.item or "", 0)
            session.apply(
                "pasting",
                lambda _: pasting.paste_values(session.matrix, grid, session.pair or (row, row)),
            )
        elif found := self._documents.read(lambda: text.encode(errors="replace"), "Pasted table"):
            decision, notes = found[0].decision, found[0].notes
            assert decision is not None
            matrices = answered_matrices(decision)
            if not session.is_blank and len(matrices) == 1:
                session.apply("pasting", lambda _: pasting.paste_named(session.matrix, matrices[0]))
                self._documents.notes = notes
                self._documents.changed.emit()
            elif self._documents.may_discard():
                self._documents.adopt(decision, stored=False, notes=notes)


def _holds_one_person(path: Path) -> bool:
    """A questionnaire or one participant's own decision, which can only be meant for merging."""
    if path.suffix.lower() != native.SUFFIX:
        return path.suffix.lower() in (".xlsx", ".ods", ".xls")
    try:
        return not reader.read_file(path).result().is_workshop
    except RefriError:
        return True  # the merge reports it

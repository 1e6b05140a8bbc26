"""The status bar, and the banner above the views."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QStatusBar

from refri_desktop.core import graphs
from refri_desktop.decision import wording
from refri_desktop.decision.model import GROUP
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.files.documents import Documents
from refri_desktop.gui.session import Session


class StatusBar(QStatusBar):
    def __init__(self, session: Session, documents: Documents) -> None:
        super().__init__()
        self._session, self._documents = session, documents
        self.text = widgets.FittedLabel("muted")
        self.addWidget(self.text, 1)
        self.setSizeGripEnabled(False)
        self.setContentsMargins(8, 0, 8, 0)
        session.told.connect(lambda text: self.showMessage(text, 8000))
        session.edited.connect(self.clearMessage)

    def refresh(self) -> None:
        matrix, documents, assessment = (
            self._session.matrix,
            self._documents,
            self._session.analysis.assessment,
        )
        answered = (
            graphs.edge_count(assessment.graph)
            if assessment and matrix.who == GROUP
            else len(matrix.answers)
        )
        state = (
            "unsaved changes" if documents.is_dirty else "saved" if documents.path else "unchanged"
        )
        pairs = wording.count(graphs.pair_count(len(matrix.items)), "pair")
        progress = f"{answered:,} of {pairs} answered"
        if assessment and assessment.completion and not assessment.completion.proven:
            progress += " · the estimates are the best found, not a proven optimum"
        self.text.setText("" if self._session.is_blank else f"{progress} · {state}")


class Banner(QFrame):
    """Says who has the laptop, that autosave fails, or what an import assumed."""

    def __init__(self, session: Session, documents: Documents, finish: Callable[[], None]) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self._session, self._documents = session, documents
        self.text = widgets.FittedLabel()
        self.finish = widgets.button("Finish", finish, "primary")
        self._more = widgets.button("Show all", self._show_notes, "link")
        self._dismiss = widgets.button("Dismiss", self._drop_notes, "link")
        self.setLayout(
            widgets.row(
                self.text, self._more, self._dismiss, self.finish, grow=[self.text], margin=4
            )
        )
        self.setContentsMargins(8, 0, 0, 0)

    def refresh(self) -> None:
        session, notes, problem = (
            self._session,
            self._documents.notes,
            self._documents.autosave_problem,
        )
        noted = bool(notes) and not session.private and not problem
        name = session.decision.participant(session.matrix.who).name
        private = f"{name} is answering. Nobody else's answers are shown." * session.private
        self.text.setText(
            problem
            or private
            or (f"{wording.count(len(notes), 'note')} on this import. {notes[0]}" if noted else "")
        )
        self.finish.setVisible(session.private)
        self._more.setVisible(noted)
        self._dismiss.setVisible(noted)
        self.setVisible(bool(self.text.text()))

    def _show_notes(self) -> None:
        dialogs.inform(self, "Import notes", "What Refri assumed or skipped", self._documents.notes)

    def _drop_notes(self) -> None:
        self._documents.notes = []
        self.refresh()

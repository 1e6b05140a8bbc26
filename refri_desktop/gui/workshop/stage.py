"""What the facilitator lets the room see."""

from PySide6.QtCore import QObject, Signal

from refri_desktop.gui.session import Session
from refri_desktop.language import mark

TABS = {
    "progress": mark("Progress"),
    "round": mark("Round the room"),
    "discussion": mark("Discussion"),
}


class Stage(QObject):
    spoke = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.hide_names = True
        self.conceal = True
        """Votes, and the results that they lead to, stay hidden until revealed."""
        self.tab = "progress"
        self.prompt = ""
        """Whose turn it is, or why a key did nothing."""
        self._revealed: object = None

    def say(self, prompt: str) -> None:
        if prompt != self.prompt:
            self.prompt = prompt
            self.spoke.emit()

    def shows_pair(self, session: Session) -> bool:
        on_overview = session.page in ("results", "scores") or (
            session.page == "group" and self.tab == "progress"
        )
        return session.question is not None and not on_overview

    def _subject(self, session: Session) -> object:
        question = session.question if self.shows_pair(session) else None
        return question.key if question else "result"

    def is_concealed(self, session: Session) -> bool:
        """The Results view is a deliberate step, so it needs no revealing."""
        return (
            self.conceal and session.page != "results" and self._revealed != self._subject(session)
        )

    def reveal(self, session: Session) -> None:
        self._revealed = self._subject(session)
        session.changed.emit()

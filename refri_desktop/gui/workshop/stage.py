"""What the facilitator lets the room see."""

from dataclasses import dataclass

from refri_desktop.gui.session import Session

TABS = {"progress": "Progress", "round": "Round the room", "discussion": "Discussion"}


@dataclass
class Stage:
    hide_names: bool = True
    conceal: bool = True
    """Votes, and the results that they lead to, stay hidden until revealed."""
    tab: str = "progress"
    _revealed: object = None

    def shows_pair(self, session: Session) -> bool:
        on_overview = session.page == "results" or (
            session.page == "group" and self.tab == "progress"
        )
        return session.pair is not None and not on_overview

    def _subject(self, session: Session) -> object:
        pair = session.pair if self.shows_pair(session) else None
        return (session.matrix.node, frozenset(pair)) if pair else "result"

    def is_concealed(self, session: Session) -> bool:
        """The Results view is a deliberate step, so it needs no revealing."""
        return (
            self.conceal and session.page != "results" and self._revealed != self._subject(session)
        )

    def reveal(self, session: Session) -> None:
        self._revealed = self._subject(session)
        session.changed.emit()

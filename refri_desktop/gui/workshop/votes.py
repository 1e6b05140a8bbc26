"""The votes on the selected question as a picture, and its notes in type to read out from."""

from functools import partial

from PySide6.QtCore import Qt

from refri_desktop import wording
from refri_desktop.analysis import discussion
from refri_desktop.analysis.discussion import Poll
from refri_desktop.charts import votes as votes_chart
from refri_desktop.decision.questions import PairQuestion
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.session import Session
from refri_desktop.language import mark, tr
from refri_desktop.wording import group as group_words

_KEY = mark("Each dot is a vote. Point at it to see the name. The triangle is the group's value.")
_ROOM_FOR_BOTH = 220
"""In a view that is lower than this, notes take the place of the plot."""


class VotesView(widgets.SessionView):
    def __init__(self, session: Session) -> None:
        super().__init__(session, role="")
        self.plot = Chart(tr("Votes"), 50)
        self.plot.setMaximumHeight(280)
        self.caption = widgets.FittedLabel("small", lines=2, snug=True)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.notes = dialogs.text_box(tr("Notes"))
        self.notes.setProperty("role", "notes")
        self.notes.setReadOnly(True)
        self.notes.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.notes.setMinimumHeight(40)
        shares = {self.plot: 2 * widgets.NEARLY_ALL, self.notes: 3 * widgets.NEARLY_ALL}
        parts = (self.plot, self.caption, self.notes, None)
        self.setLayout(widgets.column(*parts, grow=shares, gap=2))
        session.staged.connect(self._follow)

    def refresh(self) -> None:
        question, stage = self.session.place.question, self.session.document.stage
        poll = stage.poll(self.session.decision, question) if question else None
        notes = group_words.notes(poll, named=not stage.hide_names) if poll else []
        text = "\n".join(notes)
        if text != self.notes.toPlainText():  # or it would scroll back under the reader's eyes
            self.notes.setPlainText(text)
        self.notes.setVisible(bool(notes))
        self.plot.setVisible(not notes or self.height() >= _ROOM_FOR_BOTH)
        if poll:
            value = group_value(self.session, poll)
            self.plot.draw(partial(votes_chart.of_poll, poll, value, not stage.hide_names))
        else:
            self.plot.say(tr("Nobody has voted here yet."))
        self.caption.setText(self._caption(poll) if poll else "")
        self.caption.lines = 3 if poll and poll.is_second_vote else 2
        self.caption.updateGeometry()
        self.caption.setVisible(bool(self.caption.text()))

    def _caption(self, poll: Poll) -> str:
        if poll.is_second_vote:
            moved = discussion.movement(poll.decision, poll.question) if poll.votes else None
            has_rings = bool(poll.first_votes) and isinstance(poll.question, PairQuestion)
            return wording.sentences(
                tr("A ring is a first vote.") if has_rings else "",
                group_words.not_drawn(poll.not_drawn),
                group_words.movement(moved),
            )
        has_dots = isinstance(poll.question, PairQuestion) and not self.plot.isHidden()
        return tr(_KEY) if has_dots else ""


def group_value(session: Session, poll: Poll) -> float | None:
    """The group's value for a pair, if it has one. None for a rating."""
    if not isinstance(poll.question, PairQuestion):
        return None
    evaluation = session.analysis.evaluation
    return poll.value(evaluation.groups.get(poll.question.node) if evaluation else None)

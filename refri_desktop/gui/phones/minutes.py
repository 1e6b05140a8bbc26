"""Asking how long people have, and saying what that buys."""

from functools import partial

from PySide6.QtWidgets import QFrame, QLayout, QSpinBox, QWidget

from refri_desktop.analysis import timing
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session
from refri_desktop.language import tr, trn
from refri_desktop.wording import timing as timing_words

_MOST_MINUTES = 240
_WIDTH = 560


class MinutesBox(QFrame):
    def __init__(self, session: Session, extends: bool = False, only_plans: bool = False) -> None:
        """With `extends`, more time adds to a plan that would otherwise stay. `only_plans` is for
        questionnaires, which can neither share questions out nor ask for the best and worst."""
        super().__init__()
        self.setProperty("role", "banner")
        self._session, self._extends = session, extends
        self._only_plans = only_plans
        first_minutes = timing.planned_minutes if only_plans else timing.usual_minutes
        usual = first_minutes(session.decision)
        question = widgets.label(tr("About how long should the questions take?"), "heading")
        self.minutes, self._unit = QSpinBox(), widgets.label(wrap=False)
        self.minutes.setAccessibleName(question.text())
        self.minutes.setRange(1, max(_MOST_MINUTES, usual))
        self.minutes.setValue(usual)
        self.minutes.valueChanged.connect(self._describe)
        self.gets, self.means = widgets.label(), widgets.label(role="muted")
        self.shortage = widgets.label(role="problem")
        self.minutes.setToolTip(tr("This only sets the number of questions. No timer runs."))
        asking = widgets.frame(widgets.row(question, self.minutes, self._unit, grow=[question]))
        said = (self.gets, self.means, self.shortage)
        self.setLayout(widgets.column(asking, *said, None, margin=12, gap=6))
        if session.decision.is_best_worst and not only_plans:
            asking.hide()
        else:  # room for the longest text, so that the buttons stay where they are
            self.setMinimumHeight(66 + 7 * self.fontMetrics().lineSpacing())
        self._describe()

    @property
    def _offer(self) -> timing.Offer:
        offer = timing.plan_offer if self._only_plans else timing.offer
        return offer(self._session.decision, self.minutes.value(), self._extends)

    def _describe(self) -> None:
        decision, offer = self._session.decision, self._offer
        self._unit.setText(trn("minute", "minutes", self.minutes.value()))
        self.gets.setText(timing_words.gets(offer))
        if self._only_plans:
            self.means.setText(timing_words.means_for_questionnaires(decision))
        else:
            self.means.setText(timing_words.means(decision, offer))
        self.shortage.setText(timing_words.shortage(decision, offer))
        self.shortage.setVisible(bool(self.shortage.text()))

    def apply(self) -> bool:
        """Give the decision these questions, as one undo step. False if the user cancels that."""
        self.minutes.interpretText()
        before = self._session.decision
        task = partial(timing.taken, before, self._offer)
        after = dialogs.wait_for(self.window(), tr("Finding the best questions…"), task)
        if after and after != before:
            self._session.commit(tr("Set the time for the questions"), lambda _: after)
        return after is not None


class TimedForm(dialogs.Form):
    """A form that sets the time before it does anything else."""

    def __init__(self, parent: QWidget, title: str, verb: str, time: MinutesBox) -> None:
        super().__init__(parent, title, verb)
        self.time = time
        self.setMinimumWidth(_WIDTH)

    def fill(self, *parts: QWidget | QLayout, grow: widgets.Shares = ()) -> None:
        super().fill(*parts, grow=grow)
        self.fit_height()

    def fit_height(self) -> None:
        self.ensurePolished()
        self.resize(_WIDTH, self.heightForWidth(_WIDTH))  # Qt would allow for narrower lines

    def accept(self) -> None:
        if self.time.apply():
            super().accept()


def change_time(parent: QWidget, session: Session) -> None:
    """Ask for the minutes again, while the room is open."""
    _ask(parent, MinutesBox(session, extends=True))


def plan_for_questionnaires(parent: QWidget, session: Session) -> None:
    _ask(parent, MinutesBox(session, extends=True, only_plans=True))


def _ask(parent: QWidget, time: MinutesBox) -> None:
    form = TimedForm(parent, tr("Time for the questions"), tr("OK"), time)
    note = tr("This is the time for all of a person's questions. Answers so far still count.")
    form.fill(time, widgets.label(note, "muted"))
    time.minutes.selectAll()
    dialogs.run_modal(form)

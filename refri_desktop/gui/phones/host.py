"""Opening and closing the room, and keeping it and the window in step."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from refri_desktop.analysis import interview
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.charts.invitation import Invitation
from refri_desktop.core.errors import RefriError
from refri_desktop.decision.ids import GROUP
from refri_desktop.gui import dialogs
from refri_desktop.gui.commands import Command
from refri_desktop.gui.files.documents import Documents
from refri_desktop.gui.phones.forms import InviteForm
from refri_desktop.gui.session import Session
from refri_desktop.gui.state.place import Place
from refri_desktop.gui.state.stage import Stage
from refri_desktop.gui.worker import foreground
from refri_desktop.language import tr
from refri_desktop.room import holding, places
from refri_desktop.room.addresses import Address
from refri_desktop.room.seats import Seats

if TYPE_CHECKING:
    from refri_desktop.room.screens import Lead
    from refri_desktop.room.server import Server

_TICK = 50
"""Milliseconds between looks at what the phones have sent."""
_SLOWEST = 0.45
"""Seconds between redrawings in the largest rooms, whose phones need the time more."""
PATIENCE = 30
"""Seconds without a visitor, after which help is offered."""


class Host(QObject):
    """Owns the server while the room is open."""

    changed = Signal()
    presenter_wanted = Signal()
    """The room should see the presenter now."""
    leading_began = Signal()

    def __init__(self, window: QWidget, session: Session, documents: Documents) -> None:
        super().__init__(window)
        self._window, self._session, self._documents = window, session, documents
        self.server: Server | None = None
        self._hold = holding.Hold(None)
        self.was_interrupted = False
        """The decision's room was open when Refri last ended."""
        self._opened_at = 0.0
        self._was_workshop = False
        self._shown: object = None
        """The state of the room that the window was last told of."""
        self._next_take_in = 0.0
        self._clock = QTimer(self, interval=_TICK)
        self._clock.timeout.connect(self._tick)
        documents.may_leave = self._may_leave
        documents.saving_to = self._saving_to
        session.opened.connect(self._look_for_open_room)
        session.changed.connect(self._publish)
        session.staged.connect(self._publish)
        session.edited.connect(self._drop_absent)

    def declared(self) -> list[Command]:
        def can_invite() -> bool:
            return not self.server and not self._session.document.is_blank

        return [Command("phones", tr("Invite p&hones…"), self.invite, applies=can_invite)]

    @property
    def _stage(self) -> Stage:
        return self._session.document.stage

    @property
    def has_waited_in_vain(self) -> bool:
        """Whether the room has been open for a while, and no phone has reached it."""
        waited = time.monotonic() - self._opened_at > PATIENCE
        return bool(self.server and waited and not self.server.room.visited)

    def _kept_seats(self) -> Seats | None:
        return holding.seats_of(self._session.decision, self._documents.path)

    def _look_for_open_room(self) -> None:
        seats = self._kept_seats()
        self.was_interrupted = bool(seats and seats.was_left_open)
        self.changed.emit()

    @contextmanager
    def _saving_to(self, path: Path) -> Iterator[None]:
        """An open room follows the decision to another file. A closed one stays with the old."""
        if self.server:
            with self._hold.moving(self.server.room.seats, path):
                yield
            return
        old = self._documents.path
        yield
        if places.identity(old) != places.identity(path):
            holding.leave_room_behind(self._session.decision, old, path)
            if old:
                self.dismiss()

    def dismiss(self) -> None:
        self.was_interrupted = False
        self.changed.emit()

    def invite(self, is_public: bool = False) -> None:
        """With `is_public`, the form opens at the choice of a public address."""
        decision = self._session.decision
        if self.server:
            dialogs.warn(self._window, tr("A room is open already. Close it first."))
            return
        if not interview.parts(decision):
            dialogs.warn(
                self._window, tr("There is nothing to ask yet. Add at least two items first.")
            )
            return
        seats = self._kept_seats()
        allowed_before = bool(seats and seats.new_names)
        new_names = allowed_before or not decision.is_workshop
        form = InviteForm(self._window, self._session, new_names, seats, self.open)
        if is_public:
            form.is_public.setChecked(True)
        if dialogs.run_modal(form) and self.server:
            if self.server.has_moved:
                text = tr("The room's address has changed, so phones must scan the code again.")
                dialogs.warn(self._window, text)
            self.show_code()

    def open(self, address: Address, new_names: bool, port: int | None = None) -> None:
        from refri_desktop.room.room import Room
        from refri_desktop.room.server import Server  # only a room needs waitress

        ledger = self._session.document.ledger
        self._hold = holding.Hold(self._documents.path)
        try:
            self._refuse_outdated_decision()
            self._hold.claim_room(ledger)
            room = Room(ledger, self._documents.autosave.keep_now, foreground.give_way)
            self.server = Server(room, address, port, new_names)
        finally:
            if not self.server:
                self._hold.release()
        self._opened_at = time.monotonic()
        self.was_interrupted = False
        self._was_workshop = self._session.decision.is_workshop
        self._clock.start()
        self._tick()

    def _refuse_outdated_decision(self) -> None:
        """A room on it would ask people again, and turn out those who have joined since."""
        from refri_desktop.room import served

        path = self._documents.path
        if path and served.newer_in(path, self._session.decision):
            raise RefriError(
                tr(
                    "“refri serve” has used {file} since this window read it. Save any changes, "
                    "open the file again, and then invite the phones.",
                    file=path.name,
                )
            )

    def show_code(self) -> None:
        """Put the invitation before the room."""
        session = self._session
        session.set_stage(replace(self._stage, revealed=None))
        session.go(
            session.decision.decider,
            page="group" if self._was_workshop else "matrix",
            tab="progress",
        )
        self.presenter_wanted.emit()

    def set_leading(self, leading: bool) -> None:
        if leading:
            self._session.go(GROUP, page="group", tab="round")
            self.leading_began.emit()
        self._session.set_stage(replace(self._stage, leads_phones=leading))
        self.changed.emit()

    @property
    def is_leading(self) -> bool:
        return self._stage.leads_phones

    def _publish(self) -> None:
        """Give the room what its phones show."""
        if self.server:
            room = self.server.room
            room.evaluation = self._session.analysis.evaluation or room.evaluation
            room.lead = _lead(self._stage, self._session.place, room.evaluation)
            room.outcome = self._session.outcome_for_room

    def _drop_absent(self) -> None:
        if self.server:
            self.server.room.drop_absent()

    def _tick(self) -> None:
        if self.server:
            self._take_in_answers(self.server)
            self._show_arrivals(self.server)
            self._notice_workshop()

    def _take_in_answers(self, server: "Server") -> None:
        session, now = self._session, time.monotonic()
        has_news = session.document.ledger.latest is not session.decision
        if has_news and now >= self._next_take_in:
            self._next_take_in = now + min(len(server.room.seats.joined) / 500, _SLOWEST)
            session.take_in()
        session.scheduler.check_held()

    def _show_arrivals(self, server: "Server") -> None:
        seats = server.room.seats
        names = {person.id: person.name for person in self._session.decision.participants}
        joined = tuple(names[who] for who in reversed(seats.joined) if who in names)
        invitation = Invitation(
            server.url, joined, keeps_phones_out=server.address.keeps_phones_out
        )
        state = (invitation, seats.claimed, self.has_waited_in_vain)
        if state != self._shown:
            self._shown = state
            self._session.set_stage(replace(self._stage, invitation=invitation))
            self.changed.emit()

    def _notice_workshop(self) -> None:
        """Go to the Group view when those who join turn one person's decision into a workshop."""
        session = self._session
        if session.decision.is_workshop and not self._was_workshop:
            self._was_workshop = True
            if session.place.page == "matrix" and not dialogs.is_open():
                session.go(GROUP, page="group")

    def close(self) -> None:
        if self.server:
            self._clock.stop()
            self.server.close()
            self._hold.release()
            self.server = None
            self._shown = None
            self._session.take_in(at_once=True)
            self._session.set_stage(replace(self._stage, invitation=None, leads_phones=False))
            self.changed.emit()

    def ask_to_close(self) -> bool:
        text = tr(
            "Close the room? Phones can then no longer answer. If you invite them again, they "
            "continue where they stopped."
        )
        if not dialogs.choose(self._window, text, close=tr("Close the room")):
            return False
        self.close()
        return True

    def _may_leave(self) -> bool:
        return not self.server or self.ask_to_close()


def _lead(stage: Stage, place: Place, evaluation: Evaluation | None) -> "Lead | None":
    """What the facilitator has put before the phones. None leaves them to their own pace."""
    from refri_desktop.room.screens import Lead
    from refri_desktop.room.votes import together

    if not stage.leads_phones:
        return None
    question, decision = place.question, place.matrix.decision
    if question is None or not stage.shows_question(place):
        return Lead()
    if stage.is_concealed(place):
        return Lead(question, stage.is_second_vote(place))
    poll = stage.poll(decision, question)
    counts = Counter(poll.votes.values())
    scale = decision.structure.rated.get(question.node)
    grades = [grade.id for grade in scale.grades] if scale else []
    order = sorted(counts, key=lambda vote: grades.index(vote) if isinstance(vote, str) else -vote)
    votes = tuple((vote, counts[vote]) for vote in order)
    return Lead(
        question, stage.is_second_vote(place), votes, together(evaluation, poll), poll.not_drawn
    )

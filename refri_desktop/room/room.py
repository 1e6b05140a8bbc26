"""An open room: what a phone can ask of it. The facilitator's powers are not among these."""

import json
import threading
import time
import uuid
import zlib
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

from refri_desktop import language
from refri_desktop.core.errors import RefriError
from refri_desktop.decision.ledger import Act, Ledger
from refri_desktop.decision.model import Decision, Participant, clean_name, name_key, new_id
from refri_desktop.language import tr
from refri_desktop.room import limits, messages, screens
from refri_desktop.room.limits import RefusedError
from refri_desktop.room.messages import Message
from refri_desktop.room.screens import Lead, Screen
from refri_desktop.room.seats import Seats

_PATIENCE = 3.0
"""Seconds that an answer waits for the disk before its phone is told to send it again."""
_POLLS_A_SECOND = 100
"""In a room of more phones than this, each asks for news less often."""
_LEISURE = 0.1
"""The share of the time that may go into the slow parts of screens."""


@dataclass
class _Phone:
    interview: screens.Interview = field(default_factory=screens.Interview)
    lock: threading.Lock = field(default_factory=threading.Lock)
    acts: deque[tuple[str, bool]] = field(default_factory=lambda: deque(maxlen=64))
    """The ids of its last messages, each with whether it found its place."""
    seen: float = 0.0
    inputs: object = None
    screen: Screen = field(default_factory=dict)


class Room:
    def __init__(self, ledger: Ledger, save: Callable[[], None]) -> None:
        """`save` puts the ledger's latest decision on the disk, or raises a RefriError."""
        self.ledger, self._save = ledger, save
        self.lead: Lead | None = None
        """None lets people answer at their own pace."""
        self.visited = False
        if not ledger.latest.room:
            ledger.record(Act("open", "", text=uuid.uuid4().hex))
        self.seats = Seats(ledger.latest.room)
        self._phones: dict[str, _Phone] = {}
        self._joining, self._saving, self._leisure = (threading.Lock() for _ in range(3))
        self._waiting = threading.Semaphore(limits.WAITING_FOR_THE_DISK)
        self._saved, self._rested = -1, 0.0
        save()
        self.drop_absent()

    def drop_absent(self) -> None:
        """A person who has been removed loses their seat, before anybody else gets their id."""
        with self._joining:
            present = {person.id for person in self.ledger.latest.participants}
            for who in set(self.seats.joined) - present:
                self.seats.revoke(who, free_the_name=True)
                self._phones.pop(who, None)

    def silence(self, who: str) -> float | None:
        """Seconds since this person's phone was last heard, if it has been."""
        phone = self._phones.get(who)
        return time.monotonic() - phone.seen if phone else None

    def _make_safe(self) -> None:
        """Return once every act so far is on the disk. One writing serves all who are waiting."""
        needed, busy = self.ledger.latest.heard, tr("The laptop is busy. Trying again…")
        if not self._waiting.acquire(blocking=False):
            raise RefusedError(503, busy)
        try:
            if not self._saving.acquire(timeout=_PATIENCE):
                raise RefusedError(503, busy)
            try:
                if self._saved < needed:
                    heard = self.ledger.latest.heard
                    self._save()
                    self._saved = heard
            finally:
                self._saving.release()
        except RefriError:
            raise RefusedError(503, tr("The laptop cannot save. Tell the facilitator.")) from None
        finally:
            self._waiting.release()

    def names(self, message: Message, address: str) -> Screen:
        self.seats.check_code(messages.text(message, "code"), address)
        decision = self.ledger.latest
        return {
            "kind": "names",
            "heading": decision.title,
            "about": decision.structure.goal.description,
            "people": [
                {"id": p.id, "name": p.name, "taken": self.seats.is_taken(p.id)}
                for p in decision.participants
                if decision.is_workshop or not (p.is_stand_in and self.seats.new_names)
            ],
            "new_names": self.seats.new_names,
        }

    def join(self, message: Message, address: str) -> Screen:
        self.seats.check_code(messages.text(message, "code"), address)
        token = self.seats.token_for(messages.text(message, "nonce", least=16))
        with self._joining:
            if self.seats.owner(token) is None:
                who = self._joiner(message)
                self._make_safe()
                try:
                    self.seats.take(who, token)
                except RefriError:
                    raise RefusedError(
                        503, tr("The laptop cannot save. Tell the facilitator.")
                    ) from None
        return {"token": token}

    def _joiner(self, message: Message) -> str:
        """A typed name that is on the list is that person's, however it is spelt."""
        people = self.ledger.latest.participants
        who = messages.text(message, "who", most=1000)
        name = clean_name(messages.text(message, "name", most=limits.NAME_LENGTH))
        for person in people:
            if person.id == who or (name and name_key(person.name) == name_key(name)):
                return person.id
        if not self.seats.new_names or not name:
            raise RefusedError(403, tr("Pick your name from the list, or ask the facilitator."))
        self.seats.check_room()
        who = new_id(name, {person.id for person in people})
        try:
            self.ledger.record(Act("join", who, text=name))
        except RefriError as error:
            raise RefusedError(403, str(error)) from None
        return who

    def _seat(self, token: str) -> tuple[Decision, Participant, _Phone]:
        decision, who = self.ledger.latest, self.seats.owner(token)
        person = next((p for p in decision.participants if p.id == who), None)
        if person is None:
            raise RefusedError(401, tr("This phone is signed out. Join again to go on."))
        phone = self._phones.get(person.id) or self._phones.setdefault(person.id, _Phone())
        phone.seen = time.monotonic()
        return decision, person, phone

    def screen(self, token: str, may_linger: bool = True) -> Screen:
        if not self.seats.owner(token) and self.seats.claimant(token):
            text = tr("That name has joined before. Ask the facilitator to let this phone in.")
            return screens.notice(tr("One moment"), text) | {"pause": 1, "leave": True}
        with self._seat(token)[2].lock:
            decision, person, phone = self._seat(token)
            own, lead = screens.own(decision, person), self.lead
            inputs = (own, lead, language.current())
            if inputs != phone.inputs:
                made = screens.led(own, lead) if lead else phone.interview.screen(own, False)
                phone.inputs, phone.screen = inputs, _finished(made, own)
            elif may_linger and not lead and phone.interview.is_rough:
                self._refine(phone, own)
            return phone.screen | {"pause": max(1, len(self._phones) / _POLLS_A_SECOND)}

    def _refine(self, phone: _Phone, own: Decision) -> None:
        start = time.monotonic()
        if start >= self._rested and self._leisure.acquire(blocking=False):
            try:
                phone.screen = _finished(phone.interview.screen(own, True), own)
            finally:
                self._rested = start + min((time.monotonic() - start) / _LEISURE, 2)
                self._leisure.release()

    def answer(self, token: str, message: Message) -> Screen:
        """Returns only once the answer is on the disk. A message that comes twice counts once."""
        _, person, phone = self._seat(token)
        key, act = messages.text(message, "id", least=1), messages.act(message, person.id)
        replaced = any(self.ledger.was_replaced(*each) for each in messages.names_shown(message))
        with phone.lock:
            placed = dict(phone.acts).get(key)
            if placed is None:
                placed = not replaced and self.ledger.record(act)
                phone.acts.append((key, placed))
                phone.interview.leave(act.question)
                phone.inputs = None
        self._make_safe()
        gone = tr("That question has been removed, so your answer to it does not count.")
        return self.screen(token, False) | ({"saved": True} if placed else {"problem": gone})

    def move(self, token: str, message: Message) -> Screen:
        phone = self._seat(token)[2]
        self.screen(token, False)  # the way back is known only once a screen has been made
        with phone.lock:
            phone.interview.go(back=message.get("back") is True)
            phone.inputs = None
        return self.screen(token, False)

    def leave(self, token: str) -> Screen:
        """For somebody who picked the wrong name. One with answers stays guarded."""
        if who := self.seats.claimant(token):
            self.seats.settle_claim(who, allowed=False)
        else:
            person = self._seat(token)[1]
            self.seats.revoke(person.id, free_the_name=not person.sheets)
        return {}


def _finished(screen: Screen, own: Decision) -> Screen:
    person = own.participants[0]
    screen |= {"heading": own.title, "person": person.name, "leave": not person.sheets}
    return screen | {"tag": f"{zlib.crc32(json.dumps(screen).encode()):08x}"}

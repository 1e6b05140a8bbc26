"""The facilitator's side of the room."""

import socket
import threading
from fractions import Fraction

import pytest
from PySide6.QtWidgets import QPushButton

from refri_desktop.gui.phones import host
from tests.charts.reading import claim
from tests.gui.driver import Key, button, click, click_cell, fill_form, send_key
from tests.room.phones import Phone, workshop


@pytest.fixture
def room(app):
    app.window.documents.adopt(workshop())
    app.invite_phones()
    return app.window.host


def test_nothing_listens_before_the_click_or_after_closing(app):
    app.window.documents.adopt(workshop())
    app.do("phones", "Cancel")
    assert app.window.host.server is None and not app.window.room_bar.isVisible()
    url = app.invite_phones()
    phone = Phone(url, "Ada")
    app.replies.append("Close the room")
    click(button(app.window.room_bar, "Close the room"))
    with pytest.raises(ConnectionError):
        socket.create_connection(("127.0.0.1", phone.port))
    assert app.invite_phones() == url and phone.answer(3)["saved"]


def test_undo_and_open_dialogs_never_take_a_phones_answer_back(app, room):
    phone = Phone(room.server.url, "Ada")
    app.session.answer((0, 1), Fraction(2), "Bo")
    phone.answer(3)
    app.do("undo")
    assert [p.answer_count() for p in app.session.decision.participants] == [1, 0, 0]

    def add_while_a_phone_answers(dialog):
        phone.answer(5)
        app.session.take_in(at_once=True)
        fill_form("Dee", "OK")(dialog)

    app.do("participants", add_while_a_phone_answers)
    assert [p.answer_count() for p in app.session.decision.participants] == [2, 0, 0, 0]
    Phone(room.server.url, "Dee").answer(7)
    app.do("undo")
    assert "phones depend on it" in app.messages[-1] and app.session.decision.answer_count() == 3


def test_a_lone_decision_becomes_a_workshop_as_people_type_their_names(app, qtbot):
    app.start("Price", "Speed")
    url = app.invite_phones()
    for name in ("Ada", "<b>Bo</b>"):
        Phone(url).join(name=name)
    qtbot.waitUntil(lambda: app.session.place.page == "group")
    assert [p.name for p in app.session.decision.participants] == ["Ada", "<b>Bo</b>"]
    qtbot.waitUntil(
        lambda: "2 people have joined" in app.window.group.presenter.slide.scene.description
    )


def test_a_led_vote_is_counted_revealed_and_taken_again(app, room):
    ada, bo = (Phone(room.server.url, who) for who in ("Ada", "Bo"))
    group, slide = app.window.group, app.window.group.presenter.slide
    click(button(app.window.room_bar, "Follow me"))
    app.settle()
    for phone, value in ((ada, 9), (bo, "1/9")):
        assert phone.look()["ticket"]["question"] == list(app.session.place.question)
        assert "votes" not in phone.answer(value)
    app.settle()
    assert "2 of 3 have voted" in slide.scene.description
    click(group.reveal)
    assert [bar["count"] for bar in ada.look()["votes"]] == [1, 1]
    assert ada.screen["together"].endswith("are equally important.")
    click(group.again)
    assert "0 of 3 have voted again" in slide.scene.description and "votes" not in ada.look()
    ada.answer("1/9")
    app.settle()
    app.press(Key.Key_Slash, Key.Key_9)  # Bo's, from the keyboard
    assert "2 of 3 have voted again" in slide.scene.description
    click(group.reveal)
    assert "1 of 2 changed. Disagreement: high → low." in slide.scene.description


def test_a_phone_says_that_first_votes_count_although_they_are_not_drawn(app, room):
    ada, bo = (Phone(room.server.url, who) for who in ("Ada", "Bo"))
    click(button(app.window.room_bar, "Follow me"))

    def vote_and_reveal(*voters):
        app.settle()
        for phone in voters:
            phone.look()
            phone.answer(3)
        app.settle()
        click(app.window.group.reveal)

    vote_and_reveal(ada, bo)
    click(app.window.group.again)
    vote_and_reveal(ada)
    assert ada.look()["together"].endswith("It still counts, but is not drawn.")


def test_phones_get_the_result_once_it_is_revealed_and_they_have_finished(app, room):
    ada, bo, cy = (Phone(room.server.url, who) for who in ("Ada", "Bo", "Cy"))
    for phone, favourite in ((ada, "Price"), (bo, "Speed")):
        while "ticket" in phone.screen:
            _, left, right = phone.question
            strong = 9 if phone is ada else 3
            phone.answer({left: strong, right: f"1/{strong}"}.get(favourite, 1))
    app.settle()
    assert ada.look()["kind"] == "notice" and room.server.room.outcome is None

    click(app.window.group.reveal)
    app.session.go("Bo", page="matrix")  # the facilitator looks at one person's answers
    app.settle()
    headline, facts, _ = claim(app.window.group.presenter.slide.scene)
    assert headline == "Price comes first, but the group is split." and facts
    for phone in (ada, bo):
        assert (phone.look()["headline"], phone.screen["cautions"]) == (headline, facts)
    assert "Bo" not in str(ada.screen) and "headline" not in cy.look()
    assert "ticket" in ada.call("/move", {"back": True})

    room.show_code()
    assert "headline" not in bo.look()
    click(button(app.window.room_bar, "Follow me"))
    click(app.window.group.reveal)  # the votes on one question
    assert "headline" not in cy.look()
    app.do("results")
    assert cy.look()["headline"] == headline


def test_a_key_votes_for_the_person_on_screen_while_a_phone_answers(app, room):
    ada = Phone(room.server.url, "Ada")
    click(button(app.window.room_bar, "Follow me"))
    app.settle()
    ada.look()
    ada.answer(9)
    app.session.take_in()  # as the host's clock does, a moment before the views show it
    assert app.window.group.round.prompt.text() == "Now voting: Ada"
    send_key(Key.Key_3, "3")
    assert [p.answer_count() for p in app.session.decision.participants] == [1, 0, 0]


def test_the_window_and_a_phone_go_the_same_way_back_and_onward(app, room):
    phone, page = Phone(room.server.url, "Ada"), app.window.questions
    app.session.hand_to("Bo")
    moves = {
        "3": lambda: phone.answer(3),
        "s": lambda: phone.answer(""),
        "l": lambda: phone.answer("", kind="later"),
        Key.Key_Backspace: lambda: phone.call("/move", {"back": True}),
    }
    for key in ("l", "3", "s", *[Key.Key_Backspace] * 3, "3", Key.Key_Backspace):
        app.press(key)
        moves[key]()
        assert phone.question == page.question
        assert phone.screen["back"] == page.back.isEnabled()
        assert phone.screen["onward"] == page.onward.isVisible()
    click(page.onward)
    phone.call("/move", {})
    assert phone.question == page.question and not page.onward.isVisible()


def test_phones_are_signed_out_and_let_in_again(app, room, qtbot):
    def sign_out(dialog):
        click_cell(dialog.table, 0, 0)
        click(button(dialog, "Sign this phone out"))

    old, bar = Phone(room.server.url, "Ada"), app.window.room_bar
    app.replies.append(sign_out)
    click(button(bar, "Phones…"))
    assert "signed out" in old.look()["problem"]
    new = Phone(room.server.url, "Ada")
    qtbot.waitUntil(lambda: bar.text.text() == "Another phone asks to answer as Ada.")
    click(button(bar, "Allow"))
    assert new.look()["person"] == "Ada"


def test_help_is_offered_while_nobody_arrives(app, room, qtbot, monkeypatch):
    def offered():
        return any(
            b.isVisible() and b.text() == "What to try" for b in bar.findChildren(QPushButton)
        )

    bar = app.window.room_bar
    assert not offered()
    monkeypatch.setattr(host, "PATIENCE", 0)
    qtbot.waitUntil(offered)
    Phone(room.server.url).request("/")
    qtbot.waitUntil(lambda: not offered())


def test_another_decision_opens_only_after_the_room_is_closed(app, room):
    Phone(room.server.url, "Ada").answer(3)
    app.do("new", "Cancel")
    assert room.server
    app.do("new", "Close the room", "Cancel")
    assert not room.server and app.session.decision.answer_count() == 1


def test_garbage_is_collected_on_the_windows_thread_alone(app, qtbot):
    class Knot:
        def __del__(self):
            threads.append(threading.current_thread())

    def litter():
        knot = Knot()
        knot.own = knot
        del knot
        kept.extend([] for _ in range(5000))

    threads, kept, other = [], [], threading.Thread(target=litter)
    other.start()
    other.join()
    qtbot.waitUntil(lambda: bool(threads))
    assert threads == [threading.main_thread()]

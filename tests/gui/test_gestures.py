"""One gesture makes one change, and the user sees it."""

import sys
from fractions import Fraction

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QEnterEvent, QFileOpenEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from refri_desktop.gui.files.examples import example_path
from refri_desktop.importing import reader
from tests.gui.driver import (
    CTRL,
    NO_MODIFIER,
    Key,
    button,
    click,
    click_cell,
    compose,
    double_click,
    hold,
    send_key,
    tool,
)

PEOPLE = ["Ann", "Bo", "Cy"]


def values(app, who="me"):
    return [answer.value for answer in app.session.decision.sheet(who, "goal").answers]


@pytest.fixture(params=["matrix", "questions", "round"])
def answering(app, request):
    """Each view in which keys answer. Gives all the values on record."""
    if request.param == "round":
        app.workshop("ABCDE", PEOPLE)
        app.window.group.tabs.setCurrentIndex(1)
    else:
        app.start(*"ABCDE")
        app.do(request.param)
    return lambda: [v for p in app.session.decision.participants for v in values(app, p.id)]


def test_a_held_digit_answers_once(answering):
    hold(Key.Key_3, "3")
    assert answering() == [3]


def test_a_slash_is_not_lost(app, answering):
    ways = [
        lambda: [compose("/"), send_key(Key.Key_7, "7")],
        lambda: [compose("、"), compose("７")],
        lambda: compose("／7"),
        lambda: [
            send_key(Key.Key_Slash, "/"),
            send_key(Key.Key_CapsLock),
            send_key(Key.Key_7, "7"),
        ],
        lambda: [send_key(Key.Key_Slash, "/"), send_key(Key.Key_unknown), send_key(0, "٧")],
    ]
    for number, typing in enumerate(ways):
        typing()
        assert answering() == [Fraction(1, 7)], number
        app.do("undo")
        assert answering() == []


def test_a_waiting_slash_shows_and_escape_cancels_it(app):
    app.start("Tea", "Milk", "Juice")
    app.press("/")
    assert app.window.matrix.sentence.text().startswith("How far is Milk ahead?")
    app.press(Key.Key_Escape, "7")
    assert values(app) == [7]


@pytest.mark.skipif(sys.platform != "linux", reason="scan codes differ between systems")
def test_keys_count_by_their_place_on_a_russian_layout(app):
    app.start(*"ABC")
    app.do("questions")
    send_key(0x42B, "ы", scan_code=39)
    send_key(Key.Key_Period, ".", scan_code=61)
    send_key(Key.Key_5, "5")
    assert len(app.session.matrix.sheet.skipped) == 1 and values(app) == [Fraction(1, 5)]


def test_the_presenter_votes_again_on_a_russian_layout(app):
    app.workshop("ABC", PEOPLE)
    group = app.window.group
    group.tabs.setCurrentIndex(1)
    app.press("3")
    group.presenter.show_on(None)
    for letter, is_second in (("ж", False), ("м", True)):
        QApplication.sendEvent(
            group.presenter, QKeyEvent(QEvent.Type.KeyPress, 0, NO_MODIFIER, letter)
        )
        assert ("voted again" in group.presenter.slide.accessibleDescription()) == is_second


def test_a_held_key_still_types_and_moves(app):
    app.window.start.goal.setFocus()
    hold(Key.Key_A, "a")
    assert app.window.start.goal.text() == "a" * 12
    app.start(*"ABCDE")
    hold(Key.Key_Right)
    assert app.view.cell == (0, 4)
    hold(Key.Key_Equal, "=")
    assert app.view.entry.text == "="


def test_ctrl_with_the_keypads_enter_starts(app):
    app.window.start.items.box.setPlainText("A\nB")
    app.press(Key.Key_Enter, modifier=CTRL | Qt.KeyboardModifier.KeypadModifier)
    assert app.session.matrix.names == ["A", "B"]


def test_a_double_click_on_a_step_answers_once_but_two_clicks_twice(app):
    app.start(*"ABCDE")
    app.do("questions")
    step = app.window.questions.scale.buttons[Fraction(5)]
    double_click(step)
    assert values(app) == [5]
    click(step)
    click(step)
    assert values(app) == [5, 5, 5]


def test_a_double_click_on_the_bin_removes_one_thing_and_says_what_went(app):
    app.do("example-laptop")
    tree, before = app.window.sidebar.tree, len(app.session.decision.structure.nodes)
    click(tree.viewport(), tree.visualItemRect(tree.rows["Weight"]).center())
    double_click(tool(app.window.sidebar, "Remove"))
    assert len(app.session.decision.structure.nodes) == before - 1
    assert app.window.banner.text.text() == "Done: Remove “Weight”. 4 answers were removed too."
    click(app.window.banner.undo)
    assert app.told == "Undone: Remove “Weight”." and not app.window.banner.isVisible()


def test_a_double_click_on_a_cell_only_opens_its_whole_list(app):
    app.start(*"ABCDEFG")
    for row in range(1, 7):
        double_click(
            app.view.viewport(), app.view.visualRect(app.view.model().index(row, 0)).center()
        )
        app.settle()
        box = QApplication.activePopupWidget().parent()
        assert not values(app) and box.view().verticalScrollBar().maximum() == 0
        box.hidePopup()
        app.settle()


def test_a_double_click_still_renames(app):
    app.start(*"ABC")
    app.replies.append("Cancel")
    double_click(app.view.verticalHeader().viewport(), QPoint(8, 8))
    assert not app.replies


def test_digits_never_replace_a_vote_unless_its_owner_is_picked(app):
    app.workshop("ABC", PEOPLE)
    page = app.window.group.round
    app.window.group.tabs.setCurrentIndex(1)
    app.press("2", Key.Key_Space, "4", "9")
    assert "Nothing was changed" in app.told
    app.press(Key.Key_Return, Key.Key_Left)
    assert page.prompt.text() == "Now voting: Bo"
    app.press("3", "9")
    assert [values(app, who) for who in PEOPLE] == [[2], [3], [4]]
    click_cell(page.voters, 0, 0)
    assert "Ann has voted" in page.prompt.text()
    app.press("7")
    assert values(app, "Ann") == [7] and "Ann's answer that A is 7× B" in app.told


def test_the_presenter_says_whose_turn_it_is_and_replaces_no_vote(app):
    app.workshop("ABC", PEOPLE)
    group = app.window.group
    group.tabs.setCurrentIndex(1)
    group.presenter.show_on(None)
    QTest.keyClicks(group.presenter, "23")
    assert "Now voting: person 3" in group.presenter.slide.accessibleDescription()
    click_cell(group.round.voters, 0, 0)
    QTest.keyClicks(group.presenter, "9")
    QTest.keyClick(group.presenter, Key.Key_Delete)
    assert [values(app, who) for who in PEOPLE] == [[2], [3], []]
    assert "Nothing was changed" in group.presenter.slide.accessibleDescription()


def test_pasting_changes_nothing_outside_the_matrix(app):
    app.do("example-workshop")
    QApplication.clipboard().setText("Dear all,\nsee you at ten")
    for page in ("results", "questions", "group"):
        app.do(page)
        app.window.status.clearMessage()
        app.press("v", modifier=CTRL)
        assert not app.session.document.to_undo and app.told.startswith("Nothing was pasted"), page


def test_pasted_names_are_shown_first_and_leave_their_costs_behind(app):
    app.start("A", "B")
    app.paste("Dear all,\nsee you at ten", "Cancel")
    app.paste("Mobile app\t281\nNew depot\t120", "Add")
    assert app.session.matrix.names == ["A", "B", "Mobile app", "New depot"]


def test_a_file_dropped_with_shift_on_the_text_box_is_opened_and_not_moved(app):
    box = app.window.start.items.box
    shift = Qt.KeyboardModifier.ShiftModifier
    action = app.drop([example_path("supplier")], on=box.viewport(), modifier=shift)
    app.settle()
    assert action == Qt.DropAction.CopyAction and not box.toPlainText() and "10.7 %" in app.gauge


def send_file(path):
    QApplication.sendEvent(QApplication.instance(), QFileOpenEvent(QUrl.fromLocalFile(str(path))))
    QTest.qWait(5)


def test_a_file_sent_during_a_dialog_waits_for_it(app, qtbot, tmp_path, monkeypatch):
    (other := tmp_path / "other.refri").write_bytes(example_path("flat").read_bytes())
    mine = tmp_path / "mine.refri"
    app.start("A", "B")
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *_: (send_file(other) or str(mine), "")
    )
    app.do("save")
    assert reader.read_file(mine).result().title == "My decision"
    qtbot.waitUntil(lambda: app.window.documents.path == other)
    assert other.read_bytes() == example_path("flat").read_bytes()


def test_a_file_sent_to_a_participant_waits_for_the_facilitator(app, qtbot):
    app.do("example-workshop")
    title = app.session.decision.title
    app.session.hand_to(app.session.decision.participants[0].id)
    send_file(example_path("flat"))
    assert app.session.document.is_private and app.session.decision.title == title
    assert app.drop([example_path("supplier")]) is None
    app.session.take_back()
    qtbot.waitUntil(lambda: app.session.decision.title == "Renting a flat")


def test_a_participant_undoes_their_own_answers_and_no_others(app):
    app.workshop("ABC", PEOPLE)
    for who in ("Ann", "Bo"):
        app.session.hand_to(who)
        app.press("3")
    first = app.session.decision.sheet("Bo", "goal").answers[0]
    app.press("z", modifier=CTRL)
    assert app.told == "Undone: Bo's answer that A is 3× B."
    assert app.window.questions.question.ends == first[:2]
    app.press("z", "z", modifier=CTRL)
    assert (values(app, "Ann"), values(app, "Bo")) == ([3], []) and app.session.matrix.who == "Bo"


def test_the_delete_key_removes_nothing_that_is_not_seen_selected(app):
    app.start(*"ABC")
    for page in ("questions", "results"):
        app.do(page)
        QTest.keyClick(app.window, Key.Key_Delete, CTRL)
    assert app.session.matrix.names == list("ABC")


def test_a_double_click_on_advice_takes_it_once(app):
    app.do("example-flat")
    double_click(button(app.window.advice, "Reverse"))
    app.settle()
    assert app.session.place.page == "matrix" and QApplication.activePopupWidget() is None
    app.do("undo")
    assert not app.session.document.to_undo


def test_repeats_that_are_not_marked_as_such_answer_nothing(app):
    app.start("a", "b", "c", "d")
    app.do("questions")
    press, release = QEvent.Type.KeyPress, QEvent.Type.KeyRelease
    repeats = [(kind, time) for time in range(1500, 1700, 40) for kind in (release, press)]
    for kind, time in [(press, 1000), *repeats, (release, 1800), (press, 1900)]:
        event = QKeyEvent(kind, Qt.Key.Key_3, Qt.KeyboardModifier.NoModifier, "3")
        event.setTimestamp(time)
        QApplication.sendEvent(QApplication.focusWidget(), event)
    assert app.session.decision.answer_count() == 2


def test_the_pointer_may_rest_on_a_step_while_another_decision_opens(app):
    app.do("example-flat")
    app.do("questions")
    page = app.window.questions
    step = page.scale.buttons[3]
    QApplication.sendEvent(step, QEnterEvent(QPointF(), QPointF(), QPointF()))
    assert "(3×)" in page.sentence.text()
    app.do("example-supplier")
    QApplication.sendEvent(step, QEvent(QEvent.Type.Leave))
    page.note.editingFinished.emit()
    assert page.pair is None and not app.window.isWindowModified()

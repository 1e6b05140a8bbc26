"""Typing a matrix as in a spreadsheet."""

from fractions import Fraction
from itertools import combinations

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from refri_desktop.decision import people
from tests.gui.driver import CTRL, Key, button, click, hold

TAB, ENTER = Key.Key_Tab, Key.Key_Return
SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def app(app):
    app.start(*"ABCD")
    app.view.entry.pause.setInterval(10**6)  # so that a busy machine makes no pause
    return app


def pause(app):
    app.view.entry.pause.stop()


def history(app):
    """The first pair's values, from the present one back. It undoes every answer."""
    found = []
    while app.session.document.to_undo.before.structure.goal.children:
        found.append(app.session.matrix.value(0, 1))
        app.session.undo()
    return found


@pytest.mark.parametrize(
    "pairs", [list(combinations(range(4), 2)), [(i, j) for i in range(4) for j in range(i)]]
)
def test_values_fill_their_triangle_row_by_row_and_shift_goes_back(app, pairs):
    for key in (TAB, ENTER, Key.Key_Enter):
        app.key_in(*pairs[0], ["3", key, "5", key, key, *"1/7", key, "2", key, "4", key])
        values = [app.session.matrix.value(*pair) for pair in pairs]
        assert values == [3, 5, None, Fraction(1, 7), 2, 4], key
        for pair in reversed(pairs):
            assert app.view.hasFocus() and app.view.cell == pair, key
            app.press(key, modifier=SHIFT)
        history(app)
        assert not app.session.decision.answer_count()


def test_a_value_counts_at_once_and_is_one_undo_step(app):
    for text, value in (
        *[("1/3", "1/3"), ("/3", "1/3"), ("0.33", "1/3"), ("0.5", "1/2"), ("0,5", "1/2")],
        *[(".5", "1/2"), ("1.5", "3/2"), ("2/3", "2/3"), ("1/12", "1/12"), ("=12", "12")],
    ):
        app.press("7", Key.Key_Escape, *text)
        assert app.session.document.to_redo is None, text
        assert history(app) == [Fraction(value), 7], text


def test_after_a_pause_a_value_replaces_the_last(app):
    for first, second, values in (
        ("3", "/3", "1/3 3"),
        ("3", "0.5", "1/2 3"),
        ("0.5", "3", "3 1/2"),
        ("1", "/3", "1/3"),
    ):
        app.press(*first)
        pause(app)
        app.press(*second)
        assert history(app) == list(map(Fraction, values.split())), (first, second)


def test_a_second_digit_replaces_the_first_and_says_so(app):
    app.press(*"12")
    assert app.cell(0, 1) == "2" and "=12" in app.told


@pytest.mark.parametrize("key", [TAB, Key.Key_Down])
def test_bad_typing_is_named_and_the_answer_stays(app, key):
    app.press("7", Key.Key_Escape)
    app.session.annotate((0, 1), note="by contract", kept=True)
    before, step = app.session.decision, app.session.document.to_undo
    for text in ("1/0", "0", "3x", "x", "-3", "1/", "1..5", "=99999999"):
        app.window.status.clearMessage()
        app.key_in(0, 1, [*text, key])
        said = app.messages.pop() if key == TAB else app.told
        assert said.endswith("The cell is as it was.") and (f"“{text}”" in said or "limit" in said)
        assert app.session.decision is before and app.session.document.to_undo is step, text
        assert app.view.cell == ((0, 1) if key == TAB else (1, 1)), text


def test_backspace_mends_and_undo_ends_the_typing(app):
    app.press(*"1/x", Key.Key_Backspace, "4")
    assert app.cell(0, 1) == "1/4"
    app.press("z", modifier=CTRL)
    app.press("5")
    assert history(app) == [5]


def test_a_value_can_be_typed_over_the_open_list(app):
    app.dropdown(0, 2)
    app.press(*"0.5", ENTER, "3")
    assert (app.cell(0, 2), app.cell(0, 3)) == ("1/2", "3")


def test_enter_still_opens_the_list_where_nothing_was_typed(app):
    app.press("3", Key.Key_Right, ENTER)
    assert app.view.cell == (0, 2) and QApplication.activePopupWidget()
    app.press(Key.Key_Escape)


@pytest.mark.parametrize("key", [TAB, ENTER])
def test_a_held_key_goes_on_once(app, key):
    app.press("3")
    hold(key)
    assert app.view.cell == (0, 2)


@pytest.mark.parametrize(
    ("pair", "keys"), [((0, 1), []), ((0, 1), ["3", Key.Key_Escape]), ((2, 3), ["3", TAB])]
)
def test_the_keyboard_can_leave_the_matrix(app, pair, keys):
    app.key_in(*pair, keys)
    assert app.view.hasFocus()
    app.press(TAB)
    assert not app.view.hasFocus() and app.session.decision.answer_count() == len(keys) // 2


def test_a_pair_that_a_form_turned_round_is_selected_above_the_diagonal(app):
    app.session.apply("People", lambda decision: people.add(decision, ["Ann", "Bo"]))
    ann = app.session.decision.participants[-2].id
    app.session.go(ann, page="group", tab="keying")
    app.settle()
    app.window.group.setFocus()
    while app.session.place.pair[0] < app.session.place.pair[1]:
        app.press("2")
    column, row = pair = app.session.place.pair
    app.session.go(page="matrix")
    app.settle()
    app.press("3", ENTER)
    assert app.session.matrix.value(row, column) == 3, pair


def test_a_full_matrix_leads_to_the_next_persons(app):
    app.session.apply("People", lambda decision: people.add(decision, ["Ann", "Bo"]))
    ann, bo = app.session.decision.participants[-2:]
    app.session.go(ann.id, page="matrix")
    app.settle()
    for digit in "111111":
        app.press(digit, ENTER)
    click(button(app.window.advice, "Next person: Bo"))
    app.settle()
    app.press("3", ENTER)
    assert (app.session.matrix.who, app.session.matrix.value(0, 1)) == (bo.id, 3)


def test_the_next_persons_empty_matrix_is_typed_from_its_first_pair(app):
    app.session.apply("People", lambda decision: people.add(decision, ["Ann", "Bo"]))
    for person in app.session.decision.participants[-2:]:
        app.session.go(page="group")
        app.session.go(person.id, page="matrix")
        app.settle()
        for digit in "234567":
            app.press(digit, ENTER)
        values = [app.session.matrix.value(*pair) for pair in combinations(range(4), 2)]
        assert values == [2, 3, 4, 5, 6, 7]

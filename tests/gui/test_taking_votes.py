"""Round the room, the bar that leads a vote, Discussion, and typing in a paper form."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from refri_desktop.decision import answers, scoring
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.ledger import Act
from refri_desktop.decision.questions import PairQuestion
from refri_desktop.decision.score_types import Measured
from refri_desktop.gui.workshop.discussion import DiscussionPage
from refri_desktop.gui.workshop.keying import KeyingPage
from refri_desktop.gui.workshop.lead import LeadBar
from refri_desktop.gui.workshop.round import RoundPage
from refri_desktop.gui.workshop.votes import VotesView
from tests.charts.reading import words
from tests.decision.talk import changed
from tests.decision.trees import described, rated, trio, voted
from tests.gui.desk import ROOM
from tests.gui.driver import CTRL, Key, choose, click, click_cell, pick_entry
from tests.gui.showing import entries, showing
from tests.room.phones import workshop

FIRST = PairQuestion("goal", "a", "b")


def graded(**grades):
    """X and Y are rated under Fit, and have figures under Cost. The grades are those of X."""
    decision = workshop(["Fit", "Cost"], alternatives=["X", "Y"])
    decision = scoring.set_scoring(rated(decision, "Fit", "Good Fair Poor"), "Cost", Measured(9, 1))
    for who, grade in grades.items():
        decision = scoring.rate(decision, who, "Fit", [("X", f" {grade}")])
    return decision


def lead(desk, decision, kind=RoundPage, is_presenting=True, **place):
    desk.open(decision, tab="round" if kind is RoundPage else "discussion", **place)
    bar = LeadBar(desk.session, lambda: is_presenting)
    return desk.stack(kind(desk.session, bar), bar), bar


def offered_values(bar):
    """The list of values to agree on, and the one at which it opens."""
    click(bar.agree)
    menu = QApplication.activePopupWidget()
    menu.hide()
    return menu, menu.defaultAction() and menu.defaultAction().text()


def test_keys_vote_for_each_person_in_turn(desk, snapshot):
    lead(desk, described(trio(), goal="For next year"))
    desk.record.step("start")
    for keys in ("3", "/", "Backspace", "/ Space", "/ 5", "2", "x", "Tab"):
        desk.record.press(keys)
    assert desk.record.text == snapshot


def test_arrows_pick_the_person_whose_vote_is_changed_or_cleared(desk, snapshot):
    lead(desk, trio(Ada="3 * *", Bo="5 * *"))
    desk.record.skip()
    for keys in ("Delete", "Up", "Backspace", "Down", "/ Delete", "Delete", "Up 2"):
        desk.record.press(keys)
    assert desk.record.text == snapshot


def test_clicks_pick_a_person_or_mark_them_as_away(desk, snapshot):
    page, _ = lead(desk, trio(Ada="3 * *"))
    table = page.voters

    def cell(row, column):
        return table.visualRect(table.model().index(row, column))

    def ink(row):
        image = table.viewport().grab(cell(row, 2)).toImage()
        spots = product(range(image.width()), range(image.height()))
        return sum(255 - image.pixelColor(*spot).lightness() for spot in spots)

    desk.record.skip()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.RightButton, pos=cell(2, 0).center())
    desk.record.step("right click on Cy")
    for row, column in ((0, 2), (0, 1)):
        click_cell(table, row, column)
        desk.record.step(f"click cell {row}, {column}")
    desk.record.press("4")
    click_cell(table, 2, 0)
    desk.record.click(page.scale.buttons[Fraction(1, 2)])
    assert desk.record.text == snapshot
    click_cell(table, 1, 0)
    assert ink(0) > ink(2)  # the tick
    assert table.fontMetrics().horizontalAdvance("Away") < table.columnWidth(2)
    assert table.columnWidth(2) < table.columnWidth(0) < table.columnWidth(1) - 50
    assert page.entry.height() < table.height() / 2


def test_a_persons_menu_opens_by_mouse_or_by_key_but_not_below_the_list(desk):
    table = lead(desk, changed(trio(), "Cy", away=True))[0].voters
    desk.press("3")

    def menu_at(y, reason=QContextMenuEvent.Reason.Mouse):
        spot = table.viewport().rect().topLeft()
        spot.setY(y)
        event = QContextMenuEvent(reason, spot, table.viewport().mapToGlobal(spot))
        QApplication.sendEvent(table.viewport(), event)
        if menu := QApplication.activePopupWidget():
            text = entries(menu)
            menu.close()
            assert not QApplication.activePopupWidget()
            return text.splitlines()[0]
        return None

    assert menu_at(table.rowViewportPosition(0) + 3) == "Mark Ada as away"
    assert menu_at(table.rowViewportPosition(2) + 3) == "Mark Cy as back"
    assert menu_at(3, QContextMenuEvent.Reason.Keyboard) == "Mark Bo as away"
    assert menu_at(table.viewport().height() - 2) is None


def test_a_grade_is_voted_on_twice_and_then_agreed(desk, snapshot):
    page, bar = lead(desk, graded(Ada="Good", Bo="Poor"), is_presenting=False, node="Fit")
    desk.record.step("start")
    assert page.entry.height() < page.voters.height() / 2
    desk.record.click(page.entry.grades.buttons[2])
    desk.record.press("v")
    desk.record.press("2")
    menu, nearest = offered_values(bar)
    assert (entries(menu), nearest) == ("Good\nFair\nPoor", "Poor")
    choose(menu, "Fair")
    desk.record.step("agree on Fair")
    desk.record.press("1")
    menu, nearest = offered_values(bar)
    assert (entries(menu).splitlines()[-1], nearest) == ("None: use the mean", "Fair")
    assert desk.record.text == snapshot


def test_nobody_is_asked_under_a_measured_part(desk, snapshot):
    page, bar = lead(desk, graded(), node="Cost")
    desk.press("3")
    desk.record.step("start")
    assert desk.record.text == snapshot
    desk.press(Key.Key_Left)
    assert page.entry.isVisible() and offered_values(bar)[1] is None


def test_the_values_to_agree_on_open_at_the_one_nearest_to_the_votes(desk):
    _, bar = lead(desk, changed(trio(Ada="1 * 1/6", Bo="8 * 1/7"), "Ada", weight=2.0))
    found = {}
    for ends in ("ab", "ac", "bc"):
        desk.session.select_question(PairQuestion("goal", *ends))
        desk.settle()
        menu, found[desk.session.place.question.ends] = offered_values(bar)
    assert [text.split(" · ")[0] for text in found.values()] == ["2", "1", "1/6"]
    assert entries(menu).startswith("9 ·") and len(menu.actions()) == 17


def test_stepping_stops_at_both_ends_and_says_so(desk, snapshot):
    _, bar = lead(desk, trio())
    desk.record.look = lambda: f"{desk.session.place.question.ends}\n{showing(bar)}"
    desk.record.skip()
    for keys in ("Left", "Right"):
        desk.record.press(keys)
    for button in (bar.next, bar.previous, bar.next):
        desk.record.click(button)
    desk.record.press("Return")
    assert desk.record.text == snapshot and "last question" in desk.session.document.round.remark


def test_the_bar_marks_the_likely_next_step(desk, snapshot):
    desk.open(trio())
    bar = desk.stack(LeadBar(desk.session, lambda: False))
    desk.record.look = lambda: showing(bar).replace(" <focus>", "")
    for title, tab, decision in (
        ("split, while Cy is to vote", "round", trio(Ada="9 * *", Bo="1/9 * *")),
        ("the same in Discussion", "discussion", trio(Ada="9 * *", Bo="1/9 * *")),
        ("all are of one mind", "round", trio(Ada="3 * *", Bo="3 * *", Cy="3 * *")),
        ("nothing to discuss", "discussion", trio()),
        ("agreed", "round", voted(trio(), **{GROUP: "3 3  1"})),
    ):
        desk.open(decision, tab=tab)
        desk.record.step(title)
    desk.open(trio(Ada="9 * *"), tab="discussion")
    desk.session.select_question(PairQuestion("goal", "b", "c"))
    desk.record.step("a pair without votes in Discussion")
    assert desk.record.text == snapshot


def test_the_bar_reveals_only_to_a_room_that_watches(desk, qtbot, snapshot):
    desk.open(trio(Ada="9 * *", Bo="1/9 * *"))
    bar = desk.stack(LeadBar(desk.session, lambda: False))
    assert not bar.is_needed and bar.reveal.toolTip().startswith("Open the presenter")
    desk.stage(leads_phones=True)
    assert bar.is_needed and bar.reveal.toolTip().endswith("R")
    desk.record.step("Progress")
    desk.session.go(tab="keying")
    assert not bar.is_needed
    desk.session.go(GROUP, tab="round")
    desk.session.select_question(FIRST)
    desk.record.step("Round the room")
    QTest.keyClick(bar, Key.Key_R, CTRL)
    qtbot.waitUntil(lambda: bool(desk.session.document.stage.shown))
    desk.record.step("the keys that reveal")
    desk.session.document.ledger.record(Act("answer", "Cy", FIRST, Fraction(2)))
    desk.record.step("a phone answers")
    desk.record.click(bar.take_in)
    assert desk.record.text == snapshot


@pytest.mark.parametrize(
    ("stage", "tab", "told"),
    [
        ({}, "round", []),
        ({"invitation": ROOM}, "round", ["To get this vote from phones, choose Follow me."]),
        ({"invitation": ROOM, "leads_phones": True}, "discussion", []),
    ],
)
def test_a_second_vote_is_spoken_unless_the_phones_follow(desk, stage, tab, told):
    desk.open(trio(Ada="9 * *"), tab="discussion")
    desk.stage(**stage)
    click(desk.stack(LeadBar(desk.session, lambda: False)).again)
    assert (desk.session.place.tab, desk.said) == (tab, told)


def test_discussion_lists_the_disputed_pairs_and_each_persons_weights(desk, snapshot):
    decision = trio(Ada="2 9  3", Bo="2 1/9  1/2", Cy="2 * *")
    page, _ = lead(desk, decision, DiscussionPage)
    desk.record.step("start")
    for keys in ("Down", "Right", "Right", "Left"):
        desk.record.press(keys)
    pick_entry(page.aggregation, "Average the weights")
    desk.settle()
    assert desk.record.text == snapshot and desk.session.decision.aggregation == "priorities"
    tints = [page.weights.model().index(1, k).data(Qt.ItemDataRole.BackgroundRole) for k in (1, 3)]
    assert tints[0].lightness() < tints[1].lightness()
    assert page.weights.columnWidth(0) < page.weights.columnWidth(1) - 10


def test_discussion_shows_how_second_votes_and_agreement_changed_a_pair(desk, snapshot):
    decision = trio(Ada="9 9  3", Bo="1/9 1/8  2")
    for who, ends in product(("Ada", "Bo"), ("ab", "ac")):
        decision = answers.keep_first_vote(decision, who, PairQuestion("goal", *ends))
    decision = voted(decision, Bo="8 1/7  2", **{GROUP: "* *  5"})
    page, _ = lead(desk, decision, DiscussionPage)
    assert f"{showing(page.pairs, tips=True)}\n{showing(page.votes)}" == snapshot


def test_discussion_counts_grades_and_has_nothing_before_the_first_vote(desk, snapshot):
    decision = scoring.rate(graded(Ada="Good", Bo="Poor", Cy="Poor"), "Bo", "Fit", [("Y", " Fair")])
    lead(desk, decision, DiscussionPage, node="Fit")
    desk.record.step("grades")
    desk.session.go(node="goal")
    desk.record.step("no votes")
    assert desk.record.text == snapshot


def test_discussion_gives_a_second_line_only_to_names_that_need_it(desk):
    def shape():
        model = page.pairs.model()
        return page.pairs.rowHeight(0), page.pairs.wordWrap(), model.index(0, 0).data()

    page, _ = lead(desk, trio(Ada="2 * *"), DiscussionPage)
    low, wraps, text = shape()
    assert (wraps, text) == (False, "a : b")
    long, longer = "m" * 30, "n" * 60
    desk.open(voted(workshop([long, "a", "k" * 20]), Ada="* 2 *"), tab="discussion")
    tall, wraps, text = shape()
    assert (wraps, text) == (False, f"{long} :\n{'k' * 20}")
    assert tall != low and 2 <= tall / page.pairs.fontMetrics().lineSpacing() < 3
    decision = rated(workshop(["Fit"], alternatives=[longer, "Y"]), "Fit")
    decision = scoring.rate(
        decision, "Bo", "Fit", [(decision.structure.alternatives[0].id, " Good")]
    )
    desk.open(decision, tab="discussion", node="Fit")
    assert shape() == (tall, True, longer)


def test_notes_take_the_place_of_the_plot_in_a_low_view_and_names_follow_the_stage(desk):
    desk.open(answers.set_note(trio(Ada="3 * *"), "Ada", FIRST, "Cheap"), tab="round")
    view = desk.stack(VotesView(desk.session), size=(600, 400))
    assert view.plot.isVisible() and view.caption.isVisible() and view.notes.isReadOnly()
    assert view.notes.toPlainText() == "“Cheap”" and "Ada" not in words(view.plot.scene)
    desk.stage(hide_names=False)
    assert view.notes.toPlainText() == "Ada: “Cheap”" and "Ada" in words(view.plot.scene)
    desk.resize(600, 200)
    assert showing(view) == "text “Ada: “Cheap”” <fixed>"
    desk.session.select((1, 2))
    assert view.plot.isVisible() and not view.notes.isVisible()


def key_in(desk, decision):
    desk.open(decision, tab="keying")
    return desk.stack(KeyingPage(desk.session))


def test_a_form_is_typed_in_row_by_row_and_person_by_person(desk, snapshot):
    key_in(desk, workshop(list("abc"), ["Ada", "Bo"]))
    desk.record.step("start")
    for keys in ("Return Delete", "3", "/", "Backspace", "s", "1 /", "Delete s", "Return"):
        desk.record.press(keys)
    assert desk.record.text == snapshot


def test_a_fraction_in_the_form_is_said_to_be_two_answers(desk):
    key_in(desk, workshop(list("abc"), ["Ada", "Bo"]))
    desk.record.press("1 / 3")
    told = [line for line in desk.record.text.splitlines() if "told:" in line]
    assert "That was two answers: 1 and then /3." in told[-1]


def test_a_typed_row_is_found_again_changed_and_cleared(desk, snapshot):
    page = key_in(desk, trio(Ada="3 * *"))
    desk.record.skip()
    for keys in ("/ Up", "s", "Down", "Backspace", "Up", "/ Delete", "Delete"):
        desk.record.press(keys)
    click_cell(page.rows, 2, 2)
    desk.record.click(page.entry.scale.buttons[Fraction(5)])
    assert desk.record.text == snapshot
    widths = [page.rows.columnWidth(k) for k in range(3)]
    assert widths == sorted(set(widths))


def test_typing_in_passes_over_agreed_rows_and_ends_at_progress(desk, snapshot):
    decision = voted(changed(graded(), "Cy", away=True), **{GROUP: "2"})
    page = key_in(desk, replace(decision, participants=decision.participants[::2]))
    desk.stage(invitation=ROOM)
    desk.record.step("start")
    desk.record.press("2")
    desk.record.click(page.skip)
    fonts = [page.rows.model().index(k, 3).data(Qt.ItemDataRole.FontRole) for k in range(3)]
    assert [bool(font and font.italic()) for font in fonts] == [True, False, True]
    pick_entry(page.person, "Cy")
    desk.record.step("choose Cy")
    assert desk.record.text == snapshot
    click(page.onward)
    assert (desk.session.place.tab, desk.session.matrix.who) == ("progress", GROUP)

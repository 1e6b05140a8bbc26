import numpy as np
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from refri_desktop.gui.questions.scale import STEPS
from refri_desktop.gui.tables import LazyTable
from tests.gui.driver import Key, button, click, fill_form


def test_a_reversed_answer_is_named_and_flipped(app):
    app.do("example-flat")
    assert "Is Commute : Shops the wrong way round?" in app.advice
    assert app.view.table.suspects == {frozenset((1, 5))}
    click(button(app.window.advice, "Flip"))
    app.settle()
    assert app.cell(1, 5) == "5" and app.gauge.startswith("Acceptable")


def test_a_kept_answer_is_not_raised_again(app):
    app.do("example-flat")
    click(button(app.window.advice, "Keep"))
    app.settle()
    assert "Commute" not in app.advice and not app.view.table.suspects


def test_a_circle_is_told_in_the_users_terms(app):
    app.start("Price", "Quality", "Speed")
    for row, column in ((0, 1), (1, 2), (2, 0)):
        app.key_in(row, column, "3")
    assert app.advice.startswith("You put") and app.advice.count("ahead of") == 3


def test_a_repair_needs_a_click_and_is_one_undo_step(app):
    app.do("example-supplier")
    assert app.advice.startswith(
        "Through Quality and Speed, Price is 16× Support, but you said 5×."
    )
    click(button(app.window.advice, "Change Price : Support from 5 to 6"))
    app.settle()
    assert app.gauge.startswith("Acceptable")
    app.do("undo")
    assert "10.7 %" in app.gauge and not app.session.to_undo


def test_a_click_in_the_history_selects_the_answer_that_broke_it(app):
    app.do("example-flat")
    chart = app.window.panel.history
    assert chart.accessibleDescription() == "CR has been over the limit since Commute : Shops."
    click(chart, QPoint(round(chart.scene.spots[-2].start[0]), 20))
    assert app.view.cell == (1, 5)


def test_hints_are_off_until_asked_for(app, qtbot):
    app.do("example-supplier")
    box = app.dropdown(0, 3)
    assert box.itemIcon(0).isNull()
    box.hidePopup()
    app.settle()
    app.do("show_hints")
    box = app.dropdown(0, 3)
    qtbot.waitUntil(lambda: not box.itemIcon(0).isNull())
    fine = [box.itemData(k) for k in range(17) if box.itemData(k, 12) == "would be acceptable"]
    assert fine == ["9", "8", "7", "6"]
    box.hidePopup()


def test_questions_by_keys_with_back_skip_and_a_note(app):
    app.start(*"ABCDE")
    app.do("questions")
    page, matrix = app.window.questions, lambda: app.session.matrix
    first = page.pair
    app.press("3")
    second = page.pair
    app.press(Key.Key_Right, Key.Key_Right)
    assert "moderately" in page.sentence.text()
    app.press(Key.Key_Return)
    assert (matrix().value(*first), 1 / matrix().value(*second)) == (3, 3)
    skipped = page.pair
    app.press("s", Key.Key_Backspace, Key.Key_Backspace)
    assert page.pair == second
    QTest.keyClicks(page.note, "unsure")
    click(page.scale.buttons[STEPS[0]])
    app.settle()
    assert (matrix().value(*second), matrix().answer(*second).note) == (9, "unsure")
    asked = []
    while page.pair:
        asked.append(set(page.pair))
        app.press("1")
    assert len(asked) == 7 and set(skipped) not in asked
    lefts = [answer.first for answer in matrix().sheet.answers]
    assert max(map(lefts.count, "ABCDE")) <= 3


def test_questions_walk_the_whole_tree_to_a_ranking(app):
    app.start("Cost", "Comfort", "  Seats", "  Noise")
    app.do("alternatives", fill_form("Bus\nTrain", "Add"))
    app.do("results")
    assert "no ranking yet" in app.window.results.summary.text()
    click(button(app.window.results, "Answer the missing"))
    app.settle()
    for _ in range(5):
        app.press("3")
    assert app.window.questions.pair is None
    app.do("results")
    assert app.window.results.summary.text() == "Bus comes first, with 75.0 %."


def test_dragging_a_weight_changes_the_trial_ranking_only(app):
    app.do("example-laptop")
    app.do("results")
    card, before = app.window.results.sensitivity, app.session.decision
    assert card.upset.text().startswith(
        "Allround 14 would take the lead if the weight of Performance fell"
    )
    assert card.trial.text().startswith("At 50.0 %: Studio 16")
    click(card.chart, QPoint(90, 60))
    assert card.trial.text().split(": ")[1].startswith("Allround 14")
    assert app.session.decision is before


def test_the_keys_return_to_the_question_after_advice_is_taken(app):
    app.do("example-flat")
    app.do("questions")
    button(app.window.advice, "Flip").setFocus()
    app.press(Key.Key_Return)
    before = app.session.decision.answer_count()
    app.press("2")
    assert app.session.decision.answer_count() == before + 1


def test_a_repair_of_several_answers_is_marked_and_listed_before_it_is_made(app):
    app.start(*"ABCDE")
    for k in range(5):
        app.key_in(k, (k + 1) % 5, "2")
        app.key_in(k, (k + 2) % 5, "2")
    app.do("settings", lambda dialog: (dialog.limit.setValue(5), click(dialog.ok)))
    marked, before, listed = app.view.table.suspects, app.session.decision, []

    def review(dialog):
        listed.append(dialog.findChild(LazyTable).model().rowCount())
        assert app.session.decision is before
        click(dialog.ok)

    app.replies.append(review)
    values = app.session.matrix.values
    click(button(app.window.advice, "Review the"))
    app.settle()
    changed = {frozenset(p) for p in np.argwhere(values != app.session.matrix.values).tolist()}
    assert changed == marked and listed == [len(marked)] and app.gauge.startswith("Acceptable")


def test_weights_that_the_bound_draws_together_are_explained(app):
    app.start(*"ABCDE")
    for k in range(4):
        app.key_in(k, k + 1, "2")
        assert ("A is 16× E. Estimates stop at 9×" in app.advice) == (k == 3)

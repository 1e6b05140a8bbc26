"""What the Results view shows for each kind of outcome, and its charts that can be handled."""

import re
import threading
from dataclasses import replace
from fractions import Fraction
from unittest.mock import Mock

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from refri_desktop.analysis import stages
from refri_desktop.charts.sensitivity import plot_span
from refri_desktop.decision import scoring
from refri_desktop.decision.score_types import Measured
from refri_desktop.gui.results.notices import Notices
from refri_desktop.gui.results.page import ResultsPage
from refri_desktop.wording.cautions import Notice
from refri_desktop.wording.outcome import Statement
from tests.charts.reading import words
from tests.decision import outcomes
from tests.decision.talk import weighted
from tests.decision.trees import answered, listing, tree, workshop
from tests.gui.driver import CTRL, Key, button, click, pick_entry
from tests.gui.showing import showing


def results(desk, decision, size=(1400, 700), **place):
    desk.open(decision, page="results", **place)
    return desk.stack(ResultsPage(desk.session, Mock(), Mock(), Mock()), size=size)


def transport():
    """Cost weighs 3/4, and is shared 6 : 2 : 1. Speed is shared 1 : 4 : 2."""
    return tree("3", {"Cost": "3 6  2", "Speed": "1/4 1/2  2"}, "Bus, Tram, Bike")


def copied(table):
    table.setFocus()
    table.selectAll()
    QTest.keyClick(table, Key.Key_C, CTRL)
    return QApplication.clipboard().text()


def test_each_tab_of_a_race_shows_its_part(desk, snapshot):
    page = results(desk, transport())
    desk.record.look = lambda: re.sub(r"(chance.*is) \d+ %", r"\1 …", showing(page, tips=True))
    desk.record.step("start")
    for tab in (2, 3, 4):
        page.tabs.setCurrentIndex(tab)
        desk.record.step(page.tabs.tabText(tab))
    assert desk.record.text == snapshot and page.totals.width() > page.tabs.width()


@pytest.mark.parametrize(
    ("decision", "who"),
    [
        (listing("a, b"), None),
        (answered(listing("a, b, c"), "goal", "3 6  2"), None),
        (replace(answered(listing("a, b"), "goal", "3"), synthesis="ideal"), None),
        (workshop(Ann="3 3  1", Bob="1/3 2  6"), "Bob"),
        (outcomes.criteria_only(), None),
        (replace(transport(), synthesis="topsis"), None),
    ],
    ids=["no answers", "one matrix", "ideal", "one person", "criteria", "topsis"],
)
def test_only_the_parts_that_an_outcome_has_are_shown(desk, snapshot, decision, who):
    page = results(desk, decision, who=who)
    parts = (page.explanation, page.notices)
    reasons = {line for part in parts for line in showing(part).splitlines() if "." in line}
    lines = [line[:110] for line in showing(page).splitlines() if line not in reasons]
    assert "\n".join(lines) == snapshot


def test_the_chosen_tab_stays_in_front_until_another_decision_opens(desk):
    page = results(desk, transport())
    page.tabs.setCurrentIndex(4)
    desk.session.answer((0, 1), Fraction(4))
    desk.settle()
    assert page.sensitivity.isVisible()
    desk.open(outcomes.projects(), page="results")
    assert page.explanation.isVisible() and not page.totals.isVisible()


def test_a_click_on_any_bar_but_the_first_picks_the_rival(desk):
    page = results(desk, transport())
    for number, is_shown, rival in ((0, False, "Tram"), (2, True, "Bike"), (1, True, "Tram")):
        page.totals.chart.picked.emit(number)
        assert (page.duel.isVisible(), page.duel.rival.currentText()) == (is_shown, rival)
    pick_entry(page.duel.rival, "Bike")
    assert words(page.duel.chart.scene)[:2] == ["◀ Bike", "Bus ▶"]


def test_criteria_that_do_not_fit_the_duel_are_added_up(desk):
    names = [f"c{k}" for k in range(12)]
    decision = weighted(listing(", ".join(names), "X, Y"), "goal", *range(1, 13))
    for name in names:
        decision = weighted(decision, name, 3, 1)
    page = results(desk, decision)
    page.tabs.setCurrentIndex(2)
    chart = page.duel.chart
    for height, count, rest in ((400, 12, []), (260, 12, []), (245, 10, ["2 others"])):
        chart.setFixedHeight(height)
        desk.settle()
        labels = [word for word in words(chart.scene) if word in names or "others" in word]
        assert (
            labels == [*names[::-1][:count], *rest] and 0.9 * height < chart.scene.height <= height
        )


def test_a_weight_is_tried_by_dragging_and_by_keys_and_is_reset(desk, snapshot):
    page = results(desk, transport())
    page.tabs.setCurrentIndex(4)
    card = page.sensitivity
    desk.record.look = lambda: "\n".join([card.criterion.currentText(), card.trial.text()])
    desk.record.step("start")
    left, right = plot_span(["Bus", "Tram", "Bike"], card.chart.width())
    spot = QPoint(round(left + 0.2 * (right - left)), 20)
    QTest.mouseClick(card.chart, Qt.MouseButton.RightButton, pos=spot)
    desk.record.step("right click")
    click(card.chart, spot)
    assert card.slider.value() / card.slider.maximum() == pytest.approx(0.2, abs=0.003)
    card.slider.setFocus()
    for keys in ("Home", "PageUp Right"):
        desk.record.press(keys)
    desk.session.apply("Speeds", lambda decision: answered(decision, "Speed", "1/5 1/3  5/3"))
    desk.record.step("the weight stays as it is")
    desk.record.click(button(card, "Reset"))
    pick_entry(card.criterion, "Speed")
    desk.record.step("choose Speed")
    desk.session.answer((0, 1), Fraction(2))
    desk.record.step("the weight changes")
    assert desk.record.text == snapshot


def test_the_what_if_begins_with_the_criterion_that_most_easily_upsets_the_result(desk):
    decision = weighted(listing("a, b, c", "X, Y"), "goal", 5, 2, 3)
    safe = weighted(weighted(decision, "a", 2, 1), "b", 2, 1)
    card = results(desk, weighted(safe, "c", 1, 3)).sensitivity
    assert card.criterion.currentText() == "c" and "Y" in card.upset.text()
    desk.open(weighted(safe, "c", 2, 1), page="results")
    assert card.criterion.currentText() == "a" and "X" in card.upset.text()


def test_without_a_winner_the_what_if_speaks_only_of_a_change_of_lead(desk):
    card = results(desk, transport()).sensitivity
    for cost, speed, speaks in (("3", "1/3", False), ("2", "1/3", True), ("6/5", "6/5", False)):
        desk.open(tree("1", {"Cost": cost, "Speed": speed}, "Bus, Tram"), page="results")
        assert (desk.session.outcome.kind, bool(card.upset.text())) == ("close", speaks)


def test_an_outcome_that_takes_a_while_is_said_to_be_coming(desk, qtbot, monkeypatch):
    gate, real = threading.Event(), stages.outcome_of
    page = results(desk, transport())
    monkeypatch.setattr(stages, "outcome_of", lambda *given: gate.wait(10) and real(*given))
    desk.session.answer((0, 1), Fraction(4))
    qtbot.waitUntil(page.working.isVisible)
    gate.set()
    desk.settle()
    assert not page.working.isVisible()


def test_a_given_weight_says_so_but_is_copied_as_a_figure(desk, snapshot):
    page = results(desk, weighted(listing("Cost\n  Buy\n  Run\nSpeed", "X, Y"), "goal", 3, 1))
    assert f"{showing(page.weights, tips=True)}\n{copied(page.weights)}" == snapshot


def test_the_funded_set_marks_what_is_forced_and_what_has_no_cost(desk, snapshot):
    decision = outcomes.projects()
    page = results(desk, decision)
    desk.record.look = lambda: showing(page.funded).replace(" <focus>", "")
    desk.record.step("start")
    labels = {each.text(): each.geometry() for each in page.explanation.findChildren(QLabel)}
    assert labels["Gain"].right() < labels["110 t"].left() < labels["110 t"].width()
    assert showing(page.scores).splitlines()[0] == "Score"
    for table in (page.funded.funded, page.funded.others):
        assert page.fontMetrics().horizontalAdvance("50 k€") < table.columnWidth(1)
        assert table.columnWidth(1) < table.columnWidth(0)
    forced = scoring.force(scoring.force(decision, "Dam", True), "Road", False)
    column = decision.budget.column
    desk.open(scoring.set_figures(forced, column, {"Well": None}), page="results")
    desk.record.step("forced, and a cost is missing")
    desk.open(scoring.set_budget(forced, column, 50), page="results")
    desk.record.step("too much is forced in")
    whole = scoring.set_figures(decision, "Gain", {"Park": 5.0})
    desk.open(scoring.set_budget(whole, column, 500), page="results")
    desk.record.step("all are funded")
    assert f"{desk.record.text}\n# copy\n{copied(page.funded.funded)}" == snapshot


def test_a_long_name_in_the_funded_set_gets_up_to_three_lines(desk, with_fonts):
    decision = listing("Gain", "Dam, " + "long name " * 19 + "end")
    decision = outcomes.measured(decision, "Gain", Measured(0, 100), (90, 60))
    decision = scoring.add_column(decision, "Cost")
    column = decision.structure.data[-1].id
    decision = scoring.set_budget(outcomes.measured(decision, column, None, (5, 5)), column, 10)
    table = results(desk, decision, size=(700, 600)).funded.funded
    desk.settle()
    line = table.fontMetrics().lineSpacing()
    assert table.wordWrap() and [table.rowHeight(k) // line for k in (0, 1)] == [1, 3]


def test_bars_fill_the_room_without_scrolling(desk):
    eight = weighted(listing("a, b, c, d, e, f, g, h"), "goal", *range(1, 9))
    nested = weighted(listing("A\n  a\n  b\n  c\n  d\n  e\n  f\n  g\n  h\nB"), "goal", 4, 1)
    totals = results(desk, eight).totals
    totals.setFixedHeight(420)
    for decision in (eight, weighted(nested, "A", *range(1, 9))):
        desk.open(decision, page="results")
        assert 0.9 < totals.chart.height() / totals.chart.parent().parent().height() <= 1


def test_a_long_ranking_says_that_it_is_cut(desk):
    def ranking(count):
        names = ", ".join(f"o{k}" for k in range(count))
        return outcomes.measured(listing("Gain", names), "Gain", Measured(0, 50), range(count))

    page = results(desk, ranking(40))
    assert "the first 40" not in page.totals.meaning.text()
    desk.open(ranking(41), page="results")
    assert "These are the first 40." in page.totals.meaning.text()


def test_the_headline_is_smaller_in_a_low_view_and_takes_a_second_line_if_it_must(desk, with_fonts):
    page = results(desk, outcomes.projects(), size=(2000, 700))
    large = page.headline.fontMetrics().lineSpacing()
    assert page.headline.height() // large == 1
    desk.resize(2000, 450)
    line = page.headline.fontMetrics().lineSpacing()
    assert line < large
    needed = page.headline.fontMetrics().horizontalAdvance(page.headline.text())
    for width, lines in ((needed + 40, 1), (needed + 10, 2)):
        page.setFixedWidth(width)
        desk.settle()
        assert page.headline.sizeHint().height() // line == lines


def test_cautions_fold_and_unfold_and_their_rows_are_used_again(desk, snapshot):
    def notice(text, verb):
        return Notice("", [], text, "", verb, None)

    def say(count, next_step=None):
        nonlocal said
        cautions = tuple(notice(f"Caution {k}.", f"Go {k}") for k in range(1, count + 1))
        said = Statement("", cautions=cautions, next_step=next_step)
        notices.show_statement(said)
        desk.record.step(f"{count} cautions")

    said = None
    notices = desk.stack(Notices(desk.session, lambda: notices.show_statement(said)))
    say(2)
    say(4, notice("Ask more.", "Continue"))
    desk.record.click(notices.more)
    assert [row.y() for row in notices.cautions] == sorted(row.y() for row in notices.cautions)
    assert notices.cautions[-1].y() < notices.more.y() < notices.next_step.y()
    assert notices.cautions[0].property("role") == "caution"
    assert notices.cautions[0].text.x() > notices.next_step.text.x()  # after its sign
    desk.record.click(notices.more)
    click(notices.more)
    notices.forget()
    say(3, notice("", "Continue"))
    say(0)
    assert desk.record.text == snapshot

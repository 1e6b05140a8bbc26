"""From an empty window to a workshop, with no manual."""

import csv
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QListWidget, QMessageBox, QPushButton

from refri_desktop.analysis.progress import Tally
from refri_desktop.decision import outline
from refri_desktop.gui import theme
from refri_desktop.questionnaires import paper
from refri_desktop.report import html
from tests.gui.driver import (
    Key,
    button,
    choose,
    click,
    click_cell,
    click_tab,
    fill_form,
    save_questionnaires,
)


def begin(app, alternatives="Bus\nTrain\nCar", criteria="Cost\nComfort\nSpeed", people=""):
    page = app.window.start
    page.goal.setText("Commuting")
    click(page.shape.buttons["tree"])
    if people:
        click(page.company.buttons["group"])
    for box, text in ((page.items, alternatives), (page.criteria, criteria), (page.people, people)):
        box.box.setPlainText(text)
    click(page.begin)
    app.settle()


def click_row(tree, row, column=0):
    tree.scrollToItem(row)
    click(tree.viewport(), tree.visualRect(tree.indexFromItem(row, column)).center())


def test_one_path_leads_through_every_question_to_the_ranking(app):
    begin(app)
    page = app.window.questions
    assert page.left.text() == "12 questions left, about 2 minutes"
    blue = [b for b in page.findChildren(QPushButton) if b.property("role") == "primary"]
    first = page.question
    click(page.later)
    asked = []
    while page.question:
        early = any(b.isVisible() for b in blue) or "stop here" in app.advice
        assert not early or len(asked) > 8
        assert (page.bar.value(), page.bar.maximum()) == (len({q.key for q in asked}), 12)
        asked.append(page.question)
        app.press("1" if len(asked) > 3 else "2")
    assert list(dict.fromkeys(q.key for q in asked)).index(first.key) == 11
    app.press(Key.Key_Return)
    assert app.window.results.totals.chart.isVisible()


def test_the_start_page_says_what_is_missing(app):
    begin(app, people="Ann")
    assert (
        app.session.document.is_blank
        and app.window.start.items.box.toPlainText() == "Bus\nTrain\nCar"
    )
    begin(app, people="Ann\nBo")
    assert app.window.group.progress.isVisible() and app.session.decision.title == "Commuting"


def test_a_digit_answers_straight_after_options_are_added(app):
    app.start("Cost", "Comfort")
    link = app.window.matrix.add_level
    for reply in ("Cancel", fill_form("Bus\nTrain", "Add")):
        link.setFocus()
        app.run(lambda: choose(link.menu(), "These are my criteria"), reply)
        assert app.view.hasFocus()
    app.press("3")
    assert app.session.matrix.value(0, 1) == 3


def test_everything_can_be_added_where_it_is_shown(app):
    app.start("Bus", "Train")
    app.replies.append(fill_form("Cost\nComfort", "Add"))
    choose(app.window.matrix.add_level.menu(), "These are my options")
    tree = app.window.sidebar.tree
    for name, place in (
        ("Speed", lambda: (tree.adders["goal"],)),
        ("Car", lambda: (tree.adders["alternatives"],)),
        ("Seats\nNoise", lambda: (tree.rows["Comfort"], 2)),
    ):
        app.replies.append(fill_form(name, "Add"))
        click_row(tree, *place())
    app.replies.append(fill_form("Ann\nBo", "OK"))
    click(app.window.sidebar.add_people)
    decision = app.session.decision
    assert list(decision.structure.items) == ["goal", "Cost", "Comfort", "Seats", "Noise", "Speed"]
    assert len(decision.structure.alternatives) == 3 and decision.is_workshop


def test_a_card_chooses_the_side_and_a_digit_the_strength(app):
    app.start("Tea", "Milk", "Juice")
    app.do("questions")
    page = app.window.questions
    click(page.scale.cards["right"])
    assert (
        page.sentence.text().startswith("How far is Milk ahead?") and not app.session.matrix.answers
    )
    app.press("4")
    assert (
        app.session.matrix.value(0, 1) == Fraction(1, 4)
        and not page.scale.cards["right"].isChecked()
    )


def test_a_criterions_description_shows_wherever_it_is_judged_by(app, save_as, tmp_path):
    begin(app, people="Ann\nBo")
    text, window = "Per month, with parking", app.window
    app.session.apply("", lambda d: outline.describe(d, "Cost", "Cost", text))
    window.group.tabs.setCurrentIndex(1)
    window.group.presenter.show_on(None)
    for page, view in (
        ("group", window.group.round),
        ("matrix", window.matrix),
        ("questions", window.questions),
    ):
        app.session.go("Ann", "Cost", page)
        assert view.description.isVisible() and view.description.text() == text
    assert text in [getattr(s, "text", "") for s in window.group.presenter.slide.scene.shapes]
    assert text in html.render(paper.compose(app.session.decision)).decode()
    save_as(tmp_path)
    save_questionnaires(app, "workbook")
    assert text in [c.value for c in openpyxl.load_workbook(tmp_path / "Bo.xlsx")["Questions"]["A"]]


@pytest.mark.parametrize("shown", [False, True])
def test_participants_see_their_weights_only_if_the_facilitator_chooses(app, shown):
    app.workshop("ABC", ["Ann", "Bo"])
    app.session.apply("", lambda d: replace(d, shows_weights=shown))
    app.replies.append("Start")
    click(button(app.window.group, "Pass the laptop"))
    app.settle()
    app.press("3", "1")
    assert app.window.panel.gauge.isVisible() and app.window.panel.weights.isVisible() == shown
    assert ("leads" in app.advice or "tie for" in app.advice) == shown


def test_a_plan_is_chosen_by_its_time_and_a_part_given_to_one_person(app):
    begin(app, alternatives="\n".join("pqrstu"), people="Ann\nBo")

    def only_bo(dialog):
        dialog.findChild(QListWidget).item(0).setCheckState(Qt.CheckState.Unchecked)
        click(dialog.ok)

    def plan(dialog):
        assert [b.text().split(".")[0] for b in dialog.depths.values()] == [
            "Quick: 21 questions, about 4 minutes",
            "Standard: 36 questions, about 6 minutes",
            "Thorough: 48 questions, about 8 minutes",
        ]
        dialog.depths["quick"].click()
        app.replies.append(only_bo)
        click(dialog.audiences["Cost"])
        click(dialog.ok)

    app.do("plan", plan)
    model = app.window.group.progress.table.model()
    assert [model.index(row, column).data() for row in (0, 1) for column in (1, 3)] == [
        *("0/15", "–"),
        *("0/21", "0/6"),
    ]


def test_progress_tells_the_truth(app):
    begin(app, alternatives="Bus\nTrain", people="\n".join("ABCDEF"))
    app.session.apply("", lambda decision: replace(decision, aim="weights"))
    app.do("questions")
    app.press(*"1111")
    rows, done = app.window.sidebar.tree.rows, theme.progress_icon(Tally(1, 0), None).cacheKey()
    assert rows["Cost"].text(1) == "1/1" and rows["Cost"].icon(0).cacheKey() == done
    assert rows["Speed"].icon(0).cacheKey() != done
    app.do("group")
    assert rows["goal"].text(1) == "1/6" and rows["goal"].icon(0).cacheKey() != done
    app.do("questions")
    app.press(*"11")
    app.do("results")
    assert "1 of 6 people has answered every question." in app.explanation


def test_you_can_stop_only_where_there_is_a_ranking(app):
    def answer():
        app.do("matrix")
        for row, column, key in ((0, 1, "3"), (1, 2, "3"), (0, 2, "9")):
            app.key_in(row, column, key)

    app.start(*"ABC")
    answer()
    assert "You can stop here" in app.advice
    app.do("alternatives", fill_form("Bus\nTrain", "Add"))
    assert "stop" not in app.advice and app.window.advice.buttons[0].text() == "Continue with A"


def test_export_csv_exports_what_is_on_screen(app, save_as, tmp_path):
    app.do("example-workshop")
    path = save_as(tmp_path / "out.csv")

    def first_row():
        app.do("export")
        return next(csv.reader(path.read_text("utf-8-sig").splitlines()))

    assert first_row()[:3] == ["participant", "done", "left"]
    app.window.group.tabs.setCurrentIndex(3)
    assert first_row() == ["participant", "parent", "first", "second", "value"]
    app.do("results")
    assert first_row()[:3] == ["rank", "option", "priority"]
    app.do("matrix")
    assert first_row()[1:] == app.session.matrix.names


def test_the_what_if_follows_the_chosen_criterion(app):
    app.do("example-laptop")
    app.do("results")
    click_tab(app, "What if")
    card = app.window.results.sensitivity
    card.criterion.setFocus()
    for key, name, number in ((Key.Key_Home, "Cost", 0), (Key.Key_End, "Battery life", 2)):
        app.press(key)
        assert card.criterion.currentText() == name
        if name == "Cost":
            assert "would take the lead if the weight of Cost" in card.upset.text()
        else:  # its weight changes nothing, but a close result has no option that "stays first"
            assert "too close" in app.headline and not card.upset.text()
        used = {getattr(shape, "colour", "") for shape in card.chart.scene.shapes}
        assert used & set(theme.current().series) == {theme.current().nth(number)}


def test_the_presenter_shows_its_keys_and_words_and_leaves_an_unplugged_display(app):
    app.workshop("ABC", ["Ann", "Bo"])
    group, screen = app.window.group, QGuiApplication.primaryScreen()
    group.tabs.setCurrentIndex(1)
    group.presenter.show_on(screen)
    drawn = repr(group.presenter.slide.scene.shapes)
    assert all(words in drawn for words in ("Space reveals", "for the right", "moderately"))
    QApplication.instance().screenRemoved.emit(screen)
    assert not group.presenter.isVisible() and "unplugged" in app.told


def test_returned_workbooks_are_not_replaced_by_default(app, save_as, tmp_path):
    app.workshop("ABC", ["Ann", "Bo"])
    save_as(tmp_path)
    (tmp_path / "Ann.xlsx").write_bytes(b"returned")

    def press_default(box):
        QMessageBox.defaultButton(box).click()

    for _ in range(2):  # first with one of the two there, then with both
        save_questionnaires(app, "workbook", lambda form: app.replies.append(press_default))
        assert (tmp_path / "Ann.xlsx").read_bytes() == b"returned" and (
            tmp_path / "Bo.xlsx"
        ).exists()


def test_a_merge_waits_for_a_name_in_doubt_to_be_settled(app, save_as, tmp_path):
    app.workshop("ABC", ["Ann", "Bo"])
    app.session.answer((0, 1), Fraction(3), "Ann")
    save_as(tmp_path)
    save_questionnaires(app, "workbook")
    book = openpyxl.load_workbook(path := tmp_path / "Ann.xlsx")
    book["Questions"]["B4"], book["Questions"]["B9"] = "Head of sales", "5"
    book.save(path)
    before = app.session.decision

    def settle(dialog):
        assert not dialog.ok.isEnabled() and app.session.decision is before
        dialog.owners[0].setCurrentIndex(0)
        dialog.owners[0].activated.emit(0)
        assert dialog.summary.text() == "1 answer will be added."
        click(dialog.ok)

    app.drop([path], settle)
    assert [p.answer_count() for p in app.session.decision.participants] == [2, 0]


def test_two_people_and_two_items_are_merged_and_the_cost_is_said(app):
    app.do("example-workshop")

    def merge_people(dialog):
        click_cell(dialog.table, 1, 3)
        app.replies.append("Merge")
        click(button(dialog, "Merge two"))
        assert "answers were removed too" in dialog.outcome.text()
        click(dialog.ok)

    app.do("participants", merge_people)
    assert len(app.session.decision.participants) == 4
    app.do("matrix")
    app.key_in(1, 0, [])
    first, _, *rest = app.session.matrix.names
    app.do("combine", "Merge")
    assert (
        app.session.matrix.names == [first, *rest]
        and "removed too" in app.window.banner.text.text()
    )

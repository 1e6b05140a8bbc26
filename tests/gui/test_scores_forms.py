"""The dialogs about scores: ways of scoring, the curve, a table's columns, grades and budget."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from refri_desktop.charts import curve
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline, scoring
from refri_desktop.decision.model import Budget, Decision
from refri_desktop.decision.score_types import Given, Grade, Measured, Rated
from refri_desktop.gui.scores.budget import BudgetDialog
from refri_desktop.gui.scores.curve import CurveEditor
from refri_desktop.gui.scores.dialog import ScoringDialog
from refri_desktop.gui.scores.forms import GivenForm, MeasuredForm, RatedForm
from refri_desktop.gui.scores.grading import GradingDialog
from refri_desktop.gui.scores.intake import IntakeDialog
from refri_desktop.importing.scores import intake
from refri_desktop.importing.scores.grades import Grading
from refri_desktop.importing.scores.model import Column, ScoreTable
from tests.decision.trees import answered, listing, sites
from tests.gui.driver import LEFT, Key, button, click, pick_entry
from tests.gui.showing import showing


def retype(field, text):
    field.selectAll()
    QTest.keyClick(field, Key.Key_Delete)
    QTest.keyClicks(field, text)


@pytest.mark.parametrize("node", ["goal", "Gain", "Fit"])
def test_the_scoring_dialog_opens_as_things_are_and_changes_nothing(desk, node, snapshot):
    dialog = desk.show(ScoringDialog(desk.window, desk.open(sites()), node))
    desk.record.note_dialog(dialog)
    click(dialog.ok)
    assert desk.record.text == snapshot and desk.session.decision == sites() and dialog.result()


def test_scoring_starts_from_the_present_weights_or_from_a_column_of_the_same_name(desk):
    decision = answered(
        scoring.add_column(listing("Cost, Fit", "P, Q, R"), "cost", "€"), "goal", "2"
    )
    figures = {"P": 7.0, "Q": "n/a", "R": 3.0}
    session = desk.open(scoring.set_figures(decision, "cost", figures))
    for node, way, scale in (
        ("goal", "given", Given((("Cost", 66.7), ("Fit", 33.3)))),
        ("Cost", "rated", scoring.presets()[0]),
        ("Cost", "measured", Measured(3, 7, "€")),
        ("goal", "compared", None),
    ):
        dialog = desk.show(ScoringDialog(desk.window, session, node))
        click(dialog.way.buttons[way])
        desk.run(dialog.ok.click)
        assert session.decision.structure.nodes[node].scoring == scale
        assert session.document.to_undo.text.startswith("Change how")
    assert session.decision.figures["Cost"] == figures


def test_the_ends_of_a_scale_and_its_direction_follow_each_other(desk):
    form = desk.show(MeasuredForm(None))
    with pytest.raises(RefriError, match=r"^Worst: "):
        form.scale()
    assert form.curve.scene.description.endswith("0.75 is worth 75 %; 1 is worth 100 %")
    retype(form.worst, "8")
    retype(form.best, "8")
    assert form.way.value == "higher"
    retype(form.best, "0")
    assert form.way.value == "lower" and form.curve.scene.description.startswith("8 is worth 0 %")
    for way, ends in (("lower", (8, 0)), ("higher", (0, 8)), ("higher", (0, 8)), ("lower", (8, 0))):
        click(form.way.buttons[way])
        assert form.scale() == Measured(*ends)


def test_a_curve_is_bent_by_keys_and_only_by_a_drag_from_a_point(desk):
    editor = desk.show(CurveEditor(Measured(0, 9)), 462, 244)
    QTest.mouseMove(editor, QPoint(90, 90))
    desk.press(Key.Key_Up, Key.Key_Right, Key.Key_Down, Key.Key_Down)
    desk.press(Key.Key_Left, Key.Key_Left, Key.Key_Up, "x")
    assert editor.bends == ((0.25, 0.3), (0.5, 0.4), (0.75, 0.8))
    for start, end, bends in (
        ((0.1, 0.9), (0.2, 0.2), ((0.25, 0.3), (0.5, 0.4), (0.75, 0.8))),
        ((0.5, 0.4), (0.6125, 0.535), ((0.25, 0.3), (0.61, 0.54), (0.75, 0.8))),
        ((0.25, 0.3), (0.9, 0.9), ((0.6, 0.54), (0.61, 0.54), (0.75, 0.8))),
        ((0.75, 0.8), (0.1, 0.1), ((0.6, 0.54), (0.61, 0.54), (0.62, 0.54))),
    ):
        first, last = (QPoint(*map(round, curve.place(each, 462, 244))) for each in (start, end))
        QTest.mousePress(editor, LEFT, pos=first)
        QTest.mouseMove(editor, last)
        QTest.mouseRelease(editor, LEFT, pos=last)
        QTest.mouseMove(editor, first)
        assert editor.bends == bends
    editor.straighten()
    assert editor.bends == ()


def test_a_grade_keeps_its_id_when_it_is_renamed_or_moved(desk):
    old = Rated((Grade("a", "Top", 1), Grade("b", "Mid", 0.4), Grade("c", "Low", 0)))
    form = desk.show(RatedForm(old))

    def grades(**names):
        for row, name in names.items():
            form.table.item(int(row[1]), 0).setText(name)
        return [tuple(grade) for grade in form.scale().grades]

    assert grades(r0="Best") == [("a", "Best", 1), ("b", "Mid", 0.4), ("c", "Low", 0)]
    assert grades(r1="Top", r2="") == [(" Best", "Best", 1), ("a", "Top", 0.4)]
    click(button(form, "Reverse"))
    assert grades() == [("a", "Top", 1), (" Best", "Best", 0)]
    form.table.item(0, 1).setText("")
    form.table.item(1, 1).setText("12.5")
    with pytest.raises(RefriError, match=r"^Top: "):
        form.scale()
    form.compared.click()
    assert [each[2] for each in grades()] == [1, 0.125] and form.scale().compared
    assert [form.table.isColumnHidden(k) for k in (0, 1)] == [False, True]
    pick_entry(form.preset, "Yes")
    assert [each[1] for each in grades()] == ["Yes", "Partly", "No"]
    assert RatedForm(replace(old, compared=True)).compared.isChecked()


def test_given_weights_need_one_above_nothing(desk):
    form = GivenForm(listing("A, B").structure.goal.children, Given((("A", 0),)), None)
    assert [form.table.text(row, 0) for row in (0, 1)] == ["0", ""]
    form.table.put(1, 0, "0")
    with pytest.raises(RefriError, match="above 0"):
        form.scale()
    form.table.put(1, 0, "0.5")
    assert form.scale() == Given((("A", 0), ("B", 0.5)))


@pytest.mark.parametrize("is_fixed", [False, True])
def test_words_are_ordered_and_joined_into_grades(desk, is_fixed, snapshot):
    column = Column("Seal", ["Gold", "Au", "Tin", "Zinc"])
    grading = Grading(("Gold", "Tin", "Zinc"), {"Au": "Gold"}, is_ordered=False)
    dialog = desk.show(GradingDialog(desk.window, column, grading, is_fixed))
    desk.record.note_dialog(dialog)

    def note(title):
        names, same, is_ordered, _ = dialog.grading()
        shown = [box.currentText() for box in dialog.meanings.values()]
        desk.record.note(title, f"{names} {same} at {dialog.order.currentRow()}: {shown}")
        assert is_ordered

    if not is_fixed:
        for move in (dialog.up, dialog.down, dialog.down, dialog.down, dialog.up, dialog.up):
            click(move)
            note(move.text())
    separate = "No grade" if is_fixed else "A separate"
    for word, meaning in (("Gold", "Tin"), ("Tin", "Tin"), ("Au", separate), ("Zinc", "Tin")):
        pick_entry(dialog.meanings[word], meaning)
        note(f"{word} counts as {meaning}")
    assert desk.record.text == snapshot


@pytest.mark.parametrize(("count", "is_taken"), [(1, False), (2, True), (9, True), (10, False)])
def test_grades_are_neither_too_few_nor_too_many(desk, count, is_taken):
    grading = Grading(tuple(f"G{k}" for k in range(count)), {})
    dialog = GradingDialog(desk.window, Column("Seal", []), grading, False)
    dialog.accept()
    assert bool(dialog.result()) == is_taken


def intake_of(desk, decision, **columns):
    table = ScoreTable(
        ["P", "Q"], [Column(name, cells.split(";")) for name, cells in columns.items()]
    )
    return desk.show(
        IntakeDialog(desk.window, decision, table, intake.suggest(decision, table), "me")
    )


def test_a_new_tables_columns_get_their_uses_and_a_budget(desk, snapshot):
    dialog = intake_of(desk, Decision(), Size="1,200;3,400", Risk="Low;High", Look=";", Cost="7;9")
    desk.record.note_dialog(dialog)
    pick_entry(dialog.mark, "1.2")
    desk.run(dialog.grade_buttons[1].click, lambda form: (click(form.down), click(form.ok)))
    retype(dialog.budget, "8")
    decision = dialog.taken.decision
    assert decision.budget == Budget("Cost", 8) and decision.figures["Size"] == {"P": 1.2, "Q": 3.4}
    assert [each.name for each in decision.structure.rated["Risk"].grades] == [
        "Medium",
        "Low",
        "High",
    ]
    assert dialog.ok.isEnabled() and [each.name for each in decision.structure.data] == ["Cost"]
    for box in (dialog.roles[0], dialog.roles[1], dialog.roles[3]):
        pick_entry(box, "Leave")
    desk.record.note_dialog(dialog)
    retype(dialog.budget, "")
    assert dialog.roles[3].currentData() == "lower" and desk.record.text == snapshot


@pytest.mark.parametrize(("sizes", "first"), [("1,200;3,400", "mark"), ("1;3", "ok")])
def test_the_keys_begin_at_the_open_question_if_there_is_one(desk, sizes, first):
    dialog = intake_of(desk, Decision(), Size=sizes, Cost="7;9")
    assert dialog.budget.isVisible() and getattr(dialog, first).hasFocus()


def test_known_columns_are_filled_unless_their_use_changes(desk, snapshot):
    dialog = intake_of(desk, sites(), Gain="1;x", Fit="Poor;Fair", Cost="3;4")
    pick_entry(dialog.roles[1], "Criterion: lower")
    desk.record.note_dialog(dialog)
    assert desk.record.text == snapshot and dialog.taken.decision.figures["Cost"]["P"] == 3
    pick_entry(dialog.roles[2], "Criterion: lower")
    structure = dialog.taken.decision.structure
    assert [each.name for each in structure.goal.children] == ["Gain", "Fit", "Cost"]
    with_budget = scoring.set_budget(sites(), "Cost", 1.0)
    assert not intake_of(desk, with_budget, Price="3;4").budget.isVisible()


def test_the_budget_dialog_proposes_the_costs_and_adds_them_up(desk, snapshot):
    dialog = desk.show(BudgetDialog(desk.window, desk.open(sites())))
    click(dialog.ok)
    desk.record.note_dialog(dialog)
    pick_entry(dialog.column, "Town")
    assert "together" not in showing(dialog) and desk.record.text == snapshot
    pick_entry(dialog.column, "Gain")
    retype(dialog.amount, "12 t")
    desk.run(dialog.ok.click)
    dialog = BudgetDialog(desk.window, desk.session)
    assert (dialog.column.currentText(), dialog.amount.text()) == ("Gain", "12")

    words = outline.remove(scoring.remove_column(sites(), "Cost"), "Gain")
    dialog = BudgetDialog(desk.window, desk.open(words))
    retype(dialog.amount, "5")
    dialog.accept()
    assert desk.session.decision.budget == Budget("Cost", 5)

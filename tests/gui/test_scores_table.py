"""The Scores view by itself: keys, clicks, menus, pasting and copying, and what stands around."""

from dataclasses import replace

import pytest
from lxml import html
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline, people, scoring
from refri_desktop.decision.model import Decision
from refri_desktop.decision.score_types import Measured
from refri_desktop.exporting import clipboard
from refri_desktop.gui import copying
from refri_desktop.gui.outline.commands import ItemCommands
from refri_desktop.gui.scores import copied, painting
from refri_desktop.gui.scores.budget import BudgetPanel
from refri_desktop.gui.scores.contents import TOTAL
from refri_desktop.gui.scores.entry import ScoreEntry
from refri_desktop.gui.scores.menus import ScoresMenus
from refri_desktop.gui.scores.model import ScoresModel
from refri_desktop.gui.scores.page import ScoresPage
from refri_desktop.gui.scores.summary import Summary
from refri_desktop.gui.scores.view import ScoresView
from tests.decision.trees import listing, sites
from tests.gui.driver import (
    LEFT,
    NO_MODIFIER,
    Key,
    button,
    choose,
    click,
    click_cell,
    double_click,
    fill_form,
)
from tests.gui.showing import entries, showing

Role = Qt.ItemDataRole
SHIFT = Qt.KeyboardModifier.ShiftModifier


def table(desk, decision):
    """The table with its menus and its way of taking scores, but nothing around it."""
    desk.view = view = ScoresView(desk.open(decision))
    desk.session.changed.connect(view.refresh)
    desk.entry = ScoreEntry(desk.window, desk.session, view)
    desk.menus = ScoresMenus(view, desk.said.append)
    view.refresh()
    return desk.show(view, 760, 200)


def select(view, *cells):
    """Cells by the ids of their column and row, such as "Gain Q"."""
    columns, rows = ([node.id for node in each] for each in (view.table.columns, view.table.rows))
    for cell, modifier in zip(cells, (NO_MODIFIER, SHIFT), strict=False):
        column, row = cell.rsplit(" ", 1)
        view.scrollTo(index := view.table.index(rows.index(row), columns.index(column)))
        QTest.mouseClick(view.viewport(), LEFT, modifier, view.visualRect(index).center())


def entered(view):
    rows, columns = range(view.table.rowCount()), range(view.table.columnCount())
    cells = ((i, j) for i in rows for j in columns)
    return {
        f"{view.table.columns[j].name} {view.table.rows[i].name}": text
        for i, j in cells
        if (text := view.table.index(i, j).data(Role.EditRole))
    }


def cursor(view):
    return view.currentIndex().row(), view.currentIndex().column()


def take_menu(*starts):
    """The entries of the open menu, if there is one. It is closed, after any choice."""
    if (menu := QApplication.activePopupWidget()) is None:
        return ""
    text = entries(menu).replace("\n", " | ").replace("&", "")
    menu.hide()
    if starts:
        choose(menu, *starts)
    return text


PASTES = {
    "one value fills the selection": ("Gain Q, Cost Q", "7"),
    "a row": ("Gain T", "1\tfair"),
    "a column with a gap and a word": ("Gain Q", "1\n\nx"),
    "an empty line at the end": ("Cost P", "1\n\n"),
    "from the total": (f"{TOTAL.id} P", "1\tPoor\t38\tA\n2\tPoor\t16\tB"),
    "grades are no names": ("Fit P", "Fair\t41\nGood\t16"),
    "repeated words are no names": ("Gain P", "x\tFair\nx\tGood"),
    "three bad cells": ("Gain P", "x\ny\nz"),
    "names": ("Gain P", "T\t1\n\t2\nQ\t3"),
    "one name": ("Cost P", "R\t21"),
    "only new names": ("Gain P", "U\t1\nV\t2"),
    "a new name among known ones": ("Gain P", "P\t1\nU\t2", "Add"),
    "a misspelt name": ("Gain P", "P\t1\nU\t2", "Cancel"),
    "too wide": ("Town P", "1\t2"),
    "too tall": ("Gain T", "1\n2"),
    "nothing": ("Gain P", ""),
    "into the total": (f"{TOTAL.id} P", "1"),
    "a doubt that is left": ("Cost P", "1,200", "Cancel"),
    "an odd figure": ("Gain P", "9000"),
    "two new names among three": ("Gain P", "P\t1\nU\t2\nV\t3", "Cancel"),
}


@pytest.mark.parametrize("cases", [list(PASTES)[k::3] for k in range(3)], ids="abc")
def test_a_paste_goes_where_its_shape_and_names_say(desk, cases, snapshot):
    view = table(desk, scoring.set_figures(sites(), "Gain", {"S": 3.0}))
    before = entered(view)
    for case in cases:
        cells, text, *replies = PASTES[case]
        select(view, *cells.split(", "))
        desk.replies += replies
        try:
            desk.entry.paste(text)
        except RefriError as error:
            desk.messages.append(str(error))
        after = entered(view)
        changed = (key for key in before | after if before.get(key) != after.get(key))
        desk.record.note(case, ", ".join(f"{key} = {after.get(key)}" for key in changed))
        desk.session.undo()
        desk.said.clear()
    assert desk.record.text == snapshot


def test_a_table_with_headings_and_a_compared_column_are_asked_about(desk):
    decision = scoring.set_scoring(listing("Time, Look", "P, Q"), "Time", Measured(9, 1))
    view = table(desk, decision)
    for text in ("Site\tTime\nQ\t2\nP\t3", "Site,Time,Cost\nQ,4,1\nP,5,1"):
        desk.run(lambda text=text: desk.entry.paste(text), "Use these")
    assert entered(view) == {"Time P": "5", "Cost P": "1", "Time Q": "4", "Cost Q": "1"}
    select(view, "Time P")
    desk.run(lambda: desk.entry.paste("6\t1\n7\t2"), "Cancel")
    assert entered(view)["Time P"] == "5"
    desk.run(lambda: desk.entry.paste("6\t1\n7\t2"), "Use these")
    scales = [node.scoring for node in desk.session.decision.structure.goal.children]
    assert scales == [Measured(9, 1), Measured(1, 2)] and entered(view)["Time P"] == "6"


def test_a_decimal_mark_is_asked_for_once(desk):
    view = table(desk, sites())
    select(view, "Cost P")
    for text, replies, figure in (("1,200", ["1.2"], "1.2"), ("3,400", [], "3.4")):
        desk.run(lambda text=text: desk.entry.paste(text), *replies)
        assert entered(view)["Cost P"] == figure
    desk.session.document.decimal_mark = None
    desk.run(lambda: desk.entry.paste("5.678"))
    assert entered(view)["Cost P"] == "5.678"


@pytest.mark.parametrize(
    ("decision", "title"),
    [
        (Decision(), "Depots"),
        (outline.describe(Decision(), "goal", "Mine"), "Mine"),
        (listing("A, B"), Decision().title),
    ],
)
def test_a_table_gives_its_title_only_to_a_decision_that_has_nothing(desk, decision, title):
    table(desk, decision)
    desk.run(lambda: desk.entry.take_table(b"Depots\nSite,A,B\nP,10,25\nQ,20,15"), "Use these")
    assert desk.session.decision.title == title


def test_keys_edit_move_and_explain(desk, snapshot):
    decision = outline.add(sites(), "goal", [outline.Draft("Look")])
    view = table(desk, scoring.set_budget(decision, "Cost", 45.0))
    assert cursor(view) == (0, 3)
    for cell, keys in (
        ("Gain Q", ["7", Key.Key_Return]),
        ("Gain Q", [Key.Key_Return, Key.Key_Return]),
        ("Gain T", ["2", Key.Key_Return]),
        ("Gain P", ["8", Key.Key_Tab]),
        ("Fit P", ["p", Key.Key_Return]),
        ("Fit R", [Key.Key_Space]),
        ("Look P", ["3"]),
        ("Cost P", [Key.Key_Left, "3"]),
        ("Cost P", [Key.Key_Left, Key.Key_Left, "3"]),
        ("Cost P", [Key.Key_Left, Key.Key_Left, Key.Key_Return]),
        ("Town T", [Key.Key_Delete]),
    ):
        select(view, cell)
        desk.press(*keys)
        names = " ".join(key if isinstance(key, str) else key.name[4:] for key in keys)
        desk.record.note(f"{cell}: {names}", f"at {cursor(view)} {take_menu()}")
        desk.activate()
    assert desk.record.text == snapshot
    assert [entered(view).get(key) for key in ("Gain Q", "Fit P", "Town T")] == ["7", "Poor", None]


def test_clicks_open_lists_menus_and_editors(desk, snapshot):
    view = table(desk, scoring.set_budget(sites(), "Cost", 45.0))
    across, down = view.horizontalHeader(), view.verticalHeader()

    def ask_for_menu(widget, spot, reason=QContextMenuEvent.Reason.Mouse):
        QApplication.sendEvent(widget, QContextMenuEvent(reason, spot, widget.mapToGlobal(spot)))

    def cell(row, column):
        return view.visualRect(view.table.index(row, column))

    for title, spot, starts in (
        ("a grade", cell(1, 5).center(), []),
        ("a figure's left edge", cell(1, 4).topLeft() + QPoint(9, 9), []),
        ("a grade's arrow", cell(1, 5).topLeft() + QPoint(9, 9), ["Not rated"]),
        ("In", painting.force_buttons(cell(1, 1))[True].center(), []),
        ("Out", painting.force_buttons(cell(1, 1))[False].center(), []),
        ("Out again", painting.force_buttons(cell(1, 1))[False].center(), []),
    ):
        click(view.viewport(), spot)
        desk.record.note(title, take_menu(*starts))
    ask_for_menu(view.viewport(), cell(2, 4).center())
    desk.record.note("a cell's menu", take_menu("Force it in"))
    select(view, "Cost R")
    ask_for_menu(view, QPoint(1, 1), QContextMenuEvent.Reason.Keyboard)
    desk.record.note("by the keyboard", take_menu("Sort by “"))
    ask_for_menu(down.viewport(), QPoint(5, 5))
    desk.record.note("the first row's", take_menu("Back"))
    assert desk.session.place.item == "P" and view.table.sorting is None
    ask_for_menu(across.viewport(), QPoint(5, 5))
    desk.record.note("the first heading's", take_menu())
    for column, start in ((5, "Change how"), (6, "Remove")):
        click(across.viewport(), QPoint(across.sectionViewportPosition(column) + 8, 14))
        desk.record.note("a heading's dots", take_menu(start))
    assert desk.record.text == snapshot and "Town" not in desk.session.decision.structure.columns

    click(across.viewport(), QPoint(across.sectionViewportPosition(2) + 8, 14))
    assert not take_menu() and view.table.sorted_by is view.table.columns[2]
    select(view, "Gain P")
    QTest.mouseClick(view.viewport(), LEFT, SHIFT, cell(1, 5).topLeft() + QPoint(9, 9))
    QTest.keyClick(view, Key.Key_Space)
    assert not take_menu() and view.selected_span() == ((0, 1), (4, 5))
    double_click(view.viewport(), cell(0, 3).center())
    assert view.indexWidget(view.table.index(0, 3)).accessibleName() == "Cost"


def test_cells_copy_as_typed_for_refri_and_as_shown_for_others(desk, snapshot):
    view = table(desk, scoring.set_figures(sites(), "Cost", {"P": 4000.125}))

    def copy(title):
        data = QApplication.clipboard().mimeData()
        rows = html.fromstring(data.html()).iter("tr") if data.hasHtml() else []
        cells = ([f"{cell.text or ''}={cell.get('sdval', '')}" for cell in row] for row in rows)
        desk.record.note(
            title, data.text().replace("\t", " | ") + "\n".join(map(" | ".join, cells))
        )
        QApplication.clipboard().clear()

    for cells in (
        ["Cost P"],
        ["Cost P", "Cost Q"],
        ["Gain R", "Cost S"],
        ["Gain P", f"{TOTAL.id} P"],
    ):
        select(view, *cells)
        copied.copy_selection(view)
        copy(" to ".join(cells))
    copying.put("", clipboard.html(copied.whole(view)))
    copy("the whole table")
    assert desk.record.text == snapshot


def test_the_model_answers_in_each_role(desk):
    model = ScoresModel(desk.open(sites()), desk.window)
    assert (model.refresh(), model.refresh()) == (True, False)
    cell, across, down = model.index(1, 1), Qt.Orientation.Horizontal, Qt.Orientation.Vertical
    about = "Under Gain, Q is worth 50 %."
    roles = (Role.AccessibleTextRole, Role.AccessibleDescriptionRole, Role.ToolTipRole)
    assert [cell.data(role) for role in roles] == ["5", about, f"<qt>{about}</qt>"]
    assert [model.headerData(k, down) for k in (-1, 0, 4, 5)] == [None, "P", "T", None]
    assert model.headerData(3, across) == "Cost" and not model.headerData(0, down, Role.FontRole)
    tips = [model.headerData(3, way, Role.ToolTipRole) for way in (across, down)]
    assert tips == ["<qt>Cost.</qt>", "<qt>S</qt>"]
    assert model.rowCount(cell) == model.columnCount(cell) == 0


def test_the_page_keeps_its_order_and_its_cursor_through_edits(desk):
    session = desk.open(sites())
    page = desk.show(ScoresPage(session, ItemCommands(desk.window, session, str), print), 900, 400)
    view = page.view

    def state():
        desk.settle()
        links = (each.text() for each in (page.sort_again, page.unsort) if each.isVisible())
        return "".join(row.name for row in view.table.rows), cursor(view), *links

    assert state() == ("PQRST", (0, 1)) and "Click a heading to sort" in showing(page)
    assert page.set_budget.isVisible() and not page.budget.isVisible()
    click_cell(view, 1, 3)
    view.sort_by(view.table.columns[3])
    assert state() == ("PRQST", (2, 3), "Back to the original order")
    assert "Click a heading to sort" not in showing(page)
    desk.press("5", "0", Key.Key_Return)
    assert state() == ("PRQST", (3, 3), "Sort again", "Back to the original order")
    click(page.sort_again)
    assert state()[:2] == ("QPRST", (3, 3))
    view.sort_by(view.table.columns[3])
    assert state()[:2] == ("SRPQT", (0, 3))
    for gone, row, after in (("S", 0, "RPQT"), ("T", 3, "RPQ")):
        click_cell(view, row, 3)
        session.apply("", lambda decision, gone=gone: outline.remove(decision, gone))
        assert state()[:2] == (after, (min(row, 2), 3))
    session.apply("", lambda decision: outline.move(decision, ["R"], "alternatives", 0))
    assert state() == ("RPQ", (2, 3))
    view.sort_by(view.table.columns[3])
    session.apply("", lambda decision: scoring.remove_column(decision, "Cost"))
    assert state() == ("RPQ", (2, 1))
    desk.run(button(page, "+ Data").click, fill_form("Cost", "Add"))
    desk.run(page.set_budget.click, fill_form("5", "OK"))
    assert page.budget.isVisible() and not page.set_budget.isVisible() and view.hasFocus()


def test_the_summary_follows_the_outcome(desk, snapshot):
    summary = desk.show(Summary(desk.session, lambda *cell: desk.said.append(str(cell))), 900, 90)
    whole = outline.remove(sites(), "S")
    unweighed = scoring.set_scoring(whole, "goal", None)
    for title, decision in {
        "no caution": whole,
        "no weights": unweighed,
        "no weights in a workshop": people.add(unweighed, ["Ann", "Bo"]),
        "one caution": sites(),
        "two": scoring.set_figures(sites(), "Gain", {"P": 9000.0}),
    }.items():
        desk.open(decision, page="scores")
        if summary.mend.isVisible():
            click(summary.mend)
        assert summary.sign.isVisible() == summary.caution.isVisible()
        desk.record.note(title, summary)
    desk.session.scheduler.forget()
    summary.refresh()
    desk.record.note("working", summary)
    assert desk.record.text == snapshot


def test_the_budget_panel_follows_the_funded_set(desk, snapshot):
    session, model = desk.session, ScoresModel(desk.session, desk.window)
    session.changed.connect(model.refresh)
    panel = desk.show(BudgetPanel(session, model, print, print), 270, 600)
    funded = scoring.set_budget(sites(), "Cost", 35.0)

    def note(title):
        lines = showing(panel).splitlines()[:-2]
        desk.record.note(title, " | ".join(lines))

    for title, decision, place, item in (
        ("all is spent", funded, {}, "P"),
        ("too much is forced in", scoring.force(funded, "P", True), {}, "T"),
        ("nothing can be had", scoring.set_budget(funded, "Cost", 1.0), {}, "Gain"),
        ("no ranking", scoring.set_scoring(funded, "goal", None), {}, "P"),
        ("one of a group", people.add(funded, ["Ann"]), {"who": "Ann"}, None),
        ("the costs are a criterion", scoring.set_budget(funded, "Gain", 12.0), {}, None),
    ):
        desk.open(decision, page="scores", **place)
        session.select(None, item)
        note(title)
    desk.run(panel.once.click)
    note("they are used once")
    session.scheduler.forget()
    panel.refresh()
    note("working")
    assert desk.record.text == snapshot
    before = session.decision
    click(button(panel, "Remove"))
    assert session.decision == replace(before, budget=None)

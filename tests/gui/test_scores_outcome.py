"""What the Scores view says of the outcome, and forcing and sorting in it. The data is made up."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.stages import analyse
from refri_desktop.core.errors import carry_on
from refri_desktop.decision import answers, outline, people, scoring
from refri_desktop.decision.ids import ALTERNATIVES
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.gui.files.examples import example_path
from refri_desktop.gui.scores import painting
from refri_desktop.gui.scores.contents import Contents
from refri_desktop.importing import reader
from refri_desktop.importing.scores import intake
from refri_desktop.importing.scores.source import read_scores
from refri_desktop.wording.outcome import statement
from tests.gui.driver import CTRL, Key, click, click_cell, double_click

Role = Qt.ItemDataRole
SITES = """Site,Visitors,Fit,Cost (€)
best,1000,,
worst,0,,
weight,3,1,
Quay 10,900,High,4000000
École,500,Low,1500000
Quay 2,600,Medium,2000000
Barn,,High,1000000
Mill,400,High,1200000
"""
"""The totals are 92.5, 37.5, 57.5, none and 55 %. Within 4.8 M€, the three smaller ones win."""
ENTERED = ["Quay 10", "École", "Quay 2", "Barn", "Mill"]


def decision_of(text):
    table = read_scores(text.encode(), Decision())
    return intake.apply(Decision(), table, intake.propose(Decision(), table), "me").decision


class Scores:
    """The view as a user meets it: by the names of its rows and columns."""

    def __init__(self, app, decision):
        self.app, self.page = app, app.window.scores
        self.view, self.table = self.page.view, self.page.view.table
        app.window.resize(1366, 700)
        app.window.documents.adopt(decision)
        app.do("scores")
        app.settle()  # a wrapped label takes a second turn to find its height

    @property
    def names(self):
        return [row.name for row in self.table.rows]

    def number(self, heading):
        return [self.table.heading(k)[0] for k in range(len(self.table.columns))].index(heading)

    def index(self, name, heading):
        return self.table.index(self.names.index(name), self.number(heading))

    def column(self, heading):
        return [self.index(name, heading).data() for name in self.names]

    def select(self, name, heading):
        click_cell(self.view, self.names.index(name), self.number(heading))
        self.app.settle()

    def click_heading(self, heading, x=40, press=click):
        header = self.view.horizontalHeader()
        left = header.sectionViewportPosition(self.number(heading))
        press(header.viewport(), QPoint(left + x, 14))
        self.app.settle()

    def force(self, name, way, press=click):
        cell = self.view.visualRect(self.index(name, "Force"))
        press(self.view.viewport(), painting.force_buttons(cell)[way].center())
        self.app.settle()

    def pick(self, start):
        menu = QApplication.activePopupWidget()
        action = next(each for each in menu.actions() if each.text().startswith(start))
        click(menu, menu.actionGeometry(action).center())
        self.app.settle()

    def open_menu(self, name, heading):
        spot = self.view.visualRect(self.index(name, heading)).center()
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, spot, self.view.mapToGlobal(spot))
        QApplication.sendEvent(self.view.viewport(), event)

    @property
    def panel(self):
        labels = self.page.budget.findChildren(QLabel)
        return [label.text().replace("\u00a0", " ") for label in labels if label.isVisible()]


@pytest.fixture
def sites(app):
    return Scores(app, scoring.set_budget(decision_of(SITES), "Cost", 4.8e6))


def test_the_summary_is_the_headline_with_the_first_caution(app, sites):
    summary = sites.page.summary
    assert summary.headline.text().startswith("3 of 5 projects are funded, for 4.7 M€")
    assert summary.caution.text().startswith("Barn is left out")
    assert summary.more.text() == "See Results"
    click(summary.mend)
    app.press(*"90000", Key.Key_Return)
    sites.select("Mill", "Fit")
    app.press(Key.Key_Delete)
    said = statement(app.session.analysis.outcome)
    assert summary.headline.text() == said.headline
    assert summary.caution.text() == said.cautions[0].fact
    assert summary.caution.text().startswith("Barn has 90\u202f000 for Visitors")
    assert summary.more.text() == "1 more caution in Results"


def test_the_summary_leads_to_results(app, sites):
    click(sites.page.summary.more)
    assert app.session.place.page == "results"


def test_a_tie_has_no_leader_and_the_table_stays_put_when_a_caution_comes(app):
    scores = Scores(app, decision_of("Site,A,B\nweight,1,1\nP,1,2\nQ,2,1\nR,1,1"))
    summary, corner = scores.page.summary, scores.view.mapToGlobal(QPoint())
    assert summary.headline.text() == "P and Q tie for first place."
    assert not summary.caution.isVisible()
    scores.select("R", "A")
    app.press(Key.Key_Delete)
    app.settle()
    assert summary.caution.isVisible() and scores.view.mapToGlobal(QPoint()) == corner
    assert scores.column("Total")[2] == "left out" and scores.table.shown(2, 1).lacking


def test_a_separate_matrix_does_not_lend_its_outcome_to_the_scores(app):
    decision = decision_of(SITES)
    lunch = Node("Lunch", "Lunch", children=(Node("Soup", "Soup"), Node("Pie", "Pie")))
    scores = Scores(app, replace(decision, structure=replace(decision.structure, extras=(lunch,))))
    app.session.go(node="Lunch", page="matrix")
    app.do("scores")
    assert scores.page.summary.headline.text() == "Quay 10 comes first."


def test_an_odd_figure_is_marked_and_said_as_it_is_typed(app, sites):
    said = "Quay 10 has 4.8 € for Cost, while the others have 1 M€ to 2 M€."
    sites.select("Quay 10", "Cost")
    app.press(*"4.8", Key.Key_Return)
    cell = sites.index("Quay 10", "Cost")
    assert app.told == cell.data(Role.AccessibleTextRole) == said
    assert said in cell.data(Role.ToolTipRole)
    assert [sites.table.shown(row, cell.column()).odd for row in range(5)] == [True] + [False] * 4
    app.press(*"1600000", Key.Key_Return)
    assert app.told.startswith("Done")
    app.press("z", "z", modifier=CTRL)
    assert not sites.table.shown(0, cell.column()).odd


def test_each_row_says_whether_it_is_funded_and_the_panel_says_why_not(app, sites):
    assert sites.column("Funding") == ["Not funded", "Funded", "Funded", "Not scored", "Funded"]
    panel = sites.page.budget
    assert (panel.cost.text(), panel.left.text()) == ("4.7 M€", "100\u202f000 €")
    assert {"Visitors", "1\u202f500", "1 × High, 1 × Medium, 1 × Low"} <= set(sites.panel)
    sites.select("Quay 10", "Total")
    assert "would push out Quay 2, Mill and École" in panel.why.text()
    sites.select("Barn", "Total")
    assert panel.why.text().startswith("Barn has no value under Visitors")
    sites.select("Mill", "Cost")
    assert not panel.why.isVisible()
    app.press(Key.Key_Delete)
    assert sites.index("Mill", "Funding").data() == "Cost missing"


def test_a_choice_that_hangs_on_the_weights_is_marginal(app):
    decision = decision_of("Site,A,B,Cost\nbest,9,9,\nworst,0,0,\nP,9,0,5\nQ,0,8,5\nR,9,9,5")
    decision = answers.enter(decision, "me", "goal", [("A", "B", 1)])
    scores = Scores(app, scoring.set_budget(decision, "Cost", 10.0))
    assert scores.column("Funding") == ["Funded, borderline", "Not funded, borderline", "Funded"]


def test_forcing_by_mouse_and_keyboard_is_one_step_each(app, sites):
    start = app.session.decision
    sites.force("Quay 10", True, double_click)
    assert sites.column("Funding")[:2] == ["Funded, forced", "Not funded"]
    assert sites.column("Force") == ["Forced in", "", "", "", ""]
    app.press("z", modifier=CTRL)
    assert app.session.decision is start
    sites.force("Mill", False)
    assert sites.index("Mill", "Funding").data() == "Not funded, forced"
    sites.force("Mill", False)
    assert app.session.decision == start
    app.press(Key.Key_Up, Key.Key_Up, Key.Key_Space)
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget(), key)
    app.settle()
    assert app.session.decision.budget.forced == (("Quay 2", True),)
    app.press(Key.Key_Delete)
    assert app.session.decision == start


def test_nothing_is_called_funded_when_too_much_is_forced_in(app, sites):
    sites.force("Quay 10", True)
    sites.force("Quay 2", True)
    assert sites.column("Funding")[:3] == ["Over the budget", "Not funded", "Over the budget"]
    assert {"The projects that must be funded", "6 M€", "Over the budget", "1.2 M€"} <= set(
        sites.panel
    )
    assert not sites.page.budget.export.isEnabled()


def test_one_person_is_not_shown_a_funded_set_of_their_own(app, sites):
    app.session.apply("", lambda d: people.add(d, ["Ann", "Bo"]))
    app.session.go("Ann", page="scores")
    app.settle()
    assert set(sites.column("Funding")) == {"–"} and "group" in sites.page.budget.waiting.text()


def test_every_heading_sorts_and_reverses_with_blanks_last(app, sites):
    start = app.session.decision
    orders = {
        "Visitors": ("Quay 10|Quay 2|École|Mill|Barn", "Mill|École|Quay 2|Quay 10|Barn"),
        "Fit": ("Quay 10|Barn|Mill|Quay 2|École", "École|Quay 2|Quay 10|Barn|Mill"),
        "Total": ("Quay 10|Quay 2|Mill|École|Barn", "École|Mill|Quay 2|Quay 10|Barn"),
        "Funding": ("Quay 2|Mill|École|Quay 10|Barn", "Barn|Quay 10|École|Mill|Quay 2"),
    }
    for heading, both in orders.items():
        for order in both:
            sites.click_heading(heading)
            assert "|".join(sites.names) == order
    click(sites.view.corner)
    assert sites.names == ["Barn", "École", "Mill", "Quay 2", "Quay 10"]
    assert [sites.table.shown(k, sites.number("Visitors")).worth for k in (0, 4)] == [None, 0.9]
    click(sites.page.unsort)
    assert sites.names == ENTERED and not sites.page.unsort.isVisible()
    sites.click_heading("Cost", press=double_click)
    assert sites.names[0] == "Quay 10"
    assert app.session.decision is start and app.session.document.to_undo is None


def test_edits_follow_the_rows_as_shown_and_move_none(app, sites):
    start = app.session.decision
    sites.click_heading("Visitors")
    order = sites.names
    sites.select("Quay 10", "Visitors")
    app.press(*"100", Key.Key_Return, *"200", Key.Key_Return)
    app.paste("700\tMedium\n800\tLow\n")
    figures = app.session.decision.figures["Visitors"]
    assert figures == {"Quay 10": 100, "Quay 2": 200, "École": 700, "Mill": 800}
    app.press(Key.Key_Down, modifier=Qt.KeyboardModifier.ShiftModifier)
    app.do("copy")
    assert QApplication.clipboard().text().split() == ["700", "800"]
    app.press(Key.Key_Delete)
    assert app.session.decision.figures["Visitors"] == {"Quay 10": 100, "Quay 2": 200}
    assert sites.names == order and sites.page.sort_again.isVisible()
    click(sites.page.sort_again)
    assert sites.names[:2] == ["Quay 2", "Quay 10"] and not sites.page.sort_again.isVisible()
    sites.open_menu("Quay 2", "Fit")
    sites.pick("Force it out")
    assert app.session.decision.budget.forced == (("Quay 2", False),)
    app.press(*"zzzzz", modifier=CTRL)
    assert app.session.decision is start and sites.column("Visitors")[:2] == ["600", "900"]


def test_a_figure_being_typed_goes_to_its_own_row_when_a_heading_is_clicked(app, sites):
    sites.select("École", "Visitors")
    app.press(*"950")
    sites.click_heading("Visitors")
    assert sites.names[0] == "École" and sites.column("Visitors")[:2] == ["950", "900"]
    assert sites.view.currentIndex() == sites.index("École", "Visitors")


def test_sorted_rows_are_added_removed_and_moved(app, sites):
    click(sites.view.corner)
    app.session.apply("", lambda d: outline.add(d, ALTERNATIVES, [outline.Draft("Abbey")]))
    sites.select("École", "Cost")
    app.do("remove")
    assert sites.names == ["Barn", "Mill", "Quay 2", "Quay 10", "Abbey"]
    assert app.session.place.item == "Mill" and sites.view.currentIndex().row() == 1
    app.do("undo")
    assert sites.names[:3] == ["Barn", "École", "Mill"]
    app.do("up")
    assert sites.names == ["Quay 10", "École", "Quay 2", "Mill", "Barn", "Abbey"]
    assert sites.view.currentIndex() == sites.index("Mill", "Cost")


def test_a_headings_dots_lead_to_its_scoring_and_remove_a_column(app, sites):
    titles = []
    app.replies.append(lambda dialog: titles.append(dialog.windowTitle()))
    sites.click_heading("Fit", x=8)
    sites.pick("Change how")
    assert titles == ["How Fit is scored"] and sites.names == ENTERED
    sites.click_heading("Cost")
    sites.click_heading("Cost", x=8)
    sites.pick("Remove")
    assert not app.session.decision.structure.data and sites.names == ENTERED


def test_a_cell_is_selected_from_another_view_in_a_long_sorted_table(app):
    rows = "".join(f"Site {k},{k},{k % 7}\n" for k in range(60))
    scores = Scores(app, decision_of(f"Site,A,B\nweight,1,1\n{rows}"))
    scores.click_heading("A")
    app.do("matrix")
    app.session.go(page="scores")
    scores.view.select_cell("B", "Site 3")
    cell = scores.index("Site 3", "B")
    assert scores.view.hasFocus() and scores.view.selectedIndexes() == [cell]
    assert scores.view.viewport().rect().contains(scores.view.visualRect(cell))
    scores.view.select_cell("A", "")
    assert scores.view.currentIndex() == scores.index("Site 3", "A")
    scores.view.select_cell("", "Site 50")
    assert scores.view.currentIndex() == scores.index("Site 50", "A")
    assert app.session.place.item == "Site 50"


def test_a_cell_that_results_lead_to_is_not_scrolled_to_if_it_is_in_sight(app):
    app.window.resize(1280, 740)
    app.window.documents.open(example_path("projects"))
    app.settle()
    view = app.window.scores.view
    in_sight = view.table.columns[view.columnAt(view.viewport().width() - 1) - 1]
    app.session.go(page="results")
    app.settle()
    app.session.go_to_cell(in_sight.id, "")
    app.settle()
    assert view.horizontalScrollBar().value() == 0


def test_on_a_small_screen_the_scores_open_with_the_funding_in_sight(app):
    app.window.resize(910, 480)
    app.window.documents.open(example_path("projects"))
    app.settle()
    assert app.window.scores.view.horizontalScrollBar().value() == 0


def test_the_table_shows_the_funded_set_before_the_outcome_that_explains_it():
    decision = reader.read(example_path("projects").read_bytes(), "projects.refri").decision
    matrix = Matrix(decision, decision.decider, decision.structure.goal.id)
    contents, states = Contents(matrix), []
    for stage in analyse(matrix, Evaluator(), carry_on, outcomes_for=[matrix.who]):
        contents.follow(stage)
        if stage.best_set:
            states.append([contents.funded.state(each) for each in decision.structure.alternatives])
            assert (stage.outcome is None) == (len(states) == 1)
    assert len(states) > 1 and all(each == states[0] for each in states)
    assert states[0].count("funded") == len(stage.outcome.first) > 0

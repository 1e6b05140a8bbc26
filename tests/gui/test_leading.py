"""Leading a meeting, and its surprises."""

from fractions import Fraction

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from refri_desktop.analysis import interview
from refri_desktop.decision import scoring
from refri_desktop.decision.ledger import Act
from refri_desktop.decision.questions import PairQuestion, RatingQuestion
from refri_desktop.questionnaires import paper
from refri_desktop.report.blocks import Figures
from tests.gui.driver import Key, button, click, click_cell, click_tab, double_click
from tests.room.phones import Phone, workshop

NAMES = ("Ada", "Bo", "Cy", "Dee")


@pytest.fixture
def group(app):
    """Four people, with two criteria that are compared and one that is rated."""
    decision = workshop(names=NAMES, alternatives=("North", "South", "West"))
    app.window.documents.adopt(scoring.set_scoring(decision, "Care", scoring.presets()[3]))
    app.do("presenter")
    app.activate()
    click_tab(app, "Round the room")
    return app.window.group


def slide(group):
    group.session.wait()
    return group.presenter.slide.accessibleDescription()


def offered(group):
    """The bar's buttons that can act, with a star on the primary one."""
    group.session.wait()
    buttons = [b for b in group.bar.findChildren(QPushButton) if b.isVisible() and b.isEnabled()]
    stars = {"primary": "*"}
    return {b.text().split()[0] + stars.get(b.property("role"), "") for b in buttons}


def choose(app, start):
    menu = QApplication.activePopupWidget()
    action = next(each for each in menu.actions() if each.text().startswith(start))
    click(menu, menu.actionGeometry(action).center())
    app.settle()


def open_menu(table, row):
    spot = table.visualRect(table.model().index(row, 0)).center()
    event = QContextMenuEvent(
        QContextMenuEvent.Reason.Mouse, spot, table.viewport().mapToGlobal(spot)
    )
    QApplication.sendEvent(table.viewport(), event)


def votes(app, question):
    return [app.session.decision.sheet(who, question.node).vote(question) for who in NAMES]


def from_phone(app, *act):
    assert app.session.document.ledger.record(Act("answer", *act))
    app.settle()


@pytest.mark.parametrize(
    ("node", "first", "second", "value", "agreed"),
    [
        ("goal", "99/9/9", "55/5", "3 ·", "Agreed: Price is"),
        ("Care", "1133", "113", "Medium", "Agreed: North is rated Medium"),
    ],
)
def test_the_bar_leads_from_a_split_vote_to_an_agreed_value(
    app, group, node, first, second, value, agreed
):
    app.session.go(node=node)
    question, back = app.session.place.question, set() if node == "goal" else {"←"}
    assert offered(group) - back == {"Agree", "Next"}
    app.press(*first)
    assert offered(group) - back == {"Reveal*", "Vote", "Agree", "Next"}
    click(group.reveal)
    assert offered(group) - back == {"Vote*", "Agree", "Next"}
    click(group.again)
    assert offered(group) - back == {"Agree", "Next"}
    app.press(*second)
    assert group.bar.status.text() == "3 of 4 have voted again"
    click(group.reveal)
    assert "1 first vote has not been replaced. It still counts, but is not drawn." in slide(group)
    assert offered(group) - back == {"Agree*", "Next"}

    click(group.bar.agree)
    choose(app, value)
    assert agreed in slide(group) and agreed in group.bar.status.text()
    assert "agreed" in repr(group.round.votes.plot.scene.shapes)
    assert offered(group) - back == {"Cancel", "Agree", "Next*"}
    given = votes(app, question)
    app.press("2")
    assert votes(app, question) == given and "nobody votes" in app.told
    assert question not in interview.script(app.session.decision)

    click_tab(app, "Discussion")
    assert group.discussion.pairs.model().index(0, 2).data() == "agreed"
    click(group.bar.take_back)
    assert not app.session.decision.agreed and "Agreed" not in slide(group)


def test_next_passes_over_an_agreed_pair_and_previous_finds_it(app, group):
    first, second, third, *_ = interview.script(app.session.decision)
    click(group.bar.next)
    click(group.bar.agree)
    choose(app, "3 ·")
    click(group.bar.previous)
    assert app.session.place.question == first
    click(group.bar.next)
    assert app.session.place.question == third
    click(group.bar.previous)
    assert app.session.place.question == second


def test_revealed_figures_stay_until_later_answers_are_taken_in(app, group):
    url = app.invite_phones()
    ada, dee = Phone(url, "Ada"), Phone(url, "Dee")
    click(button(app.window.room_bar, "Follow me"))
    app.settle()
    app.press(*"444")
    click(group.reveal)
    click_tab(app, "Discussion")
    table, plot = group.discussion.pairs.model(), group.discussion.votes.plot
    shapes = plot.scene.shapes
    dee.look()
    dee.answer("1/4")
    assert "(4×)" in slide(group) and "1 later answer is not shown." in slide(group)
    assert group.bar.status.text() == "1 later answer is not shown."
    assert (plot.scene.shapes, table.index(0, 2).data()) == (shapes, "low")
    assert [bar["count"] for bar in ada.look()["votes"]] == [3]
    click(group.bar.take_in)
    assert "(2×)" in slide(group) and "later" not in slide(group)
    assert plot.scene.shapes != shapes and table.index(0, 2).data() == "high"
    assert [bar["count"] for bar in ada.look()["votes"]] == [3, 1]


def test_the_facilitators_own_edits_show_at_once_and_take_no_later_answer_in(app, group):
    app.press(*"44")
    click(group.reveal)
    from_phone(app, "Dee", app.session.place.question, Fraction(1, 9))
    click_cell(group.round.voters, 0, 0)
    app.press("1")
    assert "(2×)" in slide(group) and "1 later answer" in slide(group)
    app.do("undo")
    assert "(4×)" in slide(group) and "1 later answer" in slide(group)


def test_a_latecomers_first_answer_is_no_second_vote(app, group):
    app.press(*"333", "v", *"335")
    click(group.reveal)
    from_phone(app, "Dee", app.session.place.question, Fraction(9))
    QTest.keyClick(group.presenter, Key.Key_Space)
    assert "1 of 3 changed" in slide(group) and "1 first vote has not been replaced" in slide(group)


def test_notes_are_whole_and_named_only_where_names_are_shown(app, group):
    note = "The lease ends in May. " * 8 + "That settles it."
    from_phone(app, "Bo", app.session.place.question, Fraction(3), note)
    notes = group.round.votes.notes
    assert notes.isVisible() and notes.toPlainText() == f"“{note}”" and note not in slide(group)
    click(group.reveal)
    assert note in slide(group) and "Bo" not in slide(group)
    menu = button(group, "Present").menu()
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == "Hide names").trigger()
    assert notes.toPlainText() == f"Bo: “{note}”" and f"Bo: “{note}”" in slide(group)


def test_a_click_on_a_node_in_discussion_stays_there(app):
    app.do("example-workshop")
    click_tab(app, "Discussion")
    tree = app.window.sidebar.tree
    for node in reversed(app.session.decision.structure.items):
        click(tree.viewport(), tree.visualItemRect(tree.rows[node]).center())
        app.settle()
        assert tree.highlighted() == app.session.matrix.node == node and app.session.place.pair


def test_nobody_waits_for_somebody_who_is_away(app, group):
    question, voters = app.session.place.question, group.round.voters
    app.press("2")
    double_click(voters.viewport(), voters.visualRect(voters.model().index(1, 2)).center())
    app.press("3")
    assert group.bar.status.text() == "2 of 3 have voted"
    click_cell(voters, 1, 0)
    app.press("9", Key.Key_Space, "4")
    assert votes(app, question) == [2, None, 3, 4] and slide(group).endswith("3 of 3 have voted")
    open_menu(voters, 1)
    choose(app, "Mark Bo as back")
    assert group.round.prompt.text() == "Now voting: Bo"

    def tick(dialog):
        cell = dialog.table.visualRect(dialog.table.model().index(1, 5))
        click(dialog.table.viewport(), cell.adjusted(0, 0, 20 - cell.width(), 0).center())
        click(dialog.ok)

    app.do("participants", tick)
    assert [person.name for person in app.session.decision.awaited] == ["Ada", "Cy", "Dee"]
    from_phone(app, "Bo", question, Fraction(2, 3))
    click(group.reveal)
    assert "(2×)" in slide(group)


def test_keying_in_follows_the_paper_form_and_offers_the_next_person(app, group):
    click_cell(group.round.voters, 1, 2)  # Bo leaves
    click_tab(app, "Type in answers")
    page, asked = group.keying, []
    for key in "234s67812s31":
        asked.append(app.session.place.question)
        app.press(key)
    blocks = paper.compose(app.session.decision).blocks
    printed = [each.scenes[0].description for each in blocks if isinstance(each, Figures)]
    assert [" : ".join(question[1:]) for question in asked] == list(filter(None, printed))
    ada = app.session.decision.participant("Ada")
    given = [ada.sheets[question.node].vote(question) for question in asked]
    assert given == [2, 3, 4, None, 6, 7, 8, 1, 2, None, " Low", " High"]
    assert app.window.sidebar.isVisible() and page.onward.text() == "Next person: Cy"

    app.press("9", Key.Key_Return, "5", "6")
    app.do("undo")
    assert page.prompt.text() == "Row 2 for Cy."
    app.do("redo")
    app.press("7", Key.Key_Up, "/", "7")
    assert [votes(app, question)[2] for question in asked[:4]] == [5, 6, Fraction(1, 7), None]
    assert app.session.decision.participant("Ada") == ada


def test_keying_in_says_which_rows_it_leaves_out(app, group):
    click(group.bar.next)
    click(group.bar.agree)
    choose(app, "3 ·")
    click_tab(app, "Progress")
    open_menu(group.progress.table, 3)
    choose(app, "Type in the answers of Dee")
    click(group.keying.entry.scale.buttons[Fraction(5)])
    assert group.keying.prompt.text().startswith("Row 3 for Dee. Refri skipped 1 row")


def test_moved_answers_and_those_of_phones_stay_with_their_person(app, group):
    pairs = [PairQuestion("Price", "North", other) for other in ("South", "West")]
    ledger, rating = app.session.document.ledger, RatingQuestion("Care", "North")
    for act in (("Bo", pairs[0], Fraction(3)), ("Bo", rating, " Low")):
        from_phone(app, *act)
    from_phone(app, "Ada", pairs[1], Fraction(2))

    def move(dialog):
        dialog.target.setFocus()
        QTest.keyClick(dialog.target, Key.Key_A)
        dialog.parts.item(3).setCheckState(Qt.CheckState.Unchecked)
        assert dialog.outcome.text().startswith("1 answer goes from Bo to Ada.")
        ledger.record(Act("answer", "Bo", pairs[1], Fraction(5)))
        click(dialog.ok)
        assert dialog.isVisible() and "just come in" in dialog.problem.text()
        assert dialog.replaced.toPlainText() == (
            "Price: “North is 2× West” is replaced by “North is 5× West”."
        )
        click(dialog.ok)

    def given():
        return [votes(app, question)[:2] for question in (*pairs, rating)]

    app.replies.append(move)
    open_menu(group.round.voters, 1)
    choose(app, "Move the answers of Bo")
    from_phone(app, "Bo", pairs[0], Fraction(7))
    assert given() == [[3, 7], [5, None], [None, " Low"]]
    app.do("undo")
    assert given() == [[None, 7], [2, 5], [None, " Low"]]
    from_phone(app, "Ada", rating, " High")
    app.do("redo")
    assert given() == [[3, 7], [5, None], [" High", " Low"]]

    def swap(dialog):
        click(dialog.way.buttons["swap"])
        QTest.keyClick(dialog.target, Key.Key_B)
        click(button(dialog, "Swap the answers"))

    def from_people(dialog):
        click_cell(dialog.table, 0, 0)
        click(button(dialog, "Move answers"))

    app.do("participants", from_people, swap)
    assert given() == [[7, 3], [None, 5], [" Low", " High"]]


def test_typing_goes_to_the_matrix_after_a_person_or_a_row_of_the_outline_is_chosen(app):
    app.workshop("ABC", ["Ann", "Bo"])
    app.do("matrix")
    sidebar = app.window.sidebar
    sidebar.person.setFocus()
    app.press(Key.Key_End)
    app.press("3", Key.Key_Tab)
    sidebar.tree.setFocus()
    app.press("5")
    assert app.session.matrix.who == "Bo"
    assert [app.session.matrix.value(0, k) for k in (1, 2)] == [3, 5]

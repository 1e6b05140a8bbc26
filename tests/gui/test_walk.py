"""A seeded random walk through the window. REFRI_WALK sets its length."""

import os
import random

import numpy as np
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QScrollBar,
    QWidget,
)

from refri_desktop.core.errors import carry_on
from refri_desktop.decision import wording
from refri_desktop.decision.evaluation import Evaluator
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.shell.start import example_path
from tests.gui.driver import Key, click, click_cell, fill_form


def walk(app, steps, rng):
    window, session = app.window, app.session

    def command(name, *replies):
        if window.menus.actions[name].isEnabled() and window.menus.actions[name].isVisible():
            app.do(name, *replies)

    def name():
        return f"{rng.choice(['R&D', 'A<B', '价格', 'עלות', 'Long name ' * 7])} {rng.randrange(40)}"

    def keys():
        if window.group.isVisible():
            window.group.tabs.setCurrentIndex(rng.randrange(3))
        if window.matrix.isVisible():
            app.key_in(*(rng.randrange(len(session.matrix.items) or 1) for _ in "ij"), [])
        if not window.start.isVisible() and app.window.focusWidget():
            app.press(
                *rng.choices([*"123459/s", Key.Key_Delete, Key.Key_Backspace, Key.Key_Right], k=2)
            )

    def mouse():
        n = len(session.matrix.items)
        if window.matrix.isVisible() and n > 1:
            app.pick(*rng.sample(range(n), 2), rng.choice(["3 ·", "1/5", "Not"]))
        elif window.group.progress.isVisible():
            click_cell(
                window.group.progress.table, rng.randrange(len(session.decision.participants)), 1
            )

    def advice():
        if offers := [
            b
            for b in window.advice.buttons
            if b.isVisible() and not b.text().startswith(("Compare", "Answer"))
        ]:
            offer = rng.choice(offers)
            app.replies += ["Make the changes"] * offer.text().startswith("Review")
            click(offer)

    def outline():
        if window.sidebar.isVisible():
            tree = window.sidebar.tree
            tree.setCurrentItem(rng.choice(list(window.sidebar.rows.values())))

    def person():
        if window.sidebar.person.isVisible():
            window.sidebar.person.setCurrentIndex(k := rng.randrange(window.sidebar.person.count()))
            window.sidebar.person.activated.emit(k)

    def method(dialog):
        dialog.method.setCurrentIndex(rng.randrange(3))
        click(dialog.ok)

    def merge():
        app.replies.append("Close")
        window.questionnaires.merge([example_path(rng.choice(["workshop", "laptop"]))])

    moves = [
        *[keys] * 8, *[mouse] * 2, *[advice] * 2, *[outline] * 3, *[person] * 2,
        *[lambda: command(rng.choice(["matrix", "matrix", "questions", "group", "results"]))] * 4,
        *[lambda: command(rng.choice(["undo", "undo", "redo"]))] * 3,
        *[lambda: command(rng.choice(["up", "down", "indent", "outdent", "remove"]))] * 2,
        lambda: command(rng.choice(["add", "add-under", "alternatives"]), fill_form(name(), "Add")),
        lambda: command(rng.choice(["edit", "participants"]), fill_form(name(), "OK")),
        lambda: rng.choice([
            merge,
            lambda: command("settings", method),
            lambda: command("plan", "Fix"),
            lambda: session.is_blank or app.paste("\tCost\tAccess\nCost\t1\t4\nAccess\t\t1"),
        ])(),
    ]  # fmt: skip
    for _ in range(steps):
        rng.choice(moves)()
        app.settle()


def test_a_random_walk_ends_in_agreement_and_undoes_to_the_start(app):
    app.do("example-workshop")
    start = app.session.decision
    app.window.group.presenter.show_on(None)
    app.activate()
    walk(
        app,
        int(os.environ.get("REFRI_WALK", "150")),
        random.Random(os.environ.get("REFRI_SEED", "1")),
    )
    assert app.session.decision != start
    app.do("matrix")
    matrix = app.session.matrix
    fresh = Evaluator().assess(matrix.decision, matrix.who, matrix.node, carry_on, simulate=True)
    assert app.gauge == wording.summary(fresh)
    for i, j in np.argwhere(fresh.graph).tolist():
        assert app.cell(i, j) == wording.ratio(fresh.judgements[i, j])
    while app.session.undo_stack.canUndo():
        app.session.undo_stack.undo()
    assert app.session.decision == start and not app.window.isWindowModified()


def test_every_control_has_an_accessible_name(app):
    def check(parent):
        kinds = (
            QAbstractItemView,
            QAbstractSlider,
            QComboBox,
            QLineEdit,
            QPlainTextEdit,
            Chart,
            QAbstractButton,
        )
        for widget in parent.findChildren(QWidget):
            inner = isinstance(widget, QScrollBar | QHeaderView) or widget.objectName().startswith(
                "qt_"
            )
            if widget.isVisible() and isinstance(widget, kinds) and not inner:
                assert widget.accessibleName() or (
                    isinstance(widget, QAbstractButton) and widget.text()
                ), widget

    check(app.window)
    app.do("example-workshop")
    for tab in range(3):
        app.window.group.tabs.setCurrentIndex(tab)
        check(app.window)
    for page in ("results", "questions", "matrix"):
        app.do(page)
        check(app.window)
    for dialog in (
        "add",
        "edit",
        "participants",
        "plan",
        "settings",
        "details",
        "why",
        "help-keys",
    ):
        app.do(dialog, check)

"""Every command, in its menu and on the toolbar, with the condition under which it applies."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolButton, QWidget

from refri_desktop.gui import dialogs, settings, theme, widgets
from refri_desktop.gui.drawing import pictures
from refri_desktop.gui.session import Page, Session
from refri_desktop.gui.shell import help, start
from refri_desktop.gui.shell.options import OptionsDialog
from refri_desktop.gui.workshop.participants import ParticipantsDialog
from refri_desktop.gui.workshop.plan import PlanDialog

if TYPE_CHECKING:
    from refri_desktop.gui.window import MainWindow

Condition = Callable[[], bool]
Key = QKeySequence.StandardKey
PAGES: dict[Page, str] = {
    "matrix": "Matrix",
    "questions": "Questions",
    "group": "Group",
    "results": "Results",
}


def _always() -> bool:
    return True


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._session = window, window.session
        self.actions: dict[str, QAction] = {}
        self._conditions: dict[QAction, Condition] = {}
        for title, fill in (
            ("&File", self._file),
            ("&Edit", self._edit),
            ("&Decision", self._decision),
            ("&View", self._view),
            ("&Help", self._help),
        ):
            fill(window.menuBar().addMenu(title))
        self._toolbar()
        self.paint_icons()

    def _started(self) -> bool:
        return not self._session.is_blank

    def _add(
        self,
        menu: QMenu,
        name: str,
        text: str,
        act: Callable[[], object],
        keys: str | Key = "",
        when: Condition | None = None,
    ) -> QAction:
        """Without `when`, a command needs a decision with items. It gets the icon of its name."""
        action = self.actions[name] = QAction(text, self._window)
        action.setObjectName(name)
        action.setShortcut(QKeySequence(keys))
        action.setProperty("glyph", name if theme.has_icon(name) else None)
        action.setIconVisibleInMenu(False)
        action.triggered.connect(lambda: act())
        menu.addAction(action)
        self._conditions[action] = when or self._started
        return action

    def _file(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        documents, exports = window.documents, window.exports
        add("new", "&New", documents.new, Key.New, _always)
        add("open", "&Open…", documents.pick_and_open, Key.Open, _always)
        add(
            "import",
            "Open with &preview…",
            partial(documents.pick_and_open, preview=True),
            "Ctrl+Shift+O",
            _always,
        )
        recent = menu.addMenu("Open &recent")
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        examples = menu.addMenu("Made-up e&xamples")
        for name, text in start.EXAMPLES.items():
            opening = partial(documents.open, start.example_path(name), example=True)
            self._add(examples, f"example-{name}", text, opening, when=_always)
        add("merge", "&Merge answers from files…", window.questionnaires.pick_and_merge)
        menu.addSeparator()
        add("save", "&Save", documents.save, Key.Save)
        add("save-as", "Save &as…", documents.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        add(
            "export", "&Export the completed matrix (CSV)…", exports.completed_matrix, "Ctrl+E"
        ).setIconText("Export CSV")
        add("export-ranking", "Export the ran&king (CSV)…", exports.ranking)
        add("export-answers", "Export all answers (&CSV)…", exports.judgements)
        add("export-workbook", "Export a &workbook (XLSX)…", exports.workbook)
        add("export-report", "Export a repor&t (PDF or HTML)…", exports.report, "Ctrl+P")
        charts = menu.addMenu("Save a c&hart")
        charts.aboutToShow.connect(partial(pictures.list_charts, charts, window))
        menu.addSeparator()
        add("quit", "&Quit", window.close, "Ctrl+Q", _always)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in settings.recent_files():
            menu.addAction(
                widgets.caption(f"{path.name}  ({path.parent.name})"),
                partial(self._window.documents.open, path),
            )
        if menu.isEmpty():
            menu.addAction("No recent files").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        window, stack, add = self._window, self._session.undo_stack, partial(self._add, menu)
        add("undo", "&Undo", stack.undo, Key.Undo, stack.canUndo).setIconText("Undo")
        redo = add("redo", "&Redo", stack.redo, when=stack.canRedo)
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        redo.setIconText("Redo")
        menu.addSeparator()
        add(
            "note",
            "&Note on this answer…",
            window.matrix.edit_note,
            "Ctrl+M",
            window.matrix.has_answer,
        )
        menu.addSeparator()
        add("copy", "&Copy the completed matrix", window.exports.copy, Key.Copy)
        add("paste", "&Paste names or answers", window.transfers.paste, Key.Paste, _always)

    def _decision(self, menu: QMenu) -> None:
        items, add = self._window.items, partial(self._add, menu)
        self.item_actions = [add(*command) for command in items.listed()]
        self.item_actions[0].setIconText("Add items")
        menu.addSeparator()
        add("alternatives", "Add a&lternatives to judge by these items…", items.add_alternatives)
        add(
            "criteria",
            "Add &criteria to judge these items by…",
            items.make_alternatives,
            when=items.can_make_alternatives,
        )
        menu.addSeparator()
        for name, text, dialog in (
            ("participants", "&Participants…", ParticipantsDialog),
            ("plan", "Plan the &questions…", PlanDialog),
            ("settings", "&Settings: goal, limit, method…", OptionsDialog),
        ):
            add(name, text, partial(self._run, dialog), "Ctrl+," * (name == "settings"))

    def _run(self, dialog: Callable[[QWidget, Session], dialogs.Form]) -> None:
        dialogs.run_modal(dialog(self._window, self._session))

    def _view(self, menu: QMenu) -> None:
        session, panel, add = self._session, self._window.panel, partial(self._add, menu)
        for page, keys in zip(PAGES, ("Ctrl+1", "Ctrl+2", "Ctrl+4", "Ctrl+3"), strict=True):
            add(page, f"&{PAGES[page]}", partial(self._go, page), keys).setCheckable(True)
        menu.addSeparator()
        add("details", "&Details of the verdict", panel.show_details, "Ctrl+D")
        add("why", "&Why this threshold?", panel.show_why, "Ctrl+T", panel.has_threshold)
        menu.addSeparator()
        for option, text in (
            ("show_estimates", "Show &estimates"),
            ("show_hints", "&Hint at acceptable values"),
        ):
            setattr(session, option, settings.store().value(option, getattr(session, option), bool))
            action = add(option, text, partial(self._toggle, option), when=_always)
            action.setCheckable(True)
            action.setChecked(getattr(session, option))
        looks = menu.addMenu("&Appearance")
        group = QActionGroup(looks)
        for name, text in theme.APPEARANCES.items():
            action = group.addAction(
                self._add(looks, name, text, partial(self._set_appearance, name), when=_always)
            )
            action.setCheckable(True)
            action.setChecked(name == settings.appearance())

    def _go(self, page: Page) -> None:
        overall = page in ("group", "results") and self._session.page != page
        self._session.go(self._session.decision.decider if overall else None, page=page)

    def _toggle(self, option: str) -> None:
        setattr(self._session, option, on := self.actions[option].isChecked())
        settings.store().setValue(option, on)
        self._session.changed.emit()

    def _set_appearance(self, name: str) -> None:
        settings.store().setValue("appearance", name)
        theme.apply(name)

    def _help(self, menu: QMenu) -> None:
        for topic, keys in zip(help.TOPICS, ("F1", "", ""), strict=True):
            showing = partial(help.show, self._window, topic, self.actions.values())
            self._add(menu, f"help-{topic}", f"&{help.TOPICS[topic]}", showing, keys, _always)

    def _toolbar(self) -> None:
        self.toolbar = bar = self._window.addToolBar("Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.toggleViewAction().setVisible(False)
        for group in (("open", "save", "export"), ("undo", "redo"), ("add",)):
            if bar.actions():
                bar.addSeparator()
            bar.addActions([self.actions[name] for name in group])
        spring = QWidget()
        spring.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(spring)
        for page in PAGES:
            bar.addAction(self.actions[page])
            button = bar.widgetForAction(self.actions[page])
            assert isinstance(button, QToolButton)
            button.setProperty("role", "page")
            button.style().polish(button)

    def paint_icons(self) -> None:
        for action in self.actions.values():
            if glyph := action.property("glyph"):
                action.setIcon(theme.icon(glyph))

    def refresh(self) -> None:
        session, stack = self._session, self._session.undo_stack
        for action, applies in self._conditions.items():
            # Whoever has the laptop must not reach the others' answers.
            action.setEnabled(
                applies() and not (session.private and not action.objectName().startswith("help"))
            )
        self._window.menuBar().setEnabled(not session.private)
        self.toolbar.setVisible(self._started() or stack.count() > 0)
        for page in PAGES:
            self.actions[page].setChecked(session.page == page)
        self.actions["group"].setVisible(session.decision.is_workshop)
        self.actions["undo"].setText(f"&Undo {widgets.caption(stack.undoText())}".strip())
        self.actions["redo"].setText(f"&Redo {widgets.caption(stack.redoText())}".strip())

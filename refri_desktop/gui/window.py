"""The main window: it lays the views out and decides which are showing."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, TypeVar

from PySide6.QtCore import QByteArray, QEvent, QPoint, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from refri_desktop import language
from refri_desktop.decision.ids import GROUP
from refri_desktop.gui import copying, dialogs, gestures, languages, settings, theme, widgets
from refri_desktop.gui.collector import Collector
from refri_desktop.gui.commands import Command, Submenu
from refri_desktop.gui.drawing import fonts, pictures
from refri_desktop.gui.files.documents import Documents
from refri_desktop.gui.files.exports import Exports
from refri_desktop.gui.files.questionnaires import Questionnaires
from refri_desktop.gui.files.transfers import Transfers
from refri_desktop.gui.guard import guard_overrides
from refri_desktop.gui.insight.advice_bar import AdviceBar
from refri_desktop.gui.insight.panel import InsightPanel
from refri_desktop.gui.matrix.page import MatrixPage
from refri_desktop.gui.matrix.stand_in import StandIn
from refri_desktop.gui.outline.commands import ItemCommands
from refri_desktop.gui.outline.next_step import NextStep
from refri_desktop.gui.outline.sidebar import Sidebar
from refri_desktop.gui.phones.bar import RoomBar
from refri_desktop.gui.phones.host import Host
from refri_desktop.gui.scores import commands as score_commands
from refri_desktop.gui.session import Session
from refri_desktop.gui.shell import commands, help
from refri_desktop.gui.shell.columns import Columns
from refri_desktop.gui.shell.menus import ITEM_COMMANDS, Menus
from refri_desktop.gui.shell.start import StartPage
from refri_desktop.gui.shell.status import Banner, StatusBar
from refri_desktop.gui.workshop import commands as workshop_commands
from refri_desktop.language import tr

if TYPE_CHECKING:
    from refri_desktop.gui.questions.page import QuestionsPage
    from refri_desktop.gui.results.page import ResultsPage
    from refri_desktop.gui.scores.page import ScoresPage
    from refri_desktop.gui.workshop.page import GroupPage

Page = TypeVar("Page", bound=QWidget)
_LATE_PAGES = ("questions", "results", "scores", "group")
_PAUSE = 50
"""Milliseconds."""
_SMALLEST = QSize(900, 440)
"""It fits into 910×480 with its frame, which is what 1366×768 leaves at 150 %."""


class MainWindow(QMainWindow):
    all_open: ClassVar[list["MainWindow"]] = []

    def __init__(self) -> None:
        theme.apply(settings.appearance())
        super().__init__()
        self.all_open.append(self)
        self._collector = Collector(self, lambda: self.host.server)
        self.session = session = Session(self)
        self._language = languages.chosen()
        self.documents = Documents(self, session)
        self.exports = Exports(self, session, self._copy_scores)
        self.items = ItemCommands(self, session, self._selected_item)
        self.questionnaires = Questionnaires(
            self, session, lambda: self.host.invite(is_public=True)
        )
        self.transfers = Transfers(
            self,
            session,
            self.documents,
            self.questionnaires,
            self.items,
            lambda: self.scores.entry,
        )

        self.host = Host(self, session, self.documents)
        self.room_bar = RoomBar(session, self.host)
        self.start = StartPage(session, self.documents)
        self.sidebar = Sidebar(self, session, self._edit_people)
        self.matrix = MatrixPage(session, self.items, self._edit_people, self._edit_scoring)
        self.stand_in = StandIn(session, self._edit_scoring)
        self.advice, self.panel = AdviceBar(session), InsightPanel(session)
        self.next_step = NextStep(session, self.items)
        self.banner = Banner(session, self.documents, self._hand_over)
        self.status = StatusBar(session, self.documents)
        self._pages: dict[str, QWidget] = {
            "start": self.start,
            "stand-in": self.stand_in,
            "matrix": self.matrix,
        }
        self._showing: QWidget | None = None
        self.menus = Menus(self, session, self._commands())
        self._lay_out()

        session.settled.connect(self._page_to_show)  # which makes it, if this is its first use
        session.changed.connect(self._refresh)
        self.documents.changed.connect(self._refresh)
        session.messages.refused.connect(lambda text: dialogs.warn(self, text))
        self.start.table_entered.connect(self.transfers.paste)
        self.start.scores_entered.connect(self.transfers.paste_scores)
        self.matrix.view.item_menu_wanted.connect(self._show_item_menu)
        self.advice.used.connect(self._focus_page)
        for link in (self.next_step.as_criteria, self.next_step.as_options):
            link.clicked.connect(self._focus_page)
        self.sidebar.tree.clicked.connect(self._keep_keys_with_questions)
        self.sidebar.answer_typed.connect(self.matrix.take_key)
        self.host.changed.connect(self.menus.refresh)
        self.host.leading_began.connect(self._keep_keys_with_questions)
        self.host.presenter_wanted.connect(self._present)
        self.setAcceptDrops(True)
        self._refresh()
        gestures.watch()  # last, since it would see every event of the building

    # So that the window is ready sooner, these views are made by `warm_up` or at their first use.

    @cached_property
    def questions(self) -> "QuestionsPage":
        from refri_desktop.gui.questions.page import QuestionsPage

        return self._add_page("questions", QuestionsPage, self._hand_over)

    @cached_property
    def scores(self) -> "ScoresPage":
        from refri_desktop.gui.scores.page import ScoresPage

        return self._add_page("scores", ScoresPage, self.items, self.exports.portfolio)

    @cached_property
    def results(self) -> "ResultsPage":
        from refri_desktop.gui.results.page import ResultsPage

        return self._add_page(
            "results", ResultsPage, self.exports, self.panel.show_working, self._present
        )

    @cached_property
    def group(self) -> "GroupPage":
        from refri_desktop.gui.workshop.page import GroupPage

        page = self._add_page("group", GroupPage, self.questionnaires, self.exports)
        page.phones_wanted.connect(self.host.invite)
        page.set_compact(self._is_low)
        return page

    def warm_up(self, names: Sequence[str] = _LATE_PAGES) -> None:
        """Make those views one at a time, with a pause for the user's input before each."""

        def make_first() -> None:
            self._page(names[0])
            self.warm_up(names[1:])

        if names:
            QTimer.singleShot(_PAUSE, self, make_first)

    def _add_page(self, name: str, kind: Callable[..., Page], *parts: object) -> Page:
        guard_overrides()  # of the classes that have just been loaded
        with gestures.paused():
            page = self._pages[name] = kind(self.session, *parts)
            page.hide()
            self._stack.insertWidget(0, page, 1)
        # The window hears of a change after its views, so that it never shows one that is behind.
        self.session.changed.disconnect(self._refresh)
        self.session.changed.connect(self._refresh)
        return page

    def _commands(self) -> list[Command | Submenu]:
        def no_room_is_open() -> bool:
            return not any(window.host.server for window in self.all_open)

        return [
            *self.documents.declared(),
            *self.exports.declared(),
            *self.items.declared(),
            *self.questionnaires.declared(),
            *self.transfers.declared(),
            *self.matrix.declared(),
            *score_commands.declared(self.session, lambda: self.scores),
            *workshop_commands.declared(self.session, lambda: self.group),
            *self.host.declared(),
            *self.panel.declared(),
            *commands.declared(self, self.session),
            *commands.of_languages(lambda: self._language, self._speak, no_room_is_open),
            *pictures.declared(self),
            *copying.declared(self),
            *help.declared(self),
        ]

    def _lay_out(self) -> None:
        """Place the views from the outside in: Qt styles one afresh when its parent moves."""
        self.columns = Columns()
        self._stack = stack = widgets.column(gap=6)
        centre = widgets.frame(stack)
        body = widgets.column(self.banner, self.room_bar, self.columns, grow=[self.columns])
        body.setContentsMargins(8, 2, 8, 0)
        self.setCentralWidget(widgets.frame(body))
        self.columns.fill(self.sidebar, centre, self.panel)
        for page in self._pages.values():
            stack.addWidget(page, 1)
        stack.addWidget(self.advice)
        stack.addWidget(self.next_step)
        self.setStatusBar(self.status)
        self.setMinimumSize(dialogs.within_screen(_SMALLEST))
        self.resize(dialogs.within_screen(QSize(1280, 780)))
        store = settings.store()
        for key, restore in (
            ("geometry", self.restoreGeometry),
            ("columns", self.columns.splitter.restoreState),
        ):
            state = store.value(key)
            if isinstance(state, QByteArray):
                restore(state)

    def _page_to_show(self) -> QWidget:
        place = self.session.place
        if self.session.document.is_blank:
            return self.start
        if place.page == "matrix" and not place.matrix.is_compared:
            return self.stand_in
        return self._page(place.page)

    def _page(self, name: str) -> QWidget:
        page: QWidget = getattr(self, name)
        return page

    def _needs_sidebar(self, page: QWidget) -> bool:
        decision = self.session.decision
        if page is self.start or self.session.document.is_private:
            return False
        if decision.is_workshop:
            return True
        return page is not self._pages.get("scores") and not decision.structure.is_single_matrix

    def _takes_pairs(self, page: QWidget | None) -> bool:
        return (page is self.matrix or self._is_questions(page)) and self.session.matrix.is_compared

    def _is_questions(self, page: QWidget | None) -> bool:
        return page is not None and page is self._pages.get("questions")

    def _refresh(self) -> None:
        document, page = self.session.document, self._page_to_show()
        self.next_step.setVisible(self.next_step.is_due())
        self.columns.offer(self._needs_sidebar(page), self._takes_pairs(page), self._whose())
        if page is not self._showing:
            self._showing = page
            for other in self._pages.values():
                if other is not page:
                    other.hide()
            page.show()
            page.setFocus()
        for part in (self.menus, self.banner, self.room_bar, self.status):
            part.refresh()
        self._fit_advice()
        name = document.path.name if document.path else document.decision.title
        name = name.replace("[*]", "[*][*]")  # Qt puts the mark of unsaved changes at a single one
        self.setWindowTitle("Refri[*]" if document.is_blank else f"{name}[*] – Refri")
        self.setWindowModified(document.is_dirty)
        file = str(document.path or document.source or "")
        if file != self.windowFilePath():
            self.setWindowFilePath(file)  # the file pickers start beside it

    def _whose(self) -> str:
        """In a workshop, the name of the person whose answers show."""
        decision, who = self.session.decision, self.session.matrix.who
        if not decision.is_workshop:
            return ""
        return tr("The whole group") if who == GROUP else decision.participant(who).name

    def _speak(self, code: str) -> None:
        """Change to the language with this code, unless no font can show it."""
        settings.store().setValue("language", code)
        wanted = languages.wanted()
        if wanted != language.current():
            if advice := fonts.lacking(language.available()[wanted]):
                settings.store().remove("language")
                dialogs.warn(self, advice)
            else:
                languages.speak(wanted)
                self._renew_all()
        self._language = languages.chosen()
        self.menus.refresh()

    def _renew_all(self) -> None:
        """Replace each window by a new one, since widgets get their words when they are made."""
        for old in list(self.all_open):
            new = MainWindow()
            new.documents.take_over(old.documents)
            new.restoreGeometry(old.saveGeometry())
            new.show()
            new.warm_up()
            old.close()
            old.deleteLater()

    def _selected_item(self) -> str | None:
        """The item on which commands act. It is only ever one that the user sees selected."""
        if self._showing in (self.matrix, self._pages.get("scores")):
            return self.session.place.item
        return self.sidebar.tree.highlighted() if self.sidebar.isVisible() else None

    def _copy_scores(self) -> None:
        from refri_desktop.gui.scores.copied import copy_selection

        copy_selection(self.scores.view)

    def _keep_keys_with_questions(self) -> None:
        if self.session.place.is_on_tab("round", "keying"):
            self.group.setFocus()
        elif self.session.place.page == "questions":
            self._focus_page()

    def _focus_page(self) -> None:
        self._page(self.session.place.page).setFocus()

    def _edit_scoring(self, node: str | None = None) -> None:
        self.scores.edit_scoring(node)

    def _edit_people(self) -> None:
        self.group.edit_people()

    def _present(self) -> None:
        self.group.present()

    def _hand_over(self) -> None:
        self._focus_page()  # whoever answers next needs the keys there
        self.group.hand_over()

    def _show_item_menu(self, position: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.menus.fill(menu, ITEM_COMMANDS)
        menu.popup(position)

    def wants_files(self) -> bool:
        return self.transfers.is_free()

    def take_files(self, paths: list[Path], dropped: bool) -> None:
        self.transfers.receive(paths, dropped)

    def take_pasted_codes(self) -> bool:
        return self.transfers.take_pasted_codes()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "menus"):
            self.menus.paint_icons()
            self.session.options.follow_colours()
        super().changeEvent(event)

    def _fit_advice(self) -> None:
        """In a low window the advice is shorter, and gives way to a question under a banner."""
        is_asking = self._is_questions(self._showing)
        has_banner = not (self.banner.isHidden() and self.room_bar.isHidden())
        gives_way = is_asking and has_banner and not self.session.document.is_private
        self.advice.setVisible(
            self._takes_pairs(self._showing) and not (gives_way and self.height() < 520)
        )
        has_question = is_asking and self.session.document.asking is not None
        is_pressed = has_question or not self.next_step.isHidden()
        self.advice.set_compact(is_pressed and self.height() < 620)

    @property
    def _is_low(self) -> bool:
        return self.height() < 560

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.menus.fit(self.width())
        self._fit_advice()
        self.matrix.set_compact(self._is_low)
        if "group" in self._pages:
            self.group.set_compact(self._is_low)
        self.start.set_compact(self.height() < 660)
        super().resizeEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.documents.may_discard():
            event.ignore()
            return
        store = settings.store()
        store.setValue("geometry", self.saveGeometry())
        store.setValue("columns", self.columns.splitter.saveState())
        if "group" in self._pages:
            self.group.stop()
        self.matrix.view.stop()
        self.transfers.stop()
        self.session.scheduler.stop()
        self.documents.autosave.close()
        self._collector.close()
        self.all_open[:] = [window for window in self.all_open if window is not self]
        event.accept()

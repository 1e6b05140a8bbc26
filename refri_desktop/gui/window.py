"""The main window: it lays the views out and decides which are showing."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QPoint, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter, QWidget

from refri_desktop.gui import dialogs, settings, theme, widgets
from refri_desktop.gui.files.documents import Documents
from refri_desktop.gui.files.exports import Exports
from refri_desktop.gui.files.questionnaires import Questionnaires
from refri_desktop.gui.files.transfers import Transfers
from refri_desktop.gui.insight.advice_bar import AdviceBar
from refri_desktop.gui.insight.panel import InsightPanel
from refri_desktop.gui.matrix.page import MatrixPage
from refri_desktop.gui.outline.commands import ItemCommands
from refri_desktop.gui.outline.sidebar import Sidebar
from refri_desktop.gui.questions.page import QuestionsPage
from refri_desktop.gui.results.page import ResultsPage
from refri_desktop.gui.session import Page, Session
from refri_desktop.gui.shell.menus import Menus
from refri_desktop.gui.shell.start import StartPage
from refri_desktop.gui.shell.status import Banner, StatusBar
from refri_desktop.gui.workshop.page import GroupPage


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        theme.apply(settings.appearance())
        super().__init__()
        self.session = session = Session(self)
        self.documents, self.exports = Documents(self, session), Exports(self, session)
        self.items, self.questionnaires = ItemCommands(self, session), Questionnaires(self, session)
        self.transfers = Transfers(self, session, self.documents, self.questionnaires, self.items)

        self.start, self.sidebar = StartPage(session, self.documents), Sidebar(self, session)
        self.matrix, self.questions = MatrixPage(session), QuestionsPage(session)
        self.group = GroupPage(session, self.questionnaires)
        self.results = ResultsPage(
            session,
            {"Export a report…": self.exports.report, "Export the ranking…": self.exports.ranking},
        )
        self.advice, self.panel = AdviceBar(session), InsightPanel(session)
        self.banner = Banner(session, self.documents, self._hand_over)
        self.status = StatusBar(session, self.documents)
        self._pages: dict[Page | None, QWidget] = {
            None: self.start,
            "matrix": self.matrix,
            "questions": self.questions,
            "group": self.group,
            "results": self.results,
        }
        self._showing: QWidget | None = None
        self._lay_out()
        self.menus = Menus(self)

        session.changed.connect(self._refresh)
        self.documents.changed.connect(self._refresh)
        session.undo_stack.indexChanged.connect(self.menus.refresh)
        session.refused.connect(lambda text: dialogs.warn(self, text))
        self.start.table_entered.connect(self.transfers.paste)
        self.matrix.view.rename_wanted.connect(self.items.rename)
        self.matrix.view.item_menu_wanted.connect(self._show_item_menu)
        self.advice.used.connect(self._focus_page)
        self.setAcceptDrops(True)
        self._refresh()

    def _lay_out(self) -> None:
        pages = list(self._pages.values())
        centre = widgets.frame(widgets.column(*pages, self.advice, grow=pages))
        centre.setMinimumWidth(480)
        self._columns = QSplitter()
        self._columns.setChildrenCollapsible(False)
        self._columns.setHandleWidth(8)
        for k, (part, stretch) in enumerate(((self.sidebar, 2), (centre, 5), (self.panel, 5))):
            self._columns.addWidget(part)
            self._columns.setStretchFactor(k, stretch)
        self._columns.setSizes([200, 680, 330])
        body = widgets.column(self.banner, self._columns, grow=[self._columns])
        body.setContentsMargins(8, 2, 8, 0)
        self.setCentralWidget(widgets.frame(body))
        self.setStatusBar(self.status)
        # Not self.screen(): PySide would then delete the screen along with this window.
        self.resize(QGuiApplication.primaryScreen().availableSize().boundedTo(QSize(1240, 780)))
        store = settings.store()
        for key, restore in (
            ("geometry", self.restoreGeometry),
            ("columns", self._columns.restoreState),
        ):
            if isinstance(state := store.value(key), QByteArray):
                restore(state)

    def _refresh(self) -> None:
        session, documents, decision = self.session, self.documents, self.session.decision
        page = self._pages[None if session.is_blank else session.page]
        whole = decision.is_workshop or not decision.structure.is_single_matrix
        self.sidebar.setVisible(whole and page is not self.start and not session.private)
        if page is not self._showing:
            self._showing = page
            for other in (other for other in self._pages.values() if other is not page):
                other.hide()
            for companion in (self.advice, self.panel):
                companion.setVisible(page in (self.matrix, self.questions))
            page.show()
            page.setFocus()
        for part in (self.menus, self.banner, self.status):
            part.refresh()
        name = documents.path.name if documents.path else decision.title
        self.setWindowTitle(
            "Refri[*]" if session.is_blank else f"{name.replace('[*]', '[*][*]')}[*] – Refri"
        )
        self.setWindowModified(documents.is_dirty)

    def _focus_page(self) -> None:
        self._pages[self.session.page].setFocus()

    def _hand_over(self) -> None:
        self._focus_page()  # whoever answers next needs the keys there
        self.group.hand_over()

    def _show_item_menu(self, position: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.menus.item_actions)
        menu.popup(position)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "menus"):
            self.menus.paint_icons()
            self.session.changed.emit()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()) and not self.session.private:
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        # Later, so that the file manager is not held up by a dialog.
        QTimer.singleShot(0, self, lambda: self.transfers.drop(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.documents.may_discard():
            event.ignore()
            return
        store = settings.store()
        store.setValue("geometry", self.saveGeometry())
        store.setValue("columns", self._columns.saveState())
        self.group.presenter.close()
        self.matrix.view.stop()
        self.session.close()
        self.documents.autosave.close()
        event.accept()

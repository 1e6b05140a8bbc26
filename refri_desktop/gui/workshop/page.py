"""The Group view, and the facilitator's controls above it."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QFocusEvent, QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QTabWidget, QWidget

from refri_desktop import wording
from refri_desktop.analysis import progress
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import Participant
from refri_desktop.gui import dialogs, keys, widgets
from refri_desktop.gui.files.exports import Exports
from refri_desktop.gui.files.questionnaires import Questionnaires
from refri_desktop.gui.session import Session
from refri_desktop.gui.state.place import Tab
from refri_desktop.gui.workshop.discussion import DiscussionPage
from refri_desktop.gui.workshop.keying import KeyingPage
from refri_desktop.gui.workshop.lead import LeadBar
from refri_desktop.gui.workshop.moving import MoveDialog
from refri_desktop.gui.workshop.participants import ParticipantsDialog
from refri_desktop.gui.workshop.person_menu import PersonMenu
from refri_desktop.gui.workshop.plan import PlanDialog
from refri_desktop.gui.workshop.preferences import PreferencesPage
from refri_desktop.gui.workshop.presenter import Presenter
from refri_desktop.gui.workshop.progress import ProgressPage
from refri_desktop.gui.workshop.quality import QualityPage
from refri_desktop.gui.workshop.round import RoundPage
from refri_desktop.language import tr, trn
from refri_desktop.wording import asking

_MARGIN = 12


class GroupPage(widgets.SessionView):
    phones_wanted = Signal()

    def __init__(self, session: Session, questionnaires: Questionnaires, exports: Exports) -> None:
        super().__init__(session)
        session.changed.connect(self._show_tab)  # before the tabs themselves hear of a change
        session.staged.connect(self._follow)
        self.presenter = Presenter(session)
        self.presenter.pressed_key.connect(self._pass_on)
        self.presenter.shown_or_hidden.connect(self._follow)
        self.progress = ProgressPage(session, questionnaires.pick_and_merge)
        PersonMenu(self.progress.table, session, lambda: session.decision.participants)
        self.bar = LeadBar(session, self.presenter.isVisible)
        self.bar.acted.connect(self._give_keys)
        self.presenter.shown_or_hidden.connect(self.bar.refresh)
        self.reveal, self.again = self.bar.reveal, self.bar.again
        self.round = RoundPage(session, self.bar)
        self.keying = KeyingPage(session)
        self.discussion = DiscussionPage(session, self.bar)
        self.preferences = PreferencesPage(session)
        self.quality = QualityPage(session, exports.respondents)
        pages: dict[Tab, tuple[QWidget, str]] = {
            "progress": (self.progress, tr("Progress")),
            "round": (self.round, tr("Round the room")),
            "keying": (self.keying, tr("Type in answers")),
            "discussion": (self.discussion, tr("Discussion")),
            "preferences": (self.preferences, tr("Who prefers what")),
            "quality": (self.quality, tr("Consistency")),
        }
        self._tab_names = list(pages)
        self._pages = [page for page, _ in pages.values()]
        self.tabs = QTabWidget()
        self.tabs.setProperty("role", "compact")
        self.tabs.setAccessibleName(tr("Workshop"))

        present = self._menu_button(tr("Present"))
        present.menu().aboutToShow.connect(partial(self._list_displays, present.menu()))
        self.invite = widgets.button(tr("Invite phones…"), self.phones_wanted.emit)
        self._elsewhere = widgets.button(tr("Ask people elsewhere…"), questionnaires.ask)
        controls = widgets.row(
            widgets.button(tr("People…"), self.edit_people),
            widgets.button(tr("Plan…"), self.plan),
            self.invite,
            widgets.button(tr("Pass the laptop…"), self.pass_the_laptop),
            self._elsewhere,
            present,
            None,
            gap=4,
        )
        self._controls = widgets.frame(controls)
        self._is_compact = self._is_unfolded = False
        self.more = widgets.button("", self._fold_or_unfold, "link")
        self.tabs.setCornerWidget(self.more)
        self._column = widgets.column(
            self._controls, self.tabs, self.bar, grow=[self.tabs], margin=_MARGIN, gap=6
        )
        self.setLayout(self._column)
        # The pages come last, since Qt styles a widget afresh whenever one of its parents moves.
        for page, title in pages.values():
            area = widgets.LastResortScroll()
            self.tabs.addTab(area, title)
            page.setContentsMargins(0, 8, 0, 0)
            area.setWidget(page)
        self._show_tab()
        self.tabs.currentChanged.connect(self._choose_tab)

    def set_compact(self, compact: bool) -> None:
        """In a low window the buttons go below the tabs, and fold away on all but the first."""
        if compact != self._is_compact:
            self._is_compact = compact
            margin = 4 if compact else _MARGIN
            self._column.setContentsMargins(_MARGIN, margin, _MARGIN, margin)
            self._column.removeWidget(self._controls)
            self._column.insertWidget(1 if compact else 0, self._controls)
            self._follow()

    def _fold_or_unfold(self) -> None:
        self._is_unfolded = not self._is_unfolded
        self.refresh()
        self._give_keys()

    def stop(self) -> None:
        self.presenter.close()
        for page in (self.preferences, self.quality):
            page.worker.stop()

    def edit_people(self) -> None:
        dialogs.run_modal(ParticipantsDialog(self.window(), self.session))

    def move_answers(self) -> None:
        dialogs.run_modal(MoveDialog(self.window(), self.session))

    def present(self) -> None:
        self.presenter.show_away_from(self.window().geometry().center())

    def plan(self) -> None:
        dialogs.run_modal(PlanDialog(self.window(), self.session))

    def _menu_button(self, text: str) -> QPushButton:
        button = widgets.button(text, lambda: None, "menu")
        button.setMenu(QMenu(button))
        return button

    def refresh(self) -> None:
        self.invite.setVisible(not self.session.document.stage.invitation)
        self.bar.setVisible(self.bar.is_needed)
        folds = self._is_compact and self.session.place.tab != "progress"
        self.more.setText(tr("Fewer buttons") if self._is_unfolded else tr("More buttons"))
        self.more.setVisible(folds)
        self._controls.setVisible(self._is_unfolded or not folds)
        self._fit_controls()

    def _fit_controls(self) -> None:
        """Shorten the longest button's words where the row is too narrow for them."""
        button, whole = self._elsewhere, tr("Ask people elsewhere…")
        width_of = button.fontMetrics().horizontalAdvance
        needed = self._controls.sizeHint().width() - width_of(button.text()) + width_of(whole)
        fits = needed <= self.width() - 2 * _MARGIN
        button.setText(whole if fits else tr("Ask elsewhere…"))

    def _show_tab(self) -> None:
        """Follow the place even while hidden, so that the wrong tab never shows."""
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(self._tab_names.index(self.session.place.tab))

    def _pass_on(self, event: QKeyEvent) -> None:
        if not self.session.place.is_on_tab("round", "discussion"):
            return
        if keys.step(event) or keys.is_letter(event, "v"):
            self.bar.press(event)
        elif self.round.isVisible():
            self.round.press(event, from_presenter=True)

    def _choose_tab(self, number: int) -> None:
        session = self.session
        was_keying = session.place.tab == "keying"  # the last row typed is no place to go on from
        node = session.decision.structure.goal.id if was_keying else None
        session.go(GROUP, node, tab=self._tab_names[number])
        self._give_keys()

    def _give_keys(self) -> None:
        """Give the keys to the tab in view, if it is one in which they vote or lead."""
        if self.session.place.is_on_tab("round", "keying", "discussion"):
            self._pages[self.tabs.currentIndex()].setFocus()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._give_keys()

    def _list_displays(self, menu: QMenu) -> None:
        menu.clear()
        for number, screen in enumerate(QGuiApplication.screens(), 1):
            size = f"{screen.size().width()} × {screen.size().height()}"
            menu.addAction(
                tr("Full screen on display {number} ({size})", number=number, size=size),
                partial(self.presenter.show_on, screen),
            )
        menu.addAction(tr("In a window"), partial(self.presenter.show_on, None))
        close = menu.addAction(tr("Close the presenter (Esc)"), self.presenter.close)
        close.setEnabled(self.presenter.isVisible())
        menu.addSeparator()
        stage = self.session.document.stage
        for text, is_on, choose in (
            (tr("Hide names"), stage.hide_names, self._hide_names),
            (tr("Hide the votes until I reveal them (Space)"), stage.conceal, self._conceal),
        ):
            action = menu.addAction(text)
            action.setCheckable(True)
            action.setChecked(is_on)
            action.toggled.connect(choose)

    def _hide_names(self, on: bool) -> None:
        self.session.set_stage(replace(self.session.document.stage, hide_names=on))

    def _conceal(self, on: bool) -> None:
        self.session.set_stage(replace(self.session.document.stage, conceal=on))

    def hand_over(self) -> None:
        """Ask who gets the laptop now. Until that is said, nothing of the others shows."""
        session = self.session
        tally = progress.of_person(
            session.decision, session.decision.participant(session.matrix.who)
        )
        left = trn("{n} question is still open.", "{n} questions are still open.", tally.left)
        chosen = dialogs.choose(
            self.window(),
            wording.sentences(
                left if tally.left else tr("Thank you."), tr("Who gets the laptop now?")
            ),
            onward=tr("Next person…"),
            back=tr("Back to the facilitator"),
            cancel=tr("Keep answering"),
        )
        if chosen == "onward":
            self.pass_the_laptop()
        elif chosen == "back":
            session.take_back()

    def pass_the_laptop(self) -> None:
        session, decision = self.session, self.session.decision
        people = decision.participants
        tallies = {p.id: progress.of_person(decision, p) for p in people}
        form = dialogs.Form(self.window(), tr("Pass the laptop"), tr("Start"))
        entries = (
            (p.id, f"{wording.isolated(p.name)} · {asking.remaining(tallies[p.id])}")
            for p in people
        )
        person = widgets.Dropdown(tr("Who answers next"), entries)
        last = session.matrix.who if session.document.is_private else None

        def place_in_line(each: Participant) -> tuple[bool, bool, bool, int]:
            tally = tallies[each.id]
            return each.id == last, each.away or not each.included, tally.finished, tally.done

        person.setCurrentIndex(people.index(min(people, key=place_in_line)))
        weights = QCheckBox(tr("Show people their weights while they answer"))
        weights.setChecked(decision.shows_weights)
        lead = tr("Who answers next? They see their own questions and their own gauge only.")
        form.fill(widgets.label(lead), person, weights)
        weights.setVisible(not session.document.is_private)  # the choice is the facilitator's
        if dialogs.run_modal(form):
            shown = weights.isChecked()
            session.apply(
                tr("Change what participants see"), lambda d: replace(d, shows_weights=shown)
            )
            session.hand_to(person.currentData())

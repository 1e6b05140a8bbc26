"""The Group view, and the facilitator's controls above it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QMenu, QPushButton, QTabWidget

from refri_desktop.decision import advice, wording
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.files.questionnaires import Questionnaires
from refri_desktop.gui.session import Session
from refri_desktop.gui.workshop.discussion import DiscussionPage
from refri_desktop.gui.workshop.participants import ParticipantsDialog
from refri_desktop.gui.workshop.plan import PlanDialog
from refri_desktop.gui.workshop.presenter import Presenter
from refri_desktop.gui.workshop.progress import ProgressPage
from refri_desktop.gui.workshop.round import RoundPage
from refri_desktop.gui.workshop.stage import TABS, Stage


class GroupPage(widgets.SessionView):
    def __init__(self, session: Session, questionnaires: Questionnaires) -> None:
        super().__init__(session)
        self.stage = Stage()
        self.presenter = Presenter(session, self.stage)
        self.progress, self.round, self.discussion = (
            ProgressPage(session),
            RoundPage(session),
            DiscussionPage(session),
        )
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Workshop")
        for page, title in zip(
            (self.progress, self.round, self.discussion), TABS.values(), strict=True
        ):
            page.setContentsMargins(0, 8, 0, 0)
            self.tabs.addTab(page, title)
        self.presenter.pressed_key.connect(self._pass_on)
        self.tabs.currentChanged.connect(self._change_tab)
        self.reveal = widgets.button(
            "Reveal on the presenter (Ctrl+R)", partial(self.stage.reveal, session), "link"
        )
        self.reveal.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the keys stay with the vote
        self.reveal.setShortcut("Ctrl+R")
        self.tabs.setCornerWidget(self.reveal)

        collect = self._menu_button("Questionnaires")
        collect.menu().addAction("Save a workbook for each person…", questionnaires.save_workbooks)
        collect.menu().addAction("Save one to print…", questionnaires.save_printable)
        collect.menu().addAction("Merge returned files…", questionnaires.pick_and_merge)
        present = self._menu_button("Present")
        present.menu().aboutToShow.connect(partial(self._list_displays, present.menu()))
        controls = widgets.row(
            widgets.button(
                "Participants…", lambda: dialogs.run_modal(ParticipantsDialog(self, session))
            ),
            widgets.button("Plan…", lambda: dialogs.run_modal(PlanDialog(self, session))),
            widgets.button("Pass the laptop…", self.pass_the_laptop),
            collect,
            present,
            None,
        )
        self.setLayout(widgets.column(controls, self.tabs, grow=[self.tabs], margin=12, gap=6))

    def _menu_button(self, text: str) -> QPushButton:
        button = widgets.button(text, lambda: None, "menu")
        button.setMenu(QMenu(button))
        return button

    def refresh(self) -> None:
        self.reveal.setVisible(self.presenter.isVisible() and self.stage.is_concealed(self.session))

    def _pass_on(self, event: QKeyEvent) -> None:
        for page in (page for page in (self.round, self.discussion) if page.isVisible()):
            page.press(event)

    def _change_tab(self, number: int) -> None:
        self.stage.tab = list(TABS)[number]
        self.session.go(GROUP)
        if self.stage.tab == "round":
            self.round.setFocus()

    def _list_displays(self, menu: QMenu) -> None:
        menu.clear()
        for number, screen in enumerate(QGuiApplication.screens(), 1):
            size = f"{screen.size().width()} × {screen.size().height()}"
            menu.addAction(
                f"Full screen on display {number} ({size})", partial(self.presenter.show_on, screen)
            )
        menu.addAction("In a window", partial(self.presenter.show_on, None))
        menu.addAction("Close the presenter (Esc)", self.presenter.close).setEnabled(
            self.presenter.isVisible()
        )
        menu.addSeparator()
        for text, option in (
            ("Hide names", "hide_names"),
            ("Conceal votes until revealed (Space)", "conceal"),
        ):
            action = menu.addAction(text)
            action.setCheckable(True)
            action.setChecked(getattr(self.stage, option))
            action.toggled.connect(partial(self._set_option, option))

    def _set_option(self, option: str, on: bool) -> None:
        setattr(self.stage, option, on)
        self.session.changed.emit()

    def hand_over(self) -> None:
        """Nothing of the others shows until whoever has the laptop asks for it."""
        session = self.session
        left = advice.questions_left(session.decision, session.matrix.who)
        text = f"{wording.count(left, 'question')} still open." if left else "Thank you."
        options = ["Next person…", "Back to the facilitator", "Keep answering"]
        chosen = dialogs.choose(self.window(), f"{text} Who gets the laptop now?", options)
        if chosen == options[0]:
            self.pass_the_laptop()
        elif chosen == options[1]:
            session.private = False
            self.tabs.setCurrentWidget(self.progress)
            session.go(GROUP, page="group")

    def pass_the_laptop(self) -> None:
        decision = self.session.decision
        people = decision.participants
        form = dialogs.Form(self.window(), "Pass the laptop", "Start")
        person = widgets.Dropdown("Who answers next", ((p.id, p.name) for p in people))
        finished = self.session.matrix.who if self.session.private else None
        given = {p.id: sum(len(sheet.answers) for sheet in p.sheets.values()) for p in people}
        waiting = min(people, key=lambda p: (p.id == finished, not p.included, given[p.id]))
        person.setCurrentIndex(people.index(waiting))
        lead = "Who answers next? They see their own questions only, until they press Finish."
        form.fill(widgets.label(lead), person)
        if dialogs.run_modal(form):
            self.session.private = True
            who, nodes = person.currentData(), decision.structure.items
            unfinished = (node for node in nodes if Matrix(decision, who, node).open_count)
            self.session.go(who, next(unfinished, decision.structure.goal.id), "questions")

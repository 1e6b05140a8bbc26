"""The one most pressing piece of advice, with the buttons that act on it."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QSizePolicy

from refri_desktop.core import scale
from refri_desktop.core.advice import suspects
from refri_desktop.core.advice.repair import Repair
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision import answers, explanations, wording
from refri_desktop.decision.advice import Guidance, Remedy
from refri_desktop.decision.model import GROUP
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Entry, LazyTable

Offer = tuple[str, Callable[[], object]]


class AdviceBar(widgets.SessionView):
    used = Signal()
    """One of its offers is about to be taken, so the keys belong to the page again."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = widgets.FittedLabel(lines=3, shrinks=True)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._offers: list[Offer] = []
        self._names: list[str] = []
        self.buttons = [
            widgets.button("", partial(self._act, k), "" if k else "primary") for k in range(3)
        ]
        self.repairs = widgets.button("Repairs", lambda: None, "menu")
        self._menu = QMenu(self)
        self._menu.aboutToShow.connect(self._list_repairs)
        self._menu.triggered.connect(self.used)
        self.repairs.setMenu(self._menu)
        actions = widgets.frame(widgets.row(*self.buttons, self.repairs, None))
        actions.setFixedHeight(32)
        actions.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(widgets.column(self.text, actions, margin=10, gap=2))
        self.setAccessibleName("Advice")

    def _act(self, number: int) -> None:
        act = self._offers[number][1]
        self.used.emit()
        act()

    def refresh(self) -> None:
        analysis = self.session.analysis
        text, self._offers = analysis.problem, []
        self._names = wording.short(self.session.matrix.names, max(16, self.width() // 32))
        if analysis.assessment and analysis.guidance and not text:
            text, self._offers = self._advice(analysis.assessment, analysis.guidance)
        self.text.setText(text)
        self.setAccessibleDescription(text)
        self.repairs.setVisible(bool(analysis.remedy and analysis.remedy.repairs))
        room = self.width() - 20 - (self.repairs.sizeHint().width() + 8) * self.repairs.isVisible()
        offered = sorted(
            zip_longest(self.buttons, self._offers), key=lambda each: len((each[1] or [""])[0])
        )
        for button, offer in offered:  # the longest gets the room that the others leave
            button.setVisible(offer is not None)
            if offer:
                shown = button.fontMetrics().elidedText(
                    offer[0], Qt.TextElideMode.ElideRight, room - 30
                )
                button.setText(widgets.caption(shown, len(shown)))
                button.setToolTip(widgets.tip(offer[0]) if shown != offer[0] else "")
                room -= button.sizeHint().width() + 8

    def _advice(self, assessment: Assessment, guidance: Guidance) -> tuple[str, list[Offer]]:
        session, names = self.session, self._names
        remedy = session.analysis.remedy
        hopeless = f" {explanations.BEYOND_RESCUE}" * bool(remedy and remedy.beyond_rescue)
        if found := guidance.suspect_to_show(session.pair):
            text = explanations.suspect(
                names, assessment.judgements, found, session.matrix.who == GROUP
            )
            return text + hopeless, self._suspect_offers(found)
        if assessment.verdict == "inconsistent":
            text, offers = self._repair_advice(assessment, remedy)
            return text + hopeless, offers
        text, pair = (
            explanations.overreach(names, assessment),
            guidance.link or guidance.next_question,
        )
        if guidance.link:
            text = f"{text} {explanations.link(names, assessment, guidance.link)}"
        elif guidance.certainty:
            text = f"{text} {explanations.standing(names, guidance.certainty, guidance.may_stop)}"
        offers = []
        if pair and session.page == "matrix" and session.matrix.who != GROUP:
            pair = (min(pair), max(pair))
            offers.append(
                (f"Compare {explanations.named_pair(names, pair)}", partial(session.ask, pair))
            )
        if (guidance.may_stop or not pair) and not session.private and len(names) > 1:
            offers.insert(0, ("See the results", partial(session.go, page="results")))
        return text.strip(), offers

    def _repair_advice(
        self, assessment: Assessment, remedy: Remedy | None
    ) -> tuple[str, list[Offer]]:
        matrix, names = self.session.matrix, self._names
        if not (remedy and remedy.repairs):
            outlook = "No repair was found." if remedy else "Looking for the smallest repair…"
            return f"The answers contradict each other. {outlook}", []
        if (repair := remedy.first_sparing(matrix)) is None:
            return "With what you have kept, the ratio stays over the limit.", []
        pair, action = repair.changes[0].pair, explanations.repair_action(names, repair)
        route = suspects.route(np.log(assessment.judgements), pair)
        why = (
            explanations.contradiction(names, assessment.judgements, route, matrix.who == GROUP)
            if route
            else ""
        )
        standing = explanations.repair_standing(repair)
        text = f"{why} The ratio drops to {wording.percent(repair.cr)} with {standing}."
        offer: Offer = (action, partial(self._repair, repair))
        if len(repair.changes) > 1:
            offer = (f"Review the {len(repair.changes)} changes…", partial(self._review, repair))
        return text.strip(), [offer, ("Show", partial(self.session.select, pair))]

    def _review(self, repair: Repair) -> None:
        names = wording.short(self.session.matrix.names, 40)
        form, table = (
            dialogs.Form(self.window(), "Repair", "Make the changes"),
            LazyTable("Changes"),
        )
        rows = [list(map(Entry, words)) for words in explanations.changes(names, repair)]
        table.fill_rows(["Pair", "Now", "Would be"], rows)
        table.favour_first_columns(1, 84)
        lead = f"The ratio drops to {wording.percent(repair.cr)}. Undo takes the changes back."
        form.fill(widgets.label(lead), table, grow=[table])
        form.ok.setFocus()
        form.resize(560, min(520, 150 + 28 * len(rows)))
        if dialogs.run_modal(form):
            self._repair(repair)

    def _suspect_offers(self, found: suspects.Suspect) -> list[Offer]:
        session, pair = self.session, found.pair
        value = session.matrix.value(*pair)
        if value is None:  # the group's mean is nobody's answer to flip or keep
            return [("Show", partial(session.select, pair))]
        name = explanations.named_pair(self._names, pair)
        change: Offer = (f"Answer {name} again", partial(session.ask, pair))
        if found.reversed:
            change = (f"Flip {name}", partial(session.answer, pair, 1 / value))
        return [
            change,
            ("Keep", partial(session.annotate, pair, kept=True)),
            ("Show", partial(session.select, pair)),
        ]

    def _list_repairs(self) -> None:
        self._menu.clear()
        remedy = self.session.analysis.remedy
        for repair in remedy.repairs if remedy else ():
            text = widgets.caption(explanations.repair_line(self._names, repair), 220)
            self._menu.addAction(text, partial(self._repair, repair))

    def _repair(self, repair: Repair) -> None:
        matrix = self.session.matrix
        entries = [
            (*matrix.ids(change.pair), scale.SCALE[change.step]) for change in repair.changes
        ]
        self.session.apply("repair", lambda d: answers.enter(d, matrix.who, matrix.node, entries))

"""The one most pressing piece of advice, with the buttons that act on it."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QSizePolicy

from refri_desktop import wording
from refri_desktop.analysis import interview
from refri_desktop.analysis.advice import Guidance, Remedy
from refri_desktop.analysis.ranking import rank
from refri_desktop.core import scale
from refri_desktop.core.advice import suspects
from refri_desktop.core.advice.repair import Repair
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision import answers
from refri_desktop.decision.model import GROUP
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Entry, LazyTable
from refri_desktop.language import tr, trn
from refri_desktop.wording import explanations


class Offer(NamedTuple):
    text: str
    act: Callable[[], object]
    brief: str = ""
    """What the button says where the text would be cut past understanding."""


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
        self.repairs = widgets.button(tr("Repairs"), lambda: None, "menu")
        self._menu = QMenu(self)
        self._menu.aboutToShow.connect(self._list_repairs)
        self._menu.triggered.connect(self.used)
        self.repairs.setMenu(self._menu)
        actions = widgets.frame(widgets.row(*self.buttons, self.repairs, None))
        actions.setFixedHeight(32)
        actions.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(widgets.column(self.text, actions, margin=8, gap=2))
        self.setAccessibleName(tr("Advice"))

    def set_compact(self, compact: bool) -> None:
        self.text.lines = 2 if compact else 3
        self.text.updateGeometry()

    def _act(self, number: int) -> None:
        act = self._offers[number].act
        step = self.session.to_undo
        self.used.emit()
        act()
        self.session.confirm(step)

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
                fits = button.fontMetrics().horizontalAdvance(offer.text) <= room - 30
                shown = offer.text if fits else offer.brief or offer.text
                button.setText(widgets.caption(shown, len(shown)))
                button.setToolTip(widgets.tip(offer.text) if shown != offer.text else "")
                room -= button.sizeHint().width() + 8

    def _advice(self, assessment: Assessment, guidance: Guidance) -> tuple[str, list[Offer]]:
        session, names, remedy = self.session, self._names, self.session.analysis.remedy
        hopeless = explanations.beyond_rescue() if remedy and remedy.beyond_rescue else ""
        if found := guidance.suspect_to_show(session.pair):
            group = session.matrix.who == GROUP
            text = explanations.suspect(names, assessment.judgements, found, group)
            return wording.sentences(text, hopeless), self._suspect_offers(found)
        if assessment.verdict == "inconsistent":
            text, offers = self._repair_advice(assessment, remedy)
            return wording.sentences(text, hopeless), offers
        text = wording.sentences(
            explanations.overreach(names, assessment), self._standing(assessment, guidance)
        )
        return text, self._ways_on(guidance)

    def _standing(self, assessment: Assessment, guidance: Guidance) -> str:
        session = self.session
        if guidance.link and session.page == "matrix":
            return explanations.link(self._names, assessment, guidance.link)
        if guidance.certainty and not session.hides_weights:
            stop = "" if session.decision.is_workshop else explanations.stopping(guidance)
            return wording.sentences(explanations.standing(self._names, guidance.certainty), stop)
        if assessment.cr is None:
            return tr(
                "Once there are a few more answers here, Refri checks them against each other."
            )
        return tr("The answers fit together so far.")

    def _ways_on(self, guidance: Guidance) -> list[Offer]:
        session, evaluation = self.session, self.session.analysis.evaluation
        matrix, pair = session.matrix, guidance.link or guidance.next_question
        offers: list[Offer] = []
        if session.private or (session.page == "questions" and not pair):
            return offers
        enough = guidance.may_stop or not pair
        if (
            enough
            and evaluation
            and rank(evaluation, matrix.who, matrix.node).priorities is not None
        ):
            offers.append(Offer(tr("See the results"), partial(session.go, page="results")))
        if session.page != "matrix" or matrix.who == GROUP:
            return offers
        if pair:
            pair = (min(pair), max(pair))
            text = tr("Compare {pair}", pair=explanations.named_pair(self._names, pair))
            offers.append(Offer(text, partial(session.ask, pair), tr("Compare the next pair")))
        elif question := interview.next_question(matrix.decision, matrix.who, matrix.node):
            text = tr("Go on to {part}", part=matrix.decision.structure.labels[question.node])
            offers.append(Offer(text, partial(session.go, node=question.node), tr("Go on")))
        return offers

    def _repair_advice(
        self, assessment: Assessment, remedy: Remedy | None
    ) -> tuple[str, list[Offer]]:
        matrix, names = self.session.matrix, self._names
        if not (remedy and remedy.repairs):
            outlook = (
                tr("No repair was found.") if remedy else tr("Looking for the smallest repair…")
            )
            return wording.sentences(tr("The answers contradict each other."), outlook), []
        if (repair := remedy.first_sparing(matrix)) is None:
            return tr("With what you have kept, the ratio stays over the limit."), []
        pair, action = repair.changes[0].pair, explanations.repair_action(names, repair)
        route = suspects.route(np.log(assessment.judgements), pair)
        why = (
            explanations.contradiction(names, assessment.judgements, route, matrix.who == GROUP)
            if route
            else ""
        )
        standing = explanations.repair_standing(repair)
        text = tr(
            "The ratio drops to {cr} with {changes}.",
            cr=wording.percent(repair.cr),
            changes=standing,
        )
        offer = Offer(action, partial(self._repair, repair))
        if len(repair.changes) > 1 or len(action) > self.width() // 12:
            review = trn("Review the change…", "Review the {n} changes…", len(repair.changes))
            offer = Offer(review, partial(self._review, repair))
        return wording.sentences(why, text), [
            offer,
            Offer(tr("Show"), partial(self.session.select, pair)),
        ]

    def _review(self, repair: Repair) -> None:
        names = wording.short(self.session.matrix.names, 40)
        form, table = (
            dialogs.Form(self.window(), tr("Repair"), tr("Make the changes")),
            LazyTable(tr("Changes")),
        )
        rows = [list(map(Entry, words)) for words in explanations.changes(names, repair)]
        table.fill_rows([tr("Pair"), tr("Now"), tr("Would be")], rows)
        table.favour_first_columns(1, 84)
        lead = tr(
            "The ratio drops to {cr}. Undo takes the changes back.", cr=wording.percent(repair.cr)
        )
        form.fill(widgets.label(lead), table, grow=[table])
        form.ok.setFocus()
        form.resize(560, min(520, 150 + 28 * len(rows)))
        if dialogs.run_modal(form):
            self._repair(repair)

    def _suspect_offers(self, found: suspects.Suspect) -> list[Offer]:
        session, pair = self.session, found.pair
        value = session.matrix.value(*pair)
        if value is None:  # the group's mean is nobody's answer to flip or keep
            return [Offer(tr("Show"), partial(session.select, pair))]
        name = explanations.named_pair(self._names, pair)
        change = Offer(
            tr("Answer {pair} again", pair=name), partial(session.ask, pair), tr("Ask again")
        )
        if found.reversed:
            change = Offer(
                tr("Flip {pair}", pair=name), partial(session.answer, pair, 1 / value), tr("Flip")
            )
        return [
            change,
            Offer(tr("Keep"), partial(session.annotate, pair, kept=True)),
            Offer(tr("Show"), partial(session.select, pair)),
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
        text = explanations.repair_action(self._names, repair)
        self.session.apply(text, lambda d: answers.enter(d, matrix.who, matrix.node, entries))

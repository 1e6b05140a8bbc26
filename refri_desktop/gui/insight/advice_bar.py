"""The one most pressing piece of advice, with the buttons that act on it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QSizePolicy

from refri_desktop import wording
from refri_desktop.analysis import interview
from refri_desktop.analysis.advice import Guidance
from refri_desktop.analysis.ranking import rank
from refri_desktop.analysis.remedies import Remedy
from refri_desktop.core import scale
from refri_desktop.core.advice import suspects
from refri_desktop.core.advice.repair import Repair
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision import answers
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import Participant
from refri_desktop.decision.questions import ExtremeQuestion
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.state.keying import next_person
from refri_desktop.gui.tables import LazyTable, TableCell
from refri_desktop.language import tr, trn
from refri_desktop.wording import best_worst, explanations
from refri_desktop.wording import chances as chance_words

_LOST_TO_WRAPPING = 60
"""The pixels of a line that the margins and a ragged end take."""
_SEEN_AT_A_GLANCE = 7
"""In a matrix of up to so many items, a marked cell needs no button to find it."""


class Offer(NamedTuple):
    text: str
    act: Callable[[], object]
    brief: str = ""
    """What the button says where the text would be cut past understanding."""
    pressing: bool = True
    """Whether it stands out, if it is the first."""


class AdviceBar(widgets.SessionView):
    used = Signal()
    """One of its offers is about to be taken, so the keys belong to the page again."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = widgets.FittedLabel(lines=3, shrinks=True)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._offers: list[Offer] = []
        self._names: list[str] = []
        self.buttons = [widgets.button("", partial(self._act, k)) for k in range(3)]
        self.repairs = widgets.button(tr("Suggested corrections"), lambda: None, "menu")
        self._menu = QMenu(self)
        self._menu.aboutToShow.connect(self._list_repairs)
        self._menu.triggered.connect(self.used)
        self.repairs.setMenu(self._menu)
        actions = widgets.frame(widgets.row(*self.buttons, self.repairs, None))
        actions.setFixedHeight(32)
        actions.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        column = widgets.column(self.text, actions, gap=2)
        column.setContentsMargins(8, 5, 8, 5)
        self.setLayout(column)
        self.setAccessibleName(tr("Advice"))

    def set_compact(self, compact: bool) -> None:
        self.text.set_lines(2 if compact else 3)

    def _act(self, number: int) -> None:
        act = self._offers[number].act
        step = self.session.document.to_undo
        self.used.emit()
        act()
        self.session.confirm(step)

    def refresh(self) -> None:
        analysis = self.session.analysis
        text, self._offers = analysis.problem, []
        if analysis.assessment and analysis.guidance and not text:
            text, self._offers = self._fitting_advice(analysis.assessment, analysis.guidance)
        self.text.setText(text)
        self.setAccessibleDescription(text)
        repairs = analysis.remedy and analysis.remedy.repairs
        self.repairs.setVisible(bool(repairs) and not self.session.document.withholds_blame)
        self._show_offers()

    def _fitting_advice(
        self, assessment: Assessment, guidance: Guidance
    ) -> tuple[str, list[Offer]]:
        """The advice with whole names, or with shortened ones if it would not fit."""
        self._names = list(self.session.matrix.names)
        text, offers = self._advice(assessment, guidance)
        room = self.text.lines * (self.width() - _LOST_TO_WRAPPING)
        if self.text.fontMetrics().horizontalAdvance(text) <= room:
            return text, offers
        self._names = wording.short(self._names, max(16, self.width() // 32))
        return self._advice(assessment, guidance)

    def _show_offers(self) -> None:
        """Put the offers on the buttons. The longest gets the room that the others leave."""
        room = self.width() - 20
        if self.repairs.isVisible():
            room -= self.repairs.sizeHint().width() + 8
        for button in self.buttons[len(self._offers) :]:
            button.hide()
        offered = zip(self.buttons, self._offers, strict=False)
        for button, offer in sorted(offered, key=lambda each: len(each[1].text)):
            button.show()
            role = "primary" if offer.pressing and button is self.buttons[0] else ""
            if role != (button.property("role") or ""):
                button.setProperty("role", role)
                button.style().polish(button)
            fits = button.fontMetrics().horizontalAdvance(offer.text) <= room - 30
            shown = offer.text if fits else offer.brief or offer.text
            button.setText(widgets.caption(shown, len(shown)))
            button.setToolTip(widgets.tip(offer.text) if shown != offer.text else "")
            room -= button.sizeHint().width() + 8

    @property
    def _voice(self) -> explanations.Voice:
        """Whom the advice speaks to. A facilitator did not give the answers that they look at."""
        session = self.session
        looking_on = session.decision.is_workshop and session.place.page == "matrix"
        voice = explanations.voice_for(session.matrix.who)
        return "report" if looking_on and voice == "you" else voice

    def _advice(self, assessment: Assessment, guidance: Guidance) -> tuple[str, list[Offer]]:
        session, names, remedy = self.session, self._names, self.session.analysis.remedy
        found = guidance.suspect_to_show(session.place.pair)
        if found and not session.document.withholds_blame:
            voice = self._voice
            text = explanations.suspect(names, assessment.judgements, found, voice)
            is_hopeless = remedy and remedy.beyond_rescue and not found.to_flip
            hopeless = explanations.beyond_rescue() if is_hopeless else ""
            return wording.sentences(text, self._stakes(), hopeless), self._suspect_offers(found)
        if session.document.withholds_blame and (found or assessment.verdict == "inconsistent"):
            carry_on = tr("Give your own opinion on each pair. Advice follows at the end.")
            return self._enough() or carry_on, []
        if assessment.verdict == "inconsistent":
            return self._red_advice(guidance, remedy)
        text = wording.sentences(
            explanations.circle(names, guidance.circle, self._voice)
            if guidance.circle and not session.document.withholds_blame
            else explanations.overreach(names, assessment),
            self._standing(assessment, guidance),
        )
        return text, self._ways_on(guidance)

    def _stakes(self) -> str:
        remedy = self.session.analysis.remedy
        return explanations.stakes(remedy, self.session.document.hides_weights) if remedy else ""

    def _enough(self) -> str:
        """That more questions would not help, if that is so before their end."""
        analysis = self.session.analysis
        if analysis.may_stop and analysis.chances and not analysis.chances.finished:
            return chance_words.enough(analysis.chances)
        return ""

    def _standing(self, assessment: Assessment, guidance: Guidance) -> str:
        session = self.session
        if guidance.to_name and session.place.page == "matrix":
            return best_worst.unnamed(guidance.to_name)
        if guidance.link and session.place.page == "matrix":
            return explanations.link(self._names, assessment, guidance.link)
        enough = "" if guidance.decides and not session.document.hides_weights else self._enough()
        if guidance.certainty and not session.document.hides_weights:
            stop = "" if session.decision.is_workshop else explanations.stopping(guidance)
            standing = explanations.standing(self._names, guidance.certainty)
            return enough or wording.sentences(standing, stop)
        if enough:
            return enough
        if assessment.cr is None:
            return tr(
                "Once there are a few more answers here, Refri checks them against each other."
            )
        return tr("The answers fit together so far.")

    def _ways_on(self, guidance: Guidance) -> list[Offer]:
        session, evaluation = self.session, self.session.analysis.evaluation
        matrix = session.matrix
        pair = guidance.link or guidance.next_question
        offers: list[Offer] = []
        if session.document.is_private or (session.place.page == "questions" and not pair):
            return offers
        if guidance.to_name:
            text = best_worst.offer(guidance.to_name)
            return [Offer(text, partial(session.ask_for, guidance.to_name))]
        enough = session.analysis.may_stop or not pair
        if (
            enough
            and evaluation
            and rank(evaluation, matrix.who, matrix.node).priorities is not None
        ):
            offers.append(Offer(tr("See the results"), partial(session.go, page="results")))
        if session.place.page != "matrix" or matrix.who == GROUP:
            return offers
        if pair:
            pair = (min(pair), max(pair))
            text = tr("Compare {pair}", pair=explanations.named_pair(self._names, pair))
            offers.append(Offer(text, partial(session.ask, pair), tr("Compare the next pair")))
        elif question := interview.next_new(matrix.decision, matrix.who, matrix.node):
            text = tr("Continue with {part}", part=matrix.decision.structure.labels[question.node])
            offers.append(Offer(text, partial(session.go, node=question.node), tr("Continue")))
        elif following := self._next_person():
            text = tr("Next person: {name}", name=wording.short([following.name], 16)[0])
            goal = matrix.decision.structure.goal.id
            offers.insert(0, Offer(text, partial(session.go, following.id, goal)))
        if matrix.sheet.extremes and matrix.decision.asks_for_extremes(matrix.node):
            change = partial(session.ask_for, ExtremeQuestion(matrix.node, "best"))
            offers.append(Offer(tr("Change the best or the worst"), change, pressing=False))
        return offers

    def _next_person(self) -> Participant | None:
        """Whose answers to type in next. While phones are answering, nobody's."""
        session = self.session
        if not session.decision.is_workshop or session.document.stage.invitation:
            return None
        return next_person(session.decision, session.matrix.who)

    def _red_advice(self, guidance: Guidance, remedy: Remedy | None) -> tuple[str, list[Offer]]:
        """What kind of red it is, and whether it matters. A repair is offered, never urged."""
        names, voice = self._names, self._voice
        assessment = self.session.analysis.assessment
        text = explanations.kind_of_red(names, guidance, voice)
        repair = remedy.first_sparing(self.session.matrix) if remedy else None
        if not (repair and assessment):
            return wording.sentences(text, self._stakes()), self._ways_on(guidance)
        pair, action = repair.changes[0].pair, explanations.repair_action(names, repair)
        route = () if guidance.circle else suspects.route(np.log(assessment.judgements), pair)
        example = (
            explanations.contradiction(names, assessment.judgements, route, voice) if route else ""
        )
        offer = Offer(action, partial(self._repair, repair), pressing=False)
        if len(repair.changes) > 1 or len(action) > self.width() // 14:
            review = trn("Review the change…", "Review the {n} changes…", len(repair.changes))
            offer = Offer(review, partial(self._review, repair), pressing=False)
        offers = [*self._ways_on(guidance)[:1], offer]
        if len(offers) < 2:
            offers.append(Offer(tr("Show"), partial(self.session.select, pair)))
        return wording.sentences(text, self._stakes(), example), offers

    def _review(self, repair: Repair) -> None:
        names = wording.short(self.session.matrix.names, 40)
        form = dialogs.Form(self.window(), tr("Correct"), tr("Make the changes"))
        table = LazyTable(tr("Changes"))
        rows = [list(map(TableCell, words)) for words in explanations.changes(names, repair)]
        table.fill_rows([tr("Pair"), tr("Now"), tr("Would be")], rows)
        table.favour_first_columns(1, 84)
        lead = tr(
            "The consistency ratio falls to {cr}. You can undo these changes.",
            cr=wording.cr_text(repair.cr, self.session.decision.limit),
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
        if found.to_flip:
            change = Offer(
                tr("Reverse {pair}", pair=name),
                partial(session.answer, pair, 1 / value),
                tr("Reverse it"),
            )
        offers = [change, Offer(tr("Keep"), partial(session.annotate, pair, kept=True))]
        if session.place.page != "matrix" or len(session.matrix.items) > _SEEN_AT_A_GLANCE:
            offers.append(Offer(tr("Show"), partial(session.select, pair)))
        return offers

    def _list_repairs(self) -> None:
        self._menu.clear()
        remedy = self.session.analysis.remedy
        for repair in remedy.repairs if remedy else ():
            line = explanations.repair_line(self._names, repair, self.session.decision.limit)
            text = widgets.caption(line, 220)
            self._menu.addAction(text, partial(self._repair, repair))

    def _repair(self, repair: Repair) -> None:
        matrix = self.session.matrix
        entries = [
            (*matrix.ids(change.pair), scale.SCALE[change.step]) for change in repair.changes
        ]
        text = explanations.repair_action(self._names, repair)
        self.session.apply(text, lambda d: answers.enter(d, matrix.who, matrix.node, entries))

"""The window for the projector: the present pair or the result, in very large type."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QScreen

from refri_desktop.charts import slides
from refri_desktop.decision import discussion, explanations
from refri_desktop.decision.model import GROUP
from refri_desktop.decision.ranking import rank
from refri_desktop.gui import widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.session import Session
from refri_desktop.gui.workshop.stage import Stage


class Presenter(widgets.SessionView):
    pressed_key = Signal(QKeyEvent)
    """A key for the facilitator's view, which a full screen may be covering."""

    def __init__(self, session: Session, stage: Stage) -> None:
        super().__init__(session, role="slide")
        self._stage = stage
        self.slide = Chart("Presentation", savable=False)
        self.setWindowTitle("Refri presenter")
        self.setMinimumSize(480, 270)
        self.setLayout(widgets.column(self.slide))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_on(self, screen: QScreen | None) -> None:
        """Full screen; or, with no screen, as a window to share in a call."""
        self.hide()
        if screen is None:
            self.showNormal()
            self.resize(960, 540)
        else:
            self.setScreen(screen)
            self.setGeometry(screen.geometry())
            self.showFullScreen()
        self.session.changed.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.slide.set_zoom(min(self.width() / 640, self.height() / 360))

    def refresh(self) -> None:
        session, stage = self.session, self._stage
        matrix, pair, evaluation = session.matrix, session.pair, session.analysis.evaluation
        concealed, title = stage.is_concealed(session), session.decision.title
        if session.private:
            self.slide.draw(
                lambda w, h, colours: slides.notice(
                    title, "Answers are being given in private.", w, h, colours
                )
            )
        elif pair and stage.shows_pair(session):
            votes = discussion.votes(matrix, pair)
            group = evaluation.assessment(GROUP, matrix.node) if evaluation else None
            mean = float(group.judgements[pair]) if group and group.graph[pair] else None
            shown = slides.Votes(votes, mean, concealed, not stage.hide_names)
            self.slide.draw(lambda w, h, colours: slides.pair(matrix, pair, shown, w, h, colours))
        elif evaluation and not concealed:
            ranking = rank(evaluation, session.decision.decider, matrix.node)
            caution = explanations.caution(ranking, evaluation, session.decision.decider)
            self.slide.draw(lambda w, h, colours: slides.result(ranking, caution, w, h, colours))
        else:
            self.slide.draw(
                lambda w, h, colours: slides.notice(
                    title, session.decision.structure.goal.description, w, h, colours
                )
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
            self.session.changed.emit()
        elif event.key() == Qt.Key.Key_Space:
            self._stage.reveal(self.session)
        else:
            self.pressed_key.emit(event)

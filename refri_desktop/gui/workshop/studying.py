"""A view of something that takes a while to work out from the whole evaluation."""

from collections.abc import Iterator
from typing import Generic, TypeVar

from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.core.errors import Checkpoint
from refri_desktop.gui import widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.worker import Worker

T = TypeVar("T")


class StudyPage(widgets.SessionView, Generic[T]):
    """It works only while it is in view. A study that has begun is finished, so that a stream of
    answers cannot put it off."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, role="")
        self.worker: Worker[tuple[Evaluation, T]] = Worker(self)
        self._asked: Evaluation | None = None
        self.worker.progressed.connect(self.refresh)

    def study(self, evaluation: Evaluation, checkpoint: Checkpoint) -> T:
        """On the worker's thread."""
        raise NotImplementedError

    def show_found(self, evaluation: Evaluation, found: T) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        evaluation, found = self.session.analysis.evaluation, self.worker.latest
        if found:
            self.show_found(*found)
        is_new = evaluation and evaluation is not self._asked and evaluation.decision.is_workshop
        if evaluation and is_new and (found or not self.worker.busy):
            self._asked = evaluation

            def job(checkpoint: Checkpoint) -> Iterator[tuple[Evaluation, T]]:
                yield evaluation, self.study(evaluation, checkpoint)

            self.worker.submit(job)

"""Choosing two items, or two people, to merge into one."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFormLayout, QWidget

from refri_desktop import wording
from refri_desktop.decision.model import Decision
from refri_desktop.gui import dialogs, widgets
from refri_desktop.language import tr, trn


class CombineDialog(dialogs.Form):
    """`merged` is the decision with the two made one, and `change` names that for Undo."""

    def __init__(
        self,
        parent: QWidget,
        decision: Decision,
        names: Mapping[str, str],
        chosen: str,
        combine: Callable[[Decision, str, str], Decision],
    ) -> None:
        super().__init__(parent, tr("Merge two into one"), tr("Merge"))
        self._decision, self._combine = decision, combine
        self.merged, self.change = decision, ""
        self.leaving, self.staying = widgets.Dropdown(tr("Merge")), widgets.Dropdown(tr("Into"))
        self.leaving.fill(names.items(), chosen)
        self.staying.fill(names.items(), next((key for key in names if key != chosen), chosen))
        self.outcome = widgets.FittedLabel("muted", lines=3)
        fields = QFormLayout()
        for box in (self.leaving, self.staying):
            fields.addRow(box.accessibleName(), box)
            box.currentIndexChanged.connect(self._preview)
        self.fill(fields, self.outcome)
        self._preview()

    def _preview(self) -> None:
        self.outcome.clear()
        self.ok.setEnabled(self.attempt(self._work_out))

    def _work_out(self) -> None:
        decision, boxes = self._decision, (self.staying, self.leaving)
        self.merged = self._combine(decision, *(box.currentData() for box in boxes))
        staying, leaving = wording.short([box.currentText() for box in boxes])
        self.change = tr("Merge “{leaving}” into “{staying}”", leaving=leaving, staying=staying)
        lost = decision.answer_count() - self.merged.answer_count()
        self.outcome.setText(
            wording.sentences(
                tr("“{staying}” stays, and takes over the answers that it lacks.", staying=staying),
                trn(
                    "{n} answer is dropped, as a repeat or because it no longer applies.",
                    "{n} answers are dropped, as repeats or because they no longer apply.",
                    lost,
                )
                if lost
                else tr("No answer is lost."),
            )
        )

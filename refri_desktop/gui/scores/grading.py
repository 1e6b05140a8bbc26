"""Putting the words of a column in their order, and saying which of them mean the same."""

from functools import partial

from PySide6.QtWidgets import QFormLayout, QListWidget, QWidget

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision.names import name_key
from refri_desktop.decision.soundness import MOST_GRADES
from refri_desktop.gui import dialogs, widgets
from refri_desktop.importing.scores import grades
from refri_desktop.importing.scores.model import Column
from refri_desktop.language import tr


class GradingDialog(dialogs.Form):
    """`is_fixed` says that the criterion has its grades already, so that only words can change."""

    def __init__(
        self, parent: QWidget, column: Column, grading: grades.Grading, is_fixed: bool
    ) -> None:
        heading = wording.short([column.heading], 40)[0]
        super().__init__(parent, tr("The grades of {column}", column=heading))
        self._given, self._is_fixed, self._heading = grading, is_fixed, heading
        self._names, self._same = list(grading.names), dict(grading.same)
        self.order = QListWidget()
        self.order.setAccessibleName(tr("Grade, the best first"))
        self.up = widgets.button(tr("Move up"), partial(self._move, -1))
        self.down = widgets.button(tr("Move down"), partial(self._move, 1))
        for part in (self.order, self.up, self.down):
            part.setEnabled(not is_fixed)
        self.meanings: dict[str, widgets.Dropdown] = {}
        fields = QFormLayout()
        for word in grades.distinct_words(column.filled):
            box = self.meanings[word] = widgets.Dropdown(tr("What “{word}” counts as", word=word))
            box.activated.connect(partial(self._choose, word))
            fields.addRow(widgets.label(wording.short([word])[0], wrap=False), box)
        left = widgets.column(
            widgets.label(tr("Grade, the best first"), "heading"),
            self.order,
            widgets.row(self.up, self.down),
            grow=[self.order],
        )
        words = widgets.scrolled(widgets.frame(fields))
        right = widgets.column(
            widgets.label(tr("Each word in the table counts as"), "heading"), words, grow=[words]
        )
        both = widgets.row(left, right, grow={left: 2, right: 3}, gap=16)
        self.fill(both, grow=[both])
        self.resize(620, 380)
        self.commit = self._check
        self._show(0)

    def grading(self) -> grades.Grading:
        return self._given._replace(names=tuple(self._names), same=self._same, is_ordered=True)

    def _check(self) -> None:
        if not 2 <= len(self._names) <= MOST_GRADES:
            raise RefriError(
                tr("{name} needs from 2 to {most} grades.", name=self._heading, most=MOST_GRADES)
            )

    def _own_grade(self, word: str) -> str | None:
        return next((name for name in self._names if name_key(name) == name_key(word)), None)

    def _show(self, selected: int) -> None:
        self.order.clear()
        self.order.addItems(self._names)
        self.order.setCurrentRow(selected)
        for word, box in self.meanings.items():
            own = self._own_grade(word)
            entries = [(name, name) for name in self._names]
            if own is None:
                entries.append((word, tr("No grade") if self._is_fixed else tr("A separate grade")))
            box.fill(entries, self._same.get(word, own or word))

    def _move(self, step: int) -> None:
        row = self.order.currentRow()
        if row >= 0 and 0 <= row + step < len(self._names):
            self._names.insert(row + step, self._names.pop(row))
            self._show(row + step)

    def _choose(self, word: str, _index: int) -> None:
        """Let a word stand for the chosen grade. Its own grade comes or goes with that."""
        grade, own = self.meanings[word].currentData(), self._own_grade(word)
        if name_key(grade) == name_key(word):
            self._same.pop(word, None)
            if own is None and not self._is_fixed:
                self._names.append(word)
        else:
            self._same[word] = grade
            if own and not self._is_fixed:
                self._names.remove(own)
                self._same = {w: grade if g == own else g for w, g in self._same.items()}
        self._show(0)

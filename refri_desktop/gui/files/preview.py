"""The import preview: the file's grid, what was found in it, and the open questions."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QHeaderView,
    QRadioButton,
    QTabBar,
    QWidget,
)

from refri_desktop import wording
from refri_desktop.charts.scene import wrapped
from refri_desktop.decision.matrix import answered_matrices
from refri_desktop.formats import reader
from refri_desktop.formats.reading.cells import brief
from refri_desktop.formats.reading.findings import LAYOUT_WORDS, Choices, Question, Selection
from refri_desktop.formats.reading.grid import Area, column_letters
from refri_desktop.gui import dialogs, theme, widgets
from refri_desktop.gui.tables import Entry, LazyTable

_MOST_NOTES = 30


class ImportPreview(dialogs.Form):
    def __init__(self, parent: QWidget, data: bytes, reading: reader.Reading) -> None:
        super().__init__(parent, f"Import {reading.source}", "Import")
        self._data, self.reading = data, reading
        self.sheets, self.grid = QTabBar(), LazyTable("The file's cells")
        self.sheets.setAccessibleName("Sheets")
        self.sheets.setExpanding(False)
        self.sheets.setDrawBase(False)
        for grid in reading.grids:
            self.sheets.addTab(widgets.caption(grid.name, 24))
        self.sheets.currentChanged.connect(self._show_grid)
        self.grid.setShowGrid(True)
        self.grid.setProperty("role", "framed")
        self.grid.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.grid.horizontalHeader().setMinimumSectionSize(30)
        self.grid.horizontalHeader().setDefaultSectionSize(88)
        self.layout_choice = widgets.Dropdown("What the selected cells are", LAYOUT_WORDS.items())
        self.use_range = widgets.button("Read the selection", self._read_selection)
        self.use_range.setEnabled(False)
        self.grid.selectionModel().selectionChanged.connect(
            lambda: self.use_range.setEnabled(self.grid.selectionModel().hasSelection())
        )
        self._side = widgets.scrolled(QWidget())
        self._side.setFixedWidth(330)
        manual = widgets.row(
            widgets.label("Selected cells are", wrap=False),
            self.layout_choice,
            self.use_range,
            grow=[self.layout_choice],
        )
        left = widgets.column(self.sheets, self.grid, manual, grow=[self.grid], gap=6)
        body = widgets.row(left, self._side, grow=[left], gap=16)
        self.fill(body, grow=[body])
        self.sheets.setVisible(len(reading.grids) > 1)
        self.resize(960, 560)
        self._show_reading()

    @property
    def _choices(self) -> Choices:
        return self.reading.findings.choices

    def _reread(self, choices: Choices) -> None:
        source = self.reading.source
        if reading := dialogs.wait_for(
            self, "Reading…", lambda _: reader.read(self._data, source, choices)
        ):
            self.reading = reading
            self._show_reading()

    def _answer(self, choice: str, value: object) -> None:
        self._reread(Choices(**vars(self._choices) | {choice: value}))
        for control in self._side.findChildren(QWidget, f"{choice}:{value}"):
            control.setFocus()

    def _read_selection(self) -> None:
        block = self.grid.selectionModel().selection().first()
        area = Area(block.top(), block.left(), block.bottom(), block.right())
        selection = Selection(self.sheets.currentIndex(), area, self.layout_choice.currentData())
        self._reread(replace(self._choices, selection=selection))

    def _show_grid(self) -> None:
        if not 0 <= self.sheets.currentIndex() < len(self.reading.grids):
            return
        grid, colours = self.reading.grids[self.sheets.currentIndex()], theme.current()
        areas = [
            (block.grid.numbers, block.area)
            for block in self.reading.findings.blocks
            if block.grid.name == grid.name
        ]
        spans = [
            (rows[max(a.top, 0)], rows[min(a.bottom, len(rows) - 1)], a.left, a.right)
            for rows, a in areas
        ]
        at_issue = self.reading.findings.at_issue

        def entry(row: int, column: int) -> Entry:
            number = grid.numbers[row]
            inside = [
                k
                for k, (top, bottom, left, right) in enumerate(spans)
                if top <= number <= bottom and left <= column <= right
            ]
            fill = colours.tint(colours.nth(inside[0]), 0.14) if inside else ""
            doubted = (grid.name, grid.address(row, column)) in at_issue
            return Entry(
                brief(grid.label(row, column)[:200]),
                bold=doubted,
                fill=colours.tint(colours.warning, 0.35) if doubted else fill,
            )

        self.grid.number_rows(lambda row: grid.numbers[row] + 1)
        self.grid.fill([column_letters(column) for column in range(grid.width)], grid.height, entry)

    def _question(self, question: Question) -> QWidget:
        chosen = getattr(self._choices, question.choice) or (
            None if question.needed else next(iter(question.options))
        )
        parts: list[QWidget] = [widgets.label(brief(question.text), "heading")]
        if len(question.options) > 2:
            options = widgets.Dropdown(question.text)
            options.fill(question.options.items(), chosen)
            options.setObjectName(f"{question.choice}:{chosen}")
            options.activated.connect(lambda: self._answer(question.choice, options.currentData()))
            parts.append(options)
        for key, words in question.options.items() if len(question.options) <= 2 else ():
            option = QRadioButton(
                "\n".join(widgets.caption(line, 52) for line in wrapped(brief(words), 13, 290))
            )
            option.setObjectName(f"{question.choice}:{key}")
            option.setToolTip(widgets.tip(words))
            option.setChecked(key == chosen)
            option.clicked.connect(lambda _=False, key=key: self._answer(question.choice, key))
            parts.append(option)
        return widgets.frame(widgets.column(*parts, margin=10, gap=4), "banner")

    def _show_reading(self) -> None:
        reading, findings = self.reading, self.reading.findings
        parts: list[QWidget] = [
            self._question(question) for question in findings.questions.values()
        ]
        if reading.problem:
            parts.append(widgets.label(reading.problem, "problem"))
            parts.append(
                widgets.label(
                    "Mend the file, or select a range at the left and say what it is. Your "
                    "open work is untouched.",
                    "muted",
                )
            )
        if decision := reading.decision:
            matrices = wording.count(len(answered_matrices(decision)), "matrix", "matrices")
            people = f" from {len(decision.participants)} participants" * decision.is_workshop
            parts.append(widgets.label(f"Found {matrices}{people}", "heading"))
            found = [
                f"{b.grid.where('cells ' + b.grid.span(b.area))}: {b.description}"
                for b in findings.blocks
            ]
            parts += map(widgets.label, found[:_MOST_NOTES])
        if len({frozenset(c.items) for c in findings.comparisons}) < len(findings.comparisons):
            people_box = QCheckBox(
                "Treat matrices with the same items\nas different people's answers"
            )
            people_box.setChecked(self._choices.as_people)
            people_box.setObjectName(f"as_people:{self._choices.as_people}")
            people_box.toggled.connect(partial(self._answer, "as_people"))
            parts.append(people_box)
        if self._choices.selection:
            parts.append(
                widgets.button(
                    "Search the whole file again", partial(self._answer, "selection", None)
                )
            )
        waiting = any(question.needed for question in reading.open_questions)
        if reading.notes and reading.decision and not waiting:
            parts.append(widgets.label("Assumed or skipped", "heading"))
            parts += (widgets.label(brief(note), "muted") for note in reading.notes[:_MOST_NOTES])
        old = self._side.takeWidget()
        self._side.setWidget(widgets.frame(widgets.column(*parts, None)))
        old.deleteLater()  # one of its buttons may be in the middle of a click
        self.ok.setEnabled(reading.decision is not None and not waiting)
        names = [grid.name for grid in reading.grids]
        if findings.at_issue and findings.at_issue[0][0] in names:
            self.sheets.setCurrentIndex(names.index(findings.at_issue[0][0]))
        self._show_grid()

"""Choosing what goes into a report."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from refri_desktop.decision.model import Decision
from refri_desktop.gui import dialogs, languages, widgets
from refri_desktop.gui.files.report_formats import FORMATS
from refri_desktop.language import tr
from refri_desktop.report import results


class ReportForm(dialogs.Form):
    def __init__(self, parent: QWidget, decision: Decision, suffix: str) -> None:
        super().__init__(parent, tr("Export a report"), tr("Export…"))
        self._usual_title = decision.title
        self.title_field = QLineEdit(decision.title)
        self.title_field.setAccessibleName(tr("Title"))
        self.title_field.setPlaceholderText(decision.title)
        lengths = {"short": tr("Short report"), "full": tr("Full report")}
        self.length = widgets.Switch(lengths, self._preset)
        self._boxes = {
            key: QCheckBox(tr(section.title))
            for key, section in results.SECTIONS.items()
            if section.applies(decision)
        }
        if not decision.structure.alternatives:
            self._boxes["alternatives"].setText(tr("The ranking"))
        self.names = QCheckBox(tr("Show the participants' names"))
        unnamed = widgets.label(
            tr(
                "Unless you tick this box, the report replaces people's names by numbers in a "
                "mixed order, and notes have no author."
            )
        )
        self._lead = widgets.label()
        sections = widgets.column(*self._boxes.values(), gap=2)
        sections.setContentsMargins(12, 0, 0, 6)
        self.language = languages.dropdown(tr("Language"))
        self.language.setMinimumContentsLength(14)
        self.format = widgets.Dropdown(tr("File type"))
        self.format.fill(((key, tr(each.name)) for key, each in FORMATS.items()), suffix)
        self.format.setMinimumContentsLength(16)
        caption = widgets.label(tr("Title"), wrap=False)
        self.fill(
            widgets.row(caption, self.title_field, grow=[self.title_field]),
            widgets.row(self.length, None, self.format, self.language),
            self._lead,
            sections,
            self.names,
            unnamed,
        )
        for control in (self.names, unnamed):
            control.setVisible(decision.is_workshop)
        self.format.currentIndexChanged.connect(self._follow_format)
        self._follow_format()
        self._preset()
        self.ok.setFocus()

    @property
    def title(self) -> str:
        return self.title_field.text().strip() or self._usual_title

    @property
    def is_short(self) -> bool:
        return self.length.value == "short"

    @property
    def sections(self) -> list[str]:
        return [key for key, box in self._boxes.items() if box.isChecked()]

    @property
    def kinds(self) -> dict[str, str]:
        """For the choice of a file: each format's name and ending, the chosen one first."""
        suffixes = sorted(FORMATS, key=lambda suffix: suffix != self.format.currentData())
        return {tr(FORMATS[suffix].name): suffix for suffix in suffixes}

    def _follow_format(self) -> None:
        has_sections = FORMATS[self.format.currentData()].has_sections
        for control in (self.length, *self._boxes.values()):
            control.setEnabled(has_sections)
        if has_sections:
            lead = tr(
                "The first page gives the result, how sure it is, and what would change it. "
                "These sections follow:"
            )
        else:
            lead = tr("The workbook has every step of the calculation as live formulas.")
        self._lead.setText(lead)

    def _preset(self) -> None:
        for key, box in self._boxes.items():
            box.setChecked(key in results.SHORT or not self.is_short)

"""The chart of an outcome's percentages, under a heading that says what they are."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame

from refri_desktop import wording
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.charts import ranking as ranking_chart
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Scene
from refri_desktop.core.types import Floats
from refri_desktop.exporting import bars as bar_tables
from refri_desktop.gui import widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.language import tr
from refri_desktop.wording.standings import total_meaning, total_name


class Totals(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self._outcome: Outcome | None = None
        self._intervals: Floats | None = None
        self.heading, self.meaning = widgets.label(role="heading"), widgets.label(role="muted")
        self.chart = Chart(tr("Ranking"), natural_height=True)
        self._area = widgets.scrolled(widgets.frame(widgets.column(self.chart, None, gap=0)))
        parts = (self.heading, self.meaning, self._area)
        self.setLayout(widgets.column(*parts, grow=[self._area], gap=3))

    def show_outcome(self, outcome: Outcome, intervals: Floats | None) -> None:
        self._outcome, self._intervals = outcome, intervals
        ranking = outcome.ranking
        if outcome.is_of_criteria:
            self.heading.setText(tr("Weights, level by level"))
            said = [tr("The weights within each group add up to 100 %.")]
        else:
            self.heading.setText(total_name(ranking))
            said = [total_meaning(ranking), self._key(len(ranking.options))]
        self.meaning.setText(wording.sentences(*said))
        self._draw()

    def _key(self, count: int) -> str:
        if count > ranking_chart.MOST_BARS:
            return tr(
                "These are the first {count}. The exported ranking has them all.",
                count=ranking_chart.MOST_BARS,
            )
        if self._outcome and self._outcome.ranking.criteria and self._outcome.ranking.is_additive:
            return tr(
                "The longer a coloured part is, the better the option does under that criterion."
            )
        if self._intervals is None:
            return ""
        return tr("Each line shows the 90 % interval. The true weight very likely lies within it.")

    def _draw(self) -> None:
        """With rows as tall as fill the room, within limits."""
        if self._outcome is None:
            return
        ranking, intervals = self._outcome.ranking, self._intervals
        labels = (self.heading, self.meaning)
        room = self.height() - sum(each.heightForWidth(self.width()) + 4 for each in labels)
        if self._outcome.is_of_criteria:
            count = sum(1 + len(branch.children) for branch in ranking_chart.branches(ranking))
            row = min(max(room / count, 20), 36)
            self.chart.draw(
                lambda w, h, colours: ranking_chart.levels(ranking, w, colours, row),
                figures=lambda: bar_tables.levels(ranking),
            )
            return

        def recipe(width: float, height: float, colours: Palette) -> Scene:
            count = min(len(ranking.options), ranking_chart.MOST_BARS)
            legend = ranking_chart.overall(ranking, width, colours, 0, most=1).height
            row = min(max((room - legend) / count, 19), 64)
            return ranking_chart.overall(ranking, width, colours, row, intervals)

        self.chart.draw(recipe, figures=lambda: bar_tables.totals(ranking, intervals))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._draw()

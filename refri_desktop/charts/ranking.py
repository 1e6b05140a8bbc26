"""The chart of a decision's overall ranking."""

from refri_desktop.analysis.ranking import Ranking
from refri_desktop.charts import bars
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Scene, message
from refri_desktop.core.types import Floats
from refri_desktop.wording import outcome

MOST_BARS = 40


def overall(
    ranking: Ranking,
    width: float,
    palette: Palette,
    row: float = 34,
    intervals: Floats | None = None,
) -> Scene:
    """Stacked by top criterion where there are criteria; plain bars for a single matrix."""
    if ranking.totals is None:
        return message(width, 80, outcome.missing(ranking), palette.muted)
    if not ranking.criteria:
        return bars.weights(ranking.names, ranking.totals, intervals, width, palette, row, True)
    top = (-ranking.totals).argsort(kind="stable")[:MOST_BARS]
    shares = {criterion.name: share[top] for criterion, share in ranking.contributions().items()}
    return bars.stacked([ranking.names[k] for k in top], shares, width, palette, row)

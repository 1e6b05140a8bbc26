"""The figures of the bar charts as tables, in the order of the bars and rounded like them."""

from collections.abc import Sequence

from refri_desktop import wording
from refri_desktop.analysis.ranking import Ranking, edges
from refri_desktop.charts.ranking import branches
from refri_desktop.core.types import Floats
from refri_desktop.exporting import shown
from refri_desktop.exporting.shown import ShownTable
from refri_desktop.language import tr
from refri_desktop.wording.numbers import fixed
from refri_desktop.wording.standings import total_name

_Column = tuple[str, Floats]
"""A heading, and a share for each bar."""


def _interval_columns(intervals: Floats | None) -> list[_Column]:
    if intervals is None:
        return []
    return [
        (tr("90 % interval, from"), intervals[:, 0]),
        (tr("90 % interval, to"), intervals[:, 1]),
    ]


def _percentages(columns: Sequence[_Column], bar: int) -> list[str]:
    return [wording.percent(shares[bar]) for _, shares in columns]


def weights(names: Sequence[str], values: Floats, intervals: Floats | None = None) -> ShownTable:
    columns = [(tr("Weight"), values), *_interval_columns(intervals)]
    rows = ([names[k], *_percentages(columns, k)] for k in (-values).argsort(kind="stable"))
    return shown.of_text([tr("Item"), *(heading for heading, _ in columns)], rows)


def totals(ranking: Ranking, intervals: Floats | None) -> ShownTable:
    """Every option's rank and total, and what each top criterion adds to that."""
    if ranking.totals is None:
        return shown.of_text([], [])
    columns = [(total_name(ranking), ranking.totals), *_interval_columns(intervals)]
    if ranking.criteria:
        columns += [(node.name, shares) for node, shares in ranking.contributions().items()]
    rows = (
        [ranking.names[k], str(ranking.places[k]), *_percentages(columns, k)] for k in ranking.order
    )
    return shown.of_text([tr("Option"), tr("Rank"), *(heading for heading, _ in columns)], rows)


def levels(ranking: Ranking) -> ShownTable:
    """The local weights of a tree's criteria, branch by branch."""
    rows = [
        [ranking.structure.labels[branch.id], node.name, wording.percent(ranking.local[node.id])]
        for branch in branches(ranking)
        for node in sorted(branch.children, key=lambda child: -ranking.local[child.id])
    ]
    return shown.of_text([tr("Within"), tr("Criterion"), tr("Weight")], rows, text_columns=(0, 1))


def duel(ranking: Ranking, rival: int) -> ShownTable:
    """What each criterion adds to the leader's lead over a rival, and the whole lead."""
    leader = ranking.order[0]
    found = edges(ranking, leader, rival)
    rows = [[ranking.structure.labels[e.criterion.id], fixed(100 * e.lead, 1)] for e in found]
    rows.append([tr("Total, in points"), fixed(100 * sum(edge.lead for edge in found), 1)])
    lead = tr(
        "Lead of {leader} over {rival}", leader=ranking.names[leader], rival=ranking.names[rival]
    )
    return shown.of_text([tr("Criterion"), lead], rows)

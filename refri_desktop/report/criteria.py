"""The report's sections on the criteria: their weights, and what other weights would change."""

from collections.abc import Iterator

from refri_desktop import wording
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.analysis.sensitivity import sensitivities
from refri_desktop.charts.hierarchy import hierarchy
from refri_desktop.charts.palette import LIGHT
from refri_desktop.decision.structure import Node
from refri_desktop.language import tr
from refri_desktop.report import funding, tables
from refri_desktop.report.blocks import WIDTH, Block, Document, Figures, Heading, Table, TableCell
from refri_desktop.report.subject import Subject, cut_note
from refri_desktop.wording import scores
from refri_desktop.wording.standings import total_meaning

_MOST_ON_FIRST_PAGE = 16
_TALLEST_DIAGRAM = 860
"""So that it fits a page with its heading, its caption and its note."""


def is_on_first_page(subject: Subject) -> bool:
    """Whether the weights are the result, and are few enough to stand beside the headline."""
    count = len(list(subject.ranking.structure.goal.walk())) - 1
    return subject.outcome.is_of_criteria and count <= _MOST_ON_FIRST_PAGE


def add_tree(document: Document, subject: Subject) -> None:
    ranking = subject.ranking
    if not ranking.criteria:
        return
    blocks: list[Block] = []
    if subject.with_diagram:
        blocks.append(_diagram(ranking))
    if not is_on_first_page(subject):
        table = _shares_table if ranking.structure.alternatives else weights_table
        blocks += table(ranking)
    if blocks:
        document.add(Heading(tr("The criteria")), *blocks)


def _diagram(ranking: Ranking) -> Figures:
    notes = []
    if ranking.local:
        notes.append(tr("A criterion's percentage is its part of the whole decision."))
    if ranking.structure.alternatives:
        notes.append(tr("Each alternative is judged under every criterion without sub-criteria."))
        if ranking.totals is not None:
            notes.append(total_meaning(ranking))
    scene = hierarchy(ranking, WIDTH, _TALLEST_DIAGRAM, LIGHT)
    return Figures([scene], tr("The hierarchy of the decision."), wording.sentences(*notes))


def _by_weight(ranking: Ranking, parent: Node) -> Iterator[Node]:
    """All the criteria below a node, each before its own sub-criteria, the weightiest first."""
    for child in sorted(parent.children, key=lambda node: -ranking.local.get(node.id, 0)):
        yield child
        yield from _by_weight(ranking, child)


def _name(ranking: Ranking, node: Node) -> TableCell:
    depth = ranking.structure.depth(node.id) - 1
    return TableCell(node.name, "strong" if node.children else "", depth)


def weights_table(ranking: Ranking) -> list[Table]:
    """The local and the global weight of every criterion."""
    rows = [
        [
            _name(ranking, node),
            TableCell(scores.weight(ranking, node, ranking.local)),
            TableCell(scores.weight(ranking, node, ranking.overall)),
        ]
        for node in _by_weight(ranking, ranking.structure.goal)
    ]
    note = tr(
        "A local weight is a criterion's part of the one above it. A global weight is its part of "
        "the whole decision."
    )
    return tables.fitted(
        [tr("Criterion"), tr("Local weight"), tr("Global weight")], rows, note=note
    )


def _shares_table(ranking: Ranking) -> list[Table]:
    """Only the lowest criteria stand in the last column, so that it adds up to the whole."""
    goal = ranking.structure.goal
    nodes = list(_by_weight(ranking, goal))
    headings = [tr("Criterion"), tr("Share of its parent criterion"), tr("Share of the decision")]
    rows = [
        [
            _name(ranking, node),
            TableCell(scores.weight(ranking, node, ranking.local)),
            TableCell("" if node.children else scores.weight(ranking, node, ranking.overall)),
        ]
        for node in nodes
    ]
    is_whole = all(node.id in ranking.overall for node in nodes)
    if is_whole:
        total = wording.percent(sum(ranking.overall[n.id] for n in nodes if not n.children))
        rows.append(tables.strong_row(tr("Together"), total if goal.levels == 1 else "", total))
    if goal.levels == 1:  # both columns would say the same
        del headings[1]
        rows = [row[:2] for row in rows]
    caption = tr("How much each criterion counts.")
    return tables.fitted(headings, rows, total_rows=int(is_whole), caption=caption)


def add_sensitivity(document: Document, subject: Subject) -> None:
    if subject.outcome.funding:
        funding.add_sensitivity(document, subject)
    elif not subject.outcome.is_of_criteria:
        _add_tipping_points(document, subject)


def _add_tipping_points(document: Document, subject: Subject) -> None:
    ranking, every = subject.ranking, sensitivities(subject.ranking)
    if not every or len(ranking.options) < 2:
        return
    upsets = [(each, found) for each in every if (found := each.nearest_takeover())]
    upsets.sort(key=lambda upset: abs(upset[1].weight - upset[0].weight))
    document.add(Heading(tr("Sensitivity")))
    if not upsets:
        document.say(
            tr("No change to the weight of one criterion would make another option first.")
        )
        return
    rows = [
        tables.row(
            ranking.structure.labels[each.criterion.id],
            wording.percent(each.weight),
            wording.percent(found.weight),
            ranking.names[found.above if found.weight > each.weight else found.below],
        )
        for each, found in upsets[: subject.most(6)]
    ]
    headings = [
        tr("Criterion"),
        tr("Weight now"),
        tr("Weight that changes the result"),
        tr("First in that case"),
    ]
    caption = tr(
        "How much the weight of one criterion, within its own level, must change to make another "
        "option first. The smallest change is at the top."
    )
    note = cut_note(len(rows), len(upsets))
    if steady := [each.criterion.name for each in every if not each.nearest_takeover()]:
        stays = tr(
            "The same option is first whatever the weight of {criteria}.",
            criteria=wording.listed(steady, 8),
        )
        note = wording.sentences(note, stays)
    document.add(*tables.fitted(headings, rows, caption=caption, note=note))

"""The working of a whole decision, from its matrices' weights to the ranking."""

from collections.abc import Callable, Sequence

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis import portfolio
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.decision.model import Synthesis
from refri_desktop.decision.structure import Node
from refri_desktop.language import tr
from refri_desktop.report.blocks import TableCell
from refri_desktop.report.working import notation, steps, synthesis, topsis
from refri_desktop.report.working.notation import decimal, term, worked
from refri_desktop.report.working.steps import Column, Step, StepTable
from refri_desktop.wording import methods as method_words
from refri_desktop.wording import outcome as outcome_words
from refri_desktop.wording import standings

SYNTHESIS_STEPS: dict[Synthesis, Callable[[Outcome], list[Step]]] = {
    "distributive": synthesis.distributive,
    "ideal": synthesis.ideal,
    "topsis": topsis.steps_of,
}
"""For each key of `analysis.synthesis.table.SYNTHESIS_METHODS`."""


def _ranks(rivals: Sequence[Node], weights: dict[str, float]) -> dict[str, str]:
    """Each one's rank by its id. Ties share one. Empty while a weight is missing."""
    if any(node.id not in weights for node in rivals):
        return {}
    values = np.array([weights[node.id] for node in rivals])
    return {node.id: str(1 + (values > weights[node.id] + 1e-12).sum()) for node in rivals}


def _criteria(ranking: Ranking) -> Step:
    structure = ranking.structure
    nodes = list(structure.goal.walk())[1:]

    def name(row: int) -> TableCell:
        node = nodes[row]
        return TableCell(node.name, "strong" if node.children else "", structure.depth(node.id) - 1)

    def weights(heading: str, known: dict[str, float]) -> Column:
        texts = [decimal(known[n.id]) if n.id in known else tr("missing") for n in nodes]
        return steps.entries(heading, texts)

    def ranks(heading: str, known: dict[str, str]) -> Column:
        return steps.entries(heading, [known.get(node.id, "") for node in nodes])

    first = Column(tr("Criterion"), name, is_text=True)
    overall = weights(tr("Global weight"), ranking.overall)._replace(is_result=True)
    overall_ranks = _ranks(structure.lowest, ranking.overall)
    if structure.goal.levels == 1:
        return Step(
            "criteria",
            tr("The criteria's weights"),
            tr("With one level of criteria, each one's weight is also its global weight."),
            table=StepTable(len(nodes), [first, overall, ranks(tr("Rank"), overall_ranks)]),
        )
    local_ranks = {}
    for parent in structure.goal.walk():
        local_ranks.update(_ranks(parent.children, ranking.local))
    columns = [
        first,
        weights(tr("Local weight"), ranking.local),
        ranks(tr("Local rank"), local_ranks),
        overall,
        ranks(tr("Global rank"), overall_ranks),
    ]
    lines = []
    deep = (node for node in nodes if node.id in ranking.overall and structure.depth(node.id) > 1)
    if node := next(deep, None):
        above = ranking.overall[structure.parents[node.id].id]
        product = f"{decimal(ranking.local[node.id])} × {decimal(above)}"
        lines.append(worked(node.name, product, ranking.overall[node.id]))
    return Step(
        "criteria",
        tr("Local and global weights"),
        tr(
            "A local weight is a criterion's part of the one above it. A global weight is its part "
            "of the whole decision."
        ),
        [tr("global weight = local weight × global weight of the criterion above")],
        lines,
        StepTable(len(nodes), columns),
        tr("The global rank is among the criteria without sub-criteria."),
    )


def _ranking(ranking: Ranking) -> Step:
    totals, shares, order = ranking.totals, ranking.priorities, ranking.order
    assert totals is not None and shares is not None
    names = [ranking.names[k] for k in order]
    heading = tr("Alternative") if ranking.structure.alternatives else tr("Item")
    columns = [
        steps.names(heading, names),
        steps.entries(tr("Rank"), [str(ranking.places[k]) for k in order]),
        steps.results(standings.total_name(ranking), totals[order]),
    ]
    formulas, lines = [], []
    if ranking.has_scores and not ranking.structure.alternatives:
        weights = shares[order]
        columns.insert(2, steps.figures(tr("Global weight"), weights))
        formulas.append(tr("weight = global weight / greatest global weight"))
        quotient = f"{decimal(weights[-1])} / {decimal(weights[0])}"
        lines.append(worked(names[-1], quotient, totals[order[-1]]))
    elif totals.any() and not np.allclose(totals, shares):
        columns[0] = steps.names(heading, names, tr("Sum"))
        columns[2] = steps.results(columns[2].heading, totals[order], totals.sum())
        columns.append(steps.figures(tr("Share of the sum"), shares[order], shares.sum()))
        quotient = f"{decimal(totals[order[0]])} / {decimal(totals.sum())}"
        lines.append(worked(tr("Share of {name}", name=names[0]), quotient, shares[order[0]]))
    return Step(
        "ranking",
        tr("The ranking"),
        tr("The figures are sorted from the greatest down, and equal ones share a rank."),
        formulas,
        lines,
        StepTable(len(order), columns),
    )


def _budget(outcome: Outcome, funded: Portfolio) -> Step:
    decision, title = outcome.decision, tr("Within the budget")
    choice, headline = (
        portfolio.choice_of(decision, outcome.ranking),
        outcome_words.headline(outcome),
    )
    if choice is None or not funded.chosen or not funded.affordable:
        return Step("budget", title, headline)
    rows = [decision.structure.alternatives.index(option) for option in funded.chosen]
    names = [
        tr("{name}, forced in", name=option.name) if choice.forced_in[row] else option.name
        for option, row in zip(funded.chosen, rows, strict=True)
    ]
    costs = [wording.figure(cost) for cost in choice.costs[rows]]
    spent = wording.figure(funded.cost)
    columns = [
        steps.names(tr("Funded"), names, tr("Sum"), tr("Budget")),
        steps.figures(standings.total_name(outcome.ranking), choice.values[rows], funded.score),
        steps.entries(tr("Cost"), costs, spent, wording.figure(choice.budget)),
    ]
    scores = notation.sum_of(map(decimal, choice.values[rows]))
    unproven = (
        "" if funded.proven else tr("This is the best set found. It is not proven to be the best.")
    )
    forced = ""
    if decision.budget and decision.budget.forced:
        forced = tr("Only sets that keep to what is forced in or out are allowed.")
    return Step(
        "budget",
        title,
        tr("Of all the sets that the budget allows, this one has the greatest sum of scores."),
        [tr("greatest Σ score, with Σ cost ≤ budget")],
        [
            worked(tr("Score"), scores, funded.score),
            tr(
                "{name}: {description}",
                name=tr("Cost"),
                description=f"{notation.sum_of(map(term, costs))} = {spent}",
            ),
        ],
        StepTable(len(rows), columns),
        wording.sentences(headline, forced, unproven),
    )


def _agreement(outcome: Outcome) -> Step:
    caption, headings, rows = method_words.comparison(outcome)
    columns = [steps.names(heading, [row[k] for row in rows]) for k, heading in enumerate(headings)]
    table = StepTable(len(rows), columns)
    return Step("agreement", tr("Do the methods agree?"), caption, table=table)


def steps_of(outcome: Outcome) -> list[Step]:
    """With a budget this takes a moment, since the set is chosen again under each method."""
    ranking, found = outcome.ranking, []
    is_a_list = not ranking.structure.alternatives and ranking.structure.goal.levels == 1
    if ranking.local and not is_a_list:
        found.append(_criteria(ranking))
    if ranking.totals is None:
        return [*found, Step("no-ranking", tr("The ranking"), outcome_words.headline(outcome))]
    if ranking.structure.alternatives:
        found += SYNTHESIS_STEPS[ranking.synthesis](outcome)
    if ranking.has_scores or not outcome.is_of_criteria:  # else the global ranks are the ranking
        found.append(_ranking(ranking))
    if outcome.funding:
        found.append(_budget(outcome, outcome.funding.portfolio))
    if len(outcome.methods) > 1:
        found.append(_agreement(outcome))
    return found

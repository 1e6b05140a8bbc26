"""From the alternatives' values under each criterion to their totals, by adding up."""

from collections.abc import Mapping

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis import worth
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.core.types import Floats
from refri_desktop.language import tr
from refri_desktop.report.working import notation, steps, worths
from refri_desktop.report.working.notation import decimal, worked
from refri_desktop.report.working.steps import Column, Step, StepTable
from refri_desktop.wording import standings


def _first_ranked(ranking: Ranking) -> int:
    """The number among all alternatives of the first that has a total."""
    return ranking.structure.alternatives.index(ranking.options[0])


def values_of(outcome: Outcome) -> dict[str, Floats]:
    """Under each lowest criterion, every alternative's weight or worth."""
    evaluation, structure, found = outcome.evaluation, outcome.ranking.structure, {}
    for node in structure.lowest:
        if node.id in structure.scored:
            values = worth.of_alternatives(evaluation, outcome.who, node.id)
        else:
            values = evaluation.weights(outcome.who, node.id)
        assert values is not None
        found[node.id] = values
    return found


def by_criteria(
    ranking: Ranking, values: Mapping[str, Floats], *foot: Mapping[str, float]
) -> list[Column]:
    """A column for each lowest criterion. The mappings are by its id."""
    labels = ranking.structure.labels
    return [
        steps.figures(labels[node], own, *(row[node] for row in foot))
        for node, own in values.items()
    ]


def about_unscored(ranking: Ranking) -> str:
    if not ranking.unscored:
        return ""
    return tr(
        "An alternative that lacks a figure or a grade gets no total: {names}.",
        names=wording.listed([option.name for option in ranking.unscored]),
    )


def _values_step(ranking: Ranking, columns: list[Column]) -> Step:
    sentence = tr("Each column holds the alternatives' weights from one criterion's matrix.")
    if ranking.structure.scored:
        sentence = tr(
            "Each column holds what the alternatives are worth under one criterion, or their "
            "weights from its matrix."
        )
    return Step(
        "values",
        tr("Alternatives by criteria"),
        sentence,
        table=StepTable(len(ranking.structure.alternatives), columns),
        note=about_unscored(ranking),
    )


def _divided(
    ranking: Ranking,
    values: Mapping[str, Floats],
    divisors: Mapping[str, float],
    sentence: str,
    formula: str,
) -> list[Step]:
    """The values, and then each column divided by its divisor, if any is other than 1."""
    structure, row = ranking.structure, _first_ranked(ranking)
    changed = [node for node, divisor in divisors.items() if abs(divisor - 1) > 1e-9]
    if not changed:
        columns = [worths.alternatives_column(structure), *by_criteria(ranking, values)]
        return [_values_step(ranking, columns)]
    first = worths.alternatives_column(structure, tr("Divisor"))
    lines = [
        worked(
            worths.under(structure, row, node),
            f"{decimal(values[node][row])} / {decimal(divisors[node])}",
            ranking.cells[node][row],
        )
        for node in changed
        if divisors[node] > 0
    ]
    columns = [worths.alternatives_column(structure), *by_criteria(ranking, ranking.cells)]
    table = StepTable(len(structure.alternatives), columns)
    return [
        _values_step(ranking, [first, *by_criteria(ranking, values, divisors)]),
        Step("scaled", tr("The scaled values"), sentence, [formula], lines[:1], table),
    ]


def _added_up(ranking: Ranking) -> Step:
    assert ranking.totals is not None
    lowest = [node.id for node in ranking.structure.lowest]
    weighted = {node: ranking.overall[node] * ranking.scores[node] for node in lowest}
    products = notation.sum_of(
        f"{decimal(ranking.overall[node])} × {decimal(ranking.scores[node][0])}" for node in lowest
    )
    columns = [
        steps.names(tr("Alternative"), ranking.names, tr("Global weight g")),
        *by_criteria(ranking, weighted, ranking.overall),
        steps.results(standings.total_name(ranking), ranking.totals),
    ]
    return Step(
        "totals",
        tr("The synthesis"),
        tr("Each value is multiplied by its criterion's global weight, and each row is added up."),
        ["tᵢ = Σⱼ gⱼ × vᵢⱼ"],
        [worked(ranking.names[0], products, ranking.totals[0])],
        StepTable(len(ranking.options), columns),
    )


def _to_worths(outcome: Outcome) -> list[Step]:
    return [
        *worths.of_figures(outcome.decision, _first_ranked(outcome.ranking)),
        *worths.of_grades(outcome.evaluation, outcome.who),
    ]


def distributive(outcome: Outcome) -> list[Step]:
    ranking, values = outcome.ranking, values_of(outcome)
    sums = {node: float(np.nansum(own)) for node, own in values.items()}
    sentence = tr("In the distributive mode, each column is divided by its sum.")
    scaled = _divided(ranking, values, sums, sentence, "vᵢⱼ = xᵢⱼ / Σᵢ xᵢⱼ")
    return [*_to_worths(outcome), *scaled, _added_up(ranking)]


def ideal(outcome: Outcome) -> list[Step]:
    ranking, values = outcome.ranking, values_of(outcome)
    scored = ranking.structure.scored
    divisors = {node: 1.0 if node in scored else float(own.max()) for node, own in values.items()}
    sentence = tr(
        "In the ideal mode, each column of weights is divided by its greatest weight. The "
        "worths of figures and grades stay as they are."
    )
    scaled = _divided(ranking, values, divisors, sentence, tr("vᵢⱼ = xᵢⱼ / greatest xᵢⱼ"))
    return [*_to_worths(outcome), *scaled, _added_up(ranking)]

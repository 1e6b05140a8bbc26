"""Working out a decision's outcome from its evaluation."""

import math
from dataclasses import replace

from refri_desktop.analysis import first_place, interview, methods, progress, sensitivity
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.outcome import checks, funding, outsiders, support
from refri_desktop.analysis.outcome.destination import Destination, View
from refri_desktop.analysis.outcome.model import NextStep, Outcome
from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.analysis.ranking import Ranking, main_criteria, rank, rank_tree
from refri_desktop.core.advice import first
from refri_desktop.core.advice.chances import Chances
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats
from refri_desktop.decision.ids import GROUP


def outcome_of(
    evaluation: Evaluation,
    who: str = "",
    around: str | None = None,
    checkpoint: Checkpoint = carry_on,
    best_set: Portfolio | None = None,
) -> Outcome:
    """The outcome for one person or the group; by default, for whoever decides.

    With `around`, it is that of the tree that holds this node, whatever else the file has.
    `best_set` is the decider's funded set, if that has been chosen already.
    """
    decision = evaluation.decision
    who = who or decision.decider
    ranking = rank(evaluation, who, around)
    if ranking.totals is None:
        outcome = Outcome(evaluation, who, ranking, "none", next_step=_to_a_ranking(ranking, who))
        return _with_cautions(outcome, checkpoint)

    chances = _chances(evaluation, who, ranking)
    checkpoint()
    funded = None
    if who == decision.decider:
        funded = funding.of(
            evaluation, who, ranking, chances.totals if chances else None, checkpoint, best_set
        )
    if funded:
        outcome = Outcome(
            evaluation, who, ranking, "portfolio", funded.portfolio.chosen, funding=funded
        )
    else:
        outcome = _of_first_place(evaluation, who, ranking, chances, checkpoint)
    if not ranking.structure.alternatives and ranking.structure.goal.levels > 1:
        top = rank_tree(evaluation, who, main_criteria(ranking.structure), "distributive")
        main = _of_first_place(evaluation, who, top, _chances(evaluation, who, top), checkpoint)
        outcome = replace(outcome, main=main)
    compared = methods.compare(evaluation, who, ranking, checkpoint)
    outcome = _with_cautions(replace(outcome, methods=tuple(compared)), checkpoint)
    if outcome.kind == "close":
        return replace(outcome, next_step=_to_settle(evaluation, outcome))
    return replace(outcome, is_clear=_is_clear(evaluation, outcome))


def _chances(evaluation: Evaluation, who: str, ranking: Ranking) -> Chances | None:
    """None where the chances would only repeat the ranking."""
    chances = first_place.of(evaluation, who, ranking)
    return chances if chances and chances.has_doubt else None


def _with_cautions(outcome: Outcome, checkpoint: Checkpoint) -> Outcome:
    case, found = checks.Case(outcome, checkpoint), []
    for check in checks.CHECKS:
        checkpoint()
        if caution := check(case):
            found.append(caution)
    return replace(
        outcome,
        cautions=tuple(found),
        contradictions=checks.contradictions(case),
        tolerated=checks.tolerated(case),
    )


def _of_first_place(
    evaluation: Evaluation,
    who: str,
    ranking: Ranking,
    chances: Chances | None,
    checkpoint: Checkpoint,
) -> Outcome:
    assert ranking.totals is not None
    drawn: dict[str, Floats] = {}
    if chances:
        top = first.first(ranking.totals, chances.of_first)
        drawn = dict(
            zip(first_place.nodes_of(evaluation, who, ranking), chances.draws, strict=True)
        )
    else:
        top = first.tie_for_first(ranking.totals)
    is_a_race = len(ranking.options) > 1
    return Outcome(
        evaluation,
        who,
        ranking,
        "winner" if len(top) == 1 else "close",
        tuple(ranking.options[k] for k in top),
        chances=chances,
        support=support.of(evaluation, ranking, checkpoint) if who == GROUP and is_a_race else None,
        outsiders=outsiders.find(ranking, chances, drawn, top) if chances else (),
        tipping_point=sensitivity.smallest_upset(sensitivity.sensitivities(ranking)),
    )


def _is_clear(evaluation: Evaluation, outcome: Outcome) -> bool:
    chances, who = outcome.chances, outcome.who
    if outcome.kind != "winner" or outcome.cautions or outcome.is_of_criteria or chances is None:
        return False
    if who == GROUP and not (outcome.support and outcome.support.is_known):
        return False
    results = (evaluation.assessment(who, node) for node in outcome.ranking.structure.compared)
    if any(found and found.verdict == "inconsistent" for found in results):
        return False
    is_checked = chances.cycles > 0 or chances.finished
    return is_checked and bool(chances.of_first[chances.leader] >= first.CLEARLY)


def _first_gap(ranking: Ranking) -> Destination:
    """The first empty cell in the table of scores, column by column."""
    for column, cells in ranking.cells.items():
        for option, cell in zip(ranking.structure.alternatives, cells, strict=True):
            if math.isnan(cell):
                return Destination("scores", column, option.id)
    return Destination("scores")


def _to_a_ranking(ranking: Ranking, who: str) -> NextStep | None:
    if not ranking.missing:
        return NextStep("enter", _first_gap(ranking)) if ranking.unscored else None
    node = ranking.missing[0].id
    if node not in ranking.structure.compared:
        return NextStep("enter", Destination("matrix", node))
    if who == GROUP:
        return NextStep("collect", Destination("progress", node))
    return NextStep("answer", Destination("questions", node))


def _to_settle(evaluation: Evaluation, outcome: Outcome) -> NextStep | None:
    """More answers while they would help, and else a second look at what tips the balance."""
    decision, who, structure = outcome.decision, outcome.who, outcome.ranking.structure
    goal = structure.goal.id
    if who == GROUP:
        if not all(progress.of_person(decision, person).finished for person in decision.awaited):
            return NextStep("collect", Destination("progress", goal))
    elif question := interview.next_new(decision, who):
        return NextStep("answer", Destination("questions", question.node))

    view: View = "discussion" if who == GROUP else "matrix"
    if outcome.tipping_point and structure.alternatives:
        node = structure.parents[outcome.tipping_point[0].criterion.id].id
        if node not in structure.compared:
            return NextStep("weigh", Destination("matrix", node))
        return NextStep("weigh", Destination(view, node))
    one, other = (option.id for option in outcome.first[:2])
    for node in structure.compared:
        if structure.can_compare(node, one, other):
            return NextStep("compare", Destination(view, node, pair=(one, other)))
    return NextStep("discuss", Destination("scores" if structure.scored else "matrix", goal))

"""Everything that the window shows about one matrix, worked out in order of urgency."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from refri_desktop.analysis import advice, first_place, interview, portfolio, remedies, settling
from refri_desktop.analysis.evaluation import Evaluation, Evaluator
from refri_desktop.analysis.outcome.compute import outcome_of
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.ranking import rank
from refri_desktop.core import graphs
from refri_desktop.core.advice.chances import Chances
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import Checkpoint, RefriError
from refri_desktop.core.threshold import lookup
from refri_desktop.core.types import Pair
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.questions import PairQuestion

_LARGEST_PREPARED = 20
"""Beyond so many items a simulation takes longer than a thought, and would hold up the advice."""


@dataclass(frozen=True)
class Analysis:
    """What is known so far about the present matrix. A part is None until it is worked out."""

    assessment: Assessment | None = None
    guidance: advice.Guidance | None = None
    evaluation: Evaluation | None = None
    chances: Chances | None = None
    """In the whole decision. It is worked out together with `may_stop`."""
    may_stop: bool | None = None
    awaiting: settling.State = "open"
    """What the answers that a group waits for would do. It too comes with `may_stop`."""
    remedy: remedies.Remedy | None = None
    history: list[tuple[Pair, float | None]] | None = None
    best_set: portfolio.Portfolio | None = None
    """The funded set of the present person's tree. It comes before the outcome that explains it."""
    outcome: Outcome | None = None
    """Of the present person's tree. It is worked out only while something shows it."""
    deciders_outcome: Outcome | None = None
    """The same for whoever decides, which the room sees whoever is selected."""
    problem: str = ""
    finished: bool = False


def _prepare(matrix: Matrix, pair: Pair, checkpoint: Checkpoint) -> None:
    """Simulate the thresholds that an answer to this pair may need, while its user thinks."""
    graph = graphs.of_matrix(matrix.values)
    graph[pair] = graph[pair[::-1]] = True
    members = next(part for part in graphs.components(graph) if pair[0] in part)
    graph = graph[np.ix_(members, members)]
    if graphs.edge_count(graph) >= len(members):
        for method in dict.fromkeys((matrix.decision.method, "unbounded")):
            lookup.index(graph, method, checkpoint=checkpoint)


def _with_outcomes(
    matrix: Matrix, found: Analysis, people: Collection[str], checkpoint: Checkpoint
) -> Iterator[Analysis]:
    decision, evaluation, best_set = matrix.decision, found.evaluation, None
    assert evaluation is not None
    if decision.budget and matrix.who == decision.decider and matrix.who in people:
        best_set = portfolio.choose(decision, rank(evaluation, matrix.who, matrix.node))
        yield replace(found, best_set=best_set)
        checkpoint()
    each = {who: outcome_of(evaluation, who, matrix.node, checkpoint, best_set) for who in people}
    yield replace(
        found,
        best_set=best_set,
        outcome=each.get(matrix.who),
        deciders_outcome=each.get(decision.decider),
    )


def _verdicts(
    matrix: Matrix, evaluator: Evaluator, checkpoint: Checkpoint, outcomes_for: Collection[str]
) -> Iterator[Analysis]:
    """The gauge, the quick advice and the whole decision; all again if a threshold was rough.

    The outcomes follow the first round, so that they need not wait for a simulation.
    """
    decision, found = matrix.decision, Analysis()
    for simulate in (False, True):
        if matrix.is_compared:
            place = (decision, matrix.who, matrix.node)
            assessment = evaluator.assess(*place, checkpoint, simulate=simulate)
            found = replace(found, assessment=assessment)
            yield found
            checkpoint()
            found = replace(found, guidance=advice.guide(matrix, assessment, checkpoint))
            yield found
        exact = decision.exclude_above is not None  # the thresholds then decide who counts
        found = replace(found, evaluation=evaluator.evaluate(decision, checkpoint, simulate=exact))
        yield found
        if outcomes_for and not simulate:
            checkpoint()
            for fuller in _with_outcomes(matrix, found, outcomes_for, checkpoint):
                found = fuller
                yield found
        if not (found.assessment and found.assessment.provisional):
            return


def _slower_advice(
    matrix: Matrix, found: Analysis, checkpoint: Checkpoint, asking: bool
) -> Iterator[Analysis]:
    """The chances, the repairs and the history."""
    decision, who, evaluation = matrix.decision, matrix.who, found.evaluation
    assert evaluation is not None
    checkpoint()
    ranking = rank(evaluation, who, decision.structure.goal.id)
    chances = first_place.of(evaluation, who, ranking, checkpoint)
    may_stop = who != GROUP and advice.may_stop(evaluation, who, chances)
    awaiting = settling.of(evaluation, checkpoint)
    found = replace(found, chances=chances, may_stop=may_stop, awaiting=awaiting)
    yield found
    if asking and who != GROUP and len(matrix.items) <= _LARGEST_PREPARED:
        question = interview.next_under(matrix)
        if isinstance(question, PairQuestion):
            _prepare(matrix, matrix.positions(question.ends), checkpoint)
    if assessment := found.assessment:
        found = replace(found, remedy=remedies.find(matrix, assessment, evaluation, checkpoint))
        yield found
        yield replace(found, history=advice.history(matrix, assessment, checkpoint))


def analyse(
    matrix: Matrix,
    evaluator: Evaluator,
    checkpoint: Checkpoint,
    asking: bool = False,
    outcomes_for: Collection[str] = (),
) -> Iterator[Analysis]:
    """Yield ever fuller results: the gauge first, then quick advice, and simulations last.

    `asking` says that the interview's next question is on screen. `outcomes_for` holds the present
    person, the decider, both or neither.
    """
    latest = Analysis()
    checkpoint()
    try:
        for latest in _verdicts(matrix, evaluator, checkpoint, outcomes_for):
            yield latest
        for found in _slower_advice(matrix, latest, checkpoint, asking):
            latest = found
            yield latest
        if latest.evaluation and latest.evaluation.provisional:
            latest = replace(latest, evaluation=evaluator.evaluate(matrix.decision, checkpoint))
        outcome = latest.outcome or latest.deciders_outcome
        if outcome and outcome.evaluation.provisional:
            *_, latest = _with_outcomes(matrix, latest, outcomes_for, checkpoint)
    except RefriError as error:
        latest = replace(latest, problem=str(error))
    yield replace(latest, finished=True)

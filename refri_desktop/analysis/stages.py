"""Everything that the window shows about one matrix, worked out in order of urgency."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from refri_desktop.analysis import advice, portfolio
from refri_desktop.analysis.evaluation import Evaluation, Evaluator
from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.analysis.ranking import rank
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import Checkpoint, RefriError
from refri_desktop.core.types import Pair
from refri_desktop.decision.matrix import Matrix


@dataclass(frozen=True)
class Analysis:
    """A part is None until it has been worked out."""

    assessment: Assessment | None = None
    guidance: advice.Guidance | None = None
    evaluation: Evaluation | None = None
    remedy: advice.Remedy | None = None
    history: list[tuple[Pair, float | None]] | None = None
    portfolio: Portfolio | None = None
    problem: str = ""
    finished: bool = False


def analyse(matrix: Matrix, evaluator: Evaluator, checkpoint: Checkpoint) -> Iterator[Analysis]:
    """Yield ever fuller results: the gauge first, then quick advice, and simulations last."""
    decision, found = matrix.decision, Analysis()
    try:
        for simulate in (False, True):
            if matrix.is_compared:
                place = (decision, matrix.who, matrix.node)
                assessment = evaluator.assess(*place, checkpoint, simulate=simulate)
                yield (found := replace(found, assessment=assessment))
                yield (found := replace(found, guidance=advice.guide(matrix, assessment)))
            evaluation = evaluator.evaluate(decision, checkpoint, simulate=False)
            yield (found := replace(found, evaluation=evaluation))
            if not (found.assessment and found.assessment.provisional):
                break
        if decision.budget:
            checkpoint()
            ranking = rank(evaluation, matrix.who, decision.structure.goal.id)
            yield (found := replace(found, portfolio=portfolio.choose(decision, ranking)))
        if found.assessment:
            yield (found := replace(found, remedy=advice.remedy(assessment, checkpoint)))
            yield (found := replace(found, history=advice.history(matrix, assessment, checkpoint)))
        if evaluation.provisional:
            found = replace(found, evaluation=evaluator.evaluate(decision, checkpoint))
    except RefriError as error:
        found = replace(found, problem=str(error))
    yield replace(found, finished=True)

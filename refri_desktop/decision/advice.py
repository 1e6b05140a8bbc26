"""Advice on one matrix of a decision, heeding what its user skipped, kept and planned."""

from dataclasses import dataclass, replace

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.advice import certainty, outlook, plans, questions, repair, suspects
from refri_desktop.core.advice.suspects import Suspect
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats, Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP, Decision


@dataclass(frozen=True)
class Guidance:
    """The advice that takes a few milliseconds."""

    next_question: Pair | None
    """As (left, right)."""
    link: Pair | None
    """The pair that would link two parts, while there are several."""
    suspects: tuple[Suspect, ...]
    certainty: certainty.Certainty | None
    may_stop: bool

    @property
    def intervals(self) -> Floats | None:
        return self.certainty.intervals if self.certainty else None

    def suspect_to_show(self, selected: Pair | None) -> Suspect | None:
        """The selected one, unless it only shares its cycles with one that looks reversed."""
        if not self.suspects:
            return None
        worst = self.suspects[0]
        outdone = worst.twins if worst.reversed else ()
        likely = (s for s in self.suspects if s.reversed or s.pair not in outdone)
        return next((s for s in likely if set(s.pair) == set(selected or ())), worst)


@dataclass(frozen=True)
class Remedy:
    """The advice that needs a search: what to do about an inconsistent matrix."""

    repairs: tuple[repair.Repair, ...] = ()
    beyond_rescue: bool = False

    def first_sparing(self, matrix: Matrix) -> repair.Repair | None:
        """A repair of an answer that the user has kept is listed, but never pressed on them."""
        kept = {frozenset(pair) for pair, answer in matrix.answers.items() if answer.kept}
        return next(
            (r for r in self.repairs if kept.isdisjoint(frozenset(c.pair) for c in r.changes)), None
        )


def guide(matrix: Matrix, assessment: Assessment) -> Guidance:
    """For a whole matrix or one of its parts. Every position is one in the whole matrix."""
    inside, n = np.ix_(assessment.members, assessment.members), len(matrix.items)
    values, allowed = np.full((n, n), np.nan), np.zeros((n, n), dtype=bool)
    values[inside], allowed[inside] = assessment.judgements, matrix.to_ask[inside]
    graph = graphs.of_matrix(values)
    pair = questions.next_question(graph, allowed)
    if pair:
        pair = questions.balance_sides([pair], matrix.answers)[0]
    link = None
    if assessment.parts:
        links = pair and not any(set(pair) <= set(part.members) for part in assessment.parts)
        link = pair if links else questions.next_question(graph)
    kept = {(min(pair), max(pair)) for pair, answer in matrix.answers.items() if answer.kept}
    found = tuple(suspects.find(values, kept))
    sure = None
    # Averaged priorities are not this matrix's weights, so its intervals would not be theirs.
    averaged = matrix.who == GROUP and matrix.decision.aggregation == "priorities"
    if assessment.weights is not None and len(assessment.members) > 1 and not averaged:
        sure = certainty.measure(assessment.judgements, assessment.weights)
    sound = assessment.verdict in ("acceptable", "beyond-scale") and not found
    whole = len(assessment.members) == n
    return Guidance(pair, link, found, sure, bool(sure and sure.leader_settled and sound and whole))


def remedy(assessment: Assessment, checkpoint: Checkpoint = carry_on) -> Remedy:
    """For a matrix in several parts, the repairs are those of its worst part."""
    if assessment.verdict != "inconsistent":
        return Remedy()
    repairs = repair.find(assessment.worst, checkpoint)
    return Remedy(tuple(repairs), outlook.beyond_rescue(assessment))


def history(
    matrix: Matrix, assessment: Assessment, checkpoint: Checkpoint = carry_on
) -> list[tuple[Pair, float | None]]:
    """The group's matrix has none: its values were not given in any order."""
    return (
        [] if matrix.who == GROUP else outlook.history(assessment, list(matrix.answers), checkpoint)
    )


def questions_due(decision: Decision, node: str) -> int:
    """How many pairs each participant is asked under a node."""
    plan = decision.plans.get(node)
    return len(plan) if plan else graphs.pair_count(len(decision.structure.items[node]))


def questions_left(decision: Decision, who: str) -> int:
    return sum(Matrix(decision, who, node).open_count for node in decision.structure.items)


def questions_in_order(decision: Decision, node: str) -> list[Pair]:
    """The pairs due under a node, with balanced sides, for asking everybody alike."""
    due = Matrix(replace(decision, agreed={}), GROUP, node).to_ask
    n = len(due)
    # Neighbours in the list first: that links all the items early, and varies the items asked.
    pairs = sorted(
        graphs.edges(due), key=lambda p: (min(p[1] - p[0], n + p[0] - p[1]), p[1], -p[0])
    )
    return questions.balance_sides(pairs)


def fix_plans(
    decision: Decision, budgets: dict[str, int], checkpoint: Checkpoint = carry_on
) -> Decision:
    """Give each node the best plan for its budget of questions. A full budget means no plan."""
    fixed = {node: pairs for node, pairs in decision.plans.items() if node not in budgets}
    best: dict[tuple[int, int], list[Pair]] = {}
    for node, budget in budgets.items():
        matrix = Matrix(decision, GROUP, node)
        size = (len(matrix.items), budget)
        if budget < graphs.pair_count(len(matrix.items)):
            best[size] = best.get(size) or plans.plan(*size, checkpoint)
            fixed[node] = tuple(map(matrix.ids, best[size]))
    return replace(decision, plans=fixed)

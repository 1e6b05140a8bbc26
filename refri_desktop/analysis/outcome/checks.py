"""The checks that find an outcome's cautions. `CHECKS` lists them, the weightiest first."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from refri_desktop.analysis import odd_figures, remedies, upsets, worth
from refri_desktop.analysis.evaluation import Evaluation, Evaluator
from refri_desktop.analysis.outcome import cautions
from refri_desktop.analysis.outcome.cautions import Caution
from refri_desktop.analysis.outcome.funding import Funding
from refri_desktop.analysis.outcome.model import Contradictions, Outcome
from refri_desktop.analysis.ranking import Ranking, rank
from refri_desktop.analysis.remedies import Remedy
from refri_desktop.analysis.upsets import Baseline
from refri_desktop.core import graphs
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import Checkpoint, RefriError
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import name_key
from refri_desktop.decision.sheet import EMPTY
from refri_desktop.decision.structure import Node

_FAR_MOVE = 0.05
"""A total that moves by so much has changed the result, even if the order stays."""
_ENOUGH_VOICES = 10
"""So many people are never few, however many others were asked."""


@dataclass(frozen=True, eq=False)
class Case:
    """What the checks look at."""

    outcome: Outcome
    """As yet without its cautions."""
    checkpoint: Checkpoint

    @property
    def evaluation(self) -> Evaluation:
        return self.outcome.evaluation

    @property
    def who(self) -> str:
        return self.outcome.who

    @property
    def ranking(self) -> Ranking:
        return self.outcome.ranking

    @property
    def funding(self) -> Funding | None:
        return self.outcome.funding

    @property
    def decision(self) -> Decision:
        return self.evaluation.decision

    @cached_property
    def baseline(self) -> Baseline:
        return Baseline(self.decision, self.who, self.ranking)

    def rank(self, evaluation: Evaluation, who: str = "") -> Ranking:
        return rank(evaluation, who or self.who, self.ranking.structure.goal.id)

    @cached_property
    def counted(self) -> list[tuple[str, str, Assessment]]:
        """The people's own matrices that the result rests on, each after its person and node."""
        found = []
        for node in self.ranking.structure.compared:
            if self.who == GROUP and node in self.evaluation.groups:
                found += [(who, node, a) for who, a in self.evaluation.groups[node].voters.items()]
            elif own := self.evaluation.assessment(self.who, node):
                found.append((self.who, node, own))
        return found

    @cached_property
    def remedies(self) -> dict[Node, Remedy]:
        """For the inconsistent matrices that give the result directly, the weightiest first."""
        ranking, found = self.ranking, {}
        if ranking.totals is None:
            return {}
        in_tree = (node for node in ranking.structure.compared if node in ranking.overall)
        for node in sorted(in_tree, key=lambda key: -ranking.overall[key]):
            assessment = self.evaluation.assessment(self.who, node)
            if assessment and assessment.verdict == "inconsistent":
                matrix = Matrix(self.decision, self.who, node)
                remedy = remedies.find(matrix, assessment, self.evaluation, self.checkpoint)
                found[ranking.structure.nodes[node]] = remedy
        return found

    @cached_property
    def without_contradictions(self) -> tuple[list[tuple[str, str]], Ranking | None]:
        """People's inconsistent matrices, wherever somebody else's would remain, and the ranking
        without them. It is None if there are no such matrices."""
        sound = {node for _, node, found in self.counted if found.verdict != "inconsistent"}
        dropped = [
            (who, node)
            for who, node, found in self.counted
            if found.verdict == "inconsistent" and node in sound
        ]
        if not dropped:
            return [], None
        kept = dict(self.evaluation.assessments)
        for key in dropped:
            del kept[key]
        without = replace(self.evaluation, assessments=kept).regrouped(self.decision)
        return dropped, self.rank(without)


def _over_budget(case: Case) -> Caution | None:
    if case.funding is None or case.funding.portfolio.affordable:
        return None
    return cautions.OverBudget(case.funding.portfolio.chosen)


def _odd_figures(case: Case) -> Caution | None:
    found = odd_figures.find(case.decision) if case.ranking.structure.alternatives else []
    return cautions.OddFigures(tuple(found)) if found else None


def _unscored(case: Case) -> Caution | None:
    decision, ranking = case.decision, case.ranking
    lacking = {key: np.isnan(values) for key, values in ranking.cells.items()}
    left_out = ranking.unscored
    if case.funding and decision.budget:
        column = decision.budget.column
        lacking[column] = np.isnan(worth.figures(decision, column))
        left_out = case.funding.portfolio.left_out
    gaps = {
        option: [ranking.structure.columns[key] for key, lacks in lacking.items() if lacks[k]]
        for k, option in enumerate(ranking.structure.alternatives)
        if option in left_out
    }
    return cautions.Unscored(gaps) if gaps and ranking.totals is not None else None


def _is_held_back(found: Assessment) -> bool:
    """Whether a matrix has answers beyond 9, and estimates that may not follow them."""
    values = found.judgements
    return bool(np.isnan(values).any() and np.nanmax(values) > 9 * (1 + 1e-9))


def _bounded_estimates(case: Case) -> Caution | None:
    decision, ranking = case.decision, case.ranking
    held = [(who, node) for who, node, found in case.counted if _is_held_back(found)]
    if decision.method == "unbounded" or ranking.totals is None or not held:
        return None
    try:
        unbounded = replace(decision, method="unbounded")
        freed = Evaluator().evaluate(unbounded, case.checkpoint, simulate=False)
    except RefriError:  # the ratios outgrow a computer's numbers, so there is nothing to offer
        return None
    other, moved, people = case.rank(freed), None, 0
    if other.totals is not None and other.options == ranking.options:
        k = int(np.abs(other.totals - ranking.totals).argmax())
        if abs(other.totals[k] - ranking.totals[k]) >= _FAR_MOVE:
            moved = (ranking.options[k], float(ranking.totals[k]), float(other.totals[k]))
    for who in {who for who, _ in held if who != case.who}:
        now, then = case.rank(case.evaluation, who), case.rank(freed, who)
        if now.totals is not None and then.totals is not None and now.options == then.options:
            people += upsets.of_winner(now.options, now.totals, then.totals) is not None
    upset = case.baseline.upset_by(other)
    if not (upset or moved or people):
        return None
    nodes = dict.fromkeys(decision.structure.nodes[node] for _, node in held)
    return cautions.BoundedEstimates(tuple(nodes), upset, moved, people)


def tolerated(case: Case) -> tuple[Node, ...]:
    return tuple(node for node, remedy in case.remedies.items() if _is_harmless(remedy))


def _is_harmless(remedy: Remedy) -> bool:
    return bool(remedy.repairs) and remedy.upset is None


def _inconsistent(case: Case) -> Caution | None:
    if case.ranking.totals is None:
        return None
    found = {node: each.upset for node, each in case.remedies.items() if not _is_harmless(each)}
    if not found:
        return _inconsistent_people(case) if case.who == GROUP else None
    results = (case.evaluation.assessment(case.who, node.id) for node in found)
    is_far_over = any(each and each.cr and each.cr >= 1 for each in results)
    return cautions.Inconsistent(tuple(found), next(iter(found.values())), is_far_over)


def _inconsistent_people(case: Case) -> Caution | None:
    dropped, without = case.without_contradictions
    if without is None or (upset := case.baseline.upset_by(without)) is None:
        return None
    nodes = dict.fromkeys(case.decision.structure.nodes[node] for _, node in dropped)
    return cautions.InconsistentPeople(tuple(nodes), len(dropped), upset)


def contradictions(case: Case) -> Contradictions | None:
    """How many of a group's personal matrices are inconsistent, if any are."""
    count = sum(found.verdict == "inconsistent" for _, _, found in case.counted)
    if case.who != GROUP or case.ranking.totals is None or not count:
        return None
    dropped, without = case.without_contradictions
    keeps = None
    if len(dropped) == count and without and without.totals is not None:
        is_comparable = without.options == case.ranking.options
        if is_comparable and case.baseline.upset_by(without) is None:
            keeps = case.baseline.stake
    return Contradictions(count, len(case.counted), keeps)


def _split_room(case: Case) -> Caution | None:
    """Of a tree of criteria, the main ones are looked at first."""
    for each in (case.outcome.main, case.outcome):
        if each and each.support and each.is_split:
            return cautions.SplitRoom(
                each.first[0], each.support, is_of_main=each is not case.outcome
            )
    return None


def _voices(case: Case, node: Node) -> int | None:
    """How many people's answers count under a node. None where nobody needs to answer."""
    decision, structure = case.decision, case.ranking.structure
    agreed = decision.agreed.get(node.id, EMPTY)
    if node.id in structure.rated:
        if sum(bool(grade) for _, grade in agreed.ratings) == len(structure.alternatives):
            return None
        sheets = (p.sheets.get(node.id, EMPTY) for p in decision.participants if p.included)
        return sum(any(grade for _, grade in sheet.ratings) for sheet in sheets)
    group = case.evaluation.groups.get(node.id)
    if group is None or len(agreed.answers) == graphs.edge_count(group.assessment.graph):
        return None
    return len(group.voters)


def _few_voices(case: Case) -> Caution | None:
    if case.who != GROUP or case.ranking.totals is None:
        return None
    people = sum(person.included for person in case.decision.participants)
    counts = ((node, _voices(case, node)) for node in case.ranking.structure.goal.walk())
    few = {
        node: count
        for node, count in counts
        if count is not None and 2 * count < people and count < _ENOUGH_VOICES
    }
    return cautions.FewVoices(few, people) if few else None


def _methods_differ(case: Case) -> Caution | None:
    ranking = case.ranking
    others = [
        each for each in case.outcome.methods if each.winner != ranking.options[ranking.order[0]]
    ]
    if not others:
        return None
    leader, first = ranking.options[ranking.order[0]], others[0]
    upset = upsets.Upset("winner", (first.winner,), (leader,))
    if case.funding:
        upset = case.baseline.upset_by(first.ranking) or upset
    return cautions.MethodsDiffer(tuple(others), upset)


def _many_small(case: Case) -> Caution | None:
    if case.funding is None or case.funding.fewer_and_larger is None:
        return None
    return cautions.ManySmall(len(case.funding.portfolio.chosen), case.funding.fewer_and_larger)


def _best_worst_fails(case: Case) -> Caution | None:
    failing = dict.fromkeys(node for _, node, found in case.counted if found.fails_best_worst)
    nodes = case.ranking.structure.nodes
    return cautions.BestWorstFails(tuple(nodes[key] for key in failing)) if failing else None


def _counted_twice(case: Case) -> Caution | None:
    structure, budget = case.decision.structure, case.decision.budget
    if case.funding is None or budget is None:
        return None
    column = structure.columns[budget.column]
    if any(name_key(node.name) == name_key(column.name) for node in structure.goal.walk()):
        return cautions.CountedTwice(column)
    return None


def _guessed_reading(case: Case) -> Caution | None:
    return (
        cautions.GuessedReading(case.ranking.structure.goal) if case.decision.is_guessed else None
    )


CHECKS: tuple[Callable[[Case], Caution | None], ...] = (
    _guessed_reading,
    _over_budget,
    _odd_figures,
    _unscored,
    _bounded_estimates,
    _split_room,
    _inconsistent,
    _best_worst_fails,
    _few_voices,
    _many_small,
    _methods_differ,
    _counted_twice,
)

"""What to ask a person, in which order, and with which item on the left.

The Questions view, Round the room, the workbook and the paper form all take their questions from
here, so answers collected in one way can be typed in, in order, in another.
"""

from collections.abc import Iterator

from refri_desktop.analysis import progress
from refri_desktop.core import graphs
from refri_desktop.core.advice import questions
from refri_desktop.core.types import Bools, Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP, Decision, Question


def running_order(matrix: Matrix) -> tuple[Pair, ...]:
    """A node's pairs as (left, right), the same for everybody."""
    if plan := matrix.decision.plans.get(matrix.node):
        return tuple(map(matrix.positions, plan))
    return questions.all_in_order(len(matrix.items)) if matrix.is_compared else ()


def _ratings(matrix: Matrix) -> list[Question]:
    return [Question(matrix.node, item) for item in progress.to_rate(matrix.decision, matrix.node)]


def under(matrix: Matrix) -> list[Question]:
    """All of a node's questions: its pairs, then the alternatives to rate."""
    pairs = (Question(matrix.node, *matrix.ids(pair)) for pair in running_order(matrix))
    return [*pairs, *_ratings(matrix)]


def parts(decision: Decision, who: str = GROUP) -> list[str]:
    """The nodes under which a person is asked anything; for the group, under which anybody is."""
    return [
        node
        for node in decision.structure.items
        if progress.questions_due(decision, node) and (who == GROUP or decision.asks(who, node))
    ]


def script(decision: Decision, who: str = GROUP) -> Iterator[Question]:
    """All of a person's questions, whether answered or not."""
    for node in parts(decision, who):
        yield from under(Matrix(decision, who, node))


def next_pair(matrix: Matrix, answered: Bools, allowed: Bools) -> Pair | None:
    """The next of the `allowed` pairs of one matrix.

    A plan is always followed. Without one, the running order is the most telling order for
    somebody who began at its start. Anybody else gets the pair that now tells most.
    """
    waiting = allowed & ~answered
    if not waiting.any():
        return None
    planned = matrix.node in matrix.decision.plans
    if planned or len(matrix.items) <= questions.LARGEST_ORDERED:
        order = running_order(matrix)
        place = next(k for k, pair in enumerate(order) if waiting[pair])
        if planned or graphs.edge_count(answered) == sum(answered[p] for p in order[:place]):
            return order[place]
    pair = questions.next_question(answered, allowed)
    return pair and questions.balance_sides([pair], matrix.answers)[0]


def next_under(matrix: Matrix) -> Question | None:
    """Questions that the person has put off are passed over."""
    later = [q for q in matrix.decision.participant(matrix.who).later if q.node == matrix.node]
    if matrix.is_compared:
        allowed = matrix.to_ask & ~matrix.graph_of(q.ends for q in later if q.right)
        if pair := next_pair(matrix, graphs.of_matrix(matrix.values), allowed):
            return Question(matrix.node, *matrix.ids(pair))
    rated = dict(matrix.sheet.ratings)
    return next((q for q in _ratings(matrix) if q.left not in rated and q not in later), None)


def next_question(decision: Decision, who: str, start: str | None = None) -> Question | None:
    """The path goes on from the node `start`, round the whole tree, then to what was put off."""
    nodes = parts(decision, who)
    first = nodes.index(start) if start in nodes else 0
    for node in nodes[first:] + nodes[:first]:
        if question := next_under(Matrix(decision, who, node)):
            return question
    return next((q for q in decision.participant(who).later if _is_due(decision, who, q)), None)


def _is_due(decision: Decision, who: str, question: Question) -> bool:
    matrix = Matrix(decision, who, question.node)
    planned = not question.right or matrix.to_ask[matrix.positions(question.ends)]
    return decision.asks(who, question.node) and bool(planned)

"""The race for first place in a whole decision, for one person or for the group."""

import numpy as np

from refri_desktop.analysis import beliefs
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.core.advice import race
from refri_desktop.core.advice.race import Part, Race
from refri_desktop.core.types import Floats
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP, Node


def _totals(ranking: Ranking, drawn: dict[str, Floats]) -> Floats:
    """As the ranking's own, with a row for each draw of the weights under some nodes."""
    structure = ranking.structure
    kept = [each not in ranking.unscored for each in structure.alternatives]

    def below(node: Node) -> Floats:
        if not node.children:
            if node.id not in drawn:
                return ranking.scores[node.id][None]
            own = drawn[node.id]
            own = own / own.max(1, keepdims=True) if ranking.synthesis == "ideal" else own
            return own if all(kept) else own[:, kept]
        weights = drawn.get(node.id, np.array([[ranking.local[c.id] for c in node.children]]))
        if node.levels == 1 and drawn.keys().isdisjoint(c.id for c in node.children):
            return np.asarray(weights @ [ranking.scores[child.id] for child in node.children])
        return np.asarray(sum(weights[:, [k]] * below(c) for k, c in enumerate(node.children)))

    return below(structure.goal)


def of(evaluation: Evaluation, who: str, ranking: Ranking) -> Race | None:
    """None without a ranking. Figures, grades and given weights count as certain."""
    if ranking.totals is None:
        return None
    decision, parts, answers = evaluation.decision, dict[str, Part](), dict[str, Floats]()
    for node in ranking.structure.compared.keys() - ranking.structure.scored.keys():
        assessment, weights = evaluation.assessment(who, node), evaluation.weights(who, node)
        if assessment and weights is not None and len(weights) > 1:
            graph, asked = assessment.graph, who != GROUP and decision.asks(who, node)
            parts[node] = Part(weights, graph, Matrix(decision, who, node).to_ask & ~graph & asked)
            answers[node] = assessment.judgements
    nodes = [node for node in ranking.structure.items if node in parts]
    if who == GROUP:
        noise = beliefs.noise_of_group(decision, {node: answers[node] for node in nodes})
    else:
        noise = beliefs.noise_of(decision, who)
    return race.run(
        [parts[node] for node in nodes],
        noise,
        lambda weights: _totals(ranking, dict(zip(nodes, weights, strict=True))),
    )

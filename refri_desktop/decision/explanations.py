"""Advice in the user's own terms."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from refri_desktop.core import scale
from refri_desktop.core.advice import outlook
from refri_desktop.core.advice.certainty import Certainty
from refri_desktop.core.advice.fit import least_squares
from refri_desktop.core.advice.repair import Repair
from refri_desktop.core.advice.suspects import Suspect
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.threshold import context
from refri_desktop.core.types import Floats, Pair
from refri_desktop.decision import wording
from refri_desktop.decision.advice import Guidance, Remedy
from refri_desktop.decision.evaluation import Evaluation
from refri_desktop.decision.ranking import Ranking, Sensitivity, Takeover
from refri_desktop.decision.wording import isolated, listed, percent

Names = Sequence[str]

BEYOND_RESCUE = "No further answers can bring this within the limit: one already given must change."


def named_pair(names: Names, pair: Pair) -> str:
    return wording.pair(names[pair[0]], names[pair[1]])


def contradiction(names: Names, values: Floats, route: Sequence[int], group: bool = False) -> str:
    """How the answer between a route's two ends clashes with the answers along it."""
    who = "the group" if group else "you"
    steps = [values[step] for step in pairwise(route)]
    if np.log(steps).sum() < 0:
        route, steps = route[::-1], [1 / step for step in steps[::-1]]
    first, last, direct = names[route[0]], names[route[-1]], values[route[0], route[-1]]
    if direct < 1 and min(steps) > 1 and len(steps) <= 4:
        chain = [f"{isolated(names[a])} ahead of {isolated(names[b])}" for a, b in pairwise(route)]
        closing = f"{isolated(last)} ahead of {isolated(first)}"
        return f"{who.capitalize()} put {listed(chain)}, but {closing}."
    through = listed([isolated(names[k]) for k in route[1:-1]], 4)
    implied = wording.times(first, last, float(np.exp(min(np.log(steps).sum(), 700))))
    said = f"{wording.number(direct)}×" if direct > 1 else wording.times(first, last, direct)
    return f"Through {through}, {implied}, but {who} said {said}."


def suspect(names: Names, values: Floats, found: Suspect, group: bool = False) -> str:
    text = contradiction(names, values, found.route, group)
    if found.reversed:
        text += f" Is {named_pair(names, found.pair)} the wrong way round?"
    if found.twins:
        twins = listed([named_pair(names, twin) for twin in found.twins], 4)
        either = (
            "also" if found.reversed else f"be in {named_pair(names, found.pair)}, but may also"
        )
        text += f" The slip may {either} be in {twins}."
    return text


def changes(names: Names, repair: Repair) -> Iterator[tuple[str, str, str]]:
    """Each change's pair, with its preferred item first, its old value and its new."""
    for change in repair.changes:
        pair, old, new = change.pair, change.old, scale.SCALE[change.step]
        if new < 1 or (new == 1 and old < 1):
            pair, old, new = (pair[1], pair[0]), 1 / old, 1 / new
        yield named_pair(names, pair), wording.ratio(old), wording.ratio(new)


def repair_action(names: Names, repair: Repair) -> str:
    each = [f"{pair} from {old} to {new}" for pair, old, new in changes(names, repair)]
    return f"Change {listed(each, 12)}"


def repair_standing(repair: Repair) -> str:
    changes = wording.count(len(repair.changes), "change")
    return f"{changes}, the fewest possible" if repair.minimal else f"{changes}, the best found"


def repair_line(names: Names, repair: Repair) -> str:
    return f"{repair_action(names, repair)}: CR {percent(repair.cr)} ({repair_standing(repair)})."


def link(names: Names, assessment: Assessment, pair: Pair) -> str:
    first, second = (isolated(names[k]) for k in pair)
    if not assessment.graph.any():
        return f"No pair is answered yet. Start by comparing {first} with {second}."
    return (
        f"The answers fall into {len(assessment.parts)} unlinked parts, so there are no overall "
        f"weights yet. Comparing {first} with {second} would link two of them."
    )


def _capped(names: Names, assessment: Assessment) -> str:
    """Without a cycle the weights would repeat the answers exactly, but for the scale's bound."""
    if assessment.cr is not None or not assessment.completion or assessment.method == "unbounded":
        return ""
    y = least_squares(np.log(assessment.judgements)).y
    implied = np.exp(np.minimum(y[:, None] - y, 700)) * np.isnan(assessment.judgements)
    i, j = np.unravel_index(implied.argmax(), implied.shape)
    if implied[i, j] < 9.5:
        return ""
    first, second = (names[assessment.members[k]] for k in (i, j))
    return (
        f"The answers imply that {wording.times(first, second, implied[i, j])}. Estimates stop at "
        "9×, which draws the weights closer together."
    )


def overreach(names: Names, assessment: Assessment) -> str:
    found = assessment.overreach
    if found is None:
        return _capped(names, assessment)
    implied = wording.times(names[found.first], names[found.second], found.ratio)
    why = "which is beyond the scale's 9" if found.ratio > 9 else "which is between scale values"
    return f"The answers agree with each other. They only imply that {implied}, {why}."


def standing(names: Names, sure: Certainty, may_stop: bool) -> str:
    """How settled the leader and the order are, and whether to stop."""
    leader, second = (isolated(names[k]) for k in sure.order[:2])
    if sure.tied:
        return f"{leader} and {second} are level in first place."
    if not sure.cross_checked:
        unchecked = "" if len(names) == 2 else ", but some answers are not cross-checked yet"
        return f"{leader} leads so far{unchecked}."
    if not sure.leader_settled:
        return f"First place is not settled: {second} could still overtake {leader}."
    if sure.doubtful is None:
        ties = ", but for near ties" * sure.near_ties
        return f"{leader} leads, and the order is settled{ties}." + " You can stop here." * may_stop
    above, below = (isolated(names[k]) for k in sure.doubtful)
    stop = " If you only need the winner, you can stop here." * may_stop
    return (
        f"{leader} is clearly first. The rest could still change, above all {above} and "
        f"{below}.{stop}"
    )


def all_advice(
    names: Names, assessment: Assessment, guidance: Guidance, remedy: Remedy, group: bool
) -> list[str]:
    """Every piece of advice as a sentence, for the command line and reports."""
    lines = [overreach(names, assessment)]
    if guidance.link:
        lines.append(link(names, assessment, guidance.link))
    told: set[Pair] = set()
    for found in guidance.suspects:
        if found.pair not in told:
            told.update(found.twins)
            why = suspect(names, assessment.judgements, found, group)
            lines.append(f"Suspect answer, {named_pair(names, found.pair)}. {why}")
    for k, repair in enumerate(remedy.repairs):
        lines.append(f"{'Or' if k else 'Repair'}: {repair_line(names, repair)}")
    if remedy.beyond_rescue:
        lines.append(BEYOND_RESCUE)
    if guidance.certainty:
        lines.append(standing(names, guidance.certainty, guidance.may_stop))
    if guidance.next_question and not guidance.link:
        lines.append(f"Next question: {named_pair(names, guidance.next_question)}.")
    return [line for line in lines if line]


def missing(ranking: Ranking) -> str:
    if not ranking.missing:
        return "These matrices do not form one tree, so there is no overall ranking."
    nodes = listed([isolated(ranking.structure.labels[node.id]) for node in ranking.missing])
    return f"There is no ranking yet: the answers do not link all the items under {nodes}."


def upset(ranking: Ranking, found: tuple[Sensitivity, Takeover] | None) -> str:
    if found is None:
        return "No change to the weight of one criterion would change the leader."
    each, takeover = found
    rising = takeover.weight > each.weight
    winner = ranking.names[takeover.above if rising else takeover.below]
    return (
        f"{isolated(winner)} would take the lead if the weight of {isolated(each.criterion.name)} "
        f"{'rose' if rising else 'fell'} from {percent(each.weight)} to {percent(takeover.weight)}."
    )


def history(names: Names, steps: Sequence[tuple[Pair, float | None]], limit: float) -> str:
    """Empty unless one answer took CR over the limit."""
    step = outlook.breaking_step(steps, limit)
    return (
        ""
        if step is None
        else f"CR has been over the limit since {named_pair(names, steps[step][0])}."
    )


def leader(ranking: Ranking) -> str:
    assert ranking.priorities is not None
    best = ranking.priorities.max()
    first = [
        isolated(n)
        for n, p in zip(ranking.names, ranking.priorities, strict=True)
        if p > best - 1e-9
    ]
    return (
        f"{listed(first)} {'comes' if len(first) == 1 else 'tie for'} first, with {percent(best)}."
    )


def older_rules(part: Assessment) -> str:
    """Which of the older rules would have judged otherwise."""
    rulings = context.rulings(part)
    if not rulings:
        return "A threshold exists once the answers form a cycle, such as A : B, B : C and A : C."
    others = [
        f"the {r.rule[0].lower()}{r.rule[1:]} (RI {r.index:.4f})".replace("the saaty", "Saaty")
        for r in rulings[2:]
        if r.passes != rulings[0].passes
    ]
    if not others:
        return "The older rules would have said the same."
    text = listed(others)
    return (
        f"{text[0].upper()}{text[1:]} would have {'failed' if rulings[0].passes else 'passed'} it."
    )


def caution(ranking: Ranking, evaluation: Evaluation, who: str) -> str:
    """Empty unless a ranking rests on inconsistent answers."""
    structure = ranking.structure
    results = ((node, evaluation.assessment(who, node)) for node in structure.items)
    names = [isolated(structure.labels[n]) for n, a in results if a and a.verdict == "inconsistent"]
    where = f" under {listed(names)}" * (len(structure.items) > 1)
    return f"Take care: the answers{where} are inconsistent." if names else ""

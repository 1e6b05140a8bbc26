"""Advice on one matrix, in the user's own terms."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis.advice import Guidance
from refri_desktop.analysis.remedies import Remedy
from refri_desktop.core import scale
from refri_desktop.core.advice import outlook
from refri_desktop.core.advice.certainty import Certainty
from refri_desktop.core.advice.first import first, tie_for_first
from refri_desktop.core.advice.fit import least_squares
from refri_desktop.core.advice.repair import Repair
from refri_desktop.core.advice.suspects import Suspect
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.types import Floats, Pair
from refri_desktop.decision.ids import GROUP
from refri_desktop.language import tr, trn
from refri_desktop.wording import best_worst, listed, sentences, upsets
from refri_desktop.wording import chances as chance_words

Names = Sequence[str]
Voice = Literal["you", "group", "report"]
"""Whose answers a sentence speaks of. A report's reader gave none of them."""


def voice_for(who: str) -> Voice:
    return "group" if who == GROUP else "you"


def named_pair(names: Names, pair: Pair) -> str:
    return wording.pair(names[pair[0]], names[pair[1]])


def beyond_rescue() -> str:
    return tr("More answers will not bring the consistency ratio within the limit.")


def contradiction(names: Names, values: Floats, route: Sequence[int], voice: Voice = "you") -> str:
    """How the answer between a route's two ends clashes with the answers along it."""
    steps = [values[step] for step in pairwise(route)]
    if np.log(steps).sum() < 0:
        route, steps = route[::-1], [1 / step for step in steps]
    first, last, direct = names[route[0]], names[route[-1]], values[route[0], route[-1]]
    if direct < 1 and min(steps) > 1 and len(steps) <= 4:
        return circle(names, route, voice)
    fields = {
        "others": listed([names[k] for k in route[1:-1]], 4),
        "implied": wording.times(first, last, float(np.exp(min(np.log(steps).sum(), 700)))),
        "said": f"{wording.number(direct)}×" if direct > 1 else wording.times(first, last, direct),
    }
    if voice == "report":
        return tr(
            "The answers about {others} suggest that {implied}, but the answer was {said}.",
            **fields,
        )
    if voice == "group":
        return tr(
            "The answers about {others} suggest that {implied}, but the group said {said}.",
            **fields,
        )
    return tr("Your answers about {others} suggest that {implied}, but you said {said}.", **fields)


def circle(names: Names, found: Sequence[int], voice: Voice = "you") -> str:
    steps = list(pairwise([*found, found[0]]))
    *chain, closing = (
        tr("{ahead} ahead of {behind}", ahead=names[a], behind=names[b]) for a, b in steps
    )
    if voice == "report":
        return tr("The answers put {chain}, but {closing}.", chain=listed(chain), closing=closing)
    if voice == "group":
        return tr("The group put {chain}, but {closing}.", chain=listed(chain), closing=closing)
    return tr("You put {chain}, but {closing}.", chain=listed(chain), closing=closing)


def kind_of_red(names: Names, guidance: Guidance, voice: Voice = "you") -> str:
    if guidance.circle:
        return sentences(circle(names, guidance.circle, voice), tr("These answers go in a circle."))
    return tr("The order of the items is consistent. Only the strengths do not fit together.")


def stakes(remedy: Remedy, discreet: bool = False, voice: Voice = "you") -> str:
    """Whether a repair would change the result. `discreet` names nobody."""
    if remedy.upset is None:
        return "" if remedy.has_suspect or not remedy.repairs else _harmless(remedy)
    if discreet:
        said = tr("It may matter for the result.")
    else:
        said = tr(
            "It matters: with one of the possible corrections, {change}.",
            change=upsets.clause(remedy.upset),
        )
    if voice == "report":
        return said
    return sentences(said, tr("Change an answer only if it is not what you meant."))


def _harmless(remedy: Remedy) -> str:
    if remedy.stake == "winner":
        return tr(
            "With any of the suggested corrections, the same item would come first. So you "
            "can leave the answers as they are."
        )
    if remedy.stake == "funded":
        return tr(
            "With any of the suggested corrections, the same projects would be funded. So you "
            "can leave the answers as they are."
        )
    if remedy.stake == "order":
        return tr(
            "With any of the suggested corrections, the order would be the same. So you can "
            "leave the answers as they are."
        )
    return ""  # there is no result yet by which to judge


def suspect(names: Names, values: Floats, found: Suspect, voice: Voice = "you") -> str:
    said, pair = [contradiction(names, values, found.route, voice)], named_pair(names, found.pair)
    twins = listed([named_pair(names, twin) for twin in found.twins], 4)
    if found.to_flip:
        said.append(tr("Is {pair} the wrong way round?", pair=pair))
    if twins and found.to_flip:
        said.append(tr("The mistake may also be in {others}.", others=twins))
    elif twins:
        said.append(
            tr(
                "The mistake may be in {pair}, but it may also be in {others}.",
                pair=pair,
                others=twins,
            )
        )
    return sentences(*said)


def changes(names: Names, repair: Repair) -> Iterator[tuple[str, str, str]]:
    """Each change's pair, with its preferred item first, its old value and its new."""
    for change in repair.changes:
        pair, old, new = change.pair, change.old, scale.SCALE[change.step]
        if new < 1 or (new == 1 and old < 1):
            pair, old, new = (pair[1], pair[0]), 1 / old, 1 / new
        yield named_pair(names, pair), wording.ratio(old), wording.ratio(new)


def repair_action(names: Names, repair: Repair) -> str:
    each = [
        tr("{pair} from {old} to {new}", pair=pair, old=old, new=new)
        for pair, old, new in changes(names, repair)
    ]
    return tr("Change {changes}", changes=listed(each, 12))


def repair_standing(repair: Repair) -> str:
    n = len(repair.changes)
    if repair.minimal:
        return trn("{n} change, the fewest possible", "{n} changes, the fewest possible", n)
    return trn("{n} change, the best found", "{n} changes, the best found", n)


def repair_line(names: Names, repair: Repair, limit: float) -> str:
    return tr(
        "{action}: CR {cr} ({standing}).",
        action=repair_action(names, repair),
        cr=wording.cr_text(repair.cr, limit),
        standing=repair_standing(repair),
    )


def link(names: Names, assessment: Assessment, pair: Pair) -> str:
    ends = {"first": names[pair[0]], "second": names[pair[1]]}
    if not assessment.graph.any():
        return tr("No pair is answered yet. Start by comparing {first} with {second}.", **ends)
    return tr(
        "Some items have not been compared with the rest, so there are no weights yet. "
        "Comparing {first} with {second} would help most.",
        **ends,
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
    return tr(
        "The answers imply that {implied}. Estimates stop at 9×, which draws the weights closer "
        "together.",
        implied=wording.times(first, second, implied[i, j]),
    )


def overreach(names: Names, assessment: Assessment) -> str:
    found = assessment.overreach
    if found is None:
        return _capped(names, assessment)
    implied = wording.times(names[found.first], names[found.second], found.ratio)
    return sentences(
        tr("The answers agree with each other."),
        tr("They only imply that {implied}, which is beyond the scale's 9.", implied=implied)
        if found.ratio > 9
        else tr("They only imply that {implied}, which is between scale values.", implied=implied),
    )


def standing(names: Names, sure: Certainty) -> str:
    """How settled the leader and the order are."""
    top = {"leader": names[sure.order[0]], "second": names[sure.order[1]]}
    if sure.tied:
        tied = [names[k] for k in tie_for_first(sure.weights)]
        return tr("{names} tie for first place.", names=listed(tied, 5))
    has_winner = len(first(sure.weights, sure.chances.of_first)) == 1
    if has_winner and not sure.cross_checked and len(names) == 2:
        return tr("{leader} is ahead of {second}.", **top)
    if has_winner and not sure.cross_checked:
        return tr(
            "{leader} leads so far, but some answers cannot be checked against others yet.", **top
        )
    if not sure.leader_settled:
        return chance_words.standing(names, sure.weights, sure.chances)
    if sure.doubtful:
        return tr(
            "{leader} leads. The order of the others could still change, especially {above} "
            "and {below}.",
            above=names[sure.doubtful[0]],
            below=names[sure.doubtful[1]],
            **top,
        )
    if sure.near_ties:
        return tr(
            "{leader} leads, and the order is clear, except for items that are almost equal.", **top
        )
    return tr("{leader} leads, and the order is clear.", **top)


def stopping(guidance: Guidance) -> str:
    """Only where this matrix is all there is to answer: one part of a tree gives no ranking."""
    if not (guidance.may_stop and guidance.certainty and guidance.decides):
        return ""
    sure = guidance.certainty
    if len(first(sure.weights, sure.chances.of_first)) > 1:
        return "" if sure.chances.finished else chance_words.enough(sure.chances)
    if not sure.order_settled:
        return tr("If you only need the winner, you can stop here.")
    return tr("You can stop here.")


def all_advice(
    names: Names, assessment: Assessment, guidance: Guidance, remedy: Remedy, voice: Voice
) -> list[str]:
    """Every piece of advice as a sentence, for the command line and reports."""
    lines = [overreach(names, assessment)]
    if guidance.link:
        lines.append(link(names, assessment, guidance.link))
    told: set[Pair] = set()
    for found in guidance.suspects:
        if found.pair not in told:
            told.update(found.twins)
            lead = tr("This answer may be a mistake: {pair}.", pair=named_pair(names, found.pair))
            lines.append(sentences(lead, suspect(names, assessment.judgements, found, voice)))
    if assessment.verdict == "inconsistent" or guidance.circle:
        kind = kind_of_red(names, guidance, voice)
        if guidance.circle and circle(names, guidance.circle, voice) in lines[-1]:
            kind = tr("These answers go in a circle.")
        lines.append(sentences(kind, stakes(remedy, voice=voice)))
    for k, repair in enumerate(remedy.repairs):
        line = repair_line(names, repair, assessment.limit)
        lines.append(
            tr("Or: {repair}", repair=line)
            if k
            else tr("A possible correction, which has not been made: {repair}", repair=line)
        )
    if remedy.beyond_rescue:
        lines.append(beyond_rescue())
    if guidance.certainty:
        lines.append(sentences(standing(names, guidance.certainty), stopping(guidance)))
    if guidance.next_question and not guidance.link:
        lines.append(tr("Next question: {pair}.", pair=named_pair(names, guidance.next_question)))
    if guidance.to_name:
        lines.append(best_worst.unnamed(guidance.to_name))
    return [line for line in lines if line]


def history(names: Names, steps: Sequence[tuple[Pair, float | None]], limit: float) -> str:
    """Empty unless one answer took CR over the limit."""
    if (step := outlook.breaking_step(steps, limit)) is None:
        return ""
    return tr("CR has been over the limit since {pair}.", pair=named_pair(names, steps[step][0]))

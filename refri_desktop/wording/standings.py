"""What is said about a ranking: what it lacks, why its leader leads, and what would change that."""

from refri_desktop.analysis import progress
from refri_desktop.analysis.ranking import Ranking, edges
from refri_desktop.analysis.sensitivity import Sensitivity, Takeover
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.language import tr, trn
from refri_desktop.wording import asking, listed, percent, sentences


def missing(ranking: Ranking) -> str:
    if not any(ranking.structure.items.values()):
        return tr("There is no ranking yet: there are no items to compare.")
    if not ranking.missing and ranking.unscored:
        return tr("There is no ranking yet: every alternative still lacks a figure or a rating.")
    if not ranking.missing:
        return tr("These matrices do not form one tree, so there is no overall ranking.")
    goal = ranking.structure.goal
    if list(ranking.missing) == [goal] and goal.children and ranking.structure.alternatives:
        return tr("There is no ranking yet: the criteria still need their weights.")
    return tr(
        "There is no ranking yet: more answers are needed under {parts}.",
        parts=listed([ranking.structure.labels[node.id] for node in ranking.missing]),
    )


def total_name(ranking: Ranking) -> str:
    """What the ranking's percentages are, as the heading of a column."""
    if not ranking.structure.alternatives:
        return tr("Weight")
    return tr("Score") if ranking.has_scores else tr("Share")


def total_meaning(ranking: Ranking) -> str:
    """What the ranking's percentages are, as a sentence."""
    if not ranking.structure.alternatives:
        if ranking.synthesis == "ideal":
            return tr("The greatest weight counts as 100 %.")
        return tr("All the weights add up to 100 %.")
    if ranking.synthesis == "topsis":
        return tr(
            "Each score is the closeness in TOPSIS. An option that was the best under every "
            "criterion would score 100 %."
        )
    if ranking.synthesis == "ideal":
        return tr("An option that was the best possible under every criterion would score 100 %.")
    return tr("The shares of all the options add up to 100 %.")


def leader(ranking: Ranking) -> str:
    """Who tops a ranking that is not the decision's own, such as that of some of the people."""
    assert ranking.totals is not None
    best = ranking.totals.max()
    first = [n for n, p in zip(ranking.names, ranking.totals, strict=True) if p > best - 1e-9]
    share = percent(best)
    if ranking.has_scores:
        share = tr("{share} of the best possible score", share=share)
    if len(first) == 1:
        return tr("{leader} is at the top, with {share}.", leader=first[0], share=share)
    return tr("{leaders} tie for first, with {share}.", leaders=listed(first), share=share)


def why(ranking: Ranking, rival: int) -> str:
    """On which criteria the leader gains on a rival, and on which it loses."""
    first = ranking.order[0]
    found, labels = edges(ranking, first, rival), ranking.structure.labels
    least = 0.05 * max((abs(edge.lead) for edge in found), default=0) + 1e-9
    ahead = listed([labels[e.criterion.id] for e in found if e.lead > least][:3])
    behind = listed([labels[e.criterion.id] for e in found[::-1] if e.lead < -least][:3])
    fields = {"leader": ranking.names[first], "rival": ranking.names[rival]}
    return sentences(
        tr("{leader} does better than {rival} mainly under {criteria}.", criteria=ahead, **fields)
        if ahead
        else "",
        tr("{rival} does better under {criteria}.", criteria=behind, **fields) if behind else "",
    )


def _within_its_branch(ranking: Ranking, criterion: Node) -> str:
    """A sub-criterion's name says whose part its weight is."""
    parent = ranking.structure.parents[criterion.id]
    if parent.id == ranking.structure.goal.id:
        return criterion.name
    return tr("{criterion} within {parent}", criterion=criterion.name, parent=parent.name)


def upset(ranking: Ranking, found: tuple[Sensitivity, Takeover] | None) -> str:
    if found is None:
        return tr("No change to the weight of one criterion would change which option is first.")
    each, takeover = found
    rising = takeover.weight > each.weight
    fields = {
        "rival": ranking.names[takeover.above if rising else takeover.below],
        "criterion": _within_its_branch(ranking, each.criterion),
        "old": percent(each.weight),
        "new": percent(takeover.weight),
    }
    if rising:
        return tr(
            "{rival} would take the lead if the weight of {criterion} rose from {old} to {new}.",
            **fields,
        )
    return tr(
        "{rival} would take the lead if the weight of {criterion} fell from {old} to {new}.",
        **fields,
    )


def what_if(ranking: Ranking, each: Sensitivity) -> str:
    """About one criterion."""
    if takeover := each.nearest_takeover():
        return upset(ranking, (each, takeover))
    return tr(
        "{leader} stays first whatever the weight of {criterion}.",
        leader=ranking.names[int(each.priorities(each.weight).argmax())],
        criterion=each.criterion.name,
    )


def turnout(decision: Decision, who: str) -> str:
    """Empty unless this is the group's result and somebody who is awaited has questions left."""
    people = decision.awaited
    if who != GROUP:
        return ""
    tallies = [progress.of_person(decision, person) for person in people]
    started, finished = sum(t.done > 0 for t in tallies), sum(t.finished for t in tallies)
    if finished == len(people):
        return ""
    said = trn(
        "{n} of {people} people has answered every question.",
        "{n} of {people} people have answered every question.",
        finished,
        people=len(people),
    )
    if decision.shares_questions:
        said = trn(
            "{n} of {people} people has answered their share of the questions.",
            "{n} of {people} people have answered their share of the questions.",
            finished,
            people=len(people),
        )
    if started > finished:
        partly = trn("{n} has answered some.", "{n} have answered some.", started - finished)
        said = sentences(said, partly)
    if away := asking.away(decision):
        said = sentences(said, away, tr("Answers that were given before leaving still count."))
    return said

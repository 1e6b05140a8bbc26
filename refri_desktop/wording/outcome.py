"""An outcome in words. The window, the presenter, phones, reports and `check` all show these.

Each passage holds one kind of percentage, and says which.
"""

from dataclasses import dataclass, replace

from refri_desktop.analysis.outcome.cautions import InconsistentPeople, SplitRoom
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.outcome.outsiders import Outsider
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.language import mark, tr, trn
from refri_desktop.wording import cautions, methods, standings
from refri_desktop.wording import funding as funding_words
from refri_desktop.wording import people as people_words
from refri_desktop.wording.cautions import Notice
from refri_desktop.wording.chances import chance
from refri_desktop.wording.names import listed, sentences, with_figure
from refri_desktop.wording.numbers import decimals_apart, fixed, percent

_MOST_NAMED = 5


@dataclass(frozen=True)
class Statement:
    """The passages in the order in which they are shown. Any but the headline may be empty."""

    headline: str
    cautions: tuple[Notice, ...] = ()
    next_step: Notice | None = None
    """What would settle a close result, or give a ranking."""
    figures: tuple[str, ...] = ()
    """What was decided, in figures."""
    why: tuple[str, ...] = ()
    how_sure: tuple[str, ...] = ()
    what_would_change: tuple[str, ...] = ()

    @property
    def passages(self) -> list[str]:
        """All that follows the headline and the notices."""
        return [*self.figures, *self.why, *self.how_sure, *self.what_would_change]


def _kept(*passages: str) -> tuple[str, ...]:
    return tuple(passage for passage in passages if passage)


def _is_tie(outcome: Outcome) -> bool:
    return outcome.ranking.places.count(1) == len(outcome.first) > 1


def _headline_of_options(outcome: Outcome) -> str:
    names = listed(outcome.first_names, _MOST_NAMED)
    if len(outcome.ranking.options) == 1 and outcome.ranking.unscored:
        return tr("{name} is the only option that has a score so far.", name=names)
    if outcome.kind == "close":
        if _is_tie(outcome):
            return tr("{names} tie for first place.", names=names)
        return tr("It is too close to call between {names}.", names=names)
    if outcome.is_clear and len(outcome.ranking.options) > 1:
        return tr("{name} is clearly first.", name=names)
    if outcome.support and outcome.support.is_split:
        if outcome.support.for_leader < max(outcome.support.firsts.values()):
            return tr(
                "{name} comes first on average, but the group is split, and more people "
                "prefer another option.",
                name=names,
            )
        return tr("{name} comes first, but the group is split.", name=names)
    return tr("{name} comes first.", name=names)


def _headline_of_criteria(main: Outcome) -> str:
    """Criteria are compared within their own level, so the main ones come first."""
    names = listed(main.first_names, _MOST_NAMED)
    if main.kind == "winner":
        return tr("{name} has the greatest weight of the main criteria.", name=names)
    if _is_tie(main):
        return tr("{names} share the greatest weight of the main criteria.", names=names)
    return tr("Among the main criteria, it is too close to call between {names}.", names=names)


def _undivided(outcome: Outcome) -> str:
    """Who leads among the criteria that have no sub-criteria, and why that may be another."""
    names = listed(outcome.first_names, _MOST_NAMED)
    if outcome.kind == "winner":
        said = tr(
            "Of the criteria without sub-criteria, {name} has the greatest global weight.",
            name=names,
        )
    else:
        said = tr(
            "Among the criteria without sub-criteria, it is too close to call between {names}.",
            names=names,
        )
    return sentences(
        said,
        tr(
            "That is another comparison, since a criterion with sub-criteria shares its weight "
            "out among them."
        ),
    )


def headline(outcome: Outcome) -> str:
    if outcome.kind == "none":
        return standings.missing(outcome.ranking)
    if outcome.funding:
        return funding_words.headline(outcome.decision, outcome.funding.portfolio)
    if outcome.main:
        return _headline_of_criteria(outcome.main)
    return _headline_of_options(outcome)


def _totals(outcome: Outcome) -> str:
    ranking = outcome.ranking
    assert ranking.totals is not None
    top = ranking.order[: min(max(len(outcome.first), 2), _MOST_NAMED)]
    if len(top) < 2:
        return ""
    figures = listed([with_figure(ranking.names[k], percent(ranking.totals[k])) for k in top])
    if not ranking.structure.alternatives:
        said = tr("The greatest weights are those of {figures}.", figures=figures)
    elif ranking.has_scores:
        said = tr("The highest scores are those of {figures}.", figures=figures)
    else:
        said = tr("The greatest shares are those of {figures}.", figures=figures)
    return sentences(said, standings.total_meaning(ranking))


def _levels(ranking: Ranking) -> list[str]:
    """The local weights of the main criteria, and then those within each of them."""
    said = []
    goal = ranking.structure.goal
    for node in (node for node in (goal, *goal.children) if len(node.children) > 1):
        children = sorted(node.children, key=lambda child: -ranking.local[child.id])
        figures = listed([with_figure(c.name, percent(ranking.local[c.id])) for c in children], 8)
        if node is goal:
            said.append(tr("The weights of the main criteria are {figures}.", figures=figures))
        else:
            said.append(tr("Within {name}, they are {figures}.", name=node.name, figures=figures))
    return said


def _chances(outcome: Outcome) -> str:
    ranking, chances = outcome.ranking, outcome.chances
    if len(ranking.options) < 2:
        return ""
    if chances is None:
        return methods.without_chances(outcome) or tr(
            "Nothing was compared in pairs, so the result follows from the figures, grades and "
            "weights as they were entered."
        )
    top = ranking.order[: min(len(outcome.first), _MOST_NAMED)]
    if outcome.kind == "winner":
        said = tr(
            "Answers are never exact. Allowing for that, the chance that {name} is first is "
            "{chance}.",
            name=ranking.names[top[0]],
            chance=chance(chances.of_first[top[0]]),
        )
    else:
        each = [with_figure(ranking.names[k], chance(chances.of_first[k])) for k in top]
        said = tr(
            "Answers are never exact. Allowing for that, the chances of being first are {chances}.",
            chances=listed(each),
        )
    is_alone = ranking.places.count(1) == 1
    if is_alone and chances.of_first[top[0]] < chances.of_first.max() - 0.01:
        said = sentences(
            said,
            tr(
                "{name} is at the top, but its lead is so small that small errors in the "
                "answers could reverse it.",
                name=ranking.names[top[0]],
            ),
        )
    if chances.cycles == 0 and not chances.finished:
        said = sentences(said, tr("No answer can be checked against another yet."))
    return said


def first_choices(outcome: Outcome) -> str:
    """How many of a group's people put its leader first. Empty for one person, or a funded set."""
    if (support := outcome.support) is None:
        return ""
    if not support.is_known:
        return tr("Too few people have a whole ranking of their own to count first choices.")
    if support.for_leader == support.people:
        return tr(
            "Everybody with a ranking of their own ({people} people) puts {name} first.",
            people=support.people,
            name=outcome.first_names[0],
        )
    return trn(
        "{n} of the {people} people with a ranking of their own puts {name} first.",
        "{n} of the {people} people with a ranking of their own put {name} first.",
        support.for_leader,
        people=support.people,
        name=outcome.first_names[0],
    )


def _support(outcome: Outcome) -> str:
    limit = ""
    if outcome.support and outcome.chances:
        limit = tr(
            "The chance allows only for small errors in the answers, not for differences of "
            "opinion."
        )
    weightier = ""
    if outcome.is_split and outcome.chances:
        weightier = tr("When the group is split, this count tells you more than the chance.")
    return sentences(limit, first_choices(outcome), not_counted(outcome), weightier)


def not_counted(outcome: Outcome) -> str:
    """Who is missing from the count of first choices, which would otherwise look complete."""
    support = outcome.support
    if not (support and support.is_known and support.without_ranking):
        return ""
    return trn(
        "{n} other person is not in this count, because answers are missing or left out.",
        "{n} other people are not in this count, because answers are missing or left out.",
        support.without_ranking,
    )


_CAUSES = {
    "matters-more": mark(
        "{name} could still come first, if {criterion} matters more than the answers say."
    ),
    "matters-less": mark(
        "{name} could still come first, if {criterion} matters less than the answers say."
    ),
    "is-better": mark(
        "{name} could still come first, if it is better under {criterion} than the answers say."
    ),
    "leader-is-worse": mark(
        "{name} could still come first, if {leader} is worse under {criterion} than the answers "
        "say."
    ),
    "is-underrated": mark("{name} could still come first, if the answers about it are too low."),
}


def _outsider(outcome: Outcome, found: Outsider) -> str:
    labels = outcome.ranking.structure.labels
    cause = tr(
        _CAUSES[found.cause],
        name=labels[found.option.id],
        criterion=labels[found.criterion.id],
        leader=outcome.first_names[0],
    )
    return sentences(cause, tr("Its chance is {chance}.", chance=chance(found.chance)))


def _tipping_point(outcome: Outcome) -> str:
    ranking = outcome.ranking
    if len(ranking.options) < 2 or ranking.totals is None:
        return ""
    if ranking.places.count(1) > 1:
        return tr("Even a small change to an answer or a figure could break the tie.")
    if ranking.structure.alternatives and len(ranking.structure.lowest) > 1:
        return standings.upset(ranking, outcome.tipping_point)
    first, second = ranking.order[:2]
    if ranking.totals[second] <= 0:
        return ""
    factor = float(ranking.totals[first] / ranking.totals[second])
    return tr(
        "To be equal with {leader}, {rival} would have to count {factor} times as much as it "
        "does now.",
        leader=ranking.names[first],
        rival=ranking.names[second],
        factor=fixed(factor, decimals_apart(factor, [1], 2)),
    )


def _never_compared(outcome: Outcome) -> str:
    """The items that have no answer, in a matrix in which others have: such as a late one."""
    structure, names = outcome.ranking.structure, []
    for node in outcome.ranking.missing:
        found = outcome.evaluation.assessment(outcome.who, node.id)
        if found and found.graph.any():
            items = zip(structure.items[node.id], found.graph, strict=True)
            names += [item.name for item, answered in items if not answered.any()]
    if not names:
        return ""
    return tr(
        "There are no answers yet about {names}.", names=listed(list(dict.fromkeys(names)), 4)
    )


def _next_step(outcome: Outcome) -> Notice | None:
    if (step := outcome.next_step) is None:
        return None
    pair = listed(outcome.first_names[:2])
    criterion = outcome.tipping_point[0].criterion.name if outcome.tipping_point else ""
    advice, button = {
        "answer": (tr("More answers could decide it."), tr("Answer more questions")),
        "collect": (
            tr("The answers that are still missing could decide it."),
            tr("See who has answered"),
        ),
        "enter": (tr("Fill in what is missing."), tr("Fill it in")),
        "weigh": (
            tr("To decide, think again about how much {criterion} matters.", criterion=criterion),
            tr("Review the weights"),
        ),
        "compare": (tr("To decide, compare {names} once more.", names=pair), tr("Compare them")),
        "discuss": (
            tr("To decide, look for a criterion on which {names} differ.", names=pair),
            tr("Review the criteria"),
        ),
    }[step.kind]
    if outcome.kind == "none":
        advice = _never_compared(outcome)  # the headline has said where answers are missing
    return Notice(step.kind, outcome.first_names, "", advice, button, step.destination)


def _doubt(outcome: Outcome) -> str:
    """That the figure for how sure it is leaves the cautions out. A split room has its own
    words."""
    has_figure = outcome.chances or (outcome.funding and outcome.funding.shares)
    if has_figure and any(not isinstance(each, SplitRoom) for each in outcome.cautions):
        return tr("The result is less sure than this, because of the cautions above.")
    return ""


def _tolerated(outcome: Outcome) -> str:
    if not outcome.tolerated:
        return ""
    structure = outcome.ranking.structure
    fact = tr("The answers contradict each other.")
    if len(structure.items) > 1:
        names = [structure.labels[node.id] for node in outcome.tolerated]
        fact = tr("The answers under {parts} contradict each other.", parts=listed(names, 4))
    return sentences(fact, tr("The corrections that Refri tried do not change the result."))


def _who_counts(outcome: Outcome) -> str:
    is_in_a_caution = any(isinstance(each, InconsistentPeople) for each in outcome.cautions)
    return sentences(
        standings.turnout(outcome.decision, outcome.who),
        people_words.exclusion(outcome.evaluation, outcome.who),
        people_words.contradictions(outcome.contradictions) if not is_in_a_caution else "",
    )


def _of_funding(outcome: Outcome, start: Statement) -> Statement:
    decision, funding = outcome.decision, outcome.funding
    assert funding is not None
    return replace(
        start,
        figures=_kept(
            funding_words.funded(funding),
            sentences(
                funding_words.together(decision, funding), funding_words.left(decision, funding)
            ),
            funding_words.not_funded(funding),
            funding_words.not_scored(funding),
        ),
        why=_kept(
            sentences(funding_words.rule(funding), *funding_words.forced(decision)),
            funding_words.below_cost(funding),
            *(funding_words.passed_over(decision, each) for each in funding.passed_over),
            funding_words.no_better_exchange(funding),
        ),
        how_sure=_kept(
            methods.without_chances(outcome) or sentences(*funding_words.firmness(funding)),
            _doubt(outcome),
            _tolerated(outcome),
            _who_counts(outcome),
        ),
        what_would_change=_kept(funding_words.with_more_money(decision, funding)),
    )


def statement(outcome: Outcome) -> Statement:
    ranking = outcome.ranking
    notices = tuple(cautions.notice(outcome, each) for each in outcome.cautions)
    start = Statement(headline(outcome), notices, _next_step(outcome))
    turnout = _who_counts(outcome)
    if outcome.kind == "none":
        return replace(start, how_sure=_kept(turnout))
    if outcome.funding:
        return _of_funding(outcome, start)
    if main := outcome.main:
        return replace(
            start,
            figures=_kept(*_levels(ranking)),
            why=_kept(_undivided(outcome)),
            how_sure=_kept(
                _chances(main), _support(main), _doubt(outcome), _tolerated(outcome), turnout
            ),
            what_would_change=_kept(
                _tipping_point(main), *(_outsider(main, each) for each in main.outsiders[:2])
            ),
        )
    return replace(
        start,
        figures=_kept(_totals(outcome)),
        why=_kept(standings.why(ranking, ranking.order[1])) if len(ranking.options) > 1 else (),
        how_sure=_kept(
            _chances(outcome), _support(outcome), _doubt(outcome), _tolerated(outcome), turnout
        ),
        what_would_change=_kept(
            _tipping_point(outcome), *(_outsider(outcome, each) for each in outcome.outsiders[:2])
        ),
    )

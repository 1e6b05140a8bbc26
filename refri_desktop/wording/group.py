"""What is said about a group's agreement."""

import zlib
from collections import Counter
from dataclasses import replace
from fractions import Fraction

from refri_desktop import wording
from refri_desktop.analysis.discussion import Disagreement, Movement, Poll, Vote
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.questions import Question, RatingQuestion
from refri_desktop.language import numeral, tr, trn
from refri_desktop.wording import asking, percent, sentences

HIGH_CONSENSUS = 0.75


def disagreement(found: Disagreement) -> str:
    if found.factor < 1.005:
        return tr("All who voted agree.")
    return tr(
        "A typical vote is {factor} times larger or smaller than the group's mean.",
        factor=numeral(found.factor, ".1f"),
    )


def disagreement_level(factor: float) -> str:
    """One word for the factor between a typical vote and the mean.

    People who think alike already scatter by a factor of about 2, so up to there it is low.
    """
    if factor < 2:
        return tr("low")
    return tr("medium") if factor < 3 else tr("high")


def movement(found: Movement | None) -> str:
    """Empty where there was no second vote."""
    if found is None:
        return ""
    changed = trn(
        "In the second vote, {count} of {n} changed.",
        "In the second vote, {count} of {n} changed.",
        found.voters,
        count=found.changed,
    )
    if not (found.spreads and found.changed):
        return changed
    old, new = map(disagreement_level, found.spreads)
    return sentences(changed, tr("Disagreement: {old} → {new}.", old=old, new=new))


def vote(decision: Decision, question: Question, given: Vote) -> str:
    """A vote in a few words, such as "Cost is 3× Time"."""
    if isinstance(question, RatingQuestion):
        return asking.rated(decision, question, str(given))
    matrix = Matrix(decision, GROUP, question.node)
    names = wording.short_pair(matrix, matrix.positions(question.ends))
    return wording.times(*names, Fraction(given))


def agreed(poll: Poll) -> str:
    """Empty where nothing is agreed."""
    if poll.agreed is None:
        return ""
    return tr("Agreed: {said}", said=vote(poll.decision, poll.question, poll.agreed))


def turnout(poll: Poll) -> str:
    people = poll.turnout
    if poll.is_second_vote:
        return trn(
            "{n} of {total} has voted again",
            "{n} of {total} have voted again",
            people.done,
            total=people.total,
        )
    return trn(
        "{n} of {total} has voted", "{n} of {total} have voted", people.done, total=people.total
    )


def not_drawn(others: int) -> str:
    """Says that a second vote leaves some people out. Empty if it leaves out nobody."""
    if not others:
        return ""
    return trn(
        "{n} first vote has not been replaced. It still counts, but is not drawn.",
        "{n} first votes have not been replaced. They still count, but are not drawn.",
        others,
    )


def late(count: int) -> str:
    """Empty for none."""
    if not count:
        return ""
    return trn("{n} later answer is not shown.", "{n} later answers are not shown.", count)


def notes(poll: Poll, named: bool) -> list[str]:
    """Without names they are sorted, since the order of the people would give those away."""
    if named:
        return [tr("{name}: “{note}”", name=name, note=note) for name, note in poll.notes.items()]
    return [tr("“{note}”", note=note) for note in sorted(poll.notes.values())]


def consensus(share: float | None) -> str:
    if share is None:
        return tr("Consensus needs two people who have each compared all the items.")
    if share >= HIGH_CONSENSUS:
        return tr("Consensus on the weights is high: {share}.", share=percent(share, 0))
    if share >= 0.625:
        return tr("Consensus on the weights is moderate: {share}.", share=percent(share, 0))
    return tr("Consensus on the weights is low: {share}.", share=percent(share, 0))


def names_replaced() -> str:
    return tr("The participants' names have been replaced by numbers.")


def anonymous(decision: Decision) -> Decision:
    """Participants numbered instead of named, in an order that the list of names does not give."""
    people = sorted(decision.participants, key=lambda person: zlib.crc32(person.id.encode()))
    sharing = Counter(person.label for person in people)
    numbered = (
        replace(
            person,
            name=tr("Participant {number}", number=k),
            label=person.label if sharing[person.label] > 2 else "",  # or it would name them
        )
        for k, person in enumerate(people, 1)
    )
    return replace(decision, participants=tuple(numbered))

"""What is said about a group's agreement."""

import zlib
from collections import Counter
from dataclasses import replace

from refri_desktop.analysis.discussion import Disagreement, Movement
from refri_desktop.decision.model import Decision
from refri_desktop.language import numeral, tr, trn
from refri_desktop.wording import percent, sentences
from refri_desktop.wording.numbers import fixed


def disagreement(found: Disagreement) -> str:
    if found.factor < 1.005:
        return tr("All who voted agree.")
    return tr("Votes are typically {factor}× off the mean.", factor=numeral(found.factor, ".1f"))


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
    old, new = (fixed(spread, 1) for spread in found.spreads)
    return sentences(changed, tr("The spread went from {old}× to {new}×.", old=old, new=new))


def consensus(share: float | None) -> str:
    if share is None:
        return tr("Consensus needs two people who have each compared all the items.")
    if share >= 0.75:
        return tr("Consensus on the weights is high: {share}.", share=percent(share, 0))
    if share >= 0.625:
        return tr("Consensus on the weights is moderate: {share}.", share=percent(share, 0))
    return tr("Consensus on the weights is low: {share}.", share=percent(share, 0))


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

"""What is said about many people's answers: their camps, their quality, and what is left out."""

import numpy as np

from refri_desktop.analysis.camps import Difference, Party, Trait, Views
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.outcome.model import Contradictions
from refri_desktop.analysis.quality import Quality
from refri_desktop.analysis.ranking import Ranking, rank
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Structure
from refri_desktop.language import mark, numeral, tr, trn
from refri_desktop.wording import cr_text, limit_text, listed, percent, sentences, standings


def camp_name(number: int) -> str:
    return tr("Camp {letter}", letter=chr(ord("A") + number))


def size(party: Party) -> str:
    return trn("{n} person", "{n} people", len(party.members))


def trait_name(trait: Trait, structure: Structure) -> str:
    if trait.item.id not in structure.alternative_ids or trait.node is structure.goal:
        return structure.labels[trait.item.id]
    return tr("{item} under {criterion}", item=trait.item.name, criterion=trait.node.name)


def difference(found: Difference, structure: Structure) -> str:
    """How a camp differs from the rest. A grade's worth is not given as a percentage."""
    if found.trait.node.id in structure.rated:
        item = trait_name(found.trait, structure)
        if found.own > found.others:
            return tr("They give {item} a better grade than the others do.", item=item)
        return tr("They give {item} a worse grade than the others do.", item=item)
    return tr(
        "They give {item} {own}, and the others give it {others}.",
        item=trait_name(found.trait, structure),
        own=percent(found.own, 0),
        others=percent(found.others, 0),
    )


def choice(ranking: Ranking) -> str:
    return listed(
        [n for n, place in zip(ranking.names, ranking.places, strict=False) if place == 1], 3
    )


def camp_choice(number: int, party: Party, named: bool = True) -> str:
    return tr(
        "{camp} ({members}) would choose {option}.",
        camp=camp_name(number),
        members=listed([person.name for person in party.members], 8) if named else size(party),
        option=choice(party.ranking),
    )


def camp(number: int, party: Party) -> str:
    structure = party.ranking.structure
    return sentences(
        camp_choice(number, party), *(difference(d, structure) for d in party.differences)
    )


def shared_out(decision: Decision, views: Views) -> str:
    """Why there are no camps, if that is because the questions were shared out."""
    if not decision.shares_questions or len(views.people) >= 4:
        return ""
    return tr(
        "The questions were shared out, so people have no whole ranking of their own, and there "
        "are no camps to find."
    )


def overview(views: Views, is_split: bool = False) -> str:
    """`is_split` says that under two thirds of the people put the group's leader first."""
    if len(views.people) < 4:
        return tr(
            "Refri looks for camps of people with similar views when four people each have a "
            "whole ranking."
        )
    if not views.camps and is_split:
        return tr("People's first choices differ, but their views do not form separate camps.")
    if not views.camps:
        return tr("People do not fall into separate camps.")
    strays = len(views.people) - sum(len(each.members) for each in views.camps)
    return sentences(
        trn("People fall into {n} camp.", "People fall into {n} camps.", len(views.camps)),
        trn("{n} person is in none.", "{n} people are in none.", strays) if strays else "",
    )


def quality(found: Quality, limit: float) -> str:
    if not len(found.ratios):
        return tr("No answer can contradict another yet, so there is no consistency ratio.")
    spread = tr(
        "Matrices within the limit of {limit}: {within} of {total}. The median CR is {median}.",
        within=int((found.ratios <= limit).sum()),
        total=numeral(len(found.ratios), ","),
        limit=limit_text(limit),
        median=cr_text(float(np.median(found.ratios)), limit),
    )
    if len(found.ratios) > 1 and (highest := float(found.ratios.max())) > limit:
        spread = sentences(spread, tr("The highest is {cr}.", cr=cr_text(highest, limit)))
    if not found.circular:
        return spread
    if found.circular == found.inconsistent:
        everywhere = trn(
            "In the inconsistent matrix, some preferences go in a circle.",
            "In every inconsistent matrix, some preferences go in a circle.",
            found.inconsistent,
        )
        return sentences(spread, everywhere)
    circular = trn(
        "In {count} of the {n} inconsistent matrix, some preferences go in a circle.",
        "In {count} of the {n} inconsistent matrices, some preferences go in a circle.",
        found.inconsistent,
        count=found.circular,
    )
    return sentences(spread, circular)


_WITHOUT_CONTRADICTIONS = {
    "order": mark("Without such answers, the order stays the same."),
    "winner": mark("Without such answers, the same option comes first."),
    "funded": mark("Without such answers, the same projects are funded."),
}


def contradictions(found: Contradictions | None) -> str:
    if found is None:
        return ""
    fact = trn(
        "{n} personal set of answers out of {total} contradicts itself.",
        "{n} personal sets of answers out of {total} contradict themselves.",
        found.inconsistent,
        total=numeral(found.matrices, ","),
    )
    return sentences(fact, tr(_WITHOUT_CONTRADICTIONS[found.keeps]) if found.keeps else "")


def _left_out(count: int, total: int, cut: float) -> str:
    if count == 1 and total > 1:
        return tr(
            "1 of {total} matrices is left out of the group, for a CR above {cut}.",
            total=numeral(total, ","),
            cut=limit_text(cut),
        )
    return trn(
        "{count} of {n} matrix is left out of the group, for a CR above {cut}.",
        "{count} of {n} matrices are left out of the group, for a CR above {cut}.",
        total,
        count=count,
        cut=limit_text(cut),
    )


def exclusion(evaluation: Evaluation, who: str = GROUP) -> str:
    """Empty unless matrices are to be left out by their CR."""
    decision = evaluation.decision
    if decision.exclude_above is None or who != decision.decider:
        return ""
    if not decision.is_workshop:
        return tr("Nothing is left out for its CR, since only one person has answered.")
    counted = sum(len(group.voters) for group in evaluation.groups.values())
    said = _left_out(evaluation.left_out, counted + evaluation.left_out, decision.exclude_above)
    whole = rank(evaluation.with_everything, GROUP)
    if not evaluation.left_out or whole.totals is None:
        return said
    return sentences(said, tr("With none left out: {result}", result=standings.leader(whole)))

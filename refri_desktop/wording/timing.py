"""What is said about the time that people have, and what it buys."""

from refri_desktop.analysis import timing
from refri_desktop.analysis.timing import Offer
from refri_desktop.decision.model import Decision
from refri_desktop.language import mark, tr, trn
from refri_desktop.wording import asking, sentences

_GETS = {
    "best-worst": mark("The best-worst method has its own questions: {effort}."),
    "kept": mark("The present plan stays: {effort}."),
    "all": mark("Everybody gets all the questions: {effort}."),
    "plan": mark("Everybody gets the same plan: {effort}."),
    "shared": mark("The room shares the questions out. Each person gets {effort}."),
}


def gets(offer: Offer) -> str:
    return tr(_GETS[offer.kind], effort=asking.effort(offer.questions))


def cost_of_sharing() -> str:
    return tr(
        "Sharing finds the group's winner. But no person gets a whole ranking of their own, "
        "so Refri cannot find camps with similar views. A close result may differ from the "
        "one that all the questions would give."
    )


def means(decision: Decision, offer: Offer) -> str:
    """What the offer gives, what it costs, and what it changes."""
    if offer.kind == "best-worst":
        return tr("They cannot be made fewer or shared out.")
    if offer.kind != "shared":
        return tr(
            "Each person gets a whole ranking of their own, and sees if their answers fit together."
        )
    said = [cost_of_sharing()]
    if decision.plans:
        said.append(tr("Sharing takes the place of the present plan."))
    if decision.aggregation == "priorities":
        said.append(
            tr("The group's weights will come from averaged answers, not averaged weights.")
        )
    return sentences(*said)


def means_for_questionnaires(decision: Decision) -> str:
    said = [tr("Refri picks the pairs that tell most. They become the decision's plan.")]
    if decision.shares_questions:
        said.append(tr("The room shares the questions out. A plan would end that."))
    return sentences(*said)


def shortage(decision: Decision, offer: Offer) -> str:
    """Empty if the time is enough."""
    if offer.is_too_short:
        return tr("That is too little time. These are the fewest questions that will do.")
    is_shared = offer.kind == "shared" and decision.is_workshop
    if is_shared and timing.is_short_of_people(decision, offer.questions):
        return trn(
            "That is too little time for {n} person. They will get more questions, since a "
            "ranking needs them.",
            "That is too little time for {n} people. Some will get more questions, since a "
            "ranking needs them.",
            len(decision.awaited),
        )
    return ""

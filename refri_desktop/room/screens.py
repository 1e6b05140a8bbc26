"""What a phone shows, as plain values with all their words. The page only lays them out.

Every screen is made from a decision that holds one person's answers and nobody else's. Only
what is revealed or agreed comes from everybody's, and it names nobody.
"""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from refri_desktop import language, wording
from refri_desktop.analysis import interview, progress
from refri_desktop.analysis.interviewer import Asking, Interviewer
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.sharing.dealer import Dealer
from refri_desktop.core.scale import SCALE
from refri_desktop.decision import wrong_name
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.ledger import Kind
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision, Participant, Wording
from refri_desktop.decision.questions import (
    AnyQuestion,
    ExtremeQuestion,
    PairQuestion,
    Question,
    RatingQuestion,
    to_ids,
)
from refri_desktop.language import tr, trn
from refri_desktop.room import votes
from refri_desktop.room.seats import Seats
from refri_desktop.room.votes import Vote
from refri_desktop.wording import asking as asking_words
from refri_desktop.wording import best_worst, scores
from refri_desktop.wording import group as group_words
from refri_desktop.wording.outcome import statement

Screen = dict[str, Any]

_NOBODY = Participant("", "")


class Lead(NamedTuple):
    """What the facilitator has put before the room."""

    question: Question | None = None
    second_vote: bool = False
    votes: tuple[tuple[Fraction | str, int], ...] | None = None
    """How many gave each vote. None while they are concealed."""
    together: Vote | None = None
    """The group's value, which is shown with the votes."""
    not_drawn: int = 0
    """In a second vote, how many first votes still count although they are not among `votes`."""


def own(decision: Decision, person: Participant) -> Decision:
    """The decision with one person's answers alone. A blank second keeps a workshop a workshop."""
    people = (person, _NOBODY) if decision.is_workshop else (person,)
    return replace(decision, participants=people, heard=0)


def notice(title: str, text: str = "") -> Screen:
    return {"kind": "notice", "title": title, "text": text}


def closed() -> Screen:
    return notice(tr("Thank you."), tr("The room is closed.")) | {"closed": True}


def names(decision: Decision, seats: Seats) -> Screen:
    """The screen on which a person picks their name."""
    return {
        "kind": "names",
        "heading": decision.title,
        "about": decision.structure.goal.description,
        "people": [
            {"id": p.id, "name": p.name, "taken": seats.is_taken(p.id)}
            for p in decision.participants
            if decision.is_workshop or not (p.is_stand_in and seats.new_names)
        ],
        "new_names": seats.new_names,
    }


def other_names(decision: Decision, seats: Seats, mistake: wrong_name.Mistake) -> Screen:
    """The names for somebody who has picked a wrong one, and what becomes of the answers."""
    owner, phones = wrong_name.parted(decision, mistake)
    said = [tr("This phone answers as {name}.", name=owner.name)]
    if moving := phones.answer_count():
        said.append(
            trn(
                "The {n} answer that it gave will move to the name that you pick.",
                "The {n} answers that it gave will move to the name that you pick.",
                moving,
            )
        )
    if staying := owner.answer_count():
        said.append(
            trn(
                "{n} other answer stays with {name}. If it is yours, tell the facilitator.",
                "{n} other answers stay with {name}. If they are yours, tell the facilitator.",
                staying,
                name=owner.name,
            )
        )
    screen = names(decision, seats)
    others = [person for person in screen["people"] if person["id"] != owner.id]
    return screen | {"about": wording.sentences(*said), "people": others, "cancel": True}


@lru_cache(maxsize=8)
def _result_words(outcome: Outcome, spoken: str) -> Screen:
    """The headline and the cautions' facts, in the language that is `spoken`."""
    said = statement(outcome)
    return {
        "kind": "result",
        "title": tr("The group's result") if outcome.decision.is_workshop else tr("The result"),
        "headline": said.headline,
        "cautions": [each.fact for each in said.cautions],
    }


def result(outcome: Outcome, waiting: Screen) -> Screen:
    """The revealed result, in the place of a screen that has no question."""
    kept = {key: waiting[key] for key in ("heading", "person", "leave", "back") if key in waiting}
    return kept | _result_words(outcome, language.current()) | {"finished": True}


def _said(matrix: Matrix, question: Question, vote: Vote) -> str:
    if isinstance(question, RatingQuestion):
        return asking_words.rated(matrix.decision, question, str(vote))
    names = wording.short_pair(matrix, matrix.positions(question.ends), 40)
    return wording.sentence(*names, float(vote), matrix.wording)


@lru_cache(maxsize=256)
def _steps(names: tuple[str, str], phrasing: Wording, spoken: str) -> list[Screen]:
    """The 17 steps, from the right item's strongest, in the language that is `spoken`."""
    steps = []
    for value in SCALE:
        size = max(value, 1 / value)
        steps.append(
            {
                "value": str(value),
                "number": str(size),
                "word": wording.strength(float(size)),
                "sentence": wording.sentence(*names, value, phrasing),
            }
        )
    return steps


def _pair(matrix: Matrix, question: PairQuestion) -> Screen:
    ends = matrix.positions(question.ends)
    names = wording.short_pair(matrix, ends, 40)
    steps = _steps(names, matrix.wording, language.current())
    middle = SCALE.index(Fraction(1))
    for_left, for_right = steps[middle + 1 :], steps[:middle][::-1]
    sides = [
        {
            "name": matrix.items[k].name,
            "about": scores.about(matrix.items[k]),
            "prompt": tr(asking_words.HOW_FAR, name=name),
            "steps": own_steps,
        }
        for k, name, own_steps in zip(ends, names, (for_left, for_right), strict=True)
    ]
    title = wording.question(matrix)
    return {"kind": "pair", "title": title, "sides": sides, "equal": steps[middle]}


def _rating(matrix: Matrix, question: RatingQuestion) -> Screen:
    structure = matrix.decision.structure
    item = structure.nodes[question.alternative]
    return {
        "kind": "rating",
        "title": asking_words.rating_question(matrix),
        "item": {"name": item.name, "about": item.description},
        "choices": [{"value": g.id, "text": g.name} for g in structure.rated[matrix.node].grades],
    }


def _choice(matrix: Matrix, question: ExtremeQuestion) -> Screen:
    """A list of which the person taps one. Its `value` comes back, with its `text` as `shown`."""
    ruled_out = matrix.ruled_out(question)
    return {
        "kind": "choice",
        "title": best_worst.question(matrix, question),
        "hint": best_worst.hint(question),
        "choices": [
            {"value": item.id, "text": item.name, "about": scores.about(item)}
            for item in matrix.items
            if item.id != ruled_out
        ],
    }


def _ask(matrix: Matrix, question: AnyQuestion, kind: Kind, shows_answer: bool) -> Screen:
    """A question's screen. Its `ticket` comes back with the answer, to say what the person saw."""
    nodes = matrix.decision.structure.nodes
    if isinstance(question, ExtremeQuestion):
        screen = _choice(matrix, question)
    elif isinstance(question, PairQuestion):
        screen = _pair(matrix, question)
    else:
        screen = _rating(matrix, question)
    vote = matrix.sheet.vote(question)
    is_goal = question.node == matrix.decision.structure.goal.id
    return screen | {
        "announcement": tr(asking_words.NOW_THE_WHOLE) if is_goal else tr(asking_words.NOW_ANOTHER),
        "about": matrix.description,
        "marked": str(vote) if vote and shows_answer else "",
        "note": matrix.sheet.note_on(question) if shows_answer else "",
        "ticket": {
            "kind": kind,
            "question": to_ids(question),
            "names": [nodes[key].name if key in nodes else "" for key in to_ids(question)],
        },
    }


def led(decision: Decision, lead: Lead) -> Screen:
    """The screen of somebody who follows the facilitator."""
    person, question = decision.participants[0], lead.question
    if question is None or not decision.structure.can_ask(question):
        return notice(tr("Wait for the next question."), tr("It will appear here by itself."))
    matrix = Matrix(decision, person.id, question.node)
    if not decision.asks(person.id, question.node):
        return notice(tr("This question is for others."), tr("Yours will appear here by itself."))
    vote = matrix.sheet.vote(question)
    done = person.has_voted_again(question) if lead.second_vote else matrix.sheet.settles(question)
    screen = _ask(matrix, question, "answer", shows_answer=done)
    screen["ticket"]["second"] = lead.second_vote
    if done:
        said = tr("Your vote: {said}", said=_said(matrix, question, vote)) if vote else ""
        screen["status"] = said or tr("You skipped this question.")
    elif lead.second_vote:
        first = tr("Your first vote: {said}", said=_said(matrix, question, vote)) if vote else ""
        screen["status"] = wording.sentences(tr("This is the second vote."), first)
    agreed = decision.sheet(GROUP, question.node).vote(question) if decision.is_workshop else None
    is_revealed = done and lead.votes is not None
    if not agreed and not is_revealed:
        return screen
    ended = {"kind": "agreed", "title": screen["title"], "status": screen["status"] if done else ""}
    if agreed:
        ended["agreed"] = tr("Agreed: {said}", said=_said(matrix, question, agreed))
    return ended | _revealed(matrix, question, lead, agreed) if is_revealed else ended


def _revealed(matrix: Matrix, question: Question, lead: Lead, agreed: Vote | None) -> Screen:
    """The votes on a question. An agreed value takes the place of the group's mean."""
    counts, own_vote = lead.votes or (), matrix.sheet.vote(question)
    screen = {
        "kind": "votes",
        "votes": [{"text": _said(matrix, question, each), "count": n} for each, n in counts],
        "picture": votes.picture(matrix, question, counts, own_vote, agreed or lead.together),
    }
    if lead.together and not agreed:
        together = tr("Together: {said}", said=_said(matrix, question, lead.together))
        screen["together"] = wording.sentences(together, group_words.not_drawn(lead.not_drawn))
    return screen


def _pick(matrix: Matrix, question: PairQuestion) -> Screen:
    answer = matrix.sheet.find(*question.ends)
    assert answer and answer.again
    both = {"first": answer, "second": answer._replace(value=answer.again)}
    return _ask(matrix, question, "pick", shows_answer=False) | {
        "kind": "pick",
        "title": tr(asking_words.TWO_WAYS),
        "about": matrix.name,
        "choices": [
            {"value": key, "text": _said(matrix, question, each.seen_from(question.left))}
            for key, each in both.items()
        ],
    }


def at_own_pace(decision: Decision, interviewer: Interviewer, dealer: Dealer | None) -> Screen:
    """The screen of somebody who goes through their own questions."""
    asking = interviewer.ask(decision, dealer)
    tally = interviewer.with_repeat(progress.of_person(decision, decision.participants[0]))
    if asking:
        matrix = Matrix(decision, interviewer.who, asking.question.node)
        is_settled = matrix.sheet.settles(asking.question)
        screen = _question(matrix, asking)
        has_others = interview.can_put_off(decision, matrix.who, asking.question, tally.left)
        screen |= {"settled": is_settled, "later": has_others and not is_settled}
    elif tally.total:
        screen = notice(tr(asking_words.LAST_QUESTION)) | {"finished": True}
    else:
        return notice(
            tr("There are no questions for you yet."), tr("Yours will appear here by itself.")
        )
    remaining = asking_words.remaining(tally)
    screen["progress"] = {"done": tally.done, "total": tally.total, "text": remaining}
    screen["back"] = interviewer.can_go_back
    if last := interviewer.to_recall:
        screen["status"] = asking_words.recalled(Matrix(decision, interviewer.who, last.node), last)
    return screen


def _question(matrix: Matrix, asking: Asking) -> Screen:
    question = asking.question
    if isinstance(question, PairQuestion) and asking.mode == "pick":
        return _pick(matrix, question)
    if asking.mode == "again":
        return _ask(matrix, question, asking.act_kind, shows_answer=False)
    screen = _ask(matrix, question, asking.act_kind, shows_answer=True)
    return screen | {"onward": asking.mode == "revisited"}

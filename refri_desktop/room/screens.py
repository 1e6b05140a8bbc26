"""What a phone shows, as plain values with all their words. The page only lays them out.

Every screen is made from a decision that holds one person's answers and nobody else's.
"""

from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from refri_desktop import wording
from refri_desktop.analysis import advice, chances, interview, progress
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.path import Path
from refri_desktop.analysis.ranking import rank
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import carry_on
from refri_desktop.core.scale import SCALE
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision, Participant, Question
from refri_desktop.language import tr
from refri_desktop.wording import asking, odds, scores, verdicts

Screen = dict[str, Any]

_NOBODY = Participant("", "")
_LARGEST_SIMULATED = 30


class Lead(NamedTuple):
    """What the facilitator has put before the room."""

    question: Question | None = None
    second_vote: bool = False
    votes: tuple[tuple[Fraction | str, int], ...] | None = None
    """How many gave each vote. None while they are concealed."""


def own(decision: Decision, person: Participant) -> Decision:
    """A blank second participant keeps a workshop a workshop."""
    return replace(decision, participants=(person, _NOBODY)[: 1 + decision.is_workshop], heard=0)


def notice(title: str, text: str = "") -> Screen:
    return {"kind": "notice", "title": title, "text": text}


def _said(matrix: Matrix, question: Question, vote: Fraction | str) -> str:
    if isinstance(vote, str):
        return asking.rated(matrix.decision, question, vote)
    names = wording.short_pair(matrix, matrix.positions(question.ends), 40)
    return wording.sentence(*names, vote, matrix.wording)


def _pair(matrix: Matrix, question: Question) -> Screen:
    ends = matrix.positions(question.ends)
    names = wording.short_pair(matrix, ends, 40)

    def step(value: Fraction) -> Screen:
        size = max(value, 1 / value)
        return {
            "value": str(value),
            "number": str(size),
            "word": wording.strength(float(size)),
            "sentence": wording.sentence(*names, value, matrix.wording),
        }

    sides = [
        {
            "name": matrix.items[k].name,
            "about": scores.about(matrix.items[k]),
            "prompt": tr("How far is {name} ahead?", name=name),
            "steps": [step(size**power) for size in SCALE if size > 1],
        }
        for k, name, power in zip(ends, names, (1, -1), strict=True)
    ]
    title = wording.question(matrix)
    return {"kind": "pair", "title": title, "sides": sides, "equal": step(Fraction(1))}


def _rating(matrix: Matrix, question: Question) -> Screen:
    structure = matrix.decision.structure
    item = structure.nodes[question.left]
    return {
        "kind": "rating",
        "title": asking.rating_question(matrix),
        "item": {"name": item.name, "about": item.description},
        "choices": [{"value": g.id, "text": g.name} for g in structure.rated[matrix.node].grades],
    }


def _ask(matrix: Matrix, question: Question, mode: str = "answer", shows: bool = True) -> Screen:
    """`ticket` comes back with the answer, so that it is filed under what the person saw."""
    nodes, sheet = matrix.decision.structure.nodes, matrix.sheet
    answer = sheet.find(*question.ends) if question.right and shows else None
    return (_pair if question.right else _rating)(matrix, question) | {
        "about": matrix.description,
        "marked": str(sheet.vote(question) or "") * shows,
        "note": answer.note if answer else "",
        "ticket": {
            "kind": mode,
            "question": question,
            "names": [nodes[key].name if key in nodes else "" for key in question],
        },
    }


def led(decision: Decision, lead: Lead) -> Screen:
    person, question = decision.participants[0], lead.question
    if question is None or not decision.structure.can_ask(*question):
        return notice(tr("Wait for the next question."), tr("It will appear here by itself."))
    matrix = Matrix(decision, person.id, question.node)
    if not decision.asks(person.id, question.node):
        return notice(tr("This question is for others."), tr("Yours will appear here by itself."))
    vote = matrix.sheet.vote(question)
    done = person.has_voted_again(question) if lead.second_vote else matrix.sheet.settles(question)
    screen = _ask(matrix, question, shows=done)
    screen["ticket"]["second"] = lead.second_vote
    if done:
        said = tr("Your vote: {said}", said=_said(matrix, question, vote)) if vote else ""
        screen["status"] = said or tr("You passed on this question.")
    elif lead.second_vote:
        first = tr("Your first vote: {said}", said=_said(matrix, question, vote)) if vote else ""
        screen["status"] = wording.sentences(tr("This is the second vote."), first)
    if done and lead.votes is not None:
        bars = [{"text": _said(matrix, question, each), "count": n} for each, n in lead.votes]
        title, status = screen["title"], screen["status"]
        return {"kind": "votes", "title": title, "status": status, "votes": bars}
    return screen


def _pick(matrix: Matrix, question: Question) -> Screen:
    answer = matrix.sheet.find(*question.ends)
    assert answer and answer.again
    both = {"first": answer, "second": answer._replace(value=answer.again)}
    return _ask(matrix, question, "pick", shows=False) | {
        "kind": "pick",
        "title": tr("You answered this pair in two ways. Which do you mean?"),
        "about": matrix.name,
        "choices": [
            {"value": key, "text": _said(matrix, question, each.seen_from(question.left))}
            for key, each in both.items()
        ],
    }


class Interview:
    """One person's way through their questions, as in the window's Questions view."""

    def __init__(self) -> None:
        self.is_rough = False
        """The last screen left out what takes long: the exact threshold, and whether to stop."""
        self._path, self._node, self._evaluator = Path(), "", Evaluator()

    def leave(self, question: Question) -> None:
        self._node = question.node
        self._path.leave(question)

    def go(self, back: bool) -> None:
        self._path.revisited = self._path.previous or self._path.revisited if back else None
        self._node = self._path.revisited.node if self._path.revisited else self._node

    def screen(self, decision: Decision, thorough: bool) -> Screen:
        person, path = decision.participants[0], self._path
        path.follow(Matrix(decision, person.id, self._node))
        self._node = self._node or (path.last.node if path.last else "")
        question = path.revisited or interview.next_question(decision, person.id, self._node)
        tally, self.is_rough = progress.of_person(decision, person), not thorough
        if question:
            screen = self._question(Matrix(decision, person.id, question.node), question)
            tally += progress.Tally(0, screen["ticket"]["kind"] != "answer")
            screen["later"] = tally.left > 1 and not screen["settled"]
        elif tally.total:
            screen = notice(tr("That was the last question. Thank you."))
        else:
            return notice(
                tr("There are no questions for you yet."), tr("Yours will appear here by itself.")
            )
        nodes = [question.node] if question else interview.parts(decision, person.id)
        screen |= {
            "progress": {"done": tally.done, "total": tally.total, "text": asking.remaining(tally)},
            "back": path.previous is not None,
            "gauges": [
                self._gauge(Matrix(decision, person.id, node), thorough)
                for node in nodes
                if len(decision.sheet(person.id, node).answers) > 2
            ],
        }
        if path.last and not path.revisited and not screen.get("settled"):
            screen["status"] = asking.recalled(
                Matrix(decision, person.id, path.last.node), path.last
            )
        asks_anew = question and not screen["settled"]
        screen["advice"] = self._enough(decision, person.id) if asks_anew and thorough else ""
        return screen

    def _question(self, matrix: Matrix, question: Question) -> Screen:
        earlier = matrix.sheet.find(*question.ends) if question.right else None
        if earlier and not self._path.revisited:
            screen = (
                _pick(matrix, question)
                if earlier.wavers
                else _ask(matrix, question, "again", False)
            )
        else:
            screen = _ask(matrix, question) | {"onward": bool(self._path.revisited)}
        return screen | {"settled": matrix.sheet.settles(question)}

    def _gauge(self, matrix: Matrix, thorough: bool) -> Screen:
        simulate = thorough and len(matrix.items) <= _LARGEST_SIMULATED
        place = (matrix.decision, matrix.who, matrix.node)
        found = self._evaluator.assess(*place, carry_on, simulate=simulate)
        return {
            "name": matrix.name,
            "verdict": found.verdict,
            "text": wording.summary(found) if found.cr is not None else wording.verdict(found),
            "basis": verdicts.basis(found),
            "share": found.dial,
            "weights": _weights(matrix, found),
        }

    def _enough(self, decision: Decision, who: str) -> str:
        alone = replace(decision, participants=decision.participants[:1])
        evaluation = self._evaluator.evaluate(alone, simulate=False)
        race = chances.of(evaluation, who, rank(evaluation, who, decision.structure.goal.id))
        early = race and not race.finished and advice.may_stop(evaluation, who, race)
        return odds.enough(race) if race and early else ""


def _weights(matrix: Matrix, found: Assessment) -> list[list[str]]:
    if found.weights is None or not matrix.decision.shows_weights:
        return []
    order = (-found.weights).argsort(kind="stable")
    return [[matrix.names[k], wording.percent(found.weights[k], 0)] for k in order]

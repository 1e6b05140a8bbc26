"""What stands around a question: its background, whom it is for, and how much is left."""

from refri_desktop import wording
from refri_desktop.analysis import progress, settling
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.questions import AnyQuestion, ExtremeQuestion, RatingQuestion
from refri_desktop.decision.score_types import Grade, Rated
from refri_desktop.decision.structure import Node
from refri_desktop.language import mark, tr, trn
from refri_desktop.wording import best_worst, scores

# A page in one file fills these in by itself.
HOW_FAR = mark("How far is {name} ahead?")
TWO_WAYS = mark("You answered this pair in two ways. Which do you mean?")
NOW_THE_WHOLE = mark("Now the decision as a whole")
NOW_ANOTHER = mark("Now another criterion")
LAST_QUESTION = mark("That was the last question. Thank you.")
LAST_ANSWER = mark("Your last answer: {said}")
LAST_GRADE = mark("Your last answer: {said}.")
RATED = mark("{name} is rated {grade}")
PASSED = mark("You skipped {pair}.")


def descriptions(matrix: Matrix) -> list[str]:
    """The criterion's own, then its items'."""
    return list(filter(None, (matrix.description, *described(matrix.items))))


def described(items: tuple[Node, ...]) -> list[str]:
    """A line for each item about which there is something to say."""
    return [
        tr("{name}: {description}", name=item.name, description=about)
        for item in items
        if (about := scores.about(item))
    ]


def only_for(decision: Decision, node: str) -> str:
    """Empty for a part that everybody answers."""
    if node not in decision.assigned:
        return ""
    names = [person.name for person in decision.participants if decision.asks(person.id, node)]
    return tr("This part is only for {names}.", names=wording.listed(names, 12))


def _duration(questions: int) -> str:
    return trn("about {n} minute", "about {n} minutes", progress.minutes(questions))


def effort(questions: int) -> str:
    return trn(
        "{n} question, {duration}",
        "{n} questions, {duration}",
        questions,
        duration=_duration(questions),
    )


def remaining(tally: progress.Tally) -> str:
    if tally.finished:
        return tr("No questions left")
    return trn(
        "{n} question left, {duration}",
        "{n} questions left, {duration}",
        tally.left,
        duration=_duration(tally.left),
    )


def away(decision: Decision, node: str | None = None) -> str:
    """How many count in the result, or in one part, but are not waited for. Empty for none."""
    people = [person for person in decision.participants if person.included and person.away]
    if node:
        people = [person for person in people if decision.asks(person.id, node)]
    if not people:
        return ""
    return trn("{n} other person is away.", "{n} other people are away.", len(people))


def finished_by(decision: Decision, node: str | None = None) -> str:
    """How many have finished one part, or else everything, and how many more are away."""
    people = progress.of_group(decision, node) if node else progress.of_awaited(decision)
    finished = trn(
        "{n} of {people} people has finished.",
        "{n} of {people} people have finished.",
        people.done,
        people=people.total,
    )
    return wording.sentences(finished, away(decision, node))


def how_far(decision: Decision, awaiting: settling.State) -> str:
    """How many have finished, and whether to wait for the rest. It names no option."""
    said = finished_by(decision)
    if awaiting == "settled":
        return wording.sentences(said, tr("More answers are unlikely to change what comes first."))
    if awaiting == "lacking":
        return wording.sentences(said, tr("The ranking still needs a few more answers."))
    return said


def state(tally: progress.Tally, result: Assessment | None) -> str:
    """Of one person's part."""
    done = trn(
        "{done} of {n} question done.",
        "{done} of {n} questions done.",
        tally.total,
        done=tally.done,
    )
    return wording.sentences(
        done, wording.summary(result) if result and result.cr is not None else ""
    )


def rating_question(matrix: Matrix, most: int = 1000) -> str:
    return tr("{topic}: which grade do you give?", topic=wording.short([matrix.name], most)[0])


def rated(decision: Decision, question: RatingQuestion, grade: str) -> str:
    structure = decision.structure
    name = wording.short([structure.nodes[question.alternative].name], 40)[0]
    return tr(RATED, name=name, grade=structure.rated[question.node].name_of(grade))


def recalled(matrix: Matrix, question: AnyQuestion) -> str:
    if isinstance(question, ExtremeQuestion):
        if item := matrix.sheet.vote(question):
            said = best_worst.named(matrix, question, str(item))
            return tr(LAST_ANSWER, said=said)
        return tr(PASSED, pair=best_worst.subject(question))
    if isinstance(question, RatingQuestion):
        if grade := dict(matrix.sheet.ratings).get(question.alternative):
            return tr(LAST_GRADE, said=rated(matrix.decision, question, grade))
        return tr(PASSED, pair=matrix.decision.structure.nodes[question.alternative].name)
    pair = matrix.positions(question.ends)
    names = wording.short_pair(matrix, pair, 40)
    if value := matrix.value(*pair):
        return tr(LAST_ANSWER, said=wording.sentence(*names, value, matrix.wording))
    return tr(PASSED, pair=wording.pair(*names))


def grade_keys(scale: Rated) -> dict[str, Grade]:
    """The digit that stands for each grade: its place, unless the grades are digits themselves."""
    if all(len(grade.name) == 1 and grade.name.isdecimal() for grade in scale.grades):
        return {grade.name: grade for grade in scale.grades}
    return {str(place): grade for place, grade in enumerate(scale.grades, 1)}

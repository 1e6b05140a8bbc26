"""What a report shows of a group's votes: agreed values, second votes, and the widest splits."""

from collections import Counter

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis import discussion
from refri_desktop.charts import votes
from refri_desktop.charts.palette import LIGHT
from refri_desktop.core.types import Pair
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.questions import About, PairQuestion, Question, RatingQuestion
from refri_desktop.decision.sheet import EMPTY
from refri_desktop.language import tr
from refri_desktop.report import tables
from refri_desktop.report.blocks import WIDTH, Document, Figures, Heading
from refri_desktop.report.subject import Subject, cut_note
from refri_desktop.wording import group as group_words
from refri_desktop.wording.names import cut, with_figure

_MOST_ROWS = 6
"""In a short report."""
_MOST_NOTES, _LONGEST_NOTE = 3, 240
"""Under the picture of a vote. The appendix has them all, in full."""


def names_of(decision: Decision, node: str, about: About) -> list[str]:
    """The names of the pair, or of the one alternative, that a question is about."""
    structure = decision.structure
    items = structure.items[node] if len(about) == 2 else structure.alternatives
    return [item.name for item in items if item.id in about]


def question_text(decision: Decision, node: str, about: About) -> str:
    names = names_of(decision, node, about)
    return wording.pair(*names) if len(names) == 2 else names[0]


def questions(decision: Decision, node: str, wanted: set[About]) -> list[Question]:
    """Some of a node's questions, in the order of its items."""
    structure = decision.structure
    places = {item.id: k for k, item in enumerate(structure.items[node])}
    pairs = [sorted(about, key=places.__getitem__) for about in wanted if len(about) == 2]
    pairs.sort(key=lambda pair: (places[pair[0]], places[pair[1]]))
    return [
        *(PairQuestion(node, left, right) for left, right in pairs),
        *(RatingQuestion(node, a.id) for a in structure.alternatives if (a.id,) in wanted),
    ]


def _agreed_value(decision: Decision, question: Question) -> str:
    vote = decision.sheet(GROUP, question.node).vote(question)
    names = names_of(decision, question.node, question.about)
    if isinstance(vote, str):
        grade = decision.structure.rated[question.node].name_of(vote)
        return tr("{name}: {description}", name=names[0], description=grade)
    assert vote is not None
    phrasing = Matrix(decision, GROUP, question.node).wording
    return wording.sentence(names[0], names[1], vote, phrasing)


def add_agreed(document: Document, subject: Subject) -> None:
    decision, structure = subject.decision, subject.decision.structure
    rows = [
        tables.row(structure.labels[node], _agreed_value(decision, question))
        for node in structure.items
        for question in questions(decision, node, decision.agreed.get(node, EMPTY).votes())
    ]
    if not rows:
        return
    shown = rows[: subject.most(_MOST_ROWS)]
    note = wording.sentences(
        tr("An agreed value is used instead of people's votes."),
        cut_note(len(shown), len(rows)),
    )
    document.add(
        Heading(tr("Agreed values"), 3),
        *tables.fitted([tr("Under"), tr("Agreed")], shown, text_columns=2, note=note),
    )


def _votes_in_words(decision: Decision, question: Question, first: bool) -> str:
    """The weighted geometric mean of the votes on a pair, or how many gave each grade."""
    cast = discussion.cast(decision, question, first)
    if not cast:
        return "–"
    if isinstance(question, RatingQuestion):
        counts = Counter(cast.values())
        return tr(", ").join(
            tr("{count} × {grade}", count=counts[grade.id], grade=grade.name)
            for grade in decision.structure.rated[question.node].grades
            if counts[grade.id]
        )
    voices = [person.weight for person in decision.participants if person.name in cast]
    mean = np.exp(np.average(np.log([float(vote) for vote in cast.values()]), weights=voices))
    left, right = names_of(decision, question.node, question.about)
    return wording.times(left, right, float(mean))


def _voted_again(decision: Decision) -> list[Question]:
    found = []
    for node in decision.structure.items:
        sheets = [p.earlier.get(node, EMPTY) for p in decision.participants if p.included]
        wanted = {about for sheet in sheets for about in sheet.votes() | sheet.passes()}
        found += questions(decision, node, wanted)
    return found


def add_second_votes(document: Document, subject: Subject) -> None:
    decision = subject.decision
    if not (asked := _voted_again(decision)):
        return
    rows = []
    for question in asked[: subject.most(_MOST_ROWS)]:
        moved = discussion.movement(decision, question)
        assert moved is not None
        rows.append(
            tables.row(
                tr(
                    "{item} under {criterion}",
                    item=question_text(decision, question.node, question.about),
                    criterion=decision.structure.labels[question.node],
                ),
                _votes_in_words(decision, question, first=True),
                _votes_in_words(decision, question, first=False),
                tr("{count} of {total}", count=moved.changed, total=moved.voters),
            )
        )
    headings = [tr("Question"), tr("First vote"), tr("Second vote"), tr("Changed")]
    note = wording.sentences(
        tr("A second vote replaces the first. For a pair, this is the mean of the votes."),
        cut_note(len(rows), len(asked)),
    )
    document.add(
        Heading(tr("Second votes"), 3), *tables.fitted(headings, rows, text_columns=3, note=note)
    )


def _dispute(subject: Subject, node: str, pair: Pair, is_first: bool) -> Figures:
    matrix = Matrix(subject.decision, GROUP, node)
    names, given = (matrix.names[pair[0]], matrix.names[pair[1]]), discussion.votes(matrix, pair)
    value = subject.evaluation.groups[node].assessment.judgements[pair]
    moved = discussion.movement(subject.decision, matrix.question(pair))
    first = discussion.votes(matrix, pair, first=True) if moved else None
    said = []
    if is_first:
        said.append(tr("A dot is a vote, and the triangle is the group's value."))
    if not np.isnan(matrix.values[pair]):
        said.append(tr("Here the group's value was agreed."))
    if moved:
        said += [tr("A ring is a first vote."), group_words.movement(moved)]
    if any(max(vote, 1 / vote) > 9.001 for vote in given.values()):
        said.append(tr("Votes beyond 9 are drawn at 9."))
    notes = group_words.notes(
        discussion.Poll(subject.decision, matrix.question(pair)), named=not subject.hides_names
    )
    if notes:
        shown = wording.sentences(*(cut(note, _LONGEST_NOTE) for note in notes[:_MOST_NOTES]))
        said.append(tr("{name}: {description}", name=tr("Notes"), description=shown))
        said.append(cut_note(min(len(notes), _MOST_NOTES), len(notes)))
    plot = votes.dot_plot(names, given, value, WIDTH, 110, LIGHT, first=first)
    title = with_figure(wording.question(matrix), wording.pair(*names))
    return Figures([plot], title, wording.sentences(*said))


def add_disputes(document: Document, subject: Subject) -> None:
    """The pairs that split the room most, each weighed by how much its matrix counts."""
    stakes = subject.ranking.overall
    found = [
        ((each.factor - 1) * stakes.get(node, 0.01), node, each.pair)
        for node, group in subject.evaluation.groups.items()
        for each in discussion.disagreements(group)
        if each.factor > 1.2
    ]
    found.sort(key=lambda entry: -entry[0])
    if found:
        document.add(Heading(tr("Where the group disagrees most"), 3))
    for k, (_, node, pair) in enumerate(found[: 2 if subject.brief else 4]):
        document.add(_dispute(subject, node, pair, is_first=k == 0))

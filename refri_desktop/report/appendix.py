"""The report's appendix: every matrix with its verdict, advice, values and weights."""

from dataclasses import replace

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis import advice, remedies
from refri_desktop.analysis.advice import Guidance
from refri_desktop.charts import bars, gauge, graph
from refri_desktop.charts.palette import LIGHT
from refri_desktop.core import graphs
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Participant
from refri_desktop.decision.questions import PairQuestion
from refri_desktop.decision.sheet import EMPTY
from refri_desktop.language import numeral, tr
from refri_desktop.report import tables, votes
from refri_desktop.report.blocks import WIDTH, Document, Figures, Heading, TableCell
from refri_desktop.report.subject import Subject
from refri_desktop.wording import best_worst, explanations
from refri_desktop.wording import group as group_words

MOST_IN_FULL = 60
"""More personal matrices than this are printed only if their section was asked for."""


def add_matrices(document: Document, subject: Subject) -> None:
    """Add the matrices that the ranking rests on, and the notes."""
    own = [result for result in subject.evaluation.results() if result[0].who == subject.who]
    notes = _notes(subject)
    if own or notes:
        document.add(Heading(tr("Appendix: the answers")))
    for matrix, assessment in own:
        _add_matrix(document, subject, matrix, assessment)
        if matrix.who == GROUP:
            _add_voters(document, subject, matrix)
    if notes:
        headings = [tr("Under"), tr("Question"), tr("Note"), tr("Participant")][: len(notes[0])]
        document.add(Heading(tr("Notes"), 3), *tables.fitted(headings, notes, text_columns=4))


def add_personal(document: Document, subject: Subject) -> None:
    results = [result for result in subject.evaluation.results() if result[0].who != subject.who]
    if len(results) > MOST_IN_FULL and not subject.sections_were_chosen:
        document.add(Heading(tr("Appendix: each person's answers")))
        document.say(
            tr(
                "The {count} personal matrices are left out, because they would fill too many "
                "pages. To print them, make a report with this appendix as its only section.",
                count=len(results),
            )
        )
        return
    last = None
    for matrix, assessment in results:
        if matrix.who != last:
            name, last = subject.decision.participant(matrix.who).name, matrix.who
            document.add(Heading(tr("Appendix: the answers of {name}", name=name)))
        _add_matrix(document, subject, matrix, assessment)


def _numbered(names: list[str]) -> bool:
    return len(names) > 6 or max(map(len, names)) > 12


def _title(matrix: Matrix) -> str:
    """In a group it says whose the matrix is, since it is also the caption of the table."""
    question, decision = wording.question(matrix), matrix.decision
    if not decision.is_workshop:
        return question
    whose = tr("The group") if matrix.who == GROUP else decision.participant(matrix.who).name
    return f"{question} ({wording.isolated(whose)})"


def _add_matrix(
    document: Document, subject: Subject, matrix: Matrix, assessment: Assessment
) -> None:
    subject.checkpoint()
    names, guidance = matrix.names, advice.guide(matrix, assessment)
    document.add(Heading(_title(matrix), 3))
    if assessment.cr is not None and matrix.who == subject.who:
        marks = graph.Marks(route=guidance.suspects[0].route if guidance.suspects else ())
        labels = [str(k + 1) for k in range(len(names))] if _numbered(names) else names
        height = 170 if len(names) < 7 else 250
        picture = graph.graph(labels, assessment.judgements, 350, height, LIGHT, marks)
        document.add(Figures([gauge.gauge(assessment, assessment.limit, 320, LIGHT), picture]))
    known = tr(
        "Pairs answered: {done} of {total}.",
        done=graphs.edge_count(assessment.graph),
        total=numeral(graphs.pair_count(len(names)), ","),
    )
    document.say(wording.summary(assessment), known)
    document.say(wording.figures(assessment.worst), style="muted")
    document.say(best_worst.figures(names, assessment))
    for line in _advice(subject, matrix, assessment, guidance):
        document.say(line)
    _add_values(document, matrix, assessment)
    if matrix.who != GROUP:
        document.say(*_second_votes(matrix))
    _add_weights(document, subject, matrix, guidance)


def _advice(
    subject: Subject, matrix: Matrix, assessment: Assessment, guidance: Guidance
) -> list[str]:
    """What is wrong with the answers. Who leads is for the first page alone to say."""
    remedy = remedies.find(matrix, assessment, subject.evaluation, subject.checkpoint)
    remedy = replace(remedy, repairs=remedy.repairs[:1])
    if matrix.who != subject.who:  # the stakes are those of one person's own ranking
        remedy = replace(remedy, stake=None, upset=None)
    closing = replace(guidance, next_question=None, certainty=None, to_name=None)
    return explanations.all_advice(matrix.names, assessment, closing, remedy, "report")


def _add_values(document: Document, matrix: Matrix, assessment: Assessment) -> None:
    names, completion = matrix.names, assessment.completion
    n, numbered = len(names), _numbered(names)
    agreed = ~np.isnan(matrix.values) if matrix.who == GROUP else np.zeros((n, n), dtype=bool)

    def entry(i: int, j: int) -> TableCell:
        answer = assessment.judgements[i, j]
        if i == j:
            return TableCell("1", "muted")
        if agreed[i, j]:
            return TableCell(tr("{value}, agreed", value=wording.ratio(answer)), "strong")
        if not np.isnan(answer):
            return TableCell(wording.ratio(answer), "strong")
        return TableCell(
            "≈" + wording.number(completion.matrix[i, j]) if completion else "", "estimate"
        )

    headings = [str(j + 1) if numbered else names[j] for j in range(n)]
    rows = [
        [
            TableCell((f"{i + 1}. " if numbered else "") + wording.isolated(names[i])),
            *(entry(i, j) for j in range(n)),
        ]
        for i in range(n)
    ]
    estimated = completion is not None and bool(np.isnan(assessment.judgements).any())
    note = wording.sentences(
        tr("Each figure says how many times its row outweighs its column."),
        tr("Bold figures are answers; those marked ≈ are estimates.") if estimated else "",
    )
    caption = tr("The pairwise comparison matrix")
    document.add(*tables.fitted(["", *headings], rows, caption=caption, note=note))


def _second_votes(matrix: Matrix) -> list[str]:
    """One person's first and second vote on each pair on which they gave both."""
    decision, node = matrix.decision, matrix.node
    earlier, said = decision.participant(matrix.who).earlier.get(node, EMPTY), []
    for question in votes.questions(decision, node, earlier.votes()):
        first, second = earlier.vote(question), decision.sheet(matrix.who, node).vote(question)
        if isinstance(question, PairQuestion) and first and second:
            said.append(
                tr(
                    "{pair} was {first} in the first vote, and {second} in the second.",
                    pair=votes.question_text(decision, node, question.about),
                    first=wording.ratio(float(first)),
                    second=wording.ratio(float(second)),
                )
            )
    return said


def _add_weights(document: Document, subject: Subject, matrix: Matrix, guidance: Guidance) -> None:
    if (weights := subject.evaluation.weights(matrix.who, matrix.node)) is None:
        return
    sampled = subject.resampled if matrix.who == GROUP else None
    title, ends = tr("Weights, with 90 % intervals"), guidance.intervals
    if sampled and matrix.node in sampled.weights:
        title = tr("Weights, with 90 % intervals from resampling the people")
        ends = sampled.weights[matrix.node]
        document.topics.add("resampling")
    elif ends is not None:
        document.topics.add("intervals")
    row = bars.row_for(matrix.names, WIDTH, 20)
    chart = bars.weights(matrix.names, weights, ends, WIDTH, LIGHT, row, spelled=True)
    document.add(Figures([chart], tr("Weights") if ends is None else title))


def _voice(subject: Subject, person: Participant, node: str) -> str:
    if not person.included:
        return tr("excluded")
    if person.id not in subject.evaluation.groups[node].voters:
        return tr("left out")
    return wording.figure(person.weight)


def _add_voters(document: Document, subject: Subject, matrix: Matrix) -> None:
    evaluation, rows = subject.evaluation, []
    for person in subject.decision.participants:
        if result := evaluation.assessment(person.id, matrix.node):
            weights = np.zeros(0) if result.weights is None else result.weights
            greatest = tr(", ").join(
                f"{wording.isolated(matrix.names[k])} {wording.percent(weights[k], 0)}"
                for k in (-weights).argsort(kind="stable")[:3]
            )
            voice = _voice(subject, person, matrix.node)
            limits = (result.limit, subject.decision.exclude_above)
            cr = "" if result.cr is None else wording.cr_text(result.cr, *limits)
            rows.append(tables.row(person.name, voice, wording.verdict(result), cr, greatest))
    headings = [
        tr("Participant"),
        tr("Voting weight"),
        tr("Verdict"),
        tr("CR"),
        tr("Their greatest weights"),
    ]
    if rows:
        share = evaluation.groups[matrix.node].consensus
        if share is not None:
            document.topics.add("consensus")
        consensus = group_words.consensus(share)
        document.add(*tables.fitted(headings, rows, text_columns=5, caption=consensus))


def _notes(subject: Subject) -> list[list[TableCell]]:
    """A row for each note.

    Where names are hidden it has no author, not even a number: a note can give its writer away,
    and the number would then lead to all their answers.
    """
    decision = subject.decision
    authors = {p.id: p.name for p in decision.participants} | {GROUP: tr("The group")}
    rows = []
    for node in decision.structure.items:
        for who, author in authors.items():
            for about, note in decision.sheet(who, node).all_notes().items():
                asked = votes.question_text(decision, node, about)
                rows.append(tables.row(decision.structure.labels[node], asked, note, author))
    if subject.hides_names:
        return sorted((row[:3] for row in rows), key=lambda row: [cell.text for cell in row])
    return rows

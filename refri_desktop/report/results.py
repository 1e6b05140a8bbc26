"""The report: the ranking first, then each matrix, the group's disagreements, and the method."""

from dataclasses import replace

import numpy as np

from refri_desktop import __version__, wording
from refri_desktop.analysis import advice, chances, discussion
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.ranking import rank, sensitivities, smallest_upset
from refri_desktop.charts import bars, gauge, graph, votes
from refri_desktop.charts import ranking as ranking_chart
from refri_desktop.charts.palette import LIGHT
from refri_desktop.core import graphs
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP
from refri_desktop.report import scores
from refri_desktop.report.blocks import WIDTH, Document, Entry, Figures, Heading, Paragraph, Table
from refri_desktop.wording import explanations, odds, outcome
from refri_desktop.wording import group as group_words
from refri_desktop.wording import scores as score_words

CITATION = (
    "K. C. Ágoston and L. Csató, “Refined thresholds for inconsistency: The effect of the graph "
    "associated with incomplete pairwise comparisons”, arXiv:2510.27011."
)
MOST_IN_FULL = 60
"""Beyond so many personal matrices, each gets a line in a table instead of a section."""

_COLUMNS = 9
_DISPUTES = 4


def compose(
    evaluation: Evaluation, hide_names: bool = False, checkpoint: Checkpoint = carry_on
) -> Document:
    if hide_names and evaluation.decision.is_workshop:
        evaluation = replace(evaluation, decision=group_words.anonymous(evaluation.decision))
    decision, results = evaluation.decision, evaluation.results()
    document = Document(decision.title, [Heading(decision.title, 1)])
    included = sum(person.included for person in decision.participants)
    whose = (
        f" from {wording.count(len(decision.participants), 'participant')}" * decision.is_workshop
    )
    whose += f", of whom {included} count in the result" * (included < len(decision.participants))
    given = replace(decision, agreed={}).answer_count()
    about = f"{wording.count(given, 'answer')}{whose}."
    document.add(Paragraph(f"{decision.structure.goal.description} {about}".strip(), "muted"))
    _ranking(document, evaluation)
    main = [result for result in results if result[0].who == decision.decider]
    personal = [result for result in results if result[0].who != decision.decider]
    for matrix, assessment in main + personal * (len(personal) <= MOST_IN_FULL):
        checkpoint()
        _matrix(document, evaluation, matrix, assessment, checkpoint)
    _method(document, evaluation)
    return document


def _ranking(document: Document, evaluation: Evaluation) -> None:
    decision = evaluation.decision
    ranking = rank(evaluation, decision.decider)
    document.add(Heading("Ranking"))
    if ranking.priorities is None:
        document.add(Paragraph(outcome.missing(ranking)))
    else:
        document.add(Paragraph(outcome.leader(ranking), "strong"))
        if (race := chances.of(evaluation, decision.decider, ranking)) and race.has_doubt:
            document.add(Paragraph(odds.of_each(ranking.names, race)))
        row = 30 if len(ranking.options) <= 12 else 20
        document.add(Figures([ranking_chart.overall(ranking, WIDTH, LIGHT, row)]))
    document.add(*map(Paragraph, outcome.remarks(ranking, evaluation, decision.decider)))
    if caution := outcome.caution(ranking, evaluation, decision.decider):
        document.add(Paragraph(caution, "strong"))
    if strengths := outcome.strengths(ranking, evaluation, decision.decider):
        document.add(Paragraph(strengths))
    if ranking.priorities is not None and ranking.criteria:
        document.add(Paragraph(outcome.upset(ranking, smallest_upset(sensitivities(ranking)))))
        rows = [
            [
                Entry(decision.structure.labels[c.id]),
                *(
                    Entry(score_words.weight(ranking, c, w))
                    for w in (ranking.local, ranking.overall)
                ),
            ]
            for c in ranking.criteria
        ]
        document.add(
            Table(
                ["Criterion", "Among its siblings", "In the whole decision"], rows, [360, 160, 160]
            )
        )
    scores.add_portfolio(document, decision, ranking)
    scores.add_scores(document, decision, ranking)


def _matrix(
    document: Document,
    evaluation: Evaluation,
    matrix: Matrix,
    assessment: Assessment,
    checkpoint: Checkpoint,
) -> None:
    decision, names = matrix.decision, matrix.names
    whose = f": {decision.participant(matrix.who).name}" * decision.is_workshop
    guidance = advice.guide(matrix, assessment)
    document.add(
        Heading(
            "The answers"
            if decision.structure.is_single_matrix and not whose
            else matrix.name + whose
        )
    )
    marks = graph.Marks(route=guidance.suspects[0].route if guidance.suspects else ())
    picture = graph.graph(
        names, assessment.judgements, 370, 170 if len(names) < 7 else 250, LIGHT, marks
    )
    document.add(Figures([gauge.gauge(assessment, decision.limit, 300, LIGHT), picture]))
    known = (
        f"{graphs.edge_count(assessment.graph)} of {graphs.pair_count(len(names))} pairs are "
        "answered."
    )
    document.add(Paragraph(f"{wording.summary(assessment)} {known}"))
    if figures := wording.figures(assessment.worst):
        document.add(Paragraph(figures, "muted"))
    remedy = advice.remedy(matrix, assessment, evaluation, checkpoint)
    closing = replace(guidance, next_question=None, may_stop=False)
    lines = explanations.all_advice(
        names, assessment, closing, replace(remedy, repairs=remedy.repairs[:1]), matrix.who == GROUP
    )
    document.add(*map(Paragraph, lines))
    _values(document, names, assessment)
    if (weights := evaluation.weights(matrix.who, matrix.node)) is not None:
        document.add(
            Heading(
                "Weights"
                + ", with 90 % intervals" * (guidance.intervals is not None)
                + f" ({matrix.name}{whose})" * (len(evaluation.assessments) > 1),
                3,
            )
        )
        document.add(
            Figures(
                [bars.weights(names, weights, guidance.intervals, WIDTH, LIGHT, 20, spelled=True)]
            )
        )
    if matrix.who == GROUP:
        _group(document, evaluation, matrix)
    if matrix.who == decision.decider:
        _notes(document, matrix)


def _values(document: Document, names: list[str], assessment: Assessment) -> None:
    def entry(i: int, j: int) -> Entry:
        if i == j:
            return Entry("1", "muted")
        if not np.isnan(answer := assessment.judgements[i, j]):
            return Entry(wording.ratio(answer), "strong")
        completion = assessment.completion
        return Entry(
            "≈" + wording.number(completion.matrix[i, j]) if completion else "", "estimate"
        )

    n = len(names)
    numbered = n > 6 or max(map(len, names)) > 24
    bands = -(-n // _COLUMNS)
    for band in np.array_split(np.arange(n), bands):
        headings = [str(j + 1) if numbered else names[j] for j in band]
        rows = [
            [
                Entry(f"{i + 1}. " * numbered + wording.isolated(names[i])),
                *(entry(i, j) for j in band),
            ]
            for i in range(n)
        ]
        column = min(100.0, (WIDTH - 170) / len(band))
        document.add(
            Table(["", *headings], rows, [WIDTH - column * len(band)] + [column] * len(band))
        )
    legend = "Each figure says how many times its row outweighs its column."
    if assessment.completion and np.isnan(assessment.judgements).any():
        legend += " Bold figures are answers; those marked ≈ are estimates."
    document.add(Paragraph(legend, "muted"))


def _group(document: Document, evaluation: Evaluation, matrix: Matrix) -> None:
    group, decision = evaluation.groups[matrix.node], matrix.decision
    document.add(Heading("Where the group disagrees most", 3))
    document.add(
        Paragraph(
            f"{group_words.consensus(group.consensus)} A dot is a vote; the triangle is "
            "the group's value."
        )
    )
    plots = [
        votes.dot_plot(
            (matrix.names[each.pair[0]], matrix.names[each.pair[1]]),
            discussion.votes(matrix, each.pair),
            group.assessment.judgements[each.pair],
            310,
            100,
            LIGHT,
        )
        for each in discussion.disagreements(group)[:_DISPUTES]
    ]
    document.add(*(Figures(plots[k : k + 2]) for k in range(0, len(plots), 2)))
    for (i, j), answer in matrix.answers.items():
        said = wording.sentence(matrix.names[i], matrix.names[j], answer.value, matrix.wording)
        document.add(Paragraph(f"Agreed: {said}"))
    rows = []
    for person in decision.participants:
        if result := evaluation.assessment(person.id, matrix.node):
            weights = result.weights
            top = [] if weights is None else (-weights).argsort(kind="stable")[:3].tolist()
            leaders = ", ".join(
                f"{wording.isolated(matrix.names[k])} {wording.percent(weights[k], 0)}"
                for k in top
                if weights is not None
            )
            voice = "excluded" if not person.included else f"{person.weight:g}"
            cr = "" if result.cr is None else f", {wording.percent(result.cr)}"
            rows.append(
                list(map(Entry, (person.name, voice, wording.verdict(result) + cr, leaders)))
            )
    document.add(
        Table(
            ["Participant", "Weight", "Verdict and CR", "Their greatest weights"],
            rows,
            [140, 70, 160, 310],
            True,
        )
    )


def _notes(document: Document, matrix: Matrix) -> None:
    decision = matrix.decision
    owners = [person.id for person in decision.participants] + [GROUP]
    rows = [
        [
            Entry(decision.participant(who).name),
            Entry(wording.pair(*(decision.structure.nodes[end].name for end in answer[:2]))),
            Entry(answer.note),
        ]
        for who in owners
        for answer in decision.sheet(who, matrix.node).answers
        if answer.note
    ]
    if rows:
        document.add(
            Heading("Notes", 3), Table(["By", "Pair", "Note"], rows, [130, 190, 360], True)
        )


def _method(document: Document, evaluation: Evaluation) -> None:
    decision = evaluation.decision
    pooling = {
        "judgements": (
            "The group's matrix is the weighted geometric mean of the answers to each pair."
        ),
        "priorities": "The group's weights are the weighted mean of the participants' weights.",
    }[decision.aggregation]
    document.add(
        Heading("Method"),
        Paragraph(
            "Pairs were compared on Saaty's scale of 1 to 9. Unanswered pairs are estimated "
            "so that "
            "the matrix's largest eigenvalue λmax is least (Bozóki, Fülöp and Rónyai 2010), "
            "here by "
            f"the {decision.method} method, and the weights are its principal eigenvector. The "
            "consistency ratio CR divides the consistency index CI by the random index RI: "
            "the mean "
            "CI of random answers to the very same pairs (Ágoston and Csató). The intervals take "
            "the answers' own scatter for their error."
            + (
                f" {pooling} The group's intervals do not reflect disagreement; consensus, which "
                "does, is Goepel's S*."
            )
            * decision.is_workshop
        ),
        Paragraph(score_words.synthesis(rank(evaluation, decision.decider))),
        Paragraph(CITATION, "muted"),
        Paragraph(f"Made with Refri {__version__}.", "muted"),
    )

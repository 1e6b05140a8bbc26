"""`refri check`: the verdict, weights and advice, as text or JSON."""

from argparse import ArgumentParser, Namespace
from functools import partial

from refri_desktop import wording
from refri_desktop.analysis import (
    advice,
    camps,
    discussion,
    quality,
    remedies,
    resampling,
)
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.outcome.compute import outcome_of
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.cli import check_json, how_read, options, parallel
from refri_desktop.core import graphs
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.language import tr, trn
from refri_desktop.wording import best_worst, explanations, standings
from refri_desktop.wording import group as group_words
from refri_desktop.wording import outcome as outcome_words
from refri_desktop.wording import people as people_words

_DISPUTES = 5


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_json(parser)
    parser.add_argument(
        "--strict", action="store_true", help=tr("exit 1 if any matrix is inconsistent")
    )
    parser.add_argument(
        "--history",
        action="store_true",
        help=tr(
            "give CR after each answer even where that is slow: in workshops and large matrices"
        ),
    )


def run(arguments: Namespace) -> int:
    reading, decision, notes = options.read(arguments)
    evaluation = parallel.evaluate(decision)
    results = evaluation.results()
    if arguments.json:
        how_read.tell(reading, decision)
        print(check_json.document(evaluation, notes, arguments.history, how_read.record(reading)))
    else:
        sections = parallel.each(partial(_matrix_lines, evaluation, arguments.history), results)
        if any(decision.structure.items.values()):
            outcome = outcome_of(evaluation)
            sections = [_outcome_lines(outcome), _ranking_lines(outcome), *sections]
            sections += [_method_lines(outcome), _people_lines(outcome)]
        sections.insert(len(sections) if reading.sure else 0, how_read.lines(reading, decision))
        sections.append([tr("Note: {note}", note=note) for note in notes])
        print(
            "\n\n".join("\n".join(lines) for lines in sections if lines)
            or tr("There are no items yet.")
        )
    return int(arguments.strict and any(result.verdict == "inconsistent" for _, result in results))


def _matrix_lines(
    evaluation: Evaluation, every_history: bool, result: tuple[Matrix, Assessment]
) -> list[str]:
    matrix, assessment = result
    decision, names = matrix.decision, matrix.names
    guidance = advice.guide(matrix, assessment)
    lines = [wording.summary(assessment)]
    for part in (part for part in assessment.parts or (assessment,) if part.cr is not None):
        if assessment.parts:
            lines.append(
                f"{wording.listed([names[k] for k in part.members])}. {wording.summary(part)}"
            )
        lines.append(wording.figures(part))
    if figures_of_method := best_worst.figures(names, assessment):
        lines.append(figures_of_method)
    if matrix.who == GROUP:
        lines += _group_lines(evaluation, matrix)
    if (weights := evaluation.weights(matrix.who, matrix.node)) is not None:
        intervals = guidance.intervals
        for k in (-weights).argsort(kind="stable"):
            interval = f"  ({wording.interval(*intervals[k])})" if intervals is not None else ""
            lines.append(f"{wording.percent(weights[k]):>8}{interval:<20}  {names[k]}")
    lines += explanations.all_advice(
        names,
        assessment,
        guidance,
        remedies.find(matrix, assessment, evaluation),
        explanations.voice_for(matrix.who),
    )
    steps = check_json.history(matrix, assessment, every_history) or []
    figures = [wording.cr_text(cr, decision.limit) for _, cr in steps if cr is not None]
    if len(figures) > 1:
        lines.append(tr("CR after each answer: {ratios}", ratios=tr(", ").join(figures)))
    if turning := explanations.history(names, steps, decision.limit):
        lines.append(turning)
    who = f" ({decision.participant(matrix.who).name})" if decision.is_workshop else ""
    progress = trn(
        "{done} of {n} pair answered",
        "{done} of {n} pairs answered",
        graphs.pair_count(len(names)),
        done=graphs.edge_count(assessment.graph),
    )
    return [f"{matrix.name}{who}: {progress}", *(f"  {line}" for line in lines)]


def _group_lines(evaluation: Evaluation, matrix: Matrix) -> list[str]:
    group = evaluation.groups[matrix.node]
    lines = []
    if group.consensus is not None:
        lines.append(tr("Consensus {share}", share=wording.percent(group.consensus)))
    for each in discussion.disagreements(group)[:_DISPUTES]:
        votes = sorted(discussion.votes(matrix, each.pair).values())
        if votes and votes[0] != votes[-1]:
            disputed = tr(
                "Disputed: {pair}, from {low} to {high}.",
                pair=explanations.named_pair(matrix.names, each.pair),
                low=wording.ratio(votes[0]),
                high=wording.ratio(votes[-1]),
            )
            lines.append(wording.sentences(disputed, group_words.disagreement(each)))
    if evaluation.decision.aggregation == "priorities":
        lines.append(
            tr(
                "The weights are the mean of people's own weights. CR is calculated from the "
                "mean of their answers."
            )
        )
    return lines


def _outcome_lines(outcome: Outcome) -> list[str]:
    said = outcome_words.statement(outcome)
    lines = [tr("Caution: {text}", text=notice.text) for notice in said.cautions]
    if said.next_step and said.next_step.text:
        lines.append(said.next_step.text)
    return [said.headline, *(f"  {line}" for line in [*lines, *said.passages])]


def _ranking_lines(outcome: Outcome) -> list[str]:
    """Empty where one matrix's weights are the whole ranking."""
    ranking, structure = outcome.ranking, outcome.decision.structure
    if ranking.totals is None or (structure.is_single_matrix and structure.compared):
        return []
    if outcome.is_of_criteria:
        return _weight_lines(ranking)
    lines = [f"{wording.percent(ranking.totals[k]):>8}  {ranking.names[k]}" for k in ranking.order]
    lines.append(standings.total_meaning(ranking))
    return [tr("Overall ranking"), *(f"  {line}" for line in lines)]


def _weight_lines(ranking: Ranking) -> list[str]:
    lines = [tr("Weights of the criteria"), f"  {tr('Local'):>8}  {tr('Global'):>8}"]
    for node in list(ranking.structure.goal.walk())[1:]:
        local = wording.percent(ranking.local[node.id])
        overall = wording.percent(ranking.overall[node.id])
        indent = "  " * ranking.structure.depth(node.id)
        lines.append(f"  {local:>8}  {overall:>8}{indent}{node.name}")
    return lines


def _method_lines(outcome: Outcome) -> list[str]:
    """Empty unless the methods differ."""
    if len({each.winner for each in outcome.methods}) < 2:
        return []
    lines = (
        tr("{name}: {description}", name=tr(each.name), description=each.winner.name)
        for each in outcome.methods
    )
    return [tr("The first option under each method"), *(f"  {line}" for line in lines)]


def _people_lines(outcome: Outcome) -> list[str]:
    evaluation, decision = outcome.evaluation, outcome.decision
    if not decision.is_workshop:
        return []
    views, ranking = camps.views_of(evaluation), outcome.ranking
    lines = [
        people_words.quality(quality.of(evaluation), decision.limit),
        people_words.overview(views, outcome.is_split),
        *(people_words.camp(number, camp) for number, camp in enumerate(views.camps)),
    ]
    for party in (party for party in views.labels if party.ranking.totals is not None):
        lines.append(
            f"{party.label} ({people_words.size(party)}): {standings.leader(party.ranking)}"
        )
    if (found := resampling.intervals(evaluation, ranking)) and found.totals is not None:
        lines.append(tr("90 % intervals, from resampling the people (bootstrap):"))
        lines += (
            f"{wording.interval(*found.totals[k]):>18}  {ranking.names[k]}" for k in ranking.order
        )
    return [tr("The people"), *(f"  {line}" for line in lines if line)]

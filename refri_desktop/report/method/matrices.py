"""How the matrices were filled, weighed and judged. Each function gives a paragraph's sentences."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from refri_desktop import wording
from refri_desktop.core import scale
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.weighting import best_worst
from refri_desktop.core.weighting.table import WEIGHTINGS
from refri_desktop.language import mark, tr, trn
from refri_desktop.report.method import references
from refri_desktop.report.method.references import Bibliography
from refri_desktop.report.subject import Subject
from refri_desktop.wording.numbers import fixed


class Used(NamedTuple):
    """The matrices that hold an answer. Those of excluded people are not among them."""

    personal: list[Assessment]
    of_the_group: list[Assessment]

    @property
    def every(self) -> list[Assessment]:
        return [*self.personal, *self.of_the_group]


def used(subject: Subject) -> Used:
    decision, evaluation = subject.decision, subject.evaluation
    counted = {p.id for p in decision.participants if p.included or not decision.is_workshop}
    return Used(
        [each for (who, _), each in evaluation.assessments.items() if who in counted],
        [group.assessment for group in evaluation.groups.values() if group.assessment.graph.any()],
    )


def _has_gaps(matrix: Assessment) -> bool:
    return bool(np.isnan(matrix.judgements).any())


def _has_estimates(matrix: Assessment) -> bool:
    return any(map(_has_gaps, matrix.parts or (matrix,)))


def _is_on_the_scale(matrix: Assessment) -> bool:
    logs = np.log(matrix.judgements[matrix.graph])
    return bool(np.allclose(logs, scale.LOGS[scale.nearest_step(logs)]))


def comparing(used: Used, works: Bibliography) -> list[str]:
    if not used.every:
        return []
    said = [
        tr(
            "The items were compared two at a time on the scale of 1 to 9 of the analytic "
            "hierarchy process, AHP ({source}).",
            source=works.cite(references.SAATY_1980),
        )
    ]
    if not all(map(_is_on_the_scale, used.personal)):
        said.append(tr("Some answers were ratios between or beyond the steps of that scale."))
    if used.of_the_group:
        said.append(
            trn(
                "This gave {n} matrix: {personal} of single participants, and {group} of the "
                "group.",
                "This gave {n} matrices: {personal} of single participants, and {group} of the "
                "group.",
                len(used.every),
                personal=len(used.personal),
                group=len(used.of_the_group),
            )
        )
    else:
        said.append(trn("This gave {n} matrix.", "This gave {n} matrices.", len(used.every)))
    return said


_ESTIMATES = {
    "bounded": mark("The estimates were kept between 1/9 and 9."),
    "unbounded": mark("The estimates could be any positive ratio."),
    "discrete": mark("The estimates were taken from the 17 values of the scale."),
}


def estimates(subject: Subject, used: Used, works: Bibliography) -> list[str]:
    if not (completed := [each for each in used.every if _has_estimates(each)]):
        return []
    said = [
        trn(
            "In {n} matrix, unanswered pairs were estimated so that its largest eigenvalue was "
            "least ({source}).",
            "In {n} matrices, unanswered pairs were estimated so that the largest eigenvalue of "
            "each was least ({source}).",
            len(completed),
            source=works.cite(references.BOZOKI_FULOP_RONYAI),
        ),
        tr(_ESTIMATES[subject.decision.method]),
    ]
    if any(each.completion and not each.completion.proven for each in completed):
        said.append(tr("Some of them are the best that a search found, and are not proven."))
    pools_answers = used.of_the_group and subject.decision.aggregation == "judgements"
    if pools_answers and not any(map(_has_estimates, used.of_the_group)):
        said.append(tr("The group's own matrices needed no estimates."))
    return said


_WEIGHTS = {
    "eigenvector": (
        mark("The weights of each matrix were its principal eigenvector ({source})."),
        [references.SAATY_1977],
    ),
    "geometric-mean": (
        mark(
            "The weights of each matrix were the geometric means of its rows, divided by their "
            "sum ({source})."
        ),
        [references.CRAWFORD_WILLIAMS],
    ),
    "column-mean": (
        mark(
            "To find the weights, each column of a matrix was divided by its sum, and the mean of "
            "each row was taken ({source})."
        ),
        [references.SAATY_1980],
    ),
    "fuzzy": (
        mark(
            "The weights were found by fuzzy geometric means ({source}). An answer k became the "
            "triangular number (k − 1, k, k + 1), except that 1 and 9 stayed crisp. Each weight "
            "was the mean of the three parts of its fuzzy weight, scaled so that the weights add "
            "up to 1."
        ),
        [references.BUCKLEY],
    ),
    "best-worst": (
        mark("The weights were found by the linear model of the best-worst method ({source})."),
        [references.REZAEI_2015, references.REZAEI_2016],
    ),
    "all-votes": (
        mark(
            "The weights were fitted to the answers by logarithmic least squares ({source}). In a "
            "group's matrix, each pair counted by its number of votes, and weights that rested on "
            "few votes were drawn towards the middle with the force of one vote."
        ),
        [references.CRAWFORD_WILLIAMS],
    ),
}


def weights(subject: Subject, used: Used, works: Bibliography) -> list[str]:
    weighting = subject.decision.weighting
    if not (weighed := [each for each in used.every if each.weighing]):
        return []
    sentence, sources = _WEIGHTS[weighting]
    said = [tr(sentence, source=works.cite(*sources))]
    if weighting == "best-worst":
        return [*said, *_best_worst(weighed, works)]
    if weighting == "geometric-mean" and any(map(_has_gaps, weighed)):
        said.append(
            tr(
                "Where pairs were unanswered, the weights were fitted to the answers alone, by "
                "logarithmic least squares ({source}).",
                source=works.cite(references.BOZOKI_FULOP_RONYAI),
            )
        )
    elif weighting == "fuzzy" and any(map(_has_gaps, weighed)):
        said.append(tr("Each estimate entered as a crisp number."))
    elif weighting == "column-mean" and any(map(_has_gaps, weighed)):
        said.append(tr("Each estimate counted like an answer."))
    return said


def _best_worst(weighed: list[Assessment], works: Bibliography) -> list[str]:
    said = []
    if not all(each.extremes or best_worst.fits(each.judgements) for each in weighed):
        said.append(
            tr(
                "Where a matrix had other pairs than this method asks for, its first and its last "
                "item by the eigenvector served as the best and the worst."
            )
        )
    figures = (each.weighing.best_worst for each in weighed if each.weighing)
    ratios = [each.input_ratio for each in figures if each and not each.is_estimated]
    if ratios:
        said.append(
            tr(
                "The greatest input ratio, which is this method's own measure of inconsistency "
                "({source}), was {ratio}.",
                source=works.cite(references.LIANG_BRUNELLI_REZAEI),
                ratio=fixed(max(ratios), 4),
            )
        )
    return said


def consistency(subject: Subject, used: Used, works: Bibliography) -> list[str]:
    decision = subject.decision
    if not (judged := [each for each in used.every if each.cr is not None]):
        return []
    said = [
        tr(
            "Consistency was measured by the consistency ratio CR = CI / RI, where "
            "CI = (λmax − n) / (n − 1) for n items, and RI is the random index ({source}).",
            source=works.cite(references.SAATY_1980),
        )
    ]
    if WEIGHTINGS[decision.weighting].estimates_lambda:
        said.append(
            tr("λmax was taken as the mean of (Aw)ᵢ / wᵢ, where A is the matrix and w its weights.")
        )
    elif decision.weighting == "fuzzy":
        said.append(tr("λmax was the largest eigenvalue of the matrix of middle values."))
    else:
        said.append(tr("λmax was the largest eigenvalue of the matrix."))
    said += _random_indices(subject, judged, works)
    if unchecked := len(used.every) - len(judged):
        said.append(
            trn(
                "{n} matrix had no CR, since none of its answers could contradict another.",
                "{n} matrices had no CR, since none of their answers could contradict another.",
                unchecked,
            )
        )
    limit = wording.limit_text(decision.limit)
    return [*said, tr("A CR of up to {limit} counted as acceptable.", limit=limit)]


def _kind_of_index(matrix: Assessment) -> str:
    if _has_gaps(matrix):
        return "graph"
    return "saaty" if matrix.index and matrix.index.source == "saaty-1980" else "size"


def _random_indices(subject: Subject, judged: list[Assessment], works: Bibliography) -> list[str]:
    counts, said = Counter(map(_kind_of_index, judged)), []
    if counts["saaty"]:
        said.append(
            trn(
                "For {n} complete matrix, RI was taken from Saaty's table ({source}).",
                "For {n} complete matrices, RI was taken from Saaty's table ({source}).",
                counts["saaty"],
                source=works.cite(references.SAATY_1980),
            )
        )
    if counts["size"]:
        said.append(
            trn(
                "For {n} complete matrix, RI was the mean CI of random matrices of the same size, "
                "as computed by Refri.",
                "For {n} complete matrices, RI was the mean CI of random matrices of the same "
                "size, as computed by Refri.",
                counts["size"],
            )
        )
        if subject.decision.random_index == "saaty-1980":
            said.append(tr("Saaty's table ends at 15 items, so Refri's own random index is used."))
        else:
            said.append(tr("It differs a little from the values in Saaty's table of 1980."))
    if counts["graph"]:
        said.append(
            trn(
                "For {n} matrix with unanswered pairs, RI was the mean CI of random answers to "
                "exactly the pairs that were answered ({source}).",
                "For {n} matrices with unanswered pairs, RI was the mean CI of random answers to "
                "exactly the pairs that were answered ({source}).",
                counts["graph"],
                source=works.cite(references.AGOSTON_CSATO),
            )
        )
    return said

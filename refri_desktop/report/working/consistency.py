"""From a matrix and its weights to λmax, CI, RI, CR and the verdict."""

from refri_desktop import wording
from refri_desktop.core import graphs
from refri_desktop.core.completion import consistency_index
from refri_desktop.core.threshold import context, rules
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.weighting.table import WEIGHTINGS
from refri_desktop.language import tr
from refri_desktop.report.method.references import AGOSTON_CSATO
from refri_desktop.report.working import notation, steps
from refri_desktop.report.working.notation import decimal, equation, worked
from refri_desktop.report.working.sources import Linked
from refri_desktop.report.working.steps import Step, StepTable
from refri_desktop.wording import verdicts
from refri_desktop.wording.numbers import fixed

_SIZES_SHOWN = 8
"""Of Saaty's table."""


def _from_products(matrix: Linked) -> list[Step]:
    """Aw and λmax. A method without a λmax of its own takes the eigenvector's."""
    weighting, values = matrix.assessment.rules.weighting, matrix.completion.matrix
    letter, vector, root = "w", matrix.weighing.weights, matrix.weighing.lambda_max
    if weighting == "eigenvector":
        sentence = tr(
            "The matrix A times the weights gives the same multiple of every weight, which shows "
            "that Aw = λmax × w."
        )
    elif WEIGHTINGS[weighting].estimates_lambda:
        sentence = tr(
            "Each row of the matrix A is multiplied by the weights, and the result is divided by "
            "that row's own weight."
        )
    else:
        letter, vector = "x", matrix.completion.weights
        sentence = tr(
            "Consistency is judged by the matrix A of plain answers and its principal eigenvector "
            "x, for which Ax = λmax × x."
        )
    product, products = f"A{letter}", values @ vector
    quotient, quotients = f"{product} / {letter}", products / vector
    columns = [
        steps.names(tr("Item"), matrix.names, tr("Sum")),
        steps.figures(letter, vector),
        steps.figures(product, products),
        steps.results(quotient, quotients, quotients.sum()),
    ]
    multiplied = Step(
        "products",
        tr("{first} and {second}", first=product, second=quotient),
        sentence,
        [f"({product})ᵢ = Σⱼ aᵢⱼ × {letter}ⱼ"],
        [
            worked(matrix.names[0], notation.weighted_sum(values[0], vector), products[0]),
            worked(quotient, f"{decimal(products[0])} / {decimal(vector[0])}", quotients[0]),
        ],
        StepTable(matrix.size, columns),
    )
    mean = Step(
        "lambda",
        tr("Largest eigenvalue, λmax"),
        tr("λmax is the mean of these n quotients. It is n if the answers agree perfectly."),
        [f"λmax = Σ ({quotient}) / n"],
        [equation(f"λmax = {decimal(quotients.sum())} / {matrix.size}", root)],
    )
    return [multiplied, mean]


def _by_column_sums(matrix: Linked, index: RandomIndex) -> Step:
    sums, weights, n = matrix.completion.matrix.sum(0), matrix.weighing.weights, matrix.size
    root = float(sums @ weights)
    ci = consistency_index(root, n)
    columns = [
        steps.names(tr("Item"), matrix.names, tr("Sum")),
        steps.figures(tr("Column sum s"), sums),
        steps.figures("w", weights),
        steps.results("s × w", sums * weights, root),
    ]
    note = tr(
        "This λmax of {root} would give CI {ci} and CR {cr}. Refri goes on with {used}.",
        root=decimal(root),
        ci=decimal(ci),
        cr=notation.cr(ci / index.value, matrix.assessment.limit),
        used=decimal(matrix.weighing.lambda_max),
    )
    product = f"{decimal(sums[0])} × {decimal(weights[0])}"
    return Step(
        "column-sums",
        tr("λmax by column sums"),
        tr("Many spreadsheets estimate λmax in another way, from the sums of the columns."),
        ["λmax ≈ Σ sⱼ × wⱼ"],
        [worked(matrix.names[0], product, sums[0] * weights[0])],
        StepTable(n, columns),
        note,
    )


def _ci(matrix: Linked) -> Step:
    n, root = matrix.size, decimal(matrix.weighing.lambda_max)
    return Step(
        "ci",
        tr("Consistency index, CI"),
        tr("CI says how far the answers contradict each other. It is 0 if they do not."),
        [f"{tr('CI')} = (λmax − n) / (n − 1)"],
        [equation(f"{tr('CI')} = ({root} − {n}) / ({n} − 1)", matrix.weighing.ci)],
    )


def _saatys_table(n: int) -> StepTable:
    """The part of it that holds this size."""
    first = max(3, n - _SIZES_SHOWN + 1)
    columns = [
        steps.entries(str(size), [fixed(rules.saaty_1980(size) or 0, 2)])._replace(
            is_result=size == n
        )
        for size in range(first, first + _SIZES_SHOWN)
    ]
    return StepTable(1, [steps.names(tr("Items n"), [tr("RI")]), *columns])


def _ri(matrix: Linked, index: RandomIndex) -> Step:
    part, title = matrix.assessment, tr("Random index, RI")
    value = [f"{tr('RI')} = {wording.index_value(index)}"]
    if index.source == "saaty-1980":
        sentence = tr("RI is the mean CI of random answers, as Saaty's table of 1980 gives it.")
        return Step("ri", title, sentence, worked=value, table=_saatys_table(matrix.size))
    source = wording.index_source(index)
    if published := context.published_index(part.graph, part.method):
        source = tr(
            "{source}; the published value is {index}", source=source, index=decimal(published)
        )
    done, pairs = graphs.edge_count(part.graph), graphs.pair_count(matrix.size)
    if done == pairs:
        scope = tr("Refri calculated it for a complete matrix of {items} items.", items=matrix.size)
    else:
        scope = tr(
            "Only {done} of {pairs} pairs are answered here, so Refri calculated it for random "
            "answers to just these pairs ({source}).",
            done=done,
            pairs=pairs,
            source=AGOSTON_CSATO.short,
        )
    origin = tr("Where the figure comes from: {source}.", source=source)
    return Step(
        "ri",
        title,
        tr("RI is the CI that answers would have on average if they were given at random."),
        worked=value,
        note=wording.sentences(scope, origin, verdicts.instead_of_saatys_table(part)),
    )


def _cr(matrix: Linked, index: RandomIndex, cr: float) -> Step:
    quotient = f"{decimal(matrix.weighing.ci)} / {wording.index_value(index)}"
    beyond = ""
    if matrix.assessment.verdict == "beyond-scale":
        beyond = tr("With estimates that may go beyond 9, it would be acceptable.")
    return Step(
        "cr",
        tr("Consistency ratio, CR"),
        tr("CR compares these answers with random ones, and decides the verdict."),
        [f"{tr('CR')} = {tr('CI')} / {tr('RI')}"],
        [f"{tr('CR')} = {quotient} = {notation.cr(cr, matrix.assessment.limit)}"],
        note=wording.sentences(wording.summary(matrix.assessment), beyond),
    )


def steps_of(matrix: Linked, hides_weights: bool = False) -> list[Step]:
    part = matrix.assessment
    if part.index is None or part.cr is None:
        sentence = wording.sentences(wording.summary(part), verdicts.older_rules(part))
        return [Step("unchecked", tr("Consistency"), sentence)]
    if hides_weights:
        sentence = tr(
            "If the answers agree perfectly, λmax equals n, the number of items. Otherwise it "
            "is larger."
        )
        value = f"λmax = {decimal(matrix.weighing.lambda_max)}"
        found = [Step("lambda", tr("Largest eigenvalue, λmax"), sentence, worked=[value])]
    else:
        found = _from_products(matrix)
        if part.rules.weighting == "column-mean":
            found.append(_by_column_sums(matrix, part.index))
    return [*found, _ci(matrix), _ri(matrix, part.index), _cr(matrix, part.index, part.cr)]

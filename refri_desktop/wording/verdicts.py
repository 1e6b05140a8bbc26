"""A matrix's verdict, and the analyst's figures behind it."""

import numpy as np

from refri_desktop.core.advice import circles
from refri_desktop.core.assessment import Assessment, Verdict
from refri_desktop.core.threshold import context
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.types import Method
from refri_desktop.language import mark, numeral, tr, trn
from refri_desktop.wording.names import listed, sentences
from refri_desktop.wording.numbers import cr_text, limit_text

VERDICT_WORDS: dict[Verdict, str] = {
    "unchecked": mark("Not checked yet"),
    "acceptable": mark("Acceptable"),
    "beyond-scale": mark("Beyond the scale"),
    "inconsistent": mark("Inconsistent"),
}
METHOD_CHOICES: dict[Method, str] = {
    "bounded": mark("Bounded: estimates stay within 1/9 to 9"),
    "unbounded": mark("Unbounded: estimates may be any ratio"),
    "discrete": mark("Discrete: estimates are scale values"),
}
_METHODS: dict[Method, str] = {
    "bounded": mark("bounded method"),
    "unbounded": mark("unbounded method"),
    "discrete": mark("discrete method"),
}


def verdict(assessment: Assessment) -> str:
    """The verdict and what qualifies it."""
    word = tr(VERDICT_WORDS[assessment.verdict])
    if assessment.provisional:
        return tr("{verdict} (provisional)", verdict=word)
    return tr("{verdict} (borderline)", verdict=word) if assessment.borderline else word


def summary(assessment: Assessment) -> str:
    if assessment.cr is None:
        return tr("Not checked yet: no answer can contradict another so far.")
    fields = {
        "verdict": verdict(assessment),
        "cr": cr_text(assessment.cr, assessment.limit),
        "limit": limit_text(assessment.limit),
    }
    return sentences(
        tr("{verdict}: consistency ratio {cr}, limit {limit}.", **fields),
        tr("Some items have not been compared with the rest yet.") if assessment.parts else "",
    )


def basis(assessment: Assessment) -> str:
    """What the gauge says under its verdict, for somebody who has never heard of a threshold."""
    if assessment.cr is None:
        return tr("No answer can contradict another yet")
    if assessment.provisional:
        return tr("This is a first estimate; the exact one is coming")
    if assessment.borderline:
        return tr("Too close to the limit to be sure")
    if assessment.parts:
        return tr("So far; some items are not compared yet")
    if assessment.fails_best_worst and assessment.verdict == "acceptable":
        return tr("CR is within the limit, but the best-worst method's own test fails")
    return {
        "acceptable": tr("The answers fit together"),
        "beyond-scale": tr("The answers agree, but together they go beyond 9"),
    }.get(assessment.verdict) or (
        tr("Some preferences go in a circle")
        if circles.shortest(assessment.judgements)
        else tr("The order is consistent, but the strengths are not")
    )


def basis_under_summary(assessment: Assessment) -> str:
    """The basis, unless `summary` has said the same."""
    is_plain = assessment.cr is not None and not (assessment.provisional or assessment.borderline)
    return "" if assessment.parts and is_plain else basis(assessment)


def index_source(index: RandomIndex) -> str:
    if index.source == "saaty-1980":
        return tr("Saaty's table of 1980")
    if index.standard_error is None:
        return tr("approximation from the spectral radius, provisional")
    if index.standard_error == 0:
        return tr(
            "the exact mean of all {count} possible matrices", count=numeral(index.samples, ",")
        )
    fields = {"error": numeral(index.standard_error, ".2g"), "count": numeral(index.samples, ",")}
    if index.source == "table":
        return tr(
            "the stored mean of {count} random matrices, with a standard error of {error}", **fields
        )
    return tr(
        "the mean of {count} newly drawn random matrices, with a standard error of {error}",
        **fields,
    )


def index_value(index: RandomIndex) -> str:
    return numeral(index.value, ".4f") if index.value >= 0.01 else numeral(index.value, ".3g")


def method(assessment: Assessment) -> str:
    name = tr(_METHODS[assessment.method])
    if assessment.completion and not assessment.completion.proven:
        return tr("{method}, best completion found (not proven)", method=name)
    return name


def figures(part: Assessment) -> str:
    """What lies behind a verdict, in one line. Empty where there is no CR."""
    if not (part.index and part.weighing):
        return ""
    source = index_source(part.index)
    published = context.published_index(part.graph, part.method)
    if published and part.index.source != "saaty-1980":
        source = tr(
            "{source}; the published value is {index}",
            source=source,
            index=numeral(published, ".4f"),
        )
    fields = {
        "root": numeral(part.weighing.lambda_max, ".4f"),
        "ci": numeral(part.weighing.ci, ".4f"),
        "index": index_value(part.index),
        "source": source,
    }
    line = tr("λmax {root}, CI {ci}, RI {index} ({source}).", **fields)
    if np.isnan(part.judgements).any():  # the method is that for unanswered pairs
        line = tr(
            "λmax {root}, CI {ci}, RI {index} ({source}), {method}.", method=method(part), **fields
        )
    return sentences(line, instead_of_saatys_table(part))


def instead_of_saatys_table(part: Assessment) -> str:
    """Empty unless Saaty's table was chosen, and this matrix is judged without it."""
    if part.rules.random_index != "saaty-1980" or not part.index:
        return ""
    if part.index.source == "saaty-1980":
        return ""
    if np.isnan(part.judgements).any():
        return tr(
            "Saaty's table is for complete matrices. Some pairs are unanswered here, so the random "
            "index is the one for exactly these pairs."
        )
    return tr("Saaty's table ends at 15 items, so Refri's own random index is used.")


def _against_own_index(own: context.Ruling, used: context.Ruling) -> str:
    index = numeral(own.index, ".4f")
    if own.passes == used.passes:
        return tr("Refri's own random index, {index}, would have said the same.", index=index)
    if own.passes:
        return tr("Refri's own random index, {index}, would have passed it.", index=index)
    return tr("Refri's own random index, {index}, would have failed it.", index=index)


def older_rules(part: Assessment) -> str:
    """Which of the older rules would have judged otherwise; under Saaty's table, Refri's own."""
    rulings = context.rulings(part)
    if not rulings:
        return tr(
            "A threshold exists once the answers form a cycle, such as A : B, B : C and A : C."
        )
    used = next(ruling for ruling in rulings if ruling.is_used)
    if used is not rulings[0]:
        return _against_own_index(rulings[0], used)
    others = [
        tr("{rule} (RI {index})", rule=tr(r.rule), index=numeral(r.index, ".4f"))
        for r in rulings
        if r.passes != rulings[0].passes and r.rule != context.APPROXIMATION
    ]
    if not others:
        return tr("The older rules would have said the same.")
    if rulings[0].passes:
        return trn(
            "An older rule would have failed it: {rules}.",
            "Older rules would have failed it: {rules}.",
            len(others),
            rules=listed(others),
        )
    return trn(
        "An older rule would have passed it: {rules}.",
        "Older rules would have passed it: {rules}.",
        len(others),
        rules=listed(others),
    )

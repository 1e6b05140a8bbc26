"""The words of a page in one file, in the present language.

The page fills in names and figures itself. So its sentences are made by the functions that word
them everywhere else, from samples that then give way to fields such as `{name}`.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis import progress
from refri_desktop.core.assessment import VERDICTS, Assessment
from refri_desktop.core.types import Rules
from refri_desktop.decision.model import WORDINGS
from refri_desktop.language import tr
from refri_desktop.questionnaires import phone_parts
from refri_desktop.wording import asking, verdicts
from refri_desktop.wording.numbers import fixed

_NAME_LENGTH, _NOTE_LENGTH = 60, 1000
_SIZES = range(1, 10)
_CIRCLE = np.array([[1, 2, 0.5], [0.5, 1, 2], [2, 0.5, 1]])


def words(rules: Rules | None) -> dict[str, object]:
    """All of them. Without `rules` there is no gauge."""
    return phone_parts.words() | _own() | _of_questions() | (_of_gauge(rules) if rules else {})


def notices() -> dict[str, str]:
    """What is said where the page's script cannot run."""
    return {
        "no_script": tr("This page needs JavaScript."),
        "how_to_open": tr(
            "If you see this in a mail or a preview, save the file and open it in a browser, such "
            "as Chrome, Edge, Firefox or Safari. Some phones cannot do that, so use a computer."
        ),
        "too_old": tr("This browser is too old for this page."),
        "other_ways": tr(
            "You can try another browser, or ask the person who sent this for a link or a workbook."
        ),
    }


def _own() -> dict[str, object]:
    return {
        "howItWorks": tr(
            "You can stop, and go on later in the same browser. This page sends nothing. At the "
            "end, you get a small file and a code to send back."
        ),
        "start": tr("Start"),
        "startAsAnother": tr("Answer as another person"),
        "correctName": tr("Only correct my name"),
        "notKept": tr(
            "This browser does not keep your answers. Send them before you close or reload this "
            "page."
        ),
        "sendEarly": tr("Send my answers so far"),
        "soFar": tr("Your answers so far"),
        "notSentYet": tr(
            "One step is left: send the file or the code to the person who asked you."
        ),
        "saveFile": tr("Save the file"),
        "fileSaved": tr("Look for “{name}” among your downloads, and send it.", name="{name}"),
        "fileIntroduction": tr(
            "These are answers to a questionnaire from Refri. Send this file to the person who "
            "asked you."
        ),
        "orTheCode": tr("Or paste this code into a mail or a chat. It holds the same answers."),
        "yourCode": tr("Your code"),
        "copyCode": tr("Copy the code"),
        "copied": tr("The code is copied. Paste it into a mail or a chat."),
        "copyByHand": tr("The code is selected. Copy it with your browser's own command."),
        "nameLength": _NAME_LENGTH,
        "noteLength": _NOTE_LENGTH,
    }


def _of_questions() -> dict[str, object]:
    sentences = {
        each: {n: wording.sentence("{ahead}", "{behind}", Fraction(n), each) for n in _SIZES}
        for each in WORDINGS
    }
    return {
        "sentences": sentences,
        "strengths": {n: wording.strength(n) for n in _SIZES},
        "howFar": tr(asking.HOW_FAR, name="{name}"),
        "twoWays": tr(asking.TWO_WAYS),
        "nowTheWhole": tr(asking.NOW_THE_WHOLE),
        "nowAnother": tr(asking.NOW_ANOTHER),
        "lastQuestion": tr(asking.LAST_QUESTION),
        "lastAnswer": tr(asking.LAST_ANSWER, said="{said}"),
        "lastGrade": tr(asking.LAST_GRADE, said="{said}"),
        "rated": tr(asking.RATED, name="{name}", grade="{grade}"),
        "passed": tr(asking.PASSED, pair="{pair}"),
        "pair": wording.pair("{first}", "{second}"),
        "remaining": _counted(lambda n: asking.remaining(progress.Tally(left=n))),
        "effort": _counted(asking.effort),
    }


def _counted(say: Callable[[int], str]) -> list[str]:
    """For no question, for one, for several within a minute, and for more."""
    none, one, few, many = map(say, (0, 1, 5, 777))
    many = many.replace("777", "{n}").replace(str(progress.minutes(777)), "{minutes}")
    return [none, one, few.replace("5", "{n}"), many]


def _of_gauge(rules: Rules) -> dict[str, object]:
    """A summary's key is its verdict, and a digit each for borderline and in parts. In the key of
    a basis, a last digit says whether there is a circle."""
    blank = Assessment(np.ones((3, 3)), (0, 1, 2), rules)
    summaries, bases = {}, {}
    for verdict, borderline, in_parts in product(VERDICTS[1:], (False, True), (False, True)):
        parts = (blank,) if in_parts else ()
        sample = replace(blank, verdict=verdict, cr=98.765, borderline=borderline, parts=parts)
        key = f"{verdict}{borderline:d}{in_parts:d}"
        summaries[key] = verdicts.summary(sample).replace(fixed(9876.5, 1), "{cr}")
        bases[f"{key}0"] = verdicts.basis_under_summary(sample)
        bases[f"{key}1"] = verdicts.basis_under_summary(replace(sample, judgements=_CIRCLE))
    cannot_judge = tr("This page cannot judge these answers")
    without_ratio = {
        "unchecked": {"text": verdicts.verdict(blank), "basis": verdicts.basis(blank)},
        "unknown": {
            "text": cannot_judge,
            "basis": tr("It has no threshold for exactly these pairs. Your answers still count."),
        },
        "tooClose": {"text": cannot_judge, "basis": bases["acceptable100"]},
    }
    return {
        "summaries": summaries,
        "bases": bases,
        "withoutRatio": without_ratio,
        "decimalMark": fixed(0, 1)[1],
    }

"""One person's questionnaire as a workbook with dropdowns, and reading it when it returns.

A hidden column identifies each row's pair, and a hidden sheet holds the decision without any
answers, so a workbook stands on its own and survives sorting, renaming and other spreadsheets.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from refri_desktop import wording
from refri_desktop.analysis import interview
from refri_desktop.core.errors import RefriError
from refri_desktop.core.scale import SCALE
from refri_desktop.decision import answers, scoring
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import (
    CANNOT_RATE,
    Answer,
    Decision,
    Participant,
    Sheet,
    unordered,
)
from refri_desktop.decision.names import name_key
from refri_desktop.formats import native
from refri_desktop.formats.pasting import typed_ratio
from refri_desktop.formats.reading import json_values
from refri_desktop.formats.reading.grid import Grid, column_letters
from refri_desktop.formats.writing.xlsx import Book
from refri_desktop.language import mark, tr
from refri_desktop.wording import asking

CANNOT_JUDGE = mark("I can't judge this")
_MARK = "Refri questionnaire, version 1"
_WORDS = (CANNOT_JUDGE, mark("Your name"), mark("Left"), mark("Right"), mark("Equal"))
"""They follow the scale on the hidden sheet, so a workbook carries its own language."""
_KEY = re.compile(r"pair (\d{1,6})/(\d{1,3})/(\d{1,3})")
_RATING_KEY = re.compile(r"rate (\d{1,6})/(\d{1,3})")
_CHUNK = 8000
_STYLES = ["left item", "input", "right item", "", ""]


class _Words(NamedTuple):
    cannot_judge: str
    name_label: str
    left: str
    right: str
    equal: str


def choice(value: Fraction) -> str:
    """The arrow and the number say it all, whatever the words between them."""
    size = int(max(value, 1 / value))
    if size == 1:
        return f"{tr('Equal')} (1)"
    side = tr("Left") if value > 1 else tr("Right")
    words = f"{side}, {wording.strength(size)} ({size})"
    return f"◀ {words}" if value > 1 else f"{words} ▶"


def _begin_part(
    book: Book, sheet: Any, row: int, title: str, lines: list[str], headings: list[str]
) -> int:
    book.write(sheet, row := row + 1, [title], "title")
    for line in lines:
        book.write(sheet, row := row + 1, [line], "note")
    book.write(sheet, row + 1, headings, "heading")
    return row + 1


def _write_pairs(book: Book, sheet: Any, row: int, matrix: Matrix) -> int:
    """Gives the last row written."""
    number, headings = (
        list(matrix.decision.structure.items).index(matrix.node),
        [tr("Left"), tr("Your answer"), tr("Right"), tr("Note (optional)")],
    )
    row = top = _begin_part(
        book, sheet, row, wording.question(matrix), asking.descriptions(matrix), headings
    )
    for i, j in interview.running_order(matrix):
        value, answer = matrix.value(i, j), matrix.answer(i, j)
        given = "" if value is None else choice(value) if value in SCALE else str(value)
        given = tr(CANNOT_JUDGE) if matrix.skipped[i, j] else given
        note = answer.note if answer else ""
        cells = [matrix.names[i], given, matrix.names[j], note, f"pair {number}/{i}/{j}"]
        book.write(sheet, row := row + 1, cells, _STYLES)
    options = {"validate": "list", "source": f"=Refri!$B$1:$B${len(SCALE) + 1}"}
    sheet.data_validation(top + 1, 1, row, 1, options)
    return row


def _write_ratings(book: Book, sheet: Any, hidden: Any, row: int, matrix: Matrix) -> int:
    structure, given = matrix.decision.structure, dict(matrix.sheet.ratings)
    scale, number = structure.rated[matrix.node], list(structure.items).index(matrix.node)
    title, lines = asking.rating_question(matrix), list(filter(None, [matrix.description]))
    row = top = _begin_part(
        book, sheet, row, title, lines, [tr("Alternative"), tr("Your grade"), "", ""]
    )
    for k, item in enumerate(structure.alternatives):
        grade = (
            tr(CANNOT_JUDGE)
            if given.get(item.id) == CANNOT_RATE
            else scale.name_of(given.get(item.id))
        )
        cells = [item.name, grade, item.description, "", f"rate {number}/{k}"]
        book.write(sheet, row := row + 1, cells, ["left item", "input", "note", "", ""])
    names, column = (
        [*(grade.name for grade in scale.grades), tr(CANNOT_JUDGE)],
        2 + list(structure.rated).index(matrix.node),
    )
    for k, name in enumerate(names):
        hidden.write_string(k, column, name)
    letters = column_letters(column)
    options = {"validate": "list", "source": f"=Refri!${letters}$1:${letters}${len(names)}"}
    sheet.data_validation(top + 1, 1, row, 1, options)
    return row


def write(decision: Decision, who: str) -> bytes:
    """Answers that the person has given already are filled in."""
    person, book = decision.participant(who), Book()
    sheet = book.sheet(tr("Questions"), [34, 40, 34, 36])
    sheet.hide_gridlines(2)
    sheet.set_column(4, 4, None, None, {"hidden": True})
    book.write(sheet, 0, [decision.title], "title")
    book.write(
        sheet,
        1,
        [
            tr(
                "In each row, click the yellow cell and pick from its list. Then save this file "
                "and send it back."
            )
        ],
        "note",
    )
    book.write(sheet, 3, [tr("Your name"), person.name], ["left item", "input"])
    row = 4
    hidden = book.sheet("Refri", [])
    for node in interview.parts(decision, who):
        matrix = Matrix(decision, who, node)
        if interview.running_order(matrix):
            row = _write_pairs(book, sheet, row, matrix) + 1
        if node in decision.structure.rated:
            row = _write_ratings(book, sheet, hidden, row, matrix) + 1

    addressee = replace(person, sheets={}, later=(), earlier={}, label="")
    blank = replace(
        decision, participants=(addressee,), agreed={}, assigned={}, figures={}, room=""
    )
    content = json.dumps(json.loads(native.write(blank)), separators=(",", ":")).encode().hex()
    column = [_MARK, *("x" + content[k : k + _CHUNK] for k in range(0, len(content), _CHUNK))]
    for row, text in enumerate(column):
        hidden.write_string(row, 0, text)
    hidden.write_column(0, 1, [*map(choice, reversed(SCALE)), *map(tr, _WORDS)])
    hidden.hide()
    return book.finish()


def is_questionnaire(grids: list[Grid]) -> bool:
    return any(grid.text(0, 0) == _MARK for grid in grids)


def _blank_decision(grids: list[Grid]) -> Decision:
    hidden = next(grid for grid in grids if grid.text(0, 0) == _MARK)
    try:
        content = bytes.fromhex("".join(row[0][1:] for row in hidden.rows[1:])).decode()
    except ValueError:
        raise RefriError(
            tr("The hidden sheet “{name}” was changed, so it cannot be read.", name=hidden.name)
        ) from None
    return native.read(json_values.expect(json_values.load(content), dict, tr("the hidden sheet")))


def _words(grids: list[Grid]) -> _Words:
    """Workbooks that do not list them are in English."""
    hidden = next(grid for grid in grids if grid.text(0, 0) == _MARK)
    return _Words(*(hidden.label(len(SCALE) + k, 1) or word for k, word in enumerate(_WORDS)))


def _value(text: str, words: _Words) -> Fraction | None:
    """A choice from the list, the same words typed by hand, or a plain ratio of left to right."""
    if match := re.fullmatch(r"(◀)\D*\(([1-9])\)|\D*\(([1-9])\) ?▶", text):
        return Fraction(match[2]) if match[1] else 1 / Fraction(match[3])
    sides = ((words.left, "left", 1), (words.right, "right", -1), (words.equal, "equal", 0))
    for own, english, power in sides:
        match = re.fullmatch(rf"(?i)\W*(?:{re.escape(own)}|{english})\D*([1-9])?\W*", text)
        if match and (match[1] or not power):
            return Fraction(match[1] or 1) ** power
    return typed_ratio(text)


def read(grids: list[Grid], notes: list[str]) -> tuple[Decision, Participant]:
    """The answers, under the name in the workbook, and the person for whom it was made.

    A cell that cannot be read is noted and left unanswered, so that the rest still come in.
    """
    decision = _blank_decision(grids)
    person = addressee = decision.participants[0]
    nodes, words = list(decision.structure.items), _words(grids)
    given: dict[str, dict[tuple[str, str], Answer]] = {node: {} for node in nodes}
    skipped: dict[str, set[tuple[str, str]]] = {node: set() for node in nodes}
    for grid, row in ((each, k) for each in grids for k in range(each.height)):
        if grid.label(row, 0) == words.name_label and len(grid.rows[row]) == 2:
            person = replace(person, name=grid.label(row, 1) or person.name)
        keys = ((c, _KEY.fullmatch(text)) for c, text in enumerate(grid.rows[row]))
        column, key = next(((c, key) for c, key in keys if key), (0, None))
        if key is None:
            continue
        left, entry, right, note = (grid.label(row, column - k) for k in (4, 3, 2, 1))
        try:
            node = nodes[int(key[1])]
            first, second = (decision.structure.items[node][int(k)] for k in (key[2], key[3]))
            if first is second or {left, right} & {
                item.name for item in decision.structure.items[node]
            } - {first.name, second.name}:
                raise IndexError
            if left == second.name or right == first.name:
                first, second = second, first
            for typed, item in ((left, first), (right, second)):
                if typed != item.name:
                    notes.append(
                        tr(
                            "“{name}” was renamed “{typed}” in the workbook, and counted as "
                            "“{name}”.",
                            name=item.name,
                            typed=typed,
                        )
                    )
            if entry in (words.cannot_judge, CANNOT_JUDGE):
                skipped[node].add(unordered(first.id, second.id))
            elif value := _value(entry, words):
                given[node][unordered(first.id, second.id)] = Answer(
                    first.id, second.id, value, note
                )
        except (IndexError, RefriError) as error:
            cause = error if isinstance(error, RefriError) else tr("The row's items were changed.")
            notes.append(
                tr(
                    "{cause} It was left unanswered.",
                    cause=grid.fault((row, max(column - 3, 0)), str(cause)),
                )
            )
    decision = replace(decision, participants=(person,))
    for node in nodes:
        sheet = Sheet(tuple(given[node].values()), frozenset(skipped[node] - given[node].keys()))
        decision = answers.set_sheet(decision, person.id, node, sheet)
    for node, rating in _ratings(grids, decision, notes):
        decision = scoring.rate(decision, person.id, node, [rating])
    return decision, addressee


def _ratings(
    grids: list[Grid], decision: Decision, notes: list[str]
) -> Iterator[tuple[str, tuple[str, str]]]:
    structure = decision.structure
    nodes, names = dict(enumerate(structure.items)), {item.name for item in structure.alternatives}
    for grid, row in ((each, k) for each in grids for k in range(each.height)):
        for column, key in enumerate(map(_RATING_KEY.fullmatch, grid.rows[row])):
            if not key or not (entry := grid.label(row, column - 3)):
                continue
            scale, place = structure.rated.get(nodes.get(int(key[1]), "")), int(key[2])
            item = structure.alternatives[place] if place < len(structure.alternatives) else None
            grades = {name_key(grade.name): grade.id for grade in scale.grades} if scale else {}
            grades[name_key(_words(grids).cannot_judge)] = CANNOT_RATE
            if not (scale and item) or grid.label(row, column - 4) in names - {item.name}:
                cause = tr("The row's alternative was changed, so it was left unrated.")
            elif name_key(entry) not in grades:
                cause = tr(
                    "“{text}” is none of the grades, so it was left unrated.", text=entry[:40]
                )
            else:
                yield nodes[int(key[1])], (item.id, grades[name_key(entry)])
                continue
            notes.append(str(grid.fault((row, max(column - 3, 0)), cause)))

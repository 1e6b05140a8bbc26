"""The one reader behind Open, drag and drop, paste and the command line."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from refri_desktop.core.errors import LimitError, RefriError
from refri_desktop.decision.model import DEFAULT_GOAL, Decision, Participant, clean_name, name_key
from refri_desktop.formats import ahp_os, files, native, questionnaire
from refri_desktop.formats.layouts import long, matrices, ticks, wide
from refri_desktop.formats.reading import cells, encoding, json_values, text, workbook
from refri_desktop.formats.reading.assembly import assemble
from refri_desktop.formats.reading.findings import (
    LAYOUT_WORDS,
    Choices,
    Findings,
    Layout,
    Question,
    Scan,
)
from refri_desktop.formats.reading.grid import CellError, Grid
from refri_desktop.formats.scores import intake, table
from refri_desktop.formats.writing.workbook import ANSWERS_SHEET, is_report

_FINDERS: tuple[tuple[Layout, Callable[[Scan], None]], ...] = (
    ("long", long.find_headed),
    ("matrix", matrices.find_named),
    ("ticks", ticks.find),
    ("wide", wide.find),
    ("long", long.find_certain),
    ("matrix", matrices.find_unnamed),
    ("long", long.find_likely),
    ("matrix", matrices.find_flat),
)
"""From the layout that is hardest to mistake to the easiest."""


_PAIR = re.compile(r"(?i)\b(vs|versus)\b|^\w\d\d$|^[^\W_]+_[^\W_]+$")


@dataclass
class Reading:
    """A decision, or the problem that stopped it, with all that an import preview shows."""

    source: str
    findings: Findings
    grids: list[Grid] = field(default_factory=list)
    decision: Decision | None = None
    problem: str = ""
    is_native: bool = False
    is_scores: bool = False
    sent_to: Participant | None = None
    """For a questionnaire, the person for whom it was made."""

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(self.findings.notes))

    @property
    def open_questions(self) -> list[Question]:
        choices = self.findings.choices
        return [q for q in self.findings.questions.values() if not getattr(choices, q.choice)]

    def result(self) -> Decision:
        """The decision, for a caller that cannot ask: an open question is an error."""
        if self.decision is None:
            raise RefriError(self.problem)
        for question in self.open_questions:
            if question.needed:
                flag = "--" + question.choice.replace("_", "-")
                options = " or ".join(f"{flag} {key} ({v})" for key, v in question.options.items())
                raise RefriError(f"{self.source}: {question.text} Give {options}.")
        return self.decision


def read_file(path: Path, choices: Choices | None = None) -> Reading:
    return read(files.read_bytes(path), path.name, choices)


def read(data: bytes, source: str, choices: Choices | None = None) -> Reading:
    """Read any supported content. The name is for messages only: the bytes decide the format."""
    source = clean_name(source)
    reading = Reading(source, Findings(choices or Choices()))
    try:
        reading.decision = _decision(data, reading)
    except RefriError as error:
        reading.problem = f"{source}: {error}"
        if isinstance(error, CellError):
            reading.findings.at_issue.insert(0, error.cell)
    return reading


def holds_scores(grid: Grid) -> bool:
    """A table with a row for each alternative and figures under headings, and no pairs in it."""
    try:
        found = table.find([grid])
    except RefriError:
        return False
    names = set(map(name_key, found.names))
    texts = {name_key(text) for c in found.columns for text in (c.heading, *c.cells)}
    headings = [cells.parse(column.heading).kind for column in found.columns]
    paired = any(_PAIR.search(column.heading) for column in found.columns)
    worded = all(kind == cells.Kind.TEXT for kind in headings) and not paired
    return (
        worded
        and len(names) > 1
        and names.isdisjoint(texts)
        and any(c.is_numeric and c.filled for c in found.columns)
    )


def read_scores(data: bytes, decision: Decision, choices: Choices | None = None) -> table.Table:
    """A table of alternatives by criteria, to go into this decision."""
    findings, separator = Findings(choices or Choices()), ","
    if workbook.is_workbook(data):
        grids = workbook.to_grids(data, findings.notes)
    else:
        content = _text(data, findings)
        separator = text.table_separator(content)
        grids = [text.to_grid(content, separator=separator)]
    if not (grids := [text.unpacked(grid) for grid in grids if grid.height]):
        raise RefriError("It is empty.")
    known = [each.name for each in decision.structure.alternatives]
    found = table.find(grids, [each.name for each in intake.criteria(decision)], known)
    found.notes[:0] = findings.notes
    found.usual_mark = "point" if separator == "," else None
    return found


def _decision(data: bytes, reading: Reading) -> Decision:
    findings = reading.findings
    if workbook.is_workbook(data):
        grids = workbook.to_grids(data, findings.notes)
        for grid in [] if is_report(grids) else grids:
            for rows in _trial_lengths(grid.height):
                _refuse_early(Grid(grid.name, enumerate(grid.rows[:rows])), findings.choices)
    else:
        content = _text(data, findings)
        braced = content.lstrip().startswith("{") and (
            content.count("\n") < 2 or '":' in content[:200]
        )
        if braced or '"format": "refri"' in content[:2000]:
            return _from_json(json_values.load(content), reading)
        for rows in _trial_lengths(content.count("\n")):
            head = "\n".join(content.split("\n", rows)[:rows])
            _refuse_early(text.to_grid(head), findings.choices)
        grids = [text.to_grid(content)]
    reading.grids = grids = [text.unpacked(grid) for grid in grids if grid.height]
    if not grids:
        raise RefriError("It is empty.")
    if questionnaire.is_questionnaire(grids):
        decision, reading.sent_to = questionnaire.read(grids, findings.notes)
        return decision
    if selection := findings.choices.selection:
        _scan_selection(Scan(grids[selection.sheet].cropped(selection.area), findings))
    else:
        if is_report(grids):
            grids = [grid for grid in grids if grid.name == ANSWERS_SHEET]
            findings.notes.append(
                f"Only the sheet “{ANSWERS_SHEET}” was read: the others hold results."
            )
        _scan_all(grids, findings)
    if not any(comparison.items for comparison in findings.comparisons):
        if any(map(holds_scores, grids)):
            reading.is_scores = True
            raise RefriError(
                "No comparisons were found, but a table of scores. Give it with --scores."
            )
        if findings.hint:
            raise RefriError(findings.hint)
        layouts = list(LAYOUT_WORDS.values())
        raise RefriError(
            f"No comparisons were found. Refri looks for {', '.join(layouts[:-1])} "
            f"or {layouts[-1]}. A matrix must be square, with 1 or nothing on its diagonal."
        )
    return assemble(findings, Path(reading.source).stem or DEFAULT_GOAL)


def _trial_lengths(rows: int) -> list[int]:
    return [length for length in (2_500, 25_000) if 2 * length < rows]


def _refuse_early(head: Grid, choices: Choices) -> None:
    """A huge table takes seconds to go through, but its first rows may be past a limit already."""
    if choices.selection:
        return
    try:
        _scan_all([head], findings := Findings(choices))
        if findings.comparisons:
            assemble(findings, DEFAULT_GOAL)
    except RefriError as error:
        if isinstance(error, LimitError):  # any other fault may come of cutting the table short
            raise


def _text(data: bytes, findings: Findings) -> str:
    content = encoding.unicode_text(data)
    if content is not None and (not findings.choices.encoding or data.startswith(b"\xef\xbb\xbf")):
        return content
    if content is None and b"\0" in data[:-1]:
        raise RefriError("This is not a text file or a workbook, or it is damaged.")
    named = findings.choices.encoding or "utf-8"
    if named.lower().startswith(("utf-8", "utf8")) and (mended := encoding.mended_utf8(data)):
        findings.notes.append(
            f"The text is UTF-8 but for stray bytes, the first in line {mended[1]}. "
            "They were read as Western European."
        )
        return mended[0]
    options = {
        name: f"{words} ({encoding.CODE_PAGES[name]})" for name, words in encoding.candidates(data)
    }
    question = Question(
        "encoding", "The file does not say its encoding. Which reads right?", options, False
    )
    chosen = findings.ask(question)
    if not findings.choices.encoding:
        findings.notes.append(
            f"The text is not Unicode and was read as {chosen}: {options[chosen]}. "
            "If that looks wrong, choose another encoding."
        )
    return encoding.decode(data, chosen)


def _from_json(record: object, reading: Reading) -> Decision:
    if isinstance(record, dict) and record.get("format") == "refri":
        reading.is_native = True
        return native.read(record)
    if isinstance(record, dict) and "pj" in record:
        return ahp_os.read(record, reading.findings.notes)
    raise RefriError("This JSON is neither a Refri decision nor an AHP-OS project.")


def _scan_all(grids: list[Grid], findings: Findings) -> None:
    notes = list(findings.notes)
    for grid in grids:
        _scan(Scan(grid, findings), several=len(grids) > 1)
    if findings.wary and findings.passed_over and not findings.comparisons:
        findings.wary, findings.notes = False, notes
        _scan_all(grids, findings)


def _scan(scan: Scan, several: bool) -> None:
    for _, finder in _FINDERS:
        if not scan.used.all():
            finder(scan)
    if several and not scan.used.any():
        scan.findings.notes.append(
            f"Sheet “{scan.grid.name}” was skipped: it holds no comparisons."
        )
    else:
        scan.finish()


def _scan_selection(scan: Scan) -> None:
    selection = scan.findings.choices.selection
    assert selection is not None
    finders = [finder for layout, finder in _FINDERS if layout == selection.layout]
    # An unnamed search could settle for a corner of the range, so the range is taken whole instead.
    for finder in finders[:1] if selection.layout == "matrix" else finders:
        if scan.grid.height and not scan.used.any():
            finder(scan)
    if selection.layout == "matrix" and not scan.used.any():
        matrices.read_all(scan, selection.area.left)
    if not scan.used.any():
        raise RefriError(f"The selected range cannot be read as {LAYOUT_WORDS[selection.layout]}.")
    scan.finish()

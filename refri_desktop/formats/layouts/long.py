"""A row a pair: the judgements table, and lists like it with other headings or none."""

from refri_desktop import wording
from refri_desktop.core.types import check_item_count
from refri_desktop.decision import people
from refri_desktop.decision.model import distinct
from refri_desktop.formats.layouts import long_blocks, long_columns, sides
from refri_desktop.formats.layouts.long_columns import Table
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Collector, Scan
from refri_desktop.formats.reading.grid import Area, column_letters


def find_headed(scan: Scan) -> None:
    if table := long_columns.by_headings(scan.grid):
        _read(scan, table)


def find_certain(scan: Scan) -> None:
    _find_by_shape(scan, certain=True)


def find_likely(scan: Scan) -> None:
    _find_by_shape(scan, certain=False)


def _find_by_shape(scan: Scan, certain: bool) -> None:
    grid = scan.grid
    if scan.used.any() or not (table := long_columns.by_shape(grid, certain, scan.forced)):
        return
    _read(scan, table)
    if "low" in table.roles:
        where = f"column {column_letters(table.roles['value'])}"
        scan.note(where, "of three columns (a fuzzy number) this middle one was read.")
    if "against" in table.roles:
        left, right = (column_letters(table.roles[role]) for role in ("value", "against"))
        cause = "read as favouring the first item and the second."
        scan.note(f"columns {left} and {right}", cause)
    elif "winner" not in table.roles:
        first, second = table.pair(table.start)
        scan.note(
            f"cell {grid.address(table.start, table.roles['value'])}",
            f"read as how far {first} outweighs {second}, and the other rows likewise.",
        )


def _check_limits(table: Table, rows: list[int]) -> None:
    """Before anything else, since a file far beyond the limits takes long to go through."""
    people.check_count(len(table.people))
    if "participant" in table.roles:
        column = table.roles["participant"]
        texts = {table.grid.text(row, column) for row in rows}
        people.check_count(len({" ".join(text.split()) for text in texts} - {""}))
    if "parent" not in table.roles and not table.spare and not table.joined:
        check_item_count(len({name for row in rows[:50_000] for name in table.pair(row)}) - 2)


def _value_columns(table: Table) -> dict[int, str]:
    """With the name of each one's participant, where a column is a participant."""
    names = (
        table.grid.label(table.start - 1, column) * table.headed or f"Respondent {k}"
        for k, column in enumerate(table.people, 1)
    )
    return dict(zip(table.people, distinct(names), strict=True)) or {table.roles["value"]: ""}


def _direction(scan: Scan, table: Table, rows: list[int]) -> int:
    columns = [] if "winner" in table.roles else _value_columns(table)
    for place in ((row, column) for column in columns for row in rows):
        if scan.grid.cell(*place).typed < 0:
            pair = table.pair(place[0])
            return scan.direction(place, pair, wording.pair(*pair))
    return 0


def _read(scan: Scan, table: Table) -> None:
    grid, roles, rows = scan.grid, table.roles, long_blocks.body(table)
    _check_limits(table, rows)
    complete = [row for row in rows if all(table.pair(row))]
    if complete and table.spare:
        long_columns.guess_other_roles(scan, table, complete[:20_000])
    if skipped := [c for c in table.spare if grid.kinds[table.start :, c].any()]:
        scan.note(f"column {wording.listed(list(map(column_letters, skipped)))}", "skipped.")
    direction, columns = _direction(scan, table, complete), _value_columns(table)
    collector, person, parent, above = Collector(scan), "", "", ""
    area = Area(table.start - table.headed, 0, max(rows, default=grid.height - 1), grid.width - 1)
    above_list = scan.titles_above(area)
    titles = {} if "parent" in roles else long_blocks.titles(table, rows, "".join(above_list[:1]))
    for row in rows:
        pair, kind = table.pair(row), grid.kind(row, roles["value"])
        summary = not all(pair) and kind and sides.is_summary(table.label(row, "first"))
        if len(grid.rows[row]) == 1 or summary or (not any(pair) and (kind or table.joined)):
            if not titles or grid.is_number[row].any():
                scan.note(f"row {grid.numbers[row] + 1}", "skipped, since it names no pair.")
            continue
        # An empty cell repeats the one above, as merged cells do.
        person = table.label(row, "participant") or person
        parent = table.parent(row) or titles.get(row, parent)
        if pair[1] and not pair[0] and above:
            pair = (above, pair[1])
            scan.findings.notes.append("Where the first item is empty, the one above was used.")
        above = pair[0]
        if not all(pair) and kind > Kind.UNANSWERED:
            place = (row, roles["second" if pair[0] else "first"])
            raise grid.fault(place, "an item's name is missing.")
        for column, owner in columns.items():
            scan.findings.people[owner or person] = None
            place = (row, column)
            if "winner" in roles:
                value = sides.ratio(scan, pair, (row, roles["winner"]), place)
            else:
                value = scan.ratio(place, pair, direction)
            if "against" in roles and (against := scan.ratio((row, roles["against"]), pair)):
                value = (value or 1) / against
            if "equal" in roles:
                value = value or scan.ratio((row, roles["equal"]), pair)
            if pair[0] == pair[1] and value not in (None, 1):
                cause = f"{pair[0]} is compared with itself, so the value must be 1."
                raise grid.fault(place, cause)
            collector.add(
                parent, owner or person, pair, None if pair[0] == pair[1] else value, place
            )
    for comparison in collector.comparisons:
        comparison.titles = comparison.titles or above_list
    scan.claim(area, f"List of {wording.count(len(rows), 'pair')}", collector.comparisons)

"""Where a matrix ends: whether one more row and column are an item, or computed from the others."""

from refri_desktop.formats.layouts import sides
from refri_desktop.formats.layouts.squares import DIAGONAL, Square, border_of
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.grid import Grid


def holds_sums(grid: Grid, square: Square, k: int) -> bool:
    """Whether row k is the sum of the rows above it."""

    def is_sum(j: int) -> bool:
        total, cell = (
            sum(grid.cell(*square.place(i, j)).typed for i in range(k)),
            grid.cell(*square.place(k, j)),
        )
        return cell.is_number and abs(cell.typed - total) <= cell.slack + 0.005 * total

    return k > 1 and all(map(is_sum, range(k)))


def is_sums(grid: Grid, square: Square, k: int, named_alike: bool) -> bool:
    """In a consistent matrix the sums are the weights' reciprocals, and look like one more item."""
    beside, before = (grid.label(square.rows[i], square.columns[0] - 1) for i in (k, k - 1))
    if not holds_sums(grid, square, k):
        summary = not named_alike and sides.is_summary(beside)
        return summary and not all(cells.on_scale(grid.cell(*square.place(i, k))) for i in range(k))
    line = [grid.cell(*square.place(k, j)) for j in range(k)]
    return bool(
        border_of(grid, square, k).clashing
        or grid.kind(*square.place(k, k)) != grid.kind(*square.place(0, 0))
        or sides.is_summary(beside)
        or (before and not beside)
        or sides.is_weight(grid.label(square.rows[0] - 1, square.columns[k]))
        or (not named_alike and k > 2 and not all(map(cells.on_scale, line)))
    )


def is_item(grid: Grid, square: Square, k: int, named_alike: bool) -> bool:
    """Whether row and column k hold comparisons, rather than sums, weights or something else."""
    diagonal, border = grid.kind(*square.place(k, k)), border_of(grid, square, k)
    if is_sums(grid, square, k, named_alike):
        return False
    if not named_alike and grid.kind(*square.place(0, 0)) == Kind.ONE:
        after_gap = k > 1 and grid.follows(square.rows[k - 1]) and not grid.follows(square.rows[k])
        if after_gap and not (diagonal == Kind.ONE and border.agreeing == k):
            return False
        if diagonal != Kind.ONE and 3 * border.agreeing < 2 * k:
            return False
    if border.agreeing > border.clashing:
        return True
    if diagonal == Kind.ONE:
        # Weights sum to 1 where they meet a row of sums, but are no reciprocals of those sums.
        earlier = border_of(grid, square, k - 1)
        summary = border.clashing == k > 1 and not earlier.clashing
        return named_alike or not (summary or border.texts > max(1, k // 2))
    if diagonal not in DIAGONAL:
        return named_alike and not border.clashing and not border.odd and k > 0
    if named_alike:
        return border.clashing <= max(1, border.agreeing)
    same = grid.text(*square.place(k, k)).strip() == grid.text(*square.place(0, 0)).strip()
    plausible = not (border.clashing > 1 or border.odd or border.texts)
    return same and plausible and (border.numbers > 0 or diagonal == Kind.UNANSWERED)

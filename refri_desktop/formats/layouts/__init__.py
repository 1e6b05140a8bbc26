"""Finding comparisons in a grid of cells: one module a layout."""

"""The stages of reading: bytes to grids of cells, and comparisons to a decision."""

"""Charts as lists of shapes, free of Qt, so that the window and reports draw the same ones."""

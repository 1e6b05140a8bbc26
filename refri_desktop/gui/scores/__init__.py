"""The Scores view: figures, grades and the budget."""

"""What to ask next, when to stop, which answer is suspect, and how to repair a matrix."""

"""The immutable document and its edits. Internal."""

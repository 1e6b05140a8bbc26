"""The Questions view: one pair at a time."""

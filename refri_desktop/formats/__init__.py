"""Bytes to a decision and back. Internal."""

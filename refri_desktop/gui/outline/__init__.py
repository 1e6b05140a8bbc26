"""Editing the items and the tree."""

"""Painting scenes and documents with Qt."""

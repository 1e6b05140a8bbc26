"""Circles of preference, in which each item is put ahead of the next and the last of the first."""

import numpy as np

from refri_desktop.core.types import Floats


def shortest(matrix: Floats) -> tuple[int, ...] | None:
    """From its first item on. Ties and unanswered pairs are no preference."""
    ahead, inside = matrix > 1 + 1e-9, np.arange(len(matrix))
    while not (looped := ahead.any(0) & ahead.any(1)).all():
        ahead, inside = ahead[np.ix_(looped, looped)], inside[looped]
    if not len(inside):
        return None
    steps, reaches = ahead.astype(np.float32), [ahead]
    while not reaches[-1].diagonal().any():
        reaches.append(reaches[-1].astype(np.float32) @ steps > 0)
    circle = [start := int(reaches[-1].diagonal().argmax())]
    for reach in reaches[-2::-1]:
        strengths = matrix[inside[circle[-1]], inside]
        circle.append(int(np.where(ahead[circle[-1]] & reach[:, start], strengths, 0).argmax()))
    return tuple(inside[circle].tolist())

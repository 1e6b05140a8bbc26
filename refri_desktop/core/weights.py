"""Weights by the other methods that AHP tools use, for comparison with the eigenvector."""

import numpy as np

from refri_desktop.core.types import Floats


def geometric_mean(completed: Floats) -> Floats:
    """The rows' geometric means, normalised."""
    logs = np.log(completed).mean(1)
    weights: Floats = np.exp(logs - logs.max())
    return weights / float(weights.sum())


def column_means(completed: Floats) -> Floats:
    """The mean of the columns, each normalised to sum to one: the usual spreadsheet recipe."""
    weights: Floats = (completed / completed.sum(0)).mean(1)
    return weights

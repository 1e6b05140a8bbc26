"""Completion beside AHPy 2.1, on the same seeded matrices."""

import warnings

import ahpy
import numpy as np

import refri_desktop
from refri_desktop.core import graphs
from tests.benchmarks._measure import show, timed
from tests.support import Judge


def with_ahpy(matrix):
    pairs = graphs.edges(graphs.of_matrix(matrix))
    with warnings.catch_warnings(action="ignore"):
        answers = {(f"{i:02}", f"{j:02}"): float(matrix[i, j]) for i, j in pairs}
        weights = ahpy.Compare("goal", answers, precision=6).target_weights
    return np.array([weights[f"{k:02}"] for k in range(len(matrix))])


def main():
    for n, answers, target in ((9, 18, 500), (15, 45, 2500)):
        rng = np.random.default_rng(n)
        matrix = Judge(n, rng).answer(graphs.edges(graphs.random_connected(n, answers, rng)))
        rounds = []
        for _ in range(5):  # in turns, since a machine's speed drifts
            runs = [timed(refri_desktop.complete, matrix, "unbounded") for _ in range(201)]
            theirs, weights = timed(with_ahpy, matrix)
            rounds.append((np.median([seconds for seconds, _ in runs]), theirs))
        ours, theirs = np.median(rounds, axis=0)
        gap = np.abs(weights - runs[0][1].weights).max()
        show(
            f"{n} items, {answers} answers",
            f"Refri {1000 * ours:.2f} ms, AHPy {theirs:.2f} s, weights within {gap:.0e}, "
            f"{theirs / ours:,.0f}×",
            f"{target:,}×",
            theirs / ours >= target,
        )


if __name__ == "__main__":
    main()

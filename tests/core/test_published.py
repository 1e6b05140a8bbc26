"""Examples from the literature, with figures recomputed by a general optimiser.

Drinks: Saaty 2008. House: Saaty 1990. Leader: Wikipedia's example of the AHP. The incomplete
matrices: Bozóki, Fülöp and Rónyai 2010.
"""

import numpy as np
import pytest

from refri_desktop import complete
from tests.support import HOUSE, from_triangle

MATRICES = {
    "drinks": "9 5 2 1 1 1/2  1/3 1/9 1/9 1/9 1/9  1/3 1/4 1/3 1/9  1/2 1 1/3  2 1/2  1/3",
    "house": HOUSE,
    "leader": "4 3 7  1/3 3  5",
    "incomplete-4": "1 5 2  3 4  *",
    "incomplete-8": "5 3 7 6 6 1/3 1/4  * 5 * 3 * 1/7  * 3 * 6 *  * 1/4 * 1/8  * 1/5 *  * 1/6  *",
}
FIGURES = [
    (
        "drinks",
        "bounded",
        7.176629,
        "0.177457 0.019149 0.041831 0.116417 0.189572 0.128780 0.326793",
    ),
    (
        "house",
        "bounded",
        9.6688873,
        "0.173017 0.053976 0.188110 0.017508 0.031044 0.036322 0.166834 0.333189",
    ),
    ("leader", "bounded", 4.118418, "0.547569 0.126555 0.269950 0.055926"),
    ("incomplete-4", "bounded", 4.0923673, "0.373787 0.391993 0.098484 0.135736"),
    ("incomplete-4", "unbounded", 4.0923673, "0.373787 0.391993 0.098484 0.135736"),
    (
        "incomplete-8",
        "bounded",
        9.2989486,
        "0.189469 0.057293 0.209231 0.017874 0.031928 0.035729 0.150662 0.307814",
    ),
    (
        "incomplete-8",
        "unbounded",
        9.2980923,
        "0.189370 0.056681 0.211615 0.017493 0.031934 0.035356 0.150927 0.306624",
    ),
]


@pytest.mark.parametrize(("name", "method", "root", "weights"), FIGURES)
def test_root_and_weights(name, method, root, weights):
    result = complete(from_triangle(MATRICES[name]), method)
    assert result.lambda_max == pytest.approx(root, abs=1e-6)
    assert result.weights == pytest.approx(np.array(weights.split(), float), abs=2e-6)


@pytest.mark.parametrize(
    ("name", "method", "entries"),
    [
        ("incomplete-4", "bounded", {(2, 3): 0.730297}),
        ("incomplete-8", "bounded", {(2, 3): 9, (2, 5): 4.756919, (7, 4): 9, (6, 3): 6.840934}),
        ("incomplete-8", "unbounded", {(2, 3): 9.920631, (7, 4): 9.148332, (1, 4): 1.71972}),
    ],
)
def test_completed_entries(name, method, entries):
    matrix = complete(from_triangle(MATRICES[name]), method).matrix
    assert {pair: matrix[pair] for pair in entries} == pytest.approx(entries, abs=1e-4)

import pytest

from refri_desktop import assess, wording
from tests.support import matrix_of


@pytest.mark.parametrize("most", [12, 16, 26, 40])
@pytest.mark.parametrize(
    "names",
    [
        [
            f"Supplier of the {side} region, on a long contract"
            for side in ("north", "south", "east")
        ],
        [f"An option with a very long description, number {k}" for k in (1, 2, 10, 11)],
        [f"供应商在整个合同期间的总体价格以及维护费用和培训费用{end}" for end in "甲乙"],
        ["Price", "Price of the whole offer over ten years, with upkeep", "Speed"],
    ],
)
def test_short_names_fit_and_stay_apart(names, most):
    cut = wording.short(names, most)
    assert len(set(cut)) == len(names) and max(map(len, cut)) <= most
    assert all(a == b for a, b in zip(names, cut, strict=True) if len(a) <= most)


def test_a_ratio_that_rounds_to_the_limit_is_said_to_be_over_it():
    matrix = matrix_of(4, {(0, 1): 2, (1, 2): 4, (2, 3): 2, (0, 3): 5.2})
    assert wording.summary(assess(matrix)).endswith("10.0 %, just over the limit 10 %.")

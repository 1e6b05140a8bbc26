"""Simulating a random index to 0.25 %, beside plain sampling with a general optimiser."""

import tracemalloc

import numpy as np

from refri_desktop.core import graphs, scale
from refri_desktop.core.threshold import context, lookup, tables
from refri_desktop.core.threshold.index import DEFAULT_PRECISION
from tests.benchmarks._measure import show, timed
from tests.support import matrix_of, plain_completion

TIMED_MATRICES = 12


def plain_seconds(graph, index, rng):
    """The time for a few matrices, extrapolated to as many as the same standard error needs."""
    pairs = graphs.edges(graph)
    matrices = [
        matrix_of(len(graph), {pair: rng.choice(scale.VALUES) for pair in pairs})
        for _ in range(TIMED_MATRICES)
    ]
    each = np.mean([timed(plain_completion, matrix, precise=False)[0] for matrix in matrices])
    return each * context.random_cis(graph, "bounded", 500).var() / index.standard_error**2


def main():
    rng = np.random.default_rng(3)
    tables.own()
    rows = []
    for n in range(8, 16):
        for answers in np.geomspace(n, graphs.pair_count(n) - 2, 5).round().astype(int):
            graph = graphs.random_connected(n, answers, rng)
            seconds, index = timed(lookup.index, graph, "bounded")
            assert index.relative_error <= DEFAULT_PRECISION
            rows.append((seconds, plain_seconds(graph, index, rng)))
    ours, plain = np.array(rows).T
    median, worst, gain = np.median(ours), ours.max(), plain.sum() / ours.sum()
    print(f"{len(rows)} graphs of 8 to 15 items, from one cycle to two pairs short of complete")
    show("Median", f"{1000 * median:.0f} ms", "150 ms", median <= 0.15)
    show("Worst", f"{worst:.2f} s", "3 s", worst <= 3)
    show(
        "All of them",
        f"{ours.sum():.1f} s against {plain.sum():,.0f} s of plain sampling, {gain:,.0f}×",
        "2,000×",
        gain >= 2000,
    )
    least, middle, most = np.percentile(plain / ours, [0, 50, 100])
    show("Graph by graph", f"least {least:,.0f}×, median {middle:,.0f}×, most {most:,.0f}×")
    for n, answers in ((90, 90), (90, 180), (90, 1000), (90, 3900), (200, 400)):
        graph = graphs.random_connected(n, answers, rng)
        tracemalloc.start()
        seconds, _ = timed(lookup.index, graph, "bounded")
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        show(
            f"{n} items, {answers} answers",
            f"{seconds:.2f} s, {megabytes:.0f} MB allocated at the peak",
            "5 s and 500 MB" if n == 90 else "",
            seconds <= 5 and megabytes <= 500,
        )


if __name__ == "__main__":
    main()

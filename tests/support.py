"""What tests and benchmarks share: matrix builders, a plain solver, and the simulated judge."""

from fractions import Fraction

import numpy as np

from refri_desktop.core import graphs, scale

PAPER = {(0, 1): 2, (1, 2): 4, (2, 3): 2, (0, 3): 5}
HOUSE = (
    "5 3 7 6 6 1/3 1/4  1/3 5 3 3 1/5 1/7  6 3 4 6 1/5  1/3 1/4 1/7 1/8  1/2 1/5 1/6  1/5 1/6  1/2"
)


def matrix_of(n, answers):
    matrix = np.full((n, n), np.nan)
    np.fill_diagonal(matrix, 1)
    for (i, j), value in answers.items():
        matrix[i, j], matrix[j, i] = value, 1 / value
    return matrix


def triangle(text):
    """The answers of an upper triangle written row by row, with * for unanswered."""
    cells = text.split()
    n = round((1 + (1 + 8 * len(cells)) ** 0.5) / 2)
    pairs = graphs.edges(graphs.complete_graph(n))
    return n, {pair: Fraction(cell) for pair, cell in zip(pairs, cells, strict=True) if cell != "*"}


def from_triangle(text):
    return matrix_of(*triangle(text))


def random_matrix(n, answers, rng, values=scale.VALUES):
    graph = graphs.random_connected(n, answers, rng)
    return matrix_of(n, {pair: rng.choice(values) for pair in graphs.edges(graph)})


def perron(matrix):
    values, vectors = np.linalg.eig(matrix)
    k = values.real.argmax()
    vector = np.abs(vectors[:, k].real)
    return values[k].real, vector / vector.sum()


def plain_completion(matrix, bounded=True, precise=True):
    """The textbook way: a general optimiser over the logs of the unanswered entries."""
    from scipy.optimize import minimize  # here, so that the window's benchmark starts without it

    i, j = np.nonzero(np.triu(np.isnan(matrix)))

    def filled(x):
        result = matrix.copy()
        result[i, j], result[j, i] = np.exp(x), np.exp(-x)
        return result

    def objective(x):
        full = filled(x)
        root, right = perron(full)
        left = perron(full.T)[1]
        flow = np.outer(left, right) * full / (left @ right)
        return np.log(root), (flow[i, j] - flow[j, i]) / root

    x = np.zeros(len(i))
    if len(i):
        edge = np.log(9) if bounded else 60
        options = {"ftol": 0, "gtol": 1e-12, "maxiter": 5000, "maxcor": 40} if precise else {}
        bounds = [(-edge, edge)] * len(i)
        x = minimize(objective, x, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
    return (filled(x), *perron(filled(x)))


class Judge:
    """Log weights uniform on [0, ln 9], normal noise on each log ratio, rounded to the scale."""

    def __init__(self, n, rng, noise=0.3):
        self.n, self.rng = n, rng
        logs = rng.uniform(0, np.log(9), n)
        self.weights = np.exp(logs) / np.exp(logs).sum()
        ratios = logs[:, None] - logs[None, :] + rng.normal(0, noise, (n, n))
        self.values = scale.VALUES[scale.nearest_step(ratios)]

    @staticmethod
    def nearest(log_ratio):
        return scale.SCALE[int(scale.nearest_step(np.array(log_ratio)))]

    def answer(self, pairs):
        return matrix_of(
            self.n, {(i, j): self.values[min(i, j), max(i, j)] for i, j in map(sorted, pairs)}
        )

    def slip(self, matrix):
        """Reverse one answer of 3 or more. Gives the matrix and the pair, or None."""
        strong = np.argwhere(matrix >= 3)
        if not len(strong):
            return None
        i, j = strong[self.rng.integers(len(strong))]
        slipped = matrix.copy()
        slipped[i, j], slipped[j, i] = matrix[j, i], matrix[i, j]
        return slipped, (int(min(i, j)), int(max(i, j)))

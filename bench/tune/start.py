"""Where the search starts. The tables of order 2 and of the size are from earlier searches."""

import numpy as np

import knots
from knots import Tables

USUAL = [
    [-0.84, 0.34, 0.33, -0.29, 1.16, 0.64, 0.88, 0.00, 0.00, 0.02, 0.00, 0.30, 0.00],
    [-0.24, 0.31, 0.54, 0.43, 1.41, 0.98, 0.70, -0.24, -0.80, 0.20, 0.47, -0.05, -0.81],
    [0.76, 0.50, 0.51, 0.27, 1.45, 0.93, 1.06, 0.31, -1.18, 0.05, 0.80, 0.64, 0.38],
    [2.46, 0.53, 0.86, 0.37, 2.11, 1.10, 0.65, -0.98, -0.44, 0.02, 0.17, 0.33, -0.30],
    [2.86, 0.39, 0.75, 0.59, 2.01, 0.86, 0.32, -0.31, -0.09, -0.94, 0.05, 0.29, -0.84],
    [3.83, 0.58, 1.00, 0.48, 1.64, 0.94, 0.88, -0.06, -1.33, -1.43, 0.41, 0.32, -0.35],
    [5.06, -0.27, 0.44, 0.47, 1.65, 0.96, 0.03, -0.04, -1.53, -0.49, -0.30, 0.30, -0.42],
    [5.91, -0.36, 0.21, 0.37, 1.53, 1.00, 1.18, 0.10, 2.04, 1.02, 0.00, 0.29, -0.14],
    [6.91, -0.61, 0.46, 0.62, 1.45, 1.42, 0.50, -0.95, 0.79, 0.00, 0.00, 0.30, 0.90],
]

SIZE = [
    [-1.15, 0.73, -0.12, 0.51, -0.01, 0.85, 1.68],
    [-0.66, 0.64, 0.05, -0.00, 0.12, 1.94, 0.64],
    [-0.42, -0.30, 0.20, 0.15, 0.12, 2.59, 1.35],
    [-0.48, -1.06, -0.29, 0.12, -0.11, 1.88, 0.95],
    [-1.19, -0.77, -0.17, 0.01, -0.10, 2.08, 0.86],
    [-0.81, -1.09, 0.10, 0.00, -0.08, 1.95, 1.55],
    [-1.31, -0.75, -0.04, 1.00, -0.08, 2.97, 1.48],
    [-1.58, -0.93, -0.15, 0.69, -0.05, 2.30, 0.91],
    [-1.11, -1.03, 0.08, 0.59, -0.15, 2.22, 0.85],
    [-1.27, -1.38, -0.05, 0.50, -0.10, 2.07, 0.83],
    [-1.33, -1.86, 0.14, 0.87, 0.04, 1.94, 1.02],
    [-0.73, -2.01, 0.28, 0.95, -0.04, 2.19, 0.78],
]


def curves(order: int) -> Tables:
    """The saved look, softened, after a local iteration; and gentler curves for short strides."""
    saved = knots.saved_look(order)[1:, : len(knots.FIELDS)]
    saved[:, 2], saved[:, 6] = 0.4, {1: 0.3, 2: 0.5, 3: 0}[order]
    saved[0, 0] += 0.5 * (order == 2)
    local = {1: [-0.3, 0.4, 0.4, 0.1, 1.2, 1, 0.7], 2: [-0.99, 0.33, 0.47, -0.09, 1.09, 0.66, 0.73], 3: [-2.0, 0.0, 0.4, -0.8, 1.2, 1, 0.7]}[order]

    def long_strides(count: int) -> np.ndarray:
        return np.vstack([local, knots.resample(saved, count - 1)])

    short = long_strides(6)
    short[1:, 1], short[1:, 3], short[1:, 4] = [0.3, 0.2, 0.15, 0.2, -0.3], 0.1, 1.75
    if order == 3:
        short[1:5, 1], short[1:, 2], short[1:, 4] = 0, 0.6, 1.6
    quick, usual = {1: (7, 11), 2: (7, 9), 3: (13, 21)}[order]
    slow, by_lambda = short.copy(), 0 * short[:3]
    by_lambda[1, 0], by_lambda[2, 1] = 0.3, -0.15
    if order == 2:
        slow[0], slow[1, 0] = [-0.9, 0.45, 0.4, 0.1, 1.2, 1, 0.85], -0.3
    tables = [knots.whole(order, table) for table in (long_strides(quick), long_strides(usual), short, slow)] + [knots.whole(1, by_lambda)]
    if order == 2:
        tables[1] = np.array(USUAL)
    return {f"{order} {name}": table for name, table in zip(knots.CURVES, tables)}


def tables() -> Tables:
    return curves(1) | curves(2) | curves(3) | {"size": np.array(SIZE), "finish": np.array(SIZE)[[0, 2, 4, 6, 9, 11]]}

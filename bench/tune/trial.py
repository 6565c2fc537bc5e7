"""The solver itself, under any weights, and the energies that it minimises.

Pictures are float32 arrays of channels, rows and columns.
"""

import ctypes
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from knots import CURVES, Tables

ROOT = Path(__file__).parents[2]
SUFFIX = "dylib" if sys.platform == "darwin" else "so"
LIBRARY = ctypes.CDLL(str(ROOT / f"target/release/examples/libtrial.{SUFFIX}"))
LIBRARY.solve.restype = LIBRARY.crisp.restype = ctypes.c_bool

# Differences under a quarter of an 8-bit level count as zero.
FLAT = 1 / 1024
# A larger size starts on a reduced copy.
DIRECT = 6


@dataclass(frozen=True)
class Problem:
    picture: np.ndarray
    alpha: float = 0.01
    lam: float = 0.0
    kappa: float = 2.0
    order: int = 2
    size: float = 0.0


class Array(ctypes.Structure):
    _fields_ = [("start", ctypes.c_void_p), ("length", ctypes.c_size_t)]


class Trial(ctypes.Structure):
    _fields_ = [
        ("samples", Array),
        ("shape", ctypes.c_size_t * 3),
        ("order", ctypes.c_size_t),
        ("weights", ctypes.c_double * 4),
        ("curves", Array * 5),
        ("size_knots", Array),
    ]


def solve(problem: Problem, tables: Tables) -> np.ndarray:
    names = [f"{problem.order} {curve}" for curve in CURVES] + ["finish" if problem.size > DIRECT else "size"]
    rows = [np.ascontiguousarray(tables[name], np.float64) for name in names]
    return call(LIBRARY.solve, problem, [Array(table.ctypes.data, len(table)) for table in rows])


def crisp(problem: Problem, scale: int, weights: np.ndarray) -> np.ndarray:
    """For a picture that has been reduced by `scale`."""
    unused = [Array()] * (len(CURVES) + 1)
    return call(LIBRARY.crisp, problem, unused, ctypes.c_size_t(scale), ctypes.c_void_p(weights.ctypes.data))


def call(function: Callable, problem: Problem, tables: list[Array], *arguments: object) -> np.ndarray:
    f = np.ascontiguousarray(problem.picture, np.float32)
    weights = (problem.alpha, problem.lam, problem.kappa, problem.size)
    trial = Trial(Array(f.ctypes.data, f.size), f.shape, problem.order, weights, tuple(tables[:-1]), tables[-1])
    u = np.empty_like(f)
    if not function(ctypes.byref(trial), *arguments, ctypes.c_void_p(u.ctypes.data)):
        raise ValueError(f"the solver refused the weights {weights}")
    return u


def squared_differences(u: np.ndarray, order: int) -> np.ndarray:
    """Their sum over directions and channels, at each pixel that is clear of the borders."""
    height, width = u.shape[1:]

    def at(dx: int, dy: int) -> np.ndarray:
        return u[:, 1 + dy : height - 2 + dy, 1 + dx : width - 2 + dx]

    def second(x: int, y: int, dx: int, dy: int) -> np.ndarray:
        return at(x - dx, y - dy) + at(x + dx, y + dy) - 2 * at(x, y)

    if order == 1:
        terms = [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0)]
    elif order == 2:
        terms = [second(0, 0, *direction) for direction in [(1, 0), (0, 1), (1, 1), (1, -1)]]
    else:
        xx, yy = second(0, 0, 1, 0), second(0, 0, 0, 1)
        terms = [second(1, 0, 1, 0) - xx, second(0, 1, 0, 1) - yy]
        terms += [3**0.5 * (second(1, 0, 0, 1) - yy), 3**0.5 * (second(0, 1, 1, 0) - xx)]
    return sum(np.einsum("cyx,cyx->yx", term, term) for term in terms)


def squared_error(a: np.ndarray, b: np.ndarray) -> float:
    gap = (a - b).ravel()
    return float(gap @ gap)


def energy(u: np.ndarray, problem: Problem) -> float:
    """Eq. 5 without its alpha terms, which fade."""
    edges = np.count_nonzero(squared_differences(u, problem.order) > FLAT**2)
    return squared_error(u, problem.picture) + problem.lam * edges


def psnr(a: np.ndarray, b: np.ndarray) -> float:
    return -10 * np.log10(squared_error(a, b) / a.size + 1e-12)

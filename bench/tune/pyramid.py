"""Fits the weights of the crisp method's pyramid, and writes them to `crisp/fitted.rs`.

The measures change smoothly with the weights. So each step makes them linear by finite differences,
and minimises the true loss of those, held back by a damping that adapts as Levenberg and Marquardt's does.
"""

from multiprocessing import get_context
from pathlib import Path

import cv2
import numpy as np
from scipy.optimize import minimize

from pyramid_lessons import Lesson, course
from trial import ROOT, crisp

FITTED = ROOT / "crates/solver/src/crisp/fitted.rs"
# In the order of `crisp/level.rs`, which explains them: a plain start, and the size of a move.
CELL_WEIGHTS = {
    "by_lambda": (0.3, 0.15),
    "texture": (1.5, 0.5),
    "saturation": (0.2, 0.4),
    "along": (-1, 0.4),
    "jump": (1.8, 0.3),
    "line": (0.5, 0.5),
    "line_by_lambda": (0.5, 0.25),
    "bend": (-3.5, 0.5),
    "bend_by_lambda": (0.6, 0.2),
    "blur": (0.2, 0.04),
    "sharpen": (0.4, 0.1),
    "inherit": (0.7, 0.12),
}
WEIGHTS = {
    "colour": (0.6, 0.15),
    "noise_in_brightness": (1.7, 0.4),
    "noise_in_colour": (2.9, 0.3),
    "ramp": (0.12, 0.05),
    "steep": (0.8, 0.4),
    "kink": (-2.5, 0.4),
    "bend": (-5.5, 0.4),
    "bend_by_lambda": (1.5, 0.2),
    "bend_by_alpha": (1, 0.12),
    "bend_by_sweep": (0.4, 0.15),
    "jump_by_alpha": (0.8, 0.15),
    "heaviness": (0.8, 0.3),
    "texture_by_lambda": (0.4, 0.15),
}
START, MOVES = np.array([*CELL_WEIGHTS.values()] * 3 + [*WEIGHTS.values()]).T
STEPS, SEED = 12, 1
# The finite difference, in moves; and the price of a move's square, which keeps idle weights at their start.
DIFFERENCE, PRIOR = 0.15, 0.04

lessons: list[Lesson] = []


def measure(moves: np.ndarray) -> list[list[float]]:
    weights = START + MOVES * moves
    return [lesson.measure(lambda problem, scale: crisp(problem, scale, weights)) for lesson in lessons]


def write(weights: np.ndarray) -> None:
    def fields(names: dict, values: np.ndarray, indent: str) -> str:
        return "".join(f"{indent}{name}: {round(value, 3) + 0:.3f},\n" for name, value in zip(names, values))

    *cells, shared = np.split(weights, len(CELL_WEIGHTS) * np.arange(1, 4))
    listed = "".join(f"        CellWeights {{\n{fields(CELL_WEIGHTS, cell, ' ' * 12)}        }},\n" for cell in cells)
    FITTED.write_text(
        "//! Written by `npm run tune -- FOLDER pyramid`.\n\n#![allow(clippy::approx_constant)]\n\n"
        "use super::level::{CellWeights, Weights};\n\n"
        f"pub const FITTED: Weights = Weights {{\n    cells: [\n{listed}    ],\n{fields(WEIGHTS, shared, ' ' * 4)}}};\n"
    )


def fit(folder: Path) -> None:
    cv2.setNumThreads(0)
    lessons.extend(course(folder, np.random.default_rng(SEED)))
    moves, damping = np.zeros(len(START)), 0.5
    first = measure(moves)
    ends, found = np.cumsum([len(part) for part in first])[:-1], np.concatenate(first)

    def loss(moves: np.ndarray, found: np.ndarray) -> float:
        return sum(lesson.loss(part) for lesson, part in zip(lessons, np.split(found, ends))) + PRIOR * moves @ moves

    # The workers inherit the lessons.
    with get_context("fork").Pool() as pool:
        for step in range(STEPS):
            # Forward and backward by turns, so that the differences' errors do not add up.
            offset = DIFFERENCE * (-1) ** step
            nearby = np.array([np.concatenate(each) for each in pool.map(measure, moves + offset * np.eye(len(moves)))])
            slopes = (nearby - found).T / offset

            def proposal(damping: float) -> np.ndarray:
                def model(change: np.ndarray) -> float:
                    return loss(moves + change, found + slopes @ change) + damping * change @ change

                return moves + minimize(model, 0 * moves).x

            dampings = damping * np.array([1 / 3, 1, 3, 9])
            tried = [proposal(each) for each in dampings]
            results = [np.concatenate(each) for each in pool.map(measure, tried)]
            best = np.nanargmin([loss(*pair) for pair in zip(tried, results)])
            damping = dampings[best]
            if loss(tried[best], results[best]) < loss(moves, found):
                moves, found = tried[best], results[best]
            print(f"step {step + 1}: loss {loss(moves, found):.2f}, damping {damping:.2f}", flush=True)
            write(START + MOVES * moves)
    for lesson, part in zip(lessons, np.split(found, ends)):
        print(f"{lesson.name}: {part.round(3)}")

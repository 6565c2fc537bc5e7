"""Fits the solver's schedules with CMA-ES, and writes them to `schedule/fitted.rs`.

Each generation sees new problems, so none but the paper's Fig. 3 can be learnt by heart. Each round
starts from `start.py` and is seeded, so it can be repeated alone.
"""

import sys
from collections.abc import Callable
from pathlib import Path

import cma
import numpy as np

import knots
import lessons
import pyramid
import scenes
import start
from knots import Tables
from lessons import Lesson
from scenes import Random, between
from trial import solve

Course = Callable[[Random], list[Lesson]]

# The size of a first move in each field of a knot.
MOVES, SIZE_MOVES = [0.25, 0.12, 0.2, 0.1, 0.15, 0.1, 0.3], [0.2, 0.2, 0.1, 0.25, 0.05, 0.15, 0.1]
FINE_MOVES = [0.5, 0.8, 0.6, 0.5, 0.3, 0.6]
POPULATION, SEED = 16, 1
SAMPLES = Path(__file__).parents[2] / "www/site/public/samples"


def fit(tables: Tables, names: list[str], course: Course, generations: int, sigma: float) -> Tables:
    """Improves the named tables. The result is the mean over the last quarter of the generations."""
    def moves_of(name: str) -> np.ndarray:
        if name in knots.SIZE_TABLES:
            return np.array(SIZE_MOVES)
        return np.multiply(MOVES + FINE_MOVES * (name == "2 usual"), 0.3 if "lambda" in name else 1)

    moves = [moves_of(name) for name in names]
    ends = np.cumsum([len(tables[name]) * len(move) for name, move in zip(names, moves)])

    def moved(vector: np.ndarray) -> Tables:
        trial = {name: table.copy() for name, table in tables.items()}
        for name, part, move in zip(names, np.split(vector, ends[:-1]), moves):
            trial[name][:, : len(move)] += part.reshape(-1, len(move)) * move
        return trial

    def loss(vector: np.ndarray, batch: list[Lesson]) -> float:
        trial = moved(vector)
        return float(np.nan_to_num(sum(lesson.loss(solve(lesson.problem, trial)) for lesson in batch), nan=1e9))

    random, means = np.random.default_rng(SEED), []
    search = cma.CMAEvolutionStrategy(np.zeros(ends[-1]), sigma, {"popsize": POPULATION, "seed": SEED, "verbose": -9})
    for _ in range(generations):
        batch, vectors = course(random), search.ask()
        search.tell(vectors, [loss(vector, batch) for vector in vectors])
        means.append(search.mean.copy())
    print(f"{', '.join(names)}: step size {search.sigma:.2f}", flush=True)
    best = moved(np.mean(means[-generations // 4 :], axis=0))
    return {name: best[name] for name in names}


def rounds(folder: Path) -> dict[str, tuple[list[str], Course, int, float]]:
    """By name: the tables to fit, the problems, the number of generations and the first step size."""
    samples = [path for path in sorted(SAMPLES.glob("*.jpg")) if "thumbnail" not in path.name]
    photos = scenes.reductions(samples + sorted(folder.glob("photos/*.jpg")))
    figure = lessons.figure_3(*(scenes.read(folder / f"paper/strip_{kind}.png") for kind in ("noise", "gt")))

    def course(order: int, kappas: tuple[float, float], most: float) -> Course:
        def batch(random: Random) -> list[Lesson]:
            kappa = 1 + between(random, kappas[0] - 1, kappas[1] - 1)
            extra = [figure] if (order, kappa) == (2, 2) else []
            return lessons.photographs(random, photos, order, kappa, most) + lessons.noises(random, order, kappa) + extra

        return batch

    found = {"size": (["size"], lambda random: lessons.for_size(random, photos), 130, 0.2)}
    found["finish"] = (["finish"], lambda random: lessons.for_finish(random, photos), 240, 0.5)
    for order in knots.ORDERS:
        short = [f"{order} {curve}" for curve in ("thorough", "slow", "by_lambda")]
        found[f"{order}-usual"] = ([f"{order} usual"], course(order, (2, 2), lessons.HEAVY), *((60, 0.12) if order == 2 else (50, 0.35)))
        found[f"{order}-quick"] = ([f"{order} quick"], course(order, (4, 4), lessons.HEAVY), 40, 0.4)
        found[f"{order}-thorough"] = (short, course(order, (1.25, 1.6), 0.2), 24, 0.25)
    return found


def with_first_knots_kept(fitted: Tables) -> Tables:
    """The first two knots of a smooth curve decide whether noise leaves specks. Those are too rare
    for so short a search to see, so it is not trusted there."""
    first, smooth = start.tables(), [name for name in fitted if name.endswith(("thorough", "slow"))]
    return fitted | {name: np.vstack([first[name][:2], fitted[name][2:]]) for name in smooth}


def main() -> None:
    folder, *chosen = sys.argv[1:]
    known = rounds(Path(folder))
    names = [*known, "pyramid"]
    if unknown := set(chosen) - set(names):
        sys.exit(f"There is no round {', '.join(unknown)}. The rounds are {', '.join(names)}.")
    for name in chosen or names:
        if name == "pyramid":
            pyramid.fit(Path(folder))
        else:
            knots.write(knots.read() | with_first_knots_kept(fit(start.tables(), *known[name])))


if __name__ == "__main__":
    main()

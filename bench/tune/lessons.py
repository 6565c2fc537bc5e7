"""Problems, each with the loss that its result is judged by."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

import knots
import scenes
from scenes import Random, between
from trial import Problem, energy, psnr, solve, squared_error

# What a dB is worth on each kind of noise, and what 100% of energy or of a saved look is.
WHITE_WEIGHT, BLURRED_WEIGHT, JPEG_WEIGHT, FAINT_WEIGHT, FIGURE_WEIGHT = 1.0, 0.3, 0.1, 0.15, 5
STEP_WEIGHT, ENERGY_WEIGHT, LOOK_WEIGHT = 0.12, 30, 10
# The same for the size stage, against a dB on textures.
BARS_WEIGHT, CLEAN_WEIGHT, SETTLED_WEIGHT = 0.6, 0.06, 8
# From this lambda up the solver takes shorter strides, and only the energy counts.
HEAVY = 0.05


@dataclass(frozen=True)
class Lesson:
    problem: Problem
    loss: Callable[[np.ndarray], float]


def photo(random: Random, photos: list[np.ndarray], order: int, kappa: float, lam: float, share: float) -> Lesson:
    """Low energy, near the look that these weights were saved with."""
    alpha = float(random.choice([0.01, 0.03, 0.1, 0.1, 1.0]))
    problem = Problem(scenes.crop(random, photos, 128 if lam < 0.03 else 160), alpha, lam, kappa, order)
    saved = knots.constant(order, knots.saved_look(order)) | {"size": knots.plain_size(2)}
    look = solve(replace(problem, kappa=2.0), saved) if lam < HEAVY else problem.picture
    # A picture with next to no detail has no look to lose.
    look_weight = LOOK_WEIGHT * (lam < HEAVY) / (squared_error(look, problem.picture) + 1e-5 * look.size)
    return Lesson(problem, lambda u: share * (ENERGY_WEIGHT * np.log(energy(u, problem) + 0.01) + look_weight * squared_error(u, look)))


def noisy(random: Random, truth: np.ndarray, kind: str, order: int, kappa: float, weight: float) -> Lesson:
    """The clean picture back, at a lambda that suits the noise."""
    lam = between(random, 0.008, 0.035)
    sigma = 0.3 * (lam * 3 / len(truth)) ** 0.5 * random.uniform(0.9, 1.15)
    problem = Problem(scenes.spoil(random, truth, kind, sigma), 0.01, lam, kappa, order)
    return Lesson(problem, lambda u: -weight * psnr(u, truth))


def photographs(random: Random, photos: list[np.ndarray], order: int, kappa: float, most: float) -> list[Lesson]:
    bounds = np.geomspace(0.0005, most, 5)
    return [photo(random, photos, order, kappa, between(random, *pair), 1 / 3) for pair in zip(bounds, bounds[1:])]


def noises(random: Random, order: int, kappa: float) -> list[Lesson]:
    # Coarse noise goes only over long distances. One channel makes so large a picture affordable.
    kinds = [
        (scenes.panels(random, 288, 1, order), "blurred", BLURRED_WEIGHT),
        (scenes.panels(random, 160, 3, order), "white", WHITE_WEIGHT),
        (scenes.shapes(random, 64, 1, 0.4, order), "jpeg", JPEG_WEIGHT),
        (scenes.shapes(random, 96, 2, 0.2, order), "white", FAINT_WEIGHT),
    ]
    steps = [faint_step(random, order, kappa) for _ in range(3)]
    return [noisy(random, truth, kind, order, kappa, weight) for truth, kind, weight in kinds] + steps


def faint_step(random: Random, order: int, kappa: float) -> Lesson:
    """A clean step that is only just worth its price stays exactly, or a boost would show a rim."""
    lam, (y, x) = between(random, 0.003, 0.02), np.mgrid[:32, :48]
    is_high = x + random.choice([0, 0.5, 1, 1]) * y > 32
    step = (lam**0.5 * random.uniform(3.7, 5) * is_high)[None].astype(np.float32)
    loss = lambda u: STEP_WEIGHT * 20 * np.log10(abs(u - step).max() / step.max() + 0.002)
    return Lesson(Problem(step, 0.1, lam, kappa, order), loss)


def figure_3(noisy: np.ndarray, clean: np.ndarray) -> Lesson:
    """The paper's own test, at its weights."""
    return Lesson(Problem(noisy, 0.01, 0.02), lambda u: -FIGURE_WEIGHT * psnr(u, clean))


def textured(random: Random, sizes: tuple[float, float], widths: tuple[float, float]) -> Lesson:
    """Shapes come back from under a texture, whose width is a share of the size."""
    size, truth = between(random, *sizes), scenes.shapes(random, 128, 2, random.uniform(0.15, 0.35))
    picture = truth + scenes.texture(random, 128, size * random.uniform(*widths))
    return Lesson(Problem(picture.clip(0, 1), size=size), lambda u: -psnr(u, truth) / 3)


def clean_edge(random: Random, sizes: tuple[float, float], length: int, shift: float) -> Lesson:
    """A soft edge near the middle stays as it is."""
    across = np.arange(length) - length // 2 + shift * random.random() + random.choice([0, 0, 0.1]) * np.arange(8)[:, None]
    truth = (between(random, 0.08, 0.95) * (0.5 + across / between(random, 0.5, 3)).clip(0, 1))[None].astype(np.float32)
    return Lesson(Problem(truth, size=between(random, *sizes)), lambda u: CLEAN_WEIGHT * 20 * np.log10(abs(u - truth).max() + 0.002))


def for_size(random: Random, photos: list[np.ndarray]) -> list[Lesson]:
    """Texture goes; shapes and soft edges stay. Photographs come out as from many plain iterations."""

    def real() -> Lesson:
        problem = Problem(scenes.crop(random, photos, 128), size=between(random, 2, 6))
        settled = solve(problem, knots.constant(2, knots.saved_look(2)) | {"size": knots.plain_size(60)})
        weight = SETTLED_WEIGHT / (squared_error(settled, problem.picture) + 1e-5 * settled.size)
        return Lesson(problem, lambda u: weight * squared_error(u, settled))

    def barred() -> Lesson:
        size = between(random, 2.5, 6)
        picture, truth = scenes.bars(random, 96, size)
        return Lesson(Problem(picture, size=size), lambda u: -BARS_WEIGHT * psnr(u, truth) / 2)

    textures = [textured(random, (3, 6), (0.4, 0.8)) for _ in range(3)]
    return textures + [barred(), barred(), real()] + [clean_edge(random, (2.5, 6), 48, 1) for _ in range(8)]


def for_finish(random: Random, photos: list[np.ndarray]) -> list[Lesson]:
    """After a reduced copy, few iterations give what the whole size stage would, and leave an edge as clean."""
    fitted = knots.read()
    whole = fitted | {"finish": fitted["size"]}

    def like_whole(picture: np.ndarray, size: float, weight: float) -> Lesson:
        problem = Problem(picture, size=size)
        wanted = solve(problem, whole)
        return Lesson(problem, lambda u: -weight * psnr(u, wanted))

    real = [like_whole(scenes.crop(random, photos, 128), between(random, 6.5, 24), 1 / 3) for _ in range(3)]
    return real + [textured(random, (6.5, 16), (0.15, 0.7))] + [clean_edge(random, (6.5, 20), 96, 4) for _ in range(6)]

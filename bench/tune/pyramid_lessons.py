"""What the pyramid's weights are fitted on: measures of some bases, and the loss of those measures."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from scipy import ndimage

import scenes
from outlines import Contrast, Drawn, dot, resized, slopes
from scenes import Random
from trial import Problem, psnr, squared_error

# Gives the base of a problem whose picture has been reduced by a scale.
Solve = Callable[[Problem, int], np.ndarray]

ALPHA = 0.1
# For an enlargement, a scale and a lambda: the share of the texture to leave, and what that share costs in
# outlines. The shares were chosen by eye, so that the slider is even and a large photo is abstracted at its end.
TEXTURE_LEFT = {
    (1, 1, 0.025): (0.42, 0.6),
    (1, 1, 0.12): (0.19, 1.8),
    (3, 1, 0.5): (0.12, 2),
    (1, 4, 0.15): (0.33, 0.9),
    (1, 4, 0.45): (0.18, 1.6),
    (1, 4, 0.8): (0.11, 2.2),
}


@dataclass(frozen=True)
class Lesson:
    name: str
    measure: Callable[[Solve], list[float]]
    loss: Callable[[np.ndarray], float]


def drawn_outlines(paths: list[Path], factor: int, scale: int, lam: float) -> Lesson:
    """Much outline for a given share of texture. Enlarged, edges are as soft as a large photo's.

    With a `scale`, a photo stands for a larger one, whose coarse levels it then tries at little cost.
    """
    photos = [Drawn(path) if factor == 1 else Drawn(path, np.s_[70:230, 80:280]) for path in paths]
    inputs = [resized(drawn.photo, factor) for drawn in photos]
    wanted, price = TEXTURE_LEFT[factor, scale, lam]

    def measure(solve: Solve) -> list[float]:
        bases = (resized(solve(Problem(picture, ALPHA, lam), scale), 1 / factor) for picture in inputs)
        outline, texture = np.mean([drawn.shares(base) for drawn, base in zip(photos, bases)], axis=0)
        return [outline, np.log(texture)]

    def loss(found: np.ndarray) -> float:
        return 45 * (price * np.exp(found[1]) - found[0]) + 25 * (found[1] - np.log(wanted)) ** 2

    return Lesson(f"outlines at {factor * scale}x, lambda {lam}", measure, loss)


def recovery(name: str, cases: list[tuple[Problem, np.ndarray]], weight: float, enough: float) -> Lesson:
    """The truth back. Over `enough` dB, more earns ever less."""

    def loss(scores: np.ndarray) -> float:
        return weight * np.mean(np.logaddexp(0, enough - scores))

    return Lesson(name, lambda solve: [psnr(solve(problem, 1), truth) for problem, truth in cases], loss)


def shading(random: Random, lam: float) -> tuple[Problem, np.ndarray]:
    """Faint, soft edges between curved slopes, under a fine grain."""
    side, softness = 256, random.uniform(0.6, 2)
    wave = 0.13 * np.sin(random.uniform(4, 6) * scenes.turned(random, side).real + random.uniform(0, 6))
    truth = ndimage.gaussian_filter(scenes.shapes(random, side, 6, 0.2), (0, softness, softness)) + wave
    grain = scenes.fractal(random, side, [0.8]) * random.uniform(0.022, 0.032)
    return Problem((truth + grain).astype(np.float32), ALPHA, lam), truth


def ridges(random: Random, lam: float, channels: int) -> tuple[Problem, np.ndarray]:
    """Two long, hazy outlines, of which one runs through texture of many scales."""
    side = 448
    place = scenes.turned(random, side)
    truth = np.zeros((channels, side, side)) + 0.35 + 0.15 * place.real
    for height in (-0.18, 0.18):
        crest = height + 0.04 * np.sin(9 * place.real + random.uniform(0, 6)) + 0.01 * np.sin(37 * place.real)
        contrast = random.uniform(0.08, 0.16) + random.normal(0, 0.015, (channels, 1, 1))
        truth += contrast * ndimage.gaussian_filter((place.imag > crest) * 1.0, random.uniform(1, 3))
    texture = 0.035 * scenes.fractal(random, side, [1, 2, 4, 8]) * (place.imag > -0.1)
    picture = truth + texture * random.uniform(0.8, 1.2, (channels, 1, 1))
    return Problem(picture.astype(np.float32), ALPHA, lam * channels / 3), truth


def soft_edges(random: Random) -> Lesson:
    """Discs from sharp to far out of focus stay as they are, and never get steeper: Enhance would reverse them."""
    side, cases = 320, []
    y, x = np.mgrid[:side, :side]
    for lam in (0.02, 0.04, 0.1, 0.3):
        truth = np.ones((3, side, side)) * random.uniform(0.35, 0.6, (3, 1, 1))
        for index, softness in enumerate(random.permutation([0.8, 1.5, 2.5, 4, 6, 9])):
            centre = np.array([(index % 3 + 0.5) / 3, (index // 3 + 0.5) / 2]) * side + random.uniform(-15, 15, 2)
            disc = np.hypot(x - centre[0], 0.7 * (y - centre[1])) < random.uniform(30, 50)
            colour = random.choice([-1, 1]) * random.uniform(0.1, 0.35) + random.normal(0, 0.04, (3, 1, 1))
            truth += colour * ndimage.gaussian_filter(disc * 1.0, softness)
        truth = truth.astype(np.float32)
        cases.append((Problem(scenes.spoil(random, truth, "white", 0.006), ALPHA, lam), truth, steepness(truth)))

    def measure(solve: Solve) -> list[float]:
        bases = [(solve(problem, 1), truth, steep) for problem, truth, steep in cases]
        excess = [(np.maximum(0, steepness(base) - 1.1 * steep) * (steep > 0.002)).sum() / steep.sum() for base, _, steep in bases]
        return [np.log(np.mean(excess)), np.mean([psnr(base, truth) for base, truth, _ in bases])]

    return Lesson("soft edges", measure, lambda found: 200 * np.exp(found[0]) - 0.25 * found[1])


def steepness(picture: np.ndarray) -> np.ndarray:
    gradients = slopes(picture, 0)
    return np.sqrt(dot(gradients, gradients))


def isotropy(crops: list[np.ndarray]) -> Lesson:
    """A photo that is turned gives the same base, turned. Blocks and streaks along the sweeps would not."""
    angles = (12, -18)

    def turn(picture: np.ndarray, degrees: float, margin: int) -> np.ndarray:
        side = picture.shape[1]
        matrix = cv2.getRotationMatrix2D((side / 2 - 0.5,) * 2, degrees, 1)
        planes = [cv2.warpAffine(plane, matrix, (side, side), flags=cv2.INTER_CUBIC) for plane in picture]
        return np.stack(planes)[:, margin:-margin, margin:-margin]

    cases = [[Problem(turn(crop, angle, 96), ALPHA, lam) for angle in angles] for crop, lam in zip(crops, (0.03, 0.15))]

    def difference(solve: Solve, problems: list[Problem]) -> float:
        a, b = (turn(solve(problem, 1).mean(axis=0, keepdims=True), -angle, 45) for problem, angle in zip(problems, angles))
        return 2 * steepness(a - b).mean() / steepness(a + b).mean()

    return Lesson("isotropy", lambda solve: [difference(solve, case) for case in cases], lambda found: 30 * found.mean())


def full_size(crops: list[np.ndarray]) -> Lesson:
    """On a large photo a shape stays or goes, and is not left as a blur. A draft looks the same."""
    cases = [(crop, Contrast(crop, 3), lam, scale) for crop, lam, scale in zip(crops, (0.1, 0.4, 0.04), (8, 4, 4))]

    def measure(solve: Solve) -> list[float]:
        blurs, drafts = [], []
        for crop, contrast, lam, scale in cases:
            base, reduced = solve(Problem(crop, ALPHA, lam), 1), resized(crop, 1 / scale)
            kept = np.maximum(0, contrast.kept(base))
            blurs.append((kept * (1 - kept / contrast.size)).sum() / kept.sum())
            drafts.append(psnr(solve(Problem(reduced, ALPHA, lam), scale), resized(base, 1 / scale)))
        return [np.mean(blurs), np.mean(drafts)]

    return Lesson("blur and draft", measure, lambda found: 30 * found[0] - 0.25 * found[1])


def evenness(crops: list[np.ndarray]) -> Lesson:
    """From the last base that splitting finds, each notch of lambda changes the base about as much."""
    lambdas = np.array([0.01, *np.geomspace(0.02, 0.4, 14)])

    def measure(solve: Solve) -> list[float]:
        found = []
        for crop in crops:
            bases = [solve(Problem(crop, ALPHA, lam), 1) for lam in lambdas]
            changes = np.sqrt([squared_error(*pair) for pair in zip(bases, bases[1:])])
            rates = np.log(changes / np.diff(np.log(lambdas)))
            found += [rates[0] - rates[1:].mean(), np.diff(rates[1:]).std()]
        return np.reshape(found, (-1, 2)).mean(axis=0)

    return Lesson("evenness", measure, lambda found: 5 * found[0] + 12 * found[1])


def busy_crop(random: Random, photo: np.ndarray, side: int = 448) -> np.ndarray:
    corners = random.integers(0, np.subtract(photo.shape[1:], side), (6, 2))
    crops = [np.ascontiguousarray(photo[:, y : y + side, x : x + side]) for y, x in corners]
    return max(crops, key=lambda crop: Contrast(crop, 3).size.mean())


def course(folder: Path, random: Random) -> list[Lesson]:
    # Every other photo is left for measuring.
    drawn = sorted(folder.glob("outlines/*.jpg"))[::2]
    photos = [scenes.read(path) for path in sorted(folder.glob("photos/*.jpg"))]
    crops = [busy_crop(random, photo) for photo in photos[:3]]
    noisy, clean = (scenes.read(folder / f"paper/strip_{kind}.png") for kind in ("noise", "gt"))
    panels = [scenes.panels(random, 256, channels, 2) for channels in (3, 1)]
    white = [(Problem(scenes.spoil(random, truth, "white", 0.043), 0.01, 0.02 * len(truth) / 3), truth) for truth in panels]
    return [
        *(drawn_outlines(drawn, *case) for case in TEXTURE_LEFT),
        recovery("shading", [shading(random, lam) for lam in (0.025,) + (0.05,) * 9], 2, 46),
        recovery("ridges", [ridges(random, 0.1, 1), ridges(random, 0.4, 3)], 0.7, 48),
        recovery("Fig. 3", [(Problem(noisy, 0.01, 0.02), clean)], 6, 48.2),
        recovery("white noise", white, 1, 51),
        soft_edges(random),
        isotropy(crops),
        full_size(crops),
        evenness([busy_crop(random, Drawn(path).photo, 144) for path in drawn]),
    ]

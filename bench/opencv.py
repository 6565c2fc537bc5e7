"""The OpenCV rows of `npm run bench`: `opencv.py FILTER FILE WIDTH HEIGHT ROUNDS`."""

import json
import math
import resource
import sys

import cv2
import numpy as np

LAMBDA, KAPPA = 0.02, 2.0
# l0Smooth multiplies beta by kappa, from 2 lambda until it reaches this.
BETA_MAX = 1e5
FILTERS = {
    "l0Smooth": lambda rgb: cv2.ximgproc.l0Smooth(rgb, None, LAMBDA, KAPPA),
    "means": lambda rgb: cv2.fastNlMeansDenoisingColored(rgb, None, 4, 5, 5, 15),
}


def user_seconds(name: str, rgb: np.ndarray) -> float:
    """Page faults can double its time on a virtual machine, so only user time counts."""
    start = resource.getrusage(resource.RUSAGE_SELF).ru_utime
    FILTERS[name](rgb)
    return resource.getrusage(resource.RUSAGE_SELF).ru_utime - start


def main() -> None:
    name, file, *numbers = sys.argv[1:]
    width, height, rounds = map(int, numbers)
    rgba = np.memmap(file, np.uint8, "r", shape=(height, width, 4))
    cv2.setNumThreads(1)
    # A fresh copy each round, since it may overwrite its input.
    seconds = min(user_seconds(name, np.array(rgba[..., :3])) for _ in range(rounds))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    iterations = math.ceil(math.log(BETA_MAX / (2 * LAMBDA), KAPPA))
    print(json.dumps({"seconds": seconds, "iterations": iterations, "peakBytes": peak}))


main()

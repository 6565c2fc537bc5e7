"""The OpenCV column of `npm run bench`: `opencv.py FILE WIDTH HEIGHT ROUNDS`."""

import json
import math
import resource
import sys

import cv2
import numpy as np

LAMBDA, KAPPA = 0.02, 2.0
# l0Smooth multiplies beta by kappa, from 2 lambda until it reaches this.
BETA_MAX = 1e5


def user_seconds(rgb: np.ndarray) -> float:
    """Page faults can double its time on a virtual machine, so only user time counts."""
    start = resource.getrusage(resource.RUSAGE_SELF).ru_utime
    cv2.ximgproc.l0Smooth(rgb, None, LAMBDA, KAPPA)
    return resource.getrusage(resource.RUSAGE_SELF).ru_utime - start


def main() -> None:
    width, height, rounds = map(int, sys.argv[2:])
    rgba = np.memmap(sys.argv[1], np.uint8, "r", shape=(height, width, 4))
    cv2.setNumThreads(1)
    # A fresh copy each round, since it may overwrite its input.
    seconds = min(user_seconds(np.array(rgba[..., :3])) for _ in range(rounds))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    iterations = math.ceil(math.log(BETA_MAX / (2 * LAMBDA), KAPPA))
    print(json.dumps({"seconds": seconds, "iterations": iterations, "peakBytes": peak}))


main()

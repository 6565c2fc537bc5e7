"""The OpenCV rows of `npm run bench`: `opencv.py FILTER FILE WIDTH HEIGHT ROUNDS`."""

import json
import resource
import sys

import cv2
import numpy as np

# Each takes 8-bit colours and a strength, and `scale` where the picture has been enlarged.
FILTERS = {
    "l0Smooth": lambda rgb, strength=0.02, scale=1: cv2.ximgproc.l0Smooth(rgb, None, strength, 2.0),
    "dtFilter": lambda rgb, strength=120, scale=1: cv2.ximgproc.dtFilter(rgb, rgb, 30 * scale, strength),
    "fastGlobalSmootherFilter": lambda rgb, strength=15, scale=1: cv2.ximgproc.fastGlobalSmootherFilter(rgb, rgb, 900 * scale**2, strength),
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
    print(json.dumps({"seconds": seconds, "peakBytes": peak}))


if __name__ == "__main__":
    main()

"""The outline scores of `npm run bench`: `outline_scores.py FOLDER FILTER`.

FILTER is one of OpenCV's, or a method of `smooth`. Only the photos that the fit leaves out count.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

BENCH = Path(__file__).parent
sys.path.append(str(BENCH / "tune"))

from opencv import FILTERS
from outlines import Drawn, resized

TEXTURE_LEFT = [0.3, 0.15]
LAMBDAS = np.geomspace(0.005, 1.28, 9)
STRENGTHS = {"dtFilter": np.geomspace(15, 960, 7), "fastGlobalSmootherFilter": np.geomspace(1.5, 96, 7)}


def smooth(rgb: np.ndarray, method: str, lam: float) -> np.ndarray:
    height, width = rgb.shape[:2]
    with tempfile.NamedTemporaryFile() as file:
        np.dstack([rgb, np.full((height, width), 255, np.uint8)]).tofile(file.name)
        arguments = [BENCH.parent / "dist/package/kernel.wasm", file.name, width, height, 1, lam, method, file.name]
        subprocess.run(["node", BENCH / "wasm.js", *map(str, arguments)], check=True, capture_output=True)
        return np.fromfile(file.name, np.uint8).reshape(height, width, 4)[..., :3]


def shares(drawn: Drawn, name: str, strength: float, scale: int) -> list[float]:
    rgb = np.ascontiguousarray((255 * resized(drawn.photo, scale)).round().clip(0, 255).transpose(1, 2, 0), np.uint8)
    base = FILTERS[name](rgb, strength, scale) if name in FILTERS else smooth(rgb, name, strength)
    return drawn.shares(resized(base.transpose(2, 0, 1) / np.float32(255), 1 / scale))


def main() -> None:
    folder, name = sys.argv[1:]
    photos, scores = [Drawn(path) for path in sorted(Path(folder).glob("*.jpg"))[1::2]], []
    for scale in (1, 3):
        strengths = STRENGTHS.get(name, LAMBDAS)[::-1]
        found = [np.mean([shares(drawn, name, strength, scale) for drawn in photos], axis=0) for strength in strengths]
        outline, texture = np.transpose(found)
        # Where no strength leaves so little texture, there is no score.
        scores.append([float(np.interp(left, texture, outline)) if left >= texture[0] else None for left in TEXTURE_LEFT])
    print(json.dumps(scores))


main()

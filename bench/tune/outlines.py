"""How much of a photo's contrast a base keeps on the outlines that people drew, and away from them.

Pictures are float32 arrays of channels, rows and columns.
"""

from pathlib import Path

import cv2
import numpy as np
from scipy import ndimage

from scenes import read

# Texture lies at least this many pixels from any outline that anybody drew.
CLEARANCE = 4


def resized(picture: np.ndarray, factor: float) -> np.ndarray:
    method = cv2.INTER_CUBIC if factor > 1 else cv2.INTER_AREA
    return np.stack([cv2.resize(plane, None, fx=factor, fy=factor, interpolation=method) for plane in picture])


def slopes(picture: np.ndarray, sigma: float) -> np.ndarray:
    """Central differences of each channel after a blur, across and down."""
    blurred = [cv2.GaussianBlur(plane, (0, 0), sigma) if sigma else plane for plane in picture]
    return np.stack([cv2.Sobel(plane, -1, *axis, ksize=1, scale=0.5) for plane in blurred for axis in ((1, 0), (0, 1))])


def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.einsum("cyx,cyx->yx", a, b)


class Contrast:
    """A picture's gradients at one scale."""

    def __init__(self, picture: np.ndarray, sigma: float) -> None:
        self.sigma, gradients = sigma, slopes(picture, sigma)
        self.size = np.sqrt(dot(gradients, gradients)) + 1e-9
        self.directions = gradients / self.size

    def kept(self, base: np.ndarray) -> np.ndarray:
        """At each pixel, how much of the gradient the base has. More than all of it counts as all."""
        return np.minimum(dot(slopes(base, self.sigma), self.directions), self.size)


class Drawn:
    """A photo of BSDS500, beside a PNG with the share of people who drew an outline at each pixel."""

    def __init__(self, path: Path, part: tuple[slice, slice] = np.s_[:, :]) -> None:
        self.photo, votes = read(path)[:, *part], read(path.with_suffix(".png"))[0][part]
        self.contrast = Contrast(self.photo, 1)
        self.places = votes >= 0.5, ~ndimage.maximum_filter(votes > 0, 2 * CLEARANCE + 1)

    def shares(self, base: np.ndarray) -> list[float]:
        """The share of the contrast that a base keeps on outlines, and in texture."""
        kept = self.contrast.kept(base)
        return [kept[place].sum() / self.contrast.size[place].sum() for place in self.places]

"""What the search learns from: crops of photographs, and generated pictures whose base is known."""

import io
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage

Random = np.random.Generator
LUMA = np.array([0.299, 0.587, 0.114], np.float32)


def between(random: Random, low: float, high: float) -> float:
    """Evenly on a log scale."""
    return low * (high / low) ** random.random()


def read(path: Path) -> np.ndarray:
    return np.ascontiguousarray(np.array(Image.open(path).convert("RGB")).transpose(2, 0, 1) / np.float32(255))


def reductions(paths: list[Path]) -> list[np.ndarray]:
    """Each photograph at full size, and halved while it stays 300 pixels high and wide."""
    photos = []
    for path in paths:
        image = Image.open(path).convert("RGB")
        while min(image.size) >= 300:
            photos.append(np.array(image))
            image = image.resize((image.width // 2, image.height // 2), Image.LANCZOS)
    return photos


def crop(random: Random, photos: list[np.ndarray], side: int) -> np.ndarray:
    """The busier of two crops, as luma alone one time in three."""
    photo = photos[random.integers(len(photos))]
    corners = random.integers(0, np.subtract(photo.shape[:2], side), (2, 2))
    rgb = max((photo[y : y + side, x : x + side] for y, x in corners), key=np.std) / np.float32(255)
    return np.ascontiguousarray((rgb @ LUMA)[None] if random.random() < 1 / 3 else rgb.transpose(2, 0, 1))


def turned(random: Random, side: int) -> np.ndarray:
    """Each pixel's place from the middle, in sides, as a complex number that is turned at random."""
    y, x = np.mgrid[:side, :side] / side - 0.5
    return (x + 1j * y) * np.exp(2j * np.pi * random.random())


def fractal(random: Random, side: int, widths: list[float]) -> np.ndarray:
    """Grey texture with an octave at each width, and a standard deviation of 1."""
    noises = random.normal(size=(len(widths), side, side))
    octaves = sum(w * (ndimage.gaussian_filter(n, w) - ndimage.gaussian_filter(n, 2 * w)) for w, n in zip(widths, noises))
    return octaves / octaves.std()


def shapes(random: Random, side: int, count: int, contrast: float, order: int = 2) -> np.ndarray:
    """Overlapping discs and boxes, flat or sloping, in colours within `contrast` of mid grey."""
    y, x = np.mgrid[:side, :side] / side
    is_upright = random.random() < 0.6

    def paint(offset: np.ndarray) -> np.ndarray:
        level, across, down = random.uniform(-1, 1, (3, 3, 1, 1))
        return 0.5 + contrast * level + (order > 1) * 0.2 * (across * offset.real + down * offset.imag)

    picture = paint(x - 0.5 + 1j * (y - 0.5))
    for _ in range(count):
        offset = x - random.random() + 1j * (y - random.random())
        turned = offset if is_upright else offset * np.exp(1j * random.uniform(0, np.pi))
        distance = np.maximum(abs(turned.real), abs(turned.imag))
        if not is_upright and random.random() < 0.5:
            distance = abs(offset)
        picture = np.where(distance < random.uniform(0.3, 0.6) / count**0.5, paint(offset), picture)
    return picture.clip(0.05, 0.95).astype(np.float32)


def panels(random: Random, side: int, channels: int, order: int) -> np.ndarray:
    """A dark and a light slope on either side of one straight edge, most often upright."""
    y, x = np.mgrid[:side, :side] / side - 0.5
    turned = (x + 1j * y) * np.exp(1j * np.pi * (random.random() if random.random() < 0.3 else random.integers(2) / 2))
    contrast = random.uniform(0.25, 0.35, (channels, 1, 1)) * (3 / channels) ** 0.5
    step = contrast * random.choice([-1, 1], (channels, 1, 1)) * np.sign(turned.real - random.uniform(-0.2, 0.2))
    return (0.5 + step + (order > 1) * random.uniform(-0.1, 0.1) * turned.imag).astype(np.float32)


def spoil(random: Random, picture: np.ndarray, kind: str, sigma: float) -> np.ndarray:
    """Adds "white", "blurred" or "jpeg" noise, and rounds to 8 bits."""
    noise = random.normal(size=picture.shape)
    if kind == "blurred":
        widths = np.array([1, 2.5, 6]) * random.uniform(0.8, 1.2)
        noise = sum(w**0.5 * ndimage.gaussian_filter(noise, (0, w, w)) for w in widths)
    samples = np.round(255 * (picture + sigma * noise / noise.std()))
    if kind == "jpeg":
        file, pixels = io.BytesIO(), samples.clip(0, 255).astype(np.uint8).transpose(1, 2, 0)
        Image.fromarray(pixels).save(file, "JPEG", quality=int(random.integers(60, 95)))
        samples = np.array(Image.open(file)).transpose(2, 0, 1)
    return np.ascontiguousarray(samples / 255, np.float32)


def texture(random: Random, side: int, width: float) -> np.ndarray:
    """A weave, stripes, grain or specks of about this width, faint or strong, grey or coloured."""
    y, x = np.mgrid[:side, :side]
    turned = (x + 1j * y) * np.exp(1j * random.uniform(0, np.pi)) * np.pi / width
    noise = random.normal(size=(side, side))
    grain = ndimage.gaussian_filter(noise, width / 4) - ndimage.gaussian_filter(noise, width / 2)
    seeds = np.sign(noise) * (random.random((side, side)) < 0.1 / width**2)
    specks = np.sign(ndimage.uniform_filter(seeds, max(1, round(width))).round(6))
    kinds = [np.sin(turned.real) * np.sin(turned.imag), 0.7 * np.sin(turned.real), 0.4 * grain / grain.std(), specks]
    tint = 1 + random.uniform(-0.7, 0.7, (3, 1, 1)) * (random.random() < 0.5)
    return (between(random, 0.05, 0.35) * tint * kinds[random.integers(len(kinds))]).astype(np.float32)


def bars(random: Random, side: int, size: float) -> tuple[np.ndarray, np.ndarray]:
    """A bar that is narrower than `size` and one that is wider, of any contrast; and the wide one alone."""
    y, x = np.mgrid[:side, :side] - side / 2
    across = ((x + 1j * y) * np.exp(1j * random.uniform(0, np.pi) * (random.random() < 0.7))).real
    tint = random.uniform(0.9, 1, (3, 1, 1)) * random.choice([random.uniform(0.1, 1), 0.95])
    narrow, wide = abs(across + 22) < size * random.uniform(0.15, 0.35), abs(across - 18) < size * random.uniform(0.8, 2)
    return (0.05 + tint * (narrow | wide)).astype(np.float32), (0.05 + tint * wide).astype(np.float32)

"""The same surface as the camera might see it next time. None of this counts as a fault."""

import numpy as np
from PIL import Image
from scipy import ndimage

from ..architecture import Architecture
from ..model.model import Array
from .faults import log_uniform, to_pixels

CONTRAST_RATIO = 1.15
ZOOM_RATIO = 1.15
#: A line-scan camera's rows stretch with the web's speed.
STRETCH_RATIO = 2.2
TURN_DEGREES = 15
MOVED_SHARE = 1 / 3

GAINS = 0.7, 1.2
BLURS = 0.3, 0.7
NOISES = 1, 3
#: How much darker the corners are.
VIGNETTES = 0.1, 0.4
#: How often an image is blurred, how often given noise, and how often vignetted.
DRIFT_SHARE = 0.3


def vary_pose(
    pixels: Array, architecture: Architecture, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Mirrored, turned, stretched and in other contrast; and which pixels show the surface."""
    down, across = rng.choice([-1, 1], 2)
    values, genuine = (
        pixels[::down, ::across].astype(np.float32),
        np.broadcast_to(True, pixels.shape),
    )
    # Rows that no layer pairs are separate signals, and a narrow strip would turn out of its frame.
    can_move = architecture.reach()[0] > 0 and max(pixels.shape) <= 4 * min(pixels.shape)
    if can_move and rng.random() < MOVED_SHARE:
        angle = np.radians(rng.uniform(-TURN_DEGREES, TURN_DEGREES))
        turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        scales = _ratio(ZOOM_RATIO, rng) * np.array([1, _ratio(STRETCH_RATIO, rng)])
        values, genuine = _moved(values, turn * scales)
    mean = values.mean()
    return to_pixels(mean + (values - mean) * _ratio(CONTRAST_RATIO, rng)), genuine


def drift(pixels: Array, rng: np.random.Generator) -> Array:
    """In other light, and perhaps a little out of focus, noisy or vignetted."""
    values = pixels.astype(np.float32)
    if rng.random() < DRIFT_SHARE:
        values = ndimage.gaussian_filter(values, rng.uniform(*BLURS))
    if rng.random() < DRIFT_SHARE:
        values += rng.standard_normal(values.shape, np.float32) * rng.uniform(*NOISES)
    if rng.random() < DRIFT_SHARE:
        y, x = np.ogrid[-1 : 1 : values.shape[0] * 1j, -1 : 1 : values.shape[1] * 1j]
        values *= 1 - rng.uniform(*VIGNETTES) * (x * x + y * y) / 2
    return to_pixels(values * log_uniform(rng, *GAINS))


def _ratio(most: float, rng: np.random.Generator) -> float:
    return log_uniform(rng, 1 / most, most)


def _moved(values: Array, matrix: Array) -> tuple[Array, Array]:
    """Transform (x, y) about the centre. The rest is filled by reflection, which leaves seams."""
    height, width = values.shape
    pad, centre = max(height, width) // 2, np.array([width, height]) / 2
    origin = centre + pad - matrix @ centre
    moved = Image.fromarray(np.pad(values, pad, "reflect")).transform(
        (width, height),
        Image.Transform.AFFINE,
        np.column_stack([matrix, origin]).ravel().tolist(),
        Image.Resampling.BICUBIC,
    )
    y, x = np.ogrid[-height / 2 : height / 2, -width / 2 : width / 2]
    inside = [abs(a * x + b * y) < half for (a, b), half in zip(matrix, centre, strict=True)]
    return np.asarray(moved), inside[0] & inside[1]

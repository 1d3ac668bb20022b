"""What a map of a search tree has really drawn."""

import base64
import io

import numpy as np
from PIL import Image


def pixels(tree_map):
    """Rows of (red, green, blue, alpha)."""
    url = tree_map.locator("canvas").evaluate("canvas => canvas.toDataURL()")
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(url.split(",")[1])))).astype(int)


def ink(picture):
    """The pixels' worth of paint that is darker than white, as a halo is not."""
    return (picture[..., 3] / 255 * (picture[..., :3].min(axis=-1) < 240)).sum()


def share_of(picture, colour):
    is_near = np.abs(picture[..., :3] - colour).max(axis=-1) < 12
    return (is_near & (picture[..., 3] > 200)).mean()

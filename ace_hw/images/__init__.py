"""From files, videos and arrays, as cameras and people save them, to 8-bit frames."""

from .decode import MAX_PIXELS, MAX_SIDE
from .faults import FaultyImage, read_faults
from .folders import find_images
from .frames import (
    Frames,
    ImageLike,
    frames_of,
    list_frames,
    open_frames,
    read_image,
    read_mask,
    training_frames,
)
from .grey import InputRange, InputWarning, check_input_range, luma
from .sources import Frame, Pipe, Source

__all__ = [
    "MAX_PIXELS",
    "MAX_SIDE",
    "FaultyImage",
    "Frame",
    "Frames",
    "ImageLike",
    "InputRange",
    "InputWarning",
    "Pipe",
    "Source",
    "check_input_range",
    "find_images",
    "frames_of",
    "list_frames",
    "luma",
    "open_frames",
    "read_faults",
    "read_image",
    "read_mask",
    "training_frames",
]

"""From files and arrays, as cameras and people save them, to the 8-bit frames that ACE scores."""

from .decode import MAX_PIXELS, MAX_SIDE
from .frames import (
    Frame,
    Frames,
    ImageLike,
    find_images,
    frames_of,
    list_frames,
    open_frames,
    read_image,
    training_frames,
)
from .grey import InputRange, InputWarning, check_input_range, luma
from .masks import FaultyImage, read_faults, read_mask

__all__ = [
    "MAX_PIXELS",
    "MAX_SIDE",
    "FaultyImage",
    "Frame",
    "Frames",
    "ImageLike",
    "InputRange",
    "InputWarning",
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

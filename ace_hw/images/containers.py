"""Telling video files by their content, and whether one has lost its end.

FFmpeg ends some files that were cut short as if they were whole. Each container is a series of
chunks that state their sizes, though, so the last chunk of such a file overruns it.
"""

import os
from collections.abc import Callable
from typing import BinaryIO, Literal

#: FFmpeg's name for each. Naming one keeps it from trying others, which can open further files.
Container = Literal["mov", "avi", "matroska", "yuv4mpegpipe"]

VIDEO_SUFFIXES = frozenset({".mp4", ".m4v", ".mov", ".avi", ".mkv", ".webm", ".y4m"})

_FIRST_BOXES = (b"ftyp", b"moov", b"mdat", b"wide", b"free", b"skip")
_STILL_BRANDS = (b"heic", b"heix", b"mif1", b"avif")


def container_of(file: BinaryIO) -> Container | None:
    file.seek(0)
    head = file.read(12)
    if head[4:8] in _FIRST_BOXES and head[8:] not in _STILL_BRANDS:
        return "mov"
    if head.startswith(b"RIFF") and head[8:] == b"AVI ":
        return "avi"
    if head.startswith(b"\x1a\x45\xdf\xa3"):
        return "matroska"
    return "yuv4mpegpipe" if head.startswith(b"YUV4MPEG2 ") else None


def is_cut_short(file: BinaryIO, container: Container) -> bool:
    end, place = file.seek(0, os.SEEK_END), 0
    while place < end:
        file.seek(place)
        if (size := _CHUNK_SIZES[container](file.read(16))) is None:
            return False
        place += size
    return place > end


def _box_size(head: bytes) -> int | None:
    """None, here and below, if the size is not stated or this is no chunk, such as padding."""
    if not head[4:8].isalnum():
        return None
    size = int.from_bytes(head[:4])
    return (int.from_bytes(head[8:]) if size == 1 else size) or None


def _riff_size(head: bytes) -> int | None:
    size = int.from_bytes(head[4:8], "little")
    return 8 + size if head.startswith(b"RIFF") and size != 0xFFFFFFFF else None


def _ebml_size(head: bytes) -> int | None:
    """An identifier and a size, each of which gives its own length by its leading zeros."""
    start = 9 - head[0].bit_length()
    if start > 4 or not head[start : start + 1].strip(b"\0"):
        return None
    length = 9 - head[start].bit_length()
    unknown = (1 << 7 * length) - 1
    size = int.from_bytes(head[start : start + length]) & unknown
    # A live recording's segment has no size, but the clusters inside it do.
    return start + length + (0 if size == unknown else size)


_CHUNK_SIZES: dict[Container, Callable[[bytes], int | None]] = {
    "mov": _box_size,
    "avi": _riff_size,
    "matroska": _ebml_size,
}

"""The host's side of the self-test: the pattern that a board generates, and what it must report."""

import zlib
from typing import NamedTuple

import numpy as np

from ..architecture import SCORE_BITS
from ..board.protocol import (
    CHECKSUM_POLYNOMIAL,
    CHECKSUM_START,
    COLOUR_ORDER,
    PATTERN_TAPS,
    pattern_start,
)
from ..cosim.beats import frame_beats
from ..model.model import Array

#: The host has to score the pattern too, in memory.
MAX_PIXELS = 1 << 26
_ONES = 0xFFFF_FFFF


class SelfTest(NamedTuple):
    """What a board reported, beside what the model says."""

    width: int
    height: int
    checksum: int
    expected_checksum: int
    cycles: int
    expected_cycles: int

    @property
    def problems(self) -> list[str]:
        facts = [
            ("checksum", f"{self.expected_checksum:#010x}", f"{self.checksum:#010x}"),
            ("cycles", f"{self.expected_cycles:,}", f"{self.cycles:,}"),
        ]
        return [
            f"the {self.width}×{self.height} self-test: {name}: expected {expected}, got {actual}"
            for name, expected, actual in facts
            if actual != expected
        ]

    @property
    def passed(self) -> bool:
        return not self.problems


def pattern(width: int, height: int) -> Array:
    """The sequence from a register of ones, eight bits a pixel and the earliest bit lowest."""
    older, newer = PATTERN_TAPS
    pixels = np.empty(max(width * height, older), np.uint8)
    pixels[:older] = list(pattern_start(8 * older).to_bytes(older, "little"))
    # The recurrence also holds with both taps doubled. So it holds for whole bytes, and for ever
    # longer runs of them.
    known = older
    while known < len(pixels):
        if known >= 2 * older:
            older, newer = 2 * older, 2 * newer
        count = min(newer, len(pixels) - known)
        pixels[known:][:count] = pixels[known - older :][:count] ^ pixels[known - newer :][:count]
        known += count
    return pixels[: width * height].reshape(height, width)


def colour_pattern(width: int, height: int) -> Array:
    """The same bytes, three to a pixel in the order of the core's input, as RGB."""
    return pattern(3 * width, height).reshape(height, width, 3)[..., np.argsort(COLOUR_ORDER)]


def checksum(values: Array) -> int:
    """The signature of a frame's output beats, with their marks of frame and line.

    Bit j of a beat reaches the register's end j + 1 beats later. So the beats fold into one stream
    of bits, whose CRC zlib can take.
    """
    beats = frame_beats(values)
    stream = CHECKSUM_START
    for bit in range(SCORE_BITS + 2):
        plane = np.packbits(beats & 1 << bit != 0, bitorder="little")
        stream ^= int.from_bytes(plane.tobytes(), "little") << bit + 1
    whole, odd = divmod(len(beats), 8)
    folded = stream.to_bytes(whole + 4, "little")
    register = zlib.crc32(folded[:whole], _ONES) ^ _ONES ^ int.from_bytes(folded[whole:], "little")
    for _ in range(odd):
        register = register >> 1 ^ CHECKSUM_POLYNOMIAL * (register & 1)
    return register

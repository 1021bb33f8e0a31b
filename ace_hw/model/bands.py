"""Cutting a frame into bands of rows, so that several cores can score it."""

from itertools import pairwise
from typing import NamedTuple

from ..architecture import Architecture


class Band(NamedTuple):
    """As a frame of their own, rows `start` to `stop` give the scores of `top` to `bottom`."""

    start: int
    top: int
    bottom: int
    stop: int


def overlap(architecture: Architecture) -> int:
    """The rows that a cut adds to the work."""
    return _run_up(architecture) + architecture.lookahead_rows + 1


def bands(architecture: Architecture, height: int, count: int) -> list[Band]:
    """Up to `count` bands. Tracking remembers all the rows above, so it allows only one."""
    count = 1 if architecture.tracking else max(min(count, height), 1)
    cut = []
    for top, bottom in pairwise(height * index // count for index in range(count + 1)):
        start = max(min(top - _run_up(architecture), height - architecture.level_rows), 0)
        stop = min(bottom + architecture.lookahead_rows, height)
        cut.append(Band(start - start % architecture.binning, top, bottom, stop))
    return cut


def _run_up(architecture: Architecture) -> int:
    """How far down the false edge at a band's start shows."""
    return architecture.reach()[0] + architecture.smoothing // 2 + architecture.binning - 1

"""The documented name of `ace_hw.board.link`."""

from ..board.link import BoardDesign

__all__ = ["BoardDesign"]

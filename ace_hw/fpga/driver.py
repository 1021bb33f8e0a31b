"""The documented name of `ace_hw.host.driver`."""

from ..host.driver import Board

__all__ = ["Board"]

"""The documented name of `ace_hw.host.simulated`."""

from ..host.simulated import simulated_board

__all__ = ["simulated_board"]

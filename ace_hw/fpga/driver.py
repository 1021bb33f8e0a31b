"""The documented name of `ace_hw.host.driver`."""

from ..host.driver import *  # noqa: F403

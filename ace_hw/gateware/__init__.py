"""The pipeline in Amaranth. Each stage has the name that it has in `ace_hw.model.golden`."""

from .core import Core, FixedCore
from .shell.registers import REGISTERS
from .stages.cascade import Saturate, Smooth, Spread, Weigh
from .stages.forward import LogTable, Mapping, Pair, Tone
from .stages.illumination import Level, Wedge
from .stages.results import Picture, Verdict

__all__ = [
    "REGISTERS",
    "Core",
    "FixedCore",
    "Level",
    "LogTable",
    "Mapping",
    "Pair",
    "Picture",
    "Saturate",
    "Smooth",
    "Spread",
    "Tone",
    "Verdict",
    "Wedge",
    "Weigh",
]

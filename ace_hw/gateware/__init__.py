"""The pipeline in Amaranth. Each stage has the name that it has in `ace_hw.model.golden`."""

from .core import Core, FixedCore
from .shell.registers import REGISTERS
from .stages.binning import BinTerms, Unbin
from .stages.cascade import Saturate, Smooth, Spread, Weigh
from .stages.colour import Chroma, LevelChroma, Luma, Tint
from .stages.forward import LogTable, Mapping, Pair, Tone
from .stages.illumination import Level, Wedge
from .stages.results import Picture, Verdict
from .stages.tracking import Crop, FollowEdges, Lift

__all__ = [
    "REGISTERS",
    "BinTerms",
    "Chroma",
    "Core",
    "Crop",
    "FixedCore",
    "FollowEdges",
    "Level",
    "LevelChroma",
    "Lift",
    "LogTable",
    "Luma",
    "Mapping",
    "Pair",
    "Picture",
    "Saturate",
    "Smooth",
    "Spread",
    "Tint",
    "Tone",
    "Unbin",
    "Verdict",
    "Wedge",
    "Weigh",
]

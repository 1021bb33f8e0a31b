"""What every part of one datapath is made for."""

from dataclasses import dataclass
from typing import TypedDict

from amaranth.lib import wiring

from ..architecture import Architecture
from ..model.model import Model
from .lanes import whole_beats
from .memories.reloadable import access_layout, access_ports
from .shell.registers import table_entries


class Size(TypedDict):
    max_width: int
    lanes: int


class Tables(TypedDict):
    model: Model | None
    reloadable: bool
    lanes: int


@dataclass(frozen=True)
class Build:
    """`pixels`, `bins` and `tables` are the keywords of the stages that work on each."""

    architecture: Architecture
    max_width: int
    lanes: int
    model: Model | None
    reloadable: bool

    @property
    def bin_lanes(self) -> int:
        """On the way down the layers. Without binning, a bin is a pixel."""
        return whole_beats(self.lanes, self.architecture.binning)

    @property
    def max_bins(self) -> int:
        return whole_beats(self.max_width, self.architecture.binning)

    @property
    def max_bin_beats(self) -> int:
        return self.max_bins // self.bin_lanes

    @property
    def pixels(self) -> Size:
        return Size(max_width=self.max_width, lanes=self.lanes)

    @property
    def bins(self) -> Size:
        return Size(max_width=self.max_bins, lanes=self.bin_lanes)

    @property
    def tables(self) -> Tables:
        return Tables(model=self.model, reloadable=self.reloadable, lanes=self.lanes)

    @property
    def chain_ports(self) -> dict[str, wiring.Member]:
        """Those by which the bus reaches a part's tables."""
        entries = table_entries(self.architecture)
        return access_ports(access_layout(entries) if self.reloadable else None)

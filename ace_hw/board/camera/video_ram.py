"""The memory that carries a picture from the core's clock to the monitor's."""

from importlib.resources import files

from amaranth import ClockSignal, Instance
from amaranth.lib.wiring import In, Out

from ...gateware.memories import ecp5
from ...gateware.stage import Block

_NAME = "ace_video_ram"


class VideoRam(Block):
    """The `shown_` port is in the domain "pixel". Either port reads in `latency` cycles.

    It is Verilog, because Amaranth would spell out the initial value of every word.
    """

    latency = 2

    def __init__(self, *, width: int, depth: int) -> None:
        self.width, self.depth = width, depth
        super().__init__(
            {
                **{"address": In(range(depth)), "write_enable": In(1), "write_data": In(width)},
                **{"read_data": Out(width)},
                **{"shown_address": In(range(depth)), "shown_data": Out(width)},
            }
        )

    @property
    def blocks(self) -> int:
        return ecp5.tiling(self.width, self.depth).blocks

    @staticmethod
    def sources() -> dict[str, str]:
        return {f"{_NAME}.v": (files(__package__) / f"{_NAME}.v").read_text()}

    def elaborate(self, platform: object) -> Instance:
        pins = {
            f"{'i' if member.flow == In else 'o'}_{name}": getattr(self, name)
            for name, member in self.signature.members.items()
        }
        return Instance(
            _NAME,
            p_WIDTH=self.width,
            p_DEPTH=self.depth,
            p_ADDRESS_BITS=len(self.address),
            i_clk=ClockSignal(),
            i_shown_clk=ClockSignal("pixel"),
            **pins,
        )

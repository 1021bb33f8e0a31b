"""The one memory that every table, line buffer and queue is made of."""

from dataclasses import dataclass
from typing import Any, Literal

from amaranth import ClockSignal, Instance, Module, Signal
from amaranth.lib import memory
from amaranth.lib.wiring import In, Out

from ...model.model import Array
from ..stage import Block, delayed
from . import ecp5

#: A deeper memory spreads over the chip. It gets an input register, and three at its output.
SHALLOW_DEPTH = 2048
DEEP_LATENCY = 6

MemoryForm = Literal["portable", "ecp5"]


@dataclass(frozen=True)
class VerilogTarget:
    """Stands in for an Amaranth platform when the product is a Verilog file."""

    family: MemoryForm = "portable"
    #: Whether portable tables start with the contents of `<name>.hex`.
    table_files: bool = False


class Ram(Block):
    """`read_data` follows `read_address` by `latency` cycles, on every platform alike.

    Reading a word in the cycle in which it is written gives an undefined value. A low
    `read_enable` freezes the read port of a shallow memory.

    A `table` has one address, `read_address`, for both ports.
    """

    def __init__(
        self, *, width: int, depth: int, table: str | None = None, contents: Array | None = None
    ) -> None:
        self.width, self.depth = width, max(depth, 2)
        self.table, self.contents = table, contents
        self.latency = 2 if depth <= SHALLOW_DEPTH else DEEP_LATENCY
        address = range(self.depth)
        super().__init__(
            {
                "read_address": In(address),
                "read_enable": In(1, init=1),
                "read_data": Out(width),
                "write_address": In(address),
                "write_enable": In(1),
                "write_data": In(width),
            }
        )

    def elaborate(self, platform: Any) -> Module:
        m = Module()
        is_deep = self.depth > SHALLOW_DEPTH
        write_address = self.read_address if self.table else self.write_address
        ports = ecp5.Ports(
            self.read_address, self.read_enable, write_address, self.write_enable, self.write_data
        )
        if getattr(platform, "family", None) == "ecp5" and self.depth > ecp5.LUT_RAM_DEPTH:
            word = ecp5.block_rams(m, ports, self.depth, self.contents, is_deep=is_deep)
        else:
            ports = ports.held(m) if is_deep else ports
            if isinstance(platform, VerilogTarget):
                word = self._portable(m, ports, platform)
            else:
                word = self._inferred(m, ports)
            word = delayed(m, word, "word", self.latency - 3 if is_deep else 0)
        m.d.comb += self.read_data.eq(word)
        return m

    def _portable(self, m: Module, ports: ecp5.Ports, target: VerilogTarget) -> Signal:
        word = Signal(self.width)
        m.submodules.storage = Instance(
            "ace_ram",
            p_WIDTH=self.width,
            p_DEPTH=self.depth,
            p_ADDRESS_BITS=len(self.read_address),
            i_clk=ClockSignal(),
            o_read_data=word,
            **{f"i_{name}": port for name, port in ports._asdict().items()},
            **({"p_FILE": f"{self.table}.hex"} if self.table and target.table_files else {}),
        )
        return word

    def _inferred(self, m: Module, ports: ecp5.Ports) -> Signal:
        m.submodules.storage = storage = memory.Memory(
            shape=self.width,
            depth=self.depth,
            init=[] if self.contents is None else self.contents.tolist(),
            attrs={"no_rw_check": 1},
        )
        read, write = storage.read_port(domain="comb"), storage.write_port()
        m.d.comb += [
            read.addr.eq(ports.read_address),
            write.addr.eq(ports.write_address),
            write.en.eq(ports.write_enable),
            write.data.eq(ports.write_data),
        ]
        # With a clocked read port, Yosys would add logic for reading a word as it is written.
        fetched = Signal(self.width, reset_less=True)
        word = Signal(self.width, reset_less=True)
        with m.If(ports.read_enable):
            m.d.sync += [fetched.eq(read.data), word.eq(fetched)]
        return word

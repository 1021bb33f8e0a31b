"""A look-up table that the control bus can reach."""

from typing import Any

from amaranth import Module, Mux, Signal
from amaranth.lib import data, wiring
from amaranth.lib.wiring import In, Out

from ...model.model import Array
from ..shell.registers import TableEntry
from ..stage import Block, delayed
from .ram import Ram


def access_layout(tables: list[TableEntry]) -> data.StructLayout:
    """One access, handed from table to table a cycle at a time so that no wire is long.

    It stays steady while `active`, but for one pulse of `store` in a write. The table that it
    names sets `found`, and in a read replaces `word`.
    """
    return data.StructLayout(
        {
            "active": 1,
            "read": 1,
            "store": 1,
            "found": 1,
            "number": range(max(table.number for table in tables) + 1),
            "index": max(table.index_bits for table in tables),
            "word": max(table.word_bits for table in tables),
        }
    )


def access_ports(access: data.StructLayout | None) -> dict[str, wiring.Member]:
    """The two ends of a link in that chain. A ROM has neither."""
    return {} if access is None else {"access_in": In(access), "access_out": Out(access)}


class Table(Block):
    """`word` follows `index` by `latency` cycles. Without an `access` layout it is a ROM."""

    def __init__(
        self, entry: TableEntry, access: data.StructLayout | None, contents: Array | None
    ) -> None:
        chain = access_ports(access)
        super().__init__({"index": In(entry.index_bits), "word": Out(entry.word_bits), **chain})
        self.entry, self.access = entry, access
        ram = Ram(
            width=entry.word_bits,
            depth=1 << entry.index_bits,
            table=entry.name,
            contents=None if contents is None else entry.words(contents),
        )
        self.ram, self.latency = self.add("ram", ram), ram.latency + 1

    def elaborate(self, platform: Any) -> Module:
        m, ram, index = self.module(), self.ram, self.index
        if self.access is not None:
            arriving = self.access_in
            passing = Signal(self.access, reset_less=True)
            in_range = arriving.index[self.entry.index_bits :] == 0
            is_named = arriving.active & (arriving.number == self.entry.number) & in_range
            selected = delayed(m, is_named, "selected")
            m.d.sync += passing.eq(arriving)
            with m.If(selected):
                m.d.sync += passing.found.eq(1)
                with m.If(passing.read):
                    m.d.sync += passing.word.eq(ram.read_data)
            m.d.comb += [
                self.access_out.eq(passing),
                ram.write_enable.eq(delayed(m, selected & passing.store, "store")),
                ram.write_data.eq(passing.word),
            ]
            index = Mux(selected, passing.index[: len(index)], index)
        m.d.comb += [ram.read_address.eq(delayed(m, index, "address")), self.word.eq(ram.read_data)]
        return m

"""The mean of a sliding window, for levelling and smoothing. Its cost is the same at any size."""

from typing import Any

from amaranth import Module, Mux, Signal, signed
from amaranth.utils import exact_log2

from ...architecture import Rounding
from ..memories.delay import BeatDelay, Queue
from ..memories.ram import DEEP_LATENCY, Ram
from ..stage import Stage, Timing, counted, delayed, is_less, join, rounded

#: A column's sum takes this long to come round, so the framer makes no line shorter.
SHORTEST_LINE_CYCLES = DEEP_LATENCY + 3


class ColumnSum(Stage):
    """Adds up each column, from the top of the frame."""

    def __init__(self, *, change_bits: int, sum_bits: int, max_width: int) -> None:
        queue = Queue(width=sum_bits, depth=max_width)
        super().__init__(signed(change_bits), signed(sum_bits), queue.latency + 2)
        self.sums = self.add("sums", queue)

    def elaborate(self, platform: Any) -> Module:
        m, sums, now = self.module(), self.sums, Timing.of(self.i)
        has_above = counted(m, 1, now.ends_line, "lines_to_start")
        is_read = delayed(m, has_above, "has_above", sums.latency)
        above = delayed(m, Mux(is_read, sums.head, 0).as_signed(), "above")
        total = Signal(self.o.p.data.shape(), reset_less=True)
        m.d.sync += total.eq(above + delayed(m, self.i.p.data, "change", sums.latency + 1))
        now.after(m, self.latency).drive(m, self.o, total)
        m.d.comb += [
            sums.pop.eq(now.valid & has_above),
            sums.push.eq(self.o.valid),
            sums.tail.eq(total),
        ]
        return m


class RowSum(Stage):
    """Adds up the last `columns` beats of the line, or as many as it has had."""

    def __init__(self, *, bits: int, columns: int) -> None:
        delay = BeatDelay(signed(bits), count=columns)
        super().__init__(signed(bits), signed(bits + exact_log2(columns)), delay.latency + 3)
        self.columns, self.delay = columns, self.add("delay", delay)

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        join(m, self.i, self.delay.i)
        now, pair = Timing.of(self.delay.o), self.delay.o.p.data
        is_full = counted(m, self.columns, now.valid, "columns_to_fill", restart=now.ends_line)
        leaving = delayed(m, Mux(is_full, pair.first, 0), "leaving")
        change = delayed(m, delayed(m, pair.second, "entering") - leaving, "change")

        adding = now.after(m, 2)
        starts_line = Signal(init=1)
        total = Signal(self.o.p.data.shape(), reset_less=True)
        with m.If(adding.valid):
            m.d.sync += starts_line.eq(adding.line_end)
            m.d.sync += total.eq(Mux(starts_line, change, total + change))
        adding.after(m, 1).drive(m, self.o, total)
        return m


class Centre(Stage):
    """Gives each beat the line above's value for the window that is centred on its column.

    The values arrive at their windows' right ends. A window that would stick out at a side is
    moved inside. With `holds`, padding repeats the frame's last line.
    """

    def __init__(self, *, bits: int, columns: int, max_width: int, holds: bool) -> None:
        ram = Ram(width=bits, depth=max_width)
        super().__init__(signed(bits), signed(bits), ram.latency + 1)
        self.columns, self.holds, self.ram = columns, holds, self.add("ram", ram)

    def elaborate(self, platform: Any) -> Module:
        m, ram, now = self.module(), self.ram, Timing.of(self.i)
        column = Signal(range(ram.depth))
        last_column = Signal(range(ram.depth), reset_less=True)
        right_end = Signal(range(ram.depth + self.columns), init=self.columns - 1)
        slides = counted(m, self.columns // 2, now.valid, "columns_to_slide", restart=now.ends_line)
        with m.If(now.ends_line):
            m.d.sync += [column.eq(0), last_column.eq(column), right_end.eq(right_end.init)]
        with m.Elif(now.valid):
            m.d.sync += [column.eq(column + 1), right_end.eq(right_end + slides)]

        def is_kept(beat: Timing) -> Any:
            return beat.valid & ~beat.pad if self.holds else beat.valid

        writing, incoming = now.after(m, 1), delayed(m, self.i.p.data, "incoming")
        m.d.comb += [
            ram.read_address.eq(right_end),
            ram.write_address.eq(delayed(m, column, "replaced")),
            ram.write_enable.eq(is_kept(writing)),
            ram.write_data.eq(incoming),
        ]

        # A line's last value may be wanted in the very next cycle, so it has a register.
        reading = writing.after(m, ram.latency - 1)
        rightmost = Signal(ram.width, reset_less=True)
        arriving = delayed(m, incoming, "arriving", ram.latency - 1)
        with m.If(is_kept(reading) & reading.line_end):
            m.d.sync += rightmost.eq(arriving)
        at_edge = delayed(m, ~is_less(right_end, last_column), "at_edge", ram.latency)
        value = delayed(m, Mux(at_edge, rightmost, ram.read_data), "value")
        reading.after(m, 1).drive(m, self.o, value)
        return m


class WindowMean(Stage):
    """Takes what enters a column's window less what leaves it; gives the window's mean.

    The values have `bits`, and the mean `gain_bits` more. It is that of the `rows` lines which end
    with the line above. Lines must be `SHORTEST_LINE_CYCLES` apart.
    """

    def __init__(
        self,
        *,
        bits: int,
        gain_bits: int,
        rows: int,
        columns: int,
        max_width: int,
        rounding: Rounding,
        holds: bool,
    ) -> None:
        super().__init__(signed(bits + 1), signed(bits + gain_bits), 1)
        sum_bits = bits + exact_log2(rows)
        self.column_sum = self.add(
            "column_sum", ColumnSum(change_bits=bits + 1, sum_bits=sum_bits, max_width=max_width)
        )
        self.row_sum = self.add("row_sum", RowSum(bits=sum_bits, columns=columns))
        self.centre = self.add(
            "centre",
            Centre(bits=bits + gain_bits, columns=columns, max_width=max_width, holds=holds),
        )
        self.latency += self.column_sum.latency + self.row_sum.latency + self.centre.latency
        self.dropped_bits, self.rounding = exact_log2(rows * columns) - gain_bits, rounding
        self.rows = rows

    def slide(self, m: Module, pairs: Any, *, outside: Any) -> Signal:
        """Feed this stage, two cycles later, from a `LineDelay` of its height.

        `outside` stands for the values above the frame. Returns the value that leaves the window,
        one cycle after its pair.
        """
        now, pair = Timing.of(pairs), pairs.p.data
        is_full = counted(m, self.rows, now.ends_line, "lines_to_fill")
        leaving = delayed(m, Mux(is_full, pair.first, outside), "leaving")
        change = delayed(m, delayed(m, pair.second, "entering") - leaving, "change")
        now.after(m, 2).drive(m, self.i, change)
        return leaving

    def elaborate(self, platform: Any) -> Module:
        m, totals = self.module(), self.row_sum.o
        join(m, self.i, self.column_sum.i)
        join(m, self.column_sum.o, self.row_sum.i)
        mean = Signal(self.o.p.data.shape(), reset_less=True)
        m.d.sync += mean.eq(rounded(totals.p.data, self.dropped_bits, self.rounding))
        Timing.of(totals).after(m, 1).drive(m, self.centre.i, mean)
        join(m, self.centre.o, self.o)
        return m

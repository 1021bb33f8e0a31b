"""Several pixels a clock. A beat holds neighbours along a line, one a *lane*, the leftmost first.

Stages work on lists of values, one for each lane, so one description serves any number of lanes.
"""

from collections.abc import Sequence

from amaranth import Cat, Module, Shape, Signal, Value
from amaranth.hdl import ShapeLike, ValueLike
from amaranth.lib import data

Lanes = Sequence[Value]


def across(shape: ShapeLike, lanes: int) -> ShapeLike:
    """The shape of a beat's data."""
    return shape if lanes == 1 else data.ArrayLayout(shape, lanes)


def each(word: ValueLike) -> Lanes:
    """The lanes of something whose shape came from `across`."""
    shape = word.shape()
    return [word[n] for n in range(shape.length)] if isinstance(shape, data.ArrayLayout) else [word]


def split(word: Value, shape: ShapeLike) -> Lanes:
    """The lanes of a plain word, such as a memory gives."""
    width = Shape.cast(shape).width
    return each(data.ArrayLayout(shape, len(word) // width if width else 1)(word))


def assign(word: ValueLike, values: Lanes) -> list[ValueLike]:
    return [lane.eq(value) for lane, value in zip(each(word), values, strict=True)]


def register(shape: ShapeLike, lanes: int, name: str) -> Signal:
    return Signal(across(shape, lanes), name=name, reset_less=True)


def shift_register(
    m: Module, word: Value, name: str, cycles: int, reset_less: bool = True
) -> Value:
    """`word` as it was `cycles` ago. One signal makes short Verilog, and simulates quickly."""
    line = Signal(len(word) * cycles, name=name, reset_less=reset_less)
    m.d.sync += line.eq(Cat(word, line))
    return line[len(line) - len(word) :]


def staged(
    m: Module, values: Lanes, name: str, cycles: int = 1, *, shape: ShapeLike | None = None
) -> Lanes:
    """The values as they were `cycles` ago. Over one cycle they are cut or extended to `shape`."""
    if shape is None:
        shape = max((value.shape() for value in values), key=lambda s: Shape.cast(s).width)
    if cycles != 1:
        return split(shift_register(m, Cat(values), name, cycles), shape) if cycles else values
    word = register(shape, len(values), name)
    m.d.sync += assign(word, values)
    return each(word)


def earlier(m: Module, values: Lanes, valid: Value, count: int) -> Lanes:
    """For each lane, the value that came `count` places before it in the stream."""
    for age in range(0, count, len(values)):
        step = min(count - age, len(values))
        older = register(values[0].shape(), step, f"age_{age + step}")
        with m.If(valid):
            m.d.sync += older.eq(Cat(values[-step:]))
        values = [*each(older), *values[:-step]]
    return values


def running_sums(m: Module, values: Lanes) -> Lanes:
    """Each lane added to those on its left. It takes a cycle for each doubling of the lanes."""
    span = 1
    while span < len(values):
        sums = [v + values[n // span * span - 1] if n & span else v for n, v in enumerate(values)]
        values, span = staged(m, sums, f"sum_of_{2 * span}"), 2 * span
    return values


def whole_beats(pixels: int, lanes: int) -> int:
    """The beats that it takes to cover so many pixels."""
    return -(-pixels // lanes)

"""Amaranth values as Verilog expressions.

Every operand is cut or extended to exactly the width that is asked for. Verilog's rules for
widths and signs then have nothing left to decide, and a linter nothing to say about them.
"""

from collections.abc import Callable
from functools import reduce
from operator import and_, or_

from amaranth import Const, Value
from amaranth.hdl import _ast as ast

from . import text
from .text import BITWISE, COMPARISONS, Text, binary, concatenation, literal

_REDUCTIONS = {"b": "|", "r|": "|", "r&": "&", "r^": "^"}


def matches(test: Value, patterns: tuple[str, ...] | None) -> Value:
    """Whether a case of a switch applies. The default has no patterns."""

    def one(pattern: str) -> Value:
        if "-" not in pattern and len(pattern) > 1:
            return test.as_unsigned() == Const(int(pattern, 2), len(pattern))
        wanted = [(bit, digit) for bit, digit in enumerate(reversed(pattern)) if digit != "-"]
        return reduce(and_, (test[bit] if d == "1" else ~test[bit] for bit, d in wanted), Const(1))

    return Const(1) if patterns is None else reduce(or_, map(one, patterns), Const(0))


class Expressions:
    """`signal_bits` spells part of a signal. `wire` names a value whose upper part is wanted."""

    def __init__(
        self,
        signal_bits: Callable[[Value, int, int], Text],
        wire: Callable[[Value, int, int], Text],
    ) -> None:
        self.signal_bits, self.wire = signal_bits, wire

    def whole(self, value: Value) -> Text:
        return self.bits(value, 0, max(len(value), 1))

    def bits(self, value: Value, low: int, high: int) -> Text:
        """Bits `low` up to `high` of `value`, which goes on for ever in its sign or in zeros."""
        if isinstance(value, ast.Const):
            return literal(value.value >> low, high - low)
        if isinstance(value, ast.SwitchValue):
            return self._choice(value, low, high)
        operator = value.operator if isinstance(value, ast.Operator) else None
        if operator in BITWISE or (operator in ("+", "-") and low == 0):
            # A negation is a subtraction from zero.
            *_, left, right = (self.bits(each, low, high) for each in (Const(0), *value.operands))
            return binary(left, operator, right)
        if operator == "<<" and low == 0:
            shifted, amount = value.operands
            return binary(self.bits(shifted, 0, high), "<<", self.whole(amount))
        if high > len(value):
            return self._extended(value, low, high)
        if isinstance(value, ast.Signal | ast.ClockSignal):
            return self.signal_bits(value, low, high)
        if isinstance(value, ast.Slice):
            return self.bits(value.value, value.start + low, value.start + high)
        if isinstance(value, ast.Concat):
            return self._joined(value, low, high)
        if isinstance(value, ast.Part) and not value.value.shape().signed:
            return self._selected(value, low, high)
        return self._operation(value, low, high)

    def _operation(self, value: Value, low: int, high: int) -> Text:
        operator = getattr(value, "operator", None)
        operands = list(getattr(value, "operands", ()))
        if operator in ("s", "u"):
            return self.bits(operands[0], low, high)
        if operator == "~":
            return text.inverse(self.bits(operands[0], low, high))
        if operator in _REDUCTIONS:
            if not len(operands[0]):
                return literal(int(operator == "r&"), 1)
            return text.reduction(_REDUCTIONS[operator], self.whole(operands[0]))
        if operator in COMPARISONS:
            shape = (operands[0] | operands[1]).shape()
            left, right = (self.bits(operand, 0, max(shape.width, 1)) for operand in operands)
            return text.comparison(left, operator, right, is_signed=shape.signed)
        if operator == ">>" and (low, high) == (0, len(value)):
            return self._shifted_right(*operands)
        if operator in ("+", "-", "<<", ">>"):
            return self.wire(value, low, high)
        raise NotImplementedError(f"no Verilog is written for {value!r}")

    def _shifted_right(self, value: Value, amount: Value) -> Text:
        shifted, by = self.whole(value), self.whole(amount)
        if isinstance(by.atom, int):
            return self.bits(value, by.atom, by.atom + len(value))
        if not value.shape().signed:
            return binary(shifted, ">>", by)
        # The braces keep an unsigned neighbour from making the shift unsigned too.
        return Text(f"{{$signed({shifted.code}) >>> {by.within('>>>')}}}", shifted.width)

    def _extended(self, value: Value, low: int, high: int) -> Text:
        width = len(value)
        parts = [self.bits(value, low, width)] if low < width else []
        filler = self.bits(value, width - 1, width) if value.shape().signed else literal(0, 1)
        return concatenation([*parts, text.repeated(filler, high - max(low, width))])

    def _joined(self, value: ast.Concat, low: int, high: int) -> Text:
        parts, start = [], 0
        for part in value.parts:
            first, last = max(low - start, 0), min(high - start, len(part))
            if first < last:
                parts.append(self.bits(part, first, last))
            start += len(part)
        return concatenation(parts)

    def _selected(self, value: ast.Part, low: int, high: int) -> Text:
        """A word at a variable place, as a choice between the places."""
        count = min(-(-len(value.value) // value.stride), (1 << len(value.offset)) - 1)
        starts = [index * value.stride for index in range(count + 1)]
        *words, result = (self.bits(value.value, at + low, at + high) for at in starts)
        for index, word in reversed(list(enumerate(words))):
            result = text.choice(self.whole(value.offset == index), word, result)
        return result

    def _choice(self, value: ast.SwitchValue, low: int, high: int) -> Text:
        cases = [(matches(value.test, patterns), option) for patterns, option in value.cases]
        if [patterns for patterns, _ in value.cases] == [("0" * len(value.test),), None]:
            # A `Mux`, which Amaranth keeps the other way round.
            cases = [(value.test.any(), cases[1][1]), (Const(1), cases[0][1])]
        result = literal(0, high - low)
        for test, option in reversed(cases):
            result = text.choice(self.whole(test), self.bits(option, low, high), result)
        return result

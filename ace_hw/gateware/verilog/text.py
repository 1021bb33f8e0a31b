"""Verilog expressions as text. What is constant is worked out here, and not written.

A net is spelt as its number in brackets until its module has chosen names: see `spelt`.
"""

import operator as operators
import re
from collections.abc import Callable
from typing import NamedTuple

BITWISE = {"&": operators.and_, "|": operators.or_, "^": operators.xor}
COMPARISONS = {
    **{"==": operators.eq, "!=": operators.ne},
    **{"<": operators.lt, "<=": operators.le, ">": operators.gt, ">=": operators.ge},
}
_ARITHMETIC = {"+": operators.add, "-": operators.sub, ">>": operators.rshift}
_NET = re.compile(r"⟨(\d+)⟩")


class Span(NamedTuple):
    """The bits from `low` of a net."""

    net: int
    net_width: int
    low: int = 0


class Text(NamedTuple):
    """An expression of exactly `width` bits, and its outermost operator if it has one."""

    code: str
    width: int
    operator: str = ""
    #: What it stands for, if that is a constant or part of one net.
    atom: int | Span | None = None

    @property
    def nets(self) -> list[int]:
        return [int(number) for number in _NET.findall(self.code)]

    def within(self, operator: str) -> str:
        is_chain = self.operator == operator and operator in BITWISE
        is_unary = self.operator == "unary" and operator != "unary"
        return self.code if is_chain or is_unary or not self.operator else f"({self.code})"

    def spelt(self, name: Callable[[int], str]) -> str:
        return _NET.sub(lambda match: name(int(match[1])), self.code)


def literal(value: int, width: int) -> Text:
    value &= (1 << width) - 1
    digits = f"b{value}" if width == 1 else f"d{value}" if value < 4096 else f"h{value:x}"
    return Text(f"{width}'{digits}", width, atom=value)


def part(atom: int | Span, low: int, high: int) -> Text:
    """Bits `low` up to `high` of a constant or of a net."""
    if isinstance(atom, int):
        return literal(atom >> low, high - low)
    width, low, high = high - low, atom.low + low, atom.low + high
    select = "" if width == atom.net_width else f"[{low}]" if width == 1 else f"[{high - 1}:{low}]"
    return Text(f"⟨{atom.net}⟩{select}", width, atom=atom._replace(low=low))


def concatenation(low_to_high: list[Text]) -> Text:
    parts = low_to_high[:1]
    for upper in low_to_high[1:]:
        lower = parts[-1]
        width = lower.width + upper.width
        if isinstance(lower.atom, int) and isinstance(upper.atom, int):
            parts[-1] = literal(upper.atom << lower.width | lower.atom, width)
        elif isinstance(span := lower.atom, Span) and upper.atom == span._replace(
            low=span.low + lower.width
        ):
            parts[-1] = part(span, 0, width)
        else:
            parts.append(upper)
    if len(parts) == 1:
        return parts[0]
    code = ", ".join(each.code for each in reversed(parts))
    return Text(f"{{{code}}}", sum(each.width for each in parts))


def repeated(bit: Text, count: int) -> Text:
    if isinstance(bit.atom, int):
        return literal(-bit.atom, count)
    return bit if count == 1 else Text(f"{{{count}{{{bit.code}}}}}", count)


def inverse(operand: Text) -> Text:
    if isinstance(operand.atom, int):
        return literal(~operand.atom, operand.width)
    return Text("~" + operand.within("unary"), operand.width, "unary")


def reduction(operator: str, operand: Text) -> Text:
    if isinstance(operand.atom, int):
        ones = operand.atom.bit_count()
        return literal({"|": ones > 0, "&": ones == operand.width, "^": ones}[operator] & 1, 1)
    if operand.width == 1:
        return operand
    return Text(operator + operand.within("unary"), 1, "reduction")


def binary(left: Text, operator: str, right: Text) -> Text:
    """The result is as wide as `left`. So is `right`, unless it is a shift's amount."""
    width, ones = left.width, (1 << left.width) - 1
    if isinstance(left.atom, int) and isinstance(right.atom, int):
        if operator == "<<":
            return literal(left.atom << min(right.atom, width), width)
        return literal((BITWISE | _ARITHMETIC)[operator](left.atom, right.atom), width)
    neutral, dominant = {"&": (ones, 0), "|": (0, ones)}.get(operator, (0, -1))
    if right.atom == neutral or left.atom == (0 if operator in ("<<", ">>") else dominant):
        return left
    if right.atom == dominant or (left.atom == neutral and operator != "-"):
        return right
    return _written(left, operator, right, width)


def comparison(left: Text, operator: str, right: Text, *, is_signed: bool) -> Text:
    is_ordering = operator not in ("==", "!=")
    # With its sign bit inverted, a signed number sorts as an unsigned one.
    sign, ones = is_signed << left.width - 1, (1 << left.width) - 1
    lefts, rights = (
        [side.atom ^ sign] if isinstance(side.atom, int) else [0, ones] for side in (left, right)
    )
    outcomes = {COMPARISONS[operator](a, b) for a in lefts for b in rights}
    if len(outcomes) == 1 and (is_ordering or len(lefts) == len(rights) == 1):
        return literal(int(outcomes.pop()), 1)
    if not is_ordering and left.width == 1 and isinstance(right.atom, int):
        return left if right.atom == (operator == "==") else inverse(left)
    if is_ordering and is_signed:
        left, right = (Text(f"$signed({side.code})", side.width) for side in (left, right))
    return _written(left, operator, right, 1)


def choice(test: Text, yes: Text, no: Text) -> Text:
    if isinstance(test.atom, int) or yes == no:
        return yes if test.atom else no
    return Text(f"{test.within('?')} ? {yes.within('?')} : {no.within('?')}", yes.width, "?")


def _written(left: Text, operator: str, right: Text, width: int) -> Text:
    return Text(f"{left.within(operator)} {operator} {right.within(operator)}", width, operator)

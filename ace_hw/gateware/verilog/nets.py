"""An elaborated design as nets: who drives each, who reads it, and whether anything needs it.

A signal with a layout becomes one net for each field, so that the Verilog can use their names.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from amaranth import Fragment, Instance, Signal, Value
from amaranth.hdl import _ast as ast
from amaranth.lib import wiring

from .expressions import Expressions, Text


@dataclass(eq=False)
class Scope:
    """One module of the hierarchy."""

    name: str
    fragment: Any
    parent: "Scope | None"
    children: list["Scope"] = field(default_factory=list)
    #: The needed nets that are driven or read in it or below it.
    nets: list["Net"] = field(default_factory=list)

    @property
    def component(self) -> wiring.Component | None:
        origins = self.fragment.origins or ()
        return next((item for item in origins if isinstance(item, wiring.Component)), None)

    def lineage(self) -> list["Scope"]:
        return [*(self.parent.lineage() if self.parent else []), self]

    def walk(self) -> Iterator["Scope"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def ports(self) -> Iterator[tuple[str, wiring.Flow, Signal]]:
        """The component's ports. A stream's `payload` is left out of its fields' names."""
        component = self.component
        for path, member, value in component.signature.flatten(component) if component else ():
            if isinstance(signal := Value.cast(value), Signal):
                name = "_".join(str(step) for step in path if step != "payload")
                yield name, member.flow, signal


@dataclass(eq=False)
class Net:
    signal: Signal
    #: The field's name with a leading underscore, or nothing for a plain signal.
    suffix: str
    offset: int
    width: int
    driver: Scope | None = None
    is_register: bool = False
    #: The nets that this one is made from, each with the module that reads it.
    sources: list[tuple["Net", Scope]] = field(default_factory=list)
    readers: list[Scope] = field(default_factory=list)
    is_needed: bool = False

    @property
    def init(self) -> int:
        return int(self.signal.init >> self.offset) & (1 << self.width) - 1


class Piece(NamedTuple):
    """Bits `low` up to `high` of a net, which are a larger value's bits from `start`."""

    net: Net
    low: int
    high: int
    start: int


class Nets:
    """`inputs` are top-level inputs beyond those in the component's signature."""

    def __init__(self, fragment: Fragment, inputs: tuple[Signal, ...]) -> None:
        self._nets: Any = ast.SignalDict()
        self.top, self.outside = _scope("", fragment, None), Scope("", None, None)
        ports = [*self.top.ports(), *((signal.name, wiring.In, signal) for signal in inputs)]
        self.inputs, self.outputs = (
            [net for _, flow, signal in ports if flow == wanted for net in self.of(signal)]
            for wanted in (wiring.In, wiring.Out)
        )
        for net in self.inputs:
            net.driver = self.outside
        for scope in self.top.walk():
            self._trace_scope(scope)
        self._mark_needed()
        for net in (net for nets in self._nets.values() for net in nets):
            ends = [net.driver, *net.readers] if net.driver and net.is_needed else []
            for scope in {step for end in ends for step in end.lineage()}:
                scope.nets.append(net)

    def of(self, signal: Signal) -> list[Net]:
        if signal not in self._nets:
            fields = _fields(signal._format, "", 0)
            self._nets[signal] = [Net(signal, *item) for item in fields if item[2]]
        return list(self._nets[signal])

    def pieces(self, value: Any, low: int, high: int) -> list[Piece]:
        """The nets under bits `low` up to `high` of something that can be assigned."""
        if isinstance(value, ast.Slice):
            return self.pieces(value.value, value.start + low, value.start + high)
        if isinstance(value, ast.Operator) and value.operator in "su":
            return self.pieces(value.operands[0], low, high)
        spans = (
            (net, max(low, net.offset), min(high, net.offset + net.width)) for net in self.of(value)
        )
        return [
            Piece(net, first - net.offset, last - net.offset, first - low)
            for net, first, last in spans
            if first < last
        ]

    def _reads(self, value: Any, low: int, high: int) -> list[Net]:
        found: list[Net] = []

        def note(signal: Signal, low: int, high: int) -> Text:
            found.extend(piece.net for piece in self.pieces(signal, low, high))
            return Text("")

        expressions: Expressions = Expressions(note, lambda value, *_: expressions.whole(value))
        if not isinstance(value, ast.ClockSignal):
            expressions.bits(value, low, max(high, low + 1))
        return found

    def _trace_scope(self, scope: Scope) -> None:
        if not isinstance(scope.fragment, Instance):
            for domain, statements in scope.fragment.statements.items():
                self._trace(statements, scope, domain != "comb", [])
            return
        assert scope.parent is not None
        ports = scope.fragment.ports.values()
        reads = [
            net for value, way in ports if way == "i" for net in self._reads(value, 0, len(value))
        ]
        for value, way in ports:
            for piece in self.pieces(value, 0, len(value)) if way == "o" else ():
                piece.net.driver = scope.parent
                piece.net.sources += [(net, scope.parent) for net in reads]

    def _trace(self, statements: Any, scope: Scope, is_clocked: bool, tests: list[Net]) -> None:
        for statement in statements:
            if isinstance(statement, ast.Switch):
                if not is_clocked:
                    raise NotImplementedError("use Mux for a combinational choice")
                tested = tests + self._reads(statement.test, 0, len(statement.test))
                for _, body, _ in statement.cases:
                    self._trace(body, scope, is_clocked, tested)
                continue
            for net, low, high, start in self.pieces(statement.lhs, 0, len(statement.lhs)):
                net.driver, net.is_register = scope, is_clocked
                reads = tests + self._reads(statement.rhs, start, start + high - low)
                net.sources += [(source, scope) for source in reads]

    def _mark_needed(self) -> None:
        waiting = [(net, self.outside) for net in self.outputs]
        while waiting:
            net, reader = waiting.pop()
            if reader not in net.readers:
                net.readers.append(reader)
            if not net.is_needed:
                net.is_needed = True
                waiting += net.sources


def _scope(name: str, fragment: Any, parent: Scope | None) -> Scope:
    scope = Scope(name, fragment, parent)
    scope.children = [_scope(name, child, scope) for child, name, _ in fragment.subfragments]
    return scope


def _fields(format: Any, suffix: str, offset: int) -> Iterator[tuple[str, int, int]]:
    """A signal forgets its layout, except in the format that prints it."""
    if isinstance(format, ast.Format.Struct):
        members = format._fields.items()
    elif isinstance(format, ast.Format.Array):
        members = enumerate(format._fields)
    else:
        yield suffix, offset, len(format._chunks[0][0])
        return
    for name, inner in members:
        for item in _fields(inner, f"{suffix}_{name}", offset):
            yield item
            offset = item[1] + item[2]

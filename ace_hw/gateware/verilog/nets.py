"""An elaborated design as nets: who drives each, who reads it, and whether anything needs it.

A signal with a layout becomes one net for each field, so that the Verilog can use their names.
"""

from collections.abc import Iterable, Iterator, MutableMapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from amaranth import Fragment, Instance, Signal, Value
from amaranth.hdl import _ast as ast
from amaranth.lib import wiring

from .text import Span


@dataclass(eq=False)
class Scope:
    """One component of the hierarchy, or one instance of a module from elsewhere: a cell."""

    name: str
    fragment: Fragment
    parent: "Scope | None"
    children: list["Scope"] = field(default_factory=list)
    cells: list["Scope"] = field(default_factory=list)
    #: The needed nets that are driven or read in it or below it.
    nets: list["Net"] = field(default_factory=list)

    @property
    def component(self) -> wiring.Component | None:
        origins = self.fragment.origins or ()
        return next((item for item in origins if isinstance(item, wiring.Component)), None)

    @property
    def height(self) -> int:
        return max((child.height + 1 for child in self.children), default=0)

    def lineage(self) -> list["Scope"]:
        return [*(self.parent.lineage() if self.parent else []), self]

    def walk(self) -> Iterator["Scope"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @cached_property
    def ports(self) -> list[tuple[str, wiring.Flow, Signal]]:
        """The component's ports. A stream's `payload` is left out of its fields' names."""
        component, ports = self.component, []
        for path, member, value in component.signature.flatten(component) if component else ():
            if isinstance(signal := Value.cast(value), Signal):
                name = "_".join(str(step) for step in path if step != "payload")
                ports.append((name, member.flow, signal))
        return ports


@dataclass(eq=False)
class Net:
    number: int
    signal: Signal
    #: The field's name with a leading underscore, or nothing for a plain signal.
    suffix: str
    offset: int
    width: int
    driver: Scope | None = None
    domain: str = "comb"
    #: The nets that its driver makes it from.
    sources: list[int] = field(default_factory=list)
    #: The modules that read it for something that is needed.
    readers: list[Scope] = field(default_factory=list)

    @property
    def init(self) -> int:
        return int(self.signal.init >> self.offset) & (1 << self.width) - 1

    @property
    def span(self) -> Span:
        return Span(self.number, self.width)


class Piece(NamedTuple):
    """Bits `low` up to `high` of a net, which are a larger value's bits from `start`."""

    net: Net
    low: int
    high: int
    start: int


class Nets:
    """`inputs` are top-level inputs beyond those in the component's signature."""

    def __init__(self, fragment: Fragment, inputs: tuple[Signal, ...]) -> None:
        self.all: list[Net] = []
        self.clocks: dict[str, Net] = {}
        self._of_signal: MutableMapping[Signal, list[Net]] = ast.SignalDict()
        self.top, self.outside = _scope("", fragment, None), Scope("", Fragment(), None)
        ports = [*self.top.ports, *((signal.name, wiring.In, signal) for signal in inputs)]
        self.inputs, self.outputs = (
            [net for _, flow, signal in ports if flow == wanted for net in self.of(signal)]
            for wanted in (wiring.In, wiring.Out)
        )
        for net in self.inputs:
            net.driver = self.outside
        for scope in self.top.walk():
            for domain, statements in scope.fragment.statements.items():
                for target in _targets(statements):
                    self._drive(target, scope, domain)
            for cell in scope.cells:
                for value, way in cell.fragment.ports.values():
                    if way == "o":
                        self._drive(value, scope, "comb")

    def of(self, signal: Signal) -> list[Net]:
        if signal not in self._of_signal:
            fields = [item for item in _fields(signal._format, "", 0) if item[2]]
            nets = [Net(number, signal, *item) for number, item in enumerate(fields, len(self.all))]
            self._of_signal[signal] = nets
            self.all += nets
        return list(self._of_signal[signal])

    def clock(self, domain: str) -> Net:
        if domain not in self.clocks:
            (net,) = self.of(Signal(name="clk" if domain == "sync" else f"{domain}_clk"))
            self.clocks[domain], net.driver = net, self.outside
        return self.clocks[domain]

    def pieces(self, value: Value, low: int, high: int) -> list[Piece]:
        """The nets under bits `low` up to `high` of something that can be assigned."""
        if isinstance(value, ast.Slice):
            return self.pieces(value.value, value.start + low, value.start + high)
        if isinstance(value, ast.Operator) and value.operator in "su":
            return self.pieces(value.operands[0], low, high)
        if isinstance(value, ast.Concat):
            pieces, start = [], 0
            for part in value.parts:
                first, last = max(low - start, 0), min(high - start, len(part))
                inner = self.pieces(part, first, last) if first < last else []
                pieces += [p._replace(start=p.start + first + start - low) for p in inner]
                start += len(part)
            return pieces
        if isinstance(value, ast.ClockSignal):
            return [Piece(self.clock(value.domain), 0, 1, 0)]
        if not isinstance(value, Signal):
            raise NotImplementedError(f"no Verilog is written that assigns to {value!r}")
        spans = (
            (net, max(low, net.offset), min(high, net.offset + net.width)) for net in self.of(value)
        )
        return [
            Piece(net, first - net.offset, last - net.offset, first - low)
            for net, first, last in spans
            if first < last
        ]

    def mark_needed(self) -> None:
        """Once every net has its sources: follow them back from the outputs."""
        waiting = [(net, self.outside) for net in self.outputs]
        while waiting:
            net, reader = waiting.pop()
            if not net.readers and net.driver:
                waiting += [(self.all[source], net.driver) for source in net.sources]
            if reader not in net.readers:
                net.readers.append(reader)
        for net in self.all:
            ends = [net.driver, *net.readers] if net.driver and net.readers else []
            for scope in {step for end in ends for step in end.lineage()}:
                scope.nets.append(net)

    def _drive(self, target: Value, scope: Scope, domain: str) -> None:
        for net, *_ in self.pieces(target, 0, len(target)):
            if net.driver and (net.driver, net.domain) != (scope, domain):
                raise NotImplementedError(f"{net.signal.name}{net.suffix} has two drivers")
            net.driver, net.domain = scope, domain


def _scope(name: str, fragment: Fragment, parent: Scope | None) -> Scope:
    if type(fragment) not in (Fragment, Instance) or fragment.domains:
        raise NotImplementedError(f"{name}: no Verilog is written for a memory or a local domain")
    scope = Scope(name, fragment, parent)
    for child, child_name, _ in fragment.subfragments:
        siblings = scope.cells if isinstance(child, Instance) else scope.children
        siblings.append(_scope(child_name or "part", child, scope))
    return scope


def _targets(statements: Iterable[ast.Statement]) -> Iterator[Value]:
    for statement in statements:
        if isinstance(statement, ast.Assign):
            yield statement.lhs
        elif isinstance(statement, ast.Switch):
            for _, body, _ in statement.cases:
                yield from _targets(body)
        else:
            raise NotImplementedError(f"no Verilog is written for {statement!r}")


def _fields(format: ast._FormatLike, suffix: str, offset: int) -> Iterator[tuple[str, int, int]]:
    """A signal forgets its layout, except in the format that prints it."""
    if isinstance(format, ast.Format.Struct):
        members = format._fields.items()
    elif isinstance(format, ast.Format.Array):
        members = enumerate(format._fields)
    else:
        is_enum = isinstance(format, ast.Format.Enum)
        yield suffix, offset, len(format._value if is_enum else format._chunks[0][0])
        return
    for name, inner in members:
        for item in _fields(inner, f"{suffix}_{name}", offset):
            yield item
            offset = item[1] + item[2]

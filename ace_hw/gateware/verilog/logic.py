"""What one component computes: an expression for each wire, and the statements of each clock.

A wire that only copies a constant or another net is read straight through, and so disappears
unless another module wants it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from amaranth import Cat, Const, Mux, Shape, Signal, Value
from amaranth.hdl import _ast as ast

from .expressions import Expressions, matches
from .nets import Net, Nets, Scope
from .text import Text, concatenation, literal, part


class Store(NamedTuple):
    net: Net
    target: Text
    value: Text


class Branch(NamedTuple):
    #: None for an `else`.
    condition: Text | None
    body: list["Statement"]


#: A list is a chain of `if` and `else`.
Statement = Store | list[Branch]


class Cell(NamedTuple):
    scope: Scope
    pins: dict[str, Text]
    outputs: list[int]


class Logic:
    """Making it gives every net that `scope` drives its sources."""

    def __init__(self, scope: Scope, nets: Nets) -> None:
        self.scope, self.nets = scope, nets
        self.wires: dict[Net, Text] = {}
        self._expressions = Expressions(self._signal_bits, self._named_bits)
        self._named: dict[Text, Net] = {}

        statements = dict(scope.fragment.statements)
        self._unwritten = self._definitions(statements.pop("comb", ()), {})
        for net in list(self._unwritten):
            self._wire(net)
        self.clocked = {
            nets.clock(domain): self._statements(body, [nets.clock(domain).number])
            for domain, body in statements.items()
        }
        self.cells = [self._cell(cell) for cell in scope.cells]

    def _definitions(
        self, statements: Iterable[ast.Statement], before: dict[Net, Value]
    ) -> dict[Net, Value]:
        """Each wire's value once `statements` have had their say. The last assignment wins."""
        values = dict(before)

        def current(net: Net) -> Value:
            return values.get(net, Const(net.init, net.width))

        for statement in statements:
            if isinstance(statement, ast.Switch):
                start = dict(values)
                for patterns, body, _ in reversed(statement.cases):
                    test, taken = matches(statement.test, patterns), self._definitions(body, start)
                    for net in {**values, **taken}:
                        value = taken.get(net, Const(net.init, net.width))
                        if value is not current(net):
                            values[net] = Mux(test, value, current(net))
                continue
            source, width = statement.rhs, len(statement.lhs)
            if len(source) < width:
                source |= Const(0, Shape(width, source.shape().signed))
            for net, low, high, at in self.nets.pieces(statement.lhs, 0, width):
                value = source[at : at + high - low]
                if high - low < net.width:
                    value = Cat(current(net)[:low], value, current(net)[high:])
                values[net] = value
        return values

    def _wire(self, net: Net) -> Text | None:
        """None for what is no wire of this module's, and for one that is made of its own bits."""
        if net in self._unwritten:
            self._define(net, self._expressions.whole(self._unwritten.pop(net)))
        return self.wires.get(net)

    def _define(self, net: Net, value: Text) -> None:
        self.wires[net] = value
        net.sources += value.nets

    def _net_bits(self, net: Net, low: int, high: int) -> Text:
        if net.driver is None:
            return literal(net.init >> low, high - low)
        value = self._wire(net)
        return part(net.span if value is None or value.atom is None else value.atom, low, high)

    def _signal_bits(self, signal: Value, low: int, high: int) -> Text:
        pieces = self.nets.pieces(signal, low, high)
        return concatenation([self._net_bits(*piece[:3]) for piece in pieces])

    def _named_bits(self, value: ast.Operator, low: int, high: int) -> Text:
        """Verilog cannot take the upper part of an expression, so that gets a wire."""
        whole = self._expressions.whole(value)
        if whole not in self._named:
            name = {"+": "sum", "-": "difference"}.get(value.operator, "shifted")
            (net,) = self.nets.of(Signal(len(value), name=name))
            self._named[whole], net.driver = net, self.scope
            self._define(net, whole)
        return self._net_bits(self._named[whole], low, high)

    def _statements(self, statements: Iterable[ast.Statement], tests: list[int]) -> list[Statement]:
        written: list[Statement] = []
        for statement in statements:
            if isinstance(statement, ast.Switch):
                written += self._switch(statement, tests)
                continue
            for net, low, high, start in self.nets.pieces(statement.lhs, 0, len(statement.lhs)):
                value = self._expressions.bits(statement.rhs, start, start + high - low)
                net.sources += tests + value.nets
                written.append(Store(net, part(net.span, low, high), value))
        return written

    def _switch(self, switch: ast.Switch, tests: list[int]) -> list[Statement]:
        branches: list[Branch] = []
        for patterns, body, _ in switch.cases:
            condition = self._expressions.whole(matches(switch.test, patterns))
            if condition.atom == 0:
                continue
            tests = tests + condition.nets
            inner = self._statements(body, tests)
            if condition.atom == 1:
                return [[*branches, Branch(None, inner)]] if branches else inner
            branches.append(Branch(condition, inner))
        return [branches]

    def _cell(self, cell: Scope) -> Cell:
        ports = cell.fragment.ports
        pins = {name: self._expressions.whole(value) for name, (value, _) in ports.items()}
        outputs = [net for name, pin in pins.items() if ports[name][1] == "o" for net in pin.nets]
        # A cell is kept whole or not at all, so each of its outputs needs the others too.
        for number in set(outputs):
            self.nets.all[number].sources += {net for pin in pins.values() for net in pin.nets}
        return Cell(cell, pins, outputs)

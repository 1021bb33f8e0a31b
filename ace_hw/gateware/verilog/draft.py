"""One component as the lines of a module, before like modules are merged."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from amaranth.hdl import _ast as ast

from .logic import Logic, Statement, Store
from .names import Namespace
from .nets import Net, Scope
from .text import Span, Text, literal

#: Stands for a space at which a long line is best broken.
BREAK = "\t"


class Use(NamedTuple):
    """How a parent instantiates a component: its draft, its module, and that one's parameters."""

    draft: "Draft"
    module: str
    parameters: dict[str, str]


class Draft:
    def __init__(self, logic: Logic, uses: Mapping[Scope, Use], clock: str) -> None:
        self.scope, self._logic, self._nets = logic.scope, logic, logic.nets
        self._children = [uses[child] for child in self.scope.children if child in uses]
        self._namespace = Namespace()
        parts = [*self.scope.children, *self.scope.cells]
        self._instances = {part: self._namespace.new(part.name) for part in parts}
        self._wires = {net: value for net, value in logic.wires.items() if net.readers}
        #: Nets that exist only as the expression on a child's pin.
        self._on_pins: dict[Net, Text] = {}
        #: Each port's net, and its direction.
        self.ports: dict[Net, str] = {}
        self.names: dict[Net, str] = {}
        #: The net that each port is declared as. An output takes the place of what it copies.
        self._declared: dict[Net, Net] = {}
        self._own = [net for *_, signal in self.scope.ports for net in self._nets.of(signal)]
        self._name_nets(clock)
        self.port_lines = list(self._port_declarations())
        sections = [list(self._declarations()), list(self._assignments())]
        sections += [*self._clocked(), *([line] for line in self._instantiations())]
        self.body = [line for section in sections if section for line in ("", *section)][1:]

    def _name_nets(self, clock: str) -> None:
        scope, nets = self.scope, self._nets
        stems = ast.SignalDict((signal, name) for name, _, signal in scope.ports)
        self._find_ports()
        for net in self.ports:
            stem = stems.get(net.signal, net.signal.name)
            if scope.parent is None and net is nets.clocks.get("sync"):
                stem = clock
            elif scope.parent and net.signal not in stems:
                # Which of a parent's numbered signals this is matters only to the parent.
                stem = re.sub(r"(?<=[a-z])_?\d+$", "", stem)
            self.names[net], self._declared[net] = self._namespace.new(stem + net.suffix), net
        self._absorb_copies()

        for child in (use.draft for use in self._children):
            for name, _, signal in child.scope.ports:
                stems.setdefault(signal, f"{child.scope.name}_{name}")
        on_pins = Counter(net for use in self._children for net in use.draft.ports)
        for net in scope.nets:
            if net in self.names or not (net.driver is scope or net in on_pins):
                continue
            is_passed_on = net in self._wires and scope not in net.readers
            if is_passed_on and (self._wires[net].atom is not None or on_pins[net] == 1):
                self._on_pins[net] = self._wires.pop(net)
            else:
                stem = stems.get(net.signal, net.signal.name)
                self.names[net] = self._namespace.new(stem + net.suffix)

    def _find_ports(self) -> None:
        """The clocks come first, then what crosses without being a port, such as a reset."""
        nets, inside = self._nets, set(self.scope.walk())
        ways = {
            net: "output" if net.driver in inside else "input"
            for net in self.scope.nets
            if any((reader in inside) != (net.driver in inside) for reader in net.readers)
        }
        if self.scope.parent is None:
            ways |= dict.fromkeys(nets.inputs, "input") | dict.fromkeys(nets.outputs, "output")
        others = sorted(set(ways) - set(self._own), key=lambda net: (net.signal.name, net.number))
        in_order = [*nets.clocks.values(), *others, *self._own]
        self.ports = {net: ways[net] for net in in_order if net in ways}

    def _absorb_copies(self) -> None:
        for port in self.ports:
            if port.driver is None:
                self._wires[port] = literal(port.init, port.width)
            elif port in self._wires and isinstance(span := self._wires[port].atom, Span):
                source = self._nets.all[span.net]
                if source.width == port.width and source not in self.names:
                    self.names[source], self._declared[port] = self.names[port], source
                    del self._wires[port]

    def _spelt(self, value: Text) -> str:
        return value.spelt(lambda number: self.names[self._nets.all[number]])

    def _is_register(self, net: Net) -> bool:
        return net.domain != "comb" and net.driver is self.scope

    def _kind(self, net: Net) -> str:
        bits = f"[{net.width - 1}:0] " if net.width > 1 else ""
        return f"{'reg ' if self._is_register(net) else 'wire'} {bits}"

    def _declarator(self, net: Net) -> str:
        start = f" = {literal(net.init, net.width).code}" if self._is_register(net) else ""
        return self.names[net] + start

    def _port_declarations(self) -> Iterator[str]:
        """Inside, like wires of one interface share a line. The top has a line for each port."""

        def opening(port: Net) -> tuple[str, object]:
            net = self._declared[port]
            is_alone = self.scope.parent is None or self._is_register(net)
            interface = self.names[port].partition("_")[0] if port in self._own else ""
            return f"{self.ports[port]:6} {self._kind(net)}", port if is_alone else interface

        for (kind, _), ports in groupby(self.ports, opening):
            yield kind + f",{BREAK}".join(self._declarator(self._declared[port]) for port in ports)

    def _declarations(self) -> Iterator[str]:
        ports, of_kind = {*self.ports, *self._declared.values()}, defaultdict(list)
        for net in self.names:
            if net not in ports:
                of_kind[self._kind(net)].append(self._declarator(net))
        for kind in sorted(of_kind, key=lambda kind: kind.startswith("reg")):
            yield f"{kind}{f',{BREAK}'.join(of_kind[kind])};"

    def _assignments(self) -> Iterator[str]:
        for net, value in self._wires.items():
            yield f"assign {self.names[net]} = {self._spelt(value)};"

    def _clocked(self) -> Iterator[list[str]]:
        for clock, statements in self._logic.clocked.items():
            if lines := self._statements(statements):
                yield [f"always @(posedge {self.names[clock]}) begin", *_indented(lines), "end"]

    def _statements(self, statements: list[Statement]) -> list[str]:
        lines = []
        for statement in statements:
            if isinstance(statement, Store):
                if statement.net.readers:
                    target, value = self._spelt(statement.target), self._spelt(statement.value)
                    lines.append(f"{target} <= {value};")
                continue
            bodies = [self._statements(branch.body) for branch in statement]
            while bodies and not bodies[-1]:
                bodies.pop()
            openings = [
                "else " * (index > 0) + (f"if ({self._spelt(condition)}) " if condition else "")
                for index, (condition, _) in enumerate(statement[: len(bodies)])
            ]
            # A nested `if` keeps its `begin`, so that no `else` can go astray.
            if all(len(body) == 1 and not body[0].startswith("if (") for body in bodies):
                lines += [
                    opening.rstrip() + BREAK + line
                    for opening, (line,) in zip(openings, bodies, strict=True)
                ]
                continue
            for index, (opening, body) in enumerate(zip(openings, bodies, strict=True)):
                lines += [f"{'end ' * (index > 0)}{opening}begin", *_indented(body)]
            lines.append("end")
        return lines

    def _instantiations(self) -> Iterator[str]:
        for child, module, parameters in self._children:
            pins = {
                child.names[net]: self._spelt(self._on_pins[net])
                if net in self._on_pins
                else self.names[net]
                for net in child.ports
            }
            yield _instance(module, parameters, self._instances[child.scope], pins)
        for scope, cell_pins, outputs in self._logic.cells:
            if any(self._nets.all[number].readers for number in outputs):
                cell = scope.fragment
                values = {name: _parameter(value) for name, value in cell.parameters.items()}
                pins = {name: self._spelt(pin) for name, pin in cell_pins.items()}
                yield _instance(cell.type, values, self._instances[scope], pins)


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _instance(module: str, parameters: dict[str, str], name: str, pins: dict[str, str]) -> str:
    def listed(connections: dict[str, str]) -> str:
        return f",{BREAK}".join(f".{pin}({value})" for pin, value in connections.items())

    overrides = f" #({listed(parameters)}){BREAK}" if parameters else " "
    return f"{module}{overrides}{name} ({listed(pins)});"


def _parameter(value: ast.Const | str | int) -> str:
    if isinstance(value, ast.Const):
        return literal(value.value, len(value)).code
    return f'"{value}"' if isinstance(value, str) else str(value)

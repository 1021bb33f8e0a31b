"""Amaranth components as Verilog-2005 for people to read.

Amaranth's own back end goes through a netlist, which loses the names of fields and gives every
operator a wire. This one keeps each component's statements, in their order and under their names.
It knows only what the gateware uses, and refuses the rest.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from amaranth import Elaboratable, Fragment, Signal

from .draft import BREAK, Draft, Use
from .logic import Logic
from .names import Namespace
from .nets import Nets, Scope
from .sharing import Shared, outline

_COLUMNS = 100


def convert(
    design: Elaboratable,
    *,
    name: str,
    platform: object,
    clock: str = "clk",
    inputs: tuple[Signal, ...] = (),
) -> str:
    """A module for each distinct component.

    No clock domain has a reset. `clock` is the port of `sync`; a domain `x` has the port `x_clk`.
    """
    nets = Nets(Fragment.get(design, platform), inputs)
    scopes = list(nets.top.walk())
    logic = {scope: Logic(scope, nets) for scope in scopes}
    nets.mark_needed()

    uses: dict[Scope, Use] = {}
    texts: dict[Scope, str] = {}
    namespace = Namespace()
    for height in range(nets.top.height + 1):
        alike = defaultdict(list)
        for scope in scopes:
            if scope.height == height and (draft := Draft(logic[scope], uses, clock)).ports:
                alike[outline(draft)].append(draft)
        for drafts in alike.values():
            shared = Shared(drafts)
            title = namespace.new("_".join([name, *_name_parts(drafts, scopes)]))
            texts[drafts[0].scope] = _module(title, shared)
            uses |= {d.scope: Use(d, title, shared.values(at)) for at, d in enumerate(drafts)}
    return "\n".join(texts[scope] for scope in scopes if scope in texts)


def _path(scope: Scope) -> list[str]:
    return [step.name for step in scope.lineage()[1:]]


def _name_parts(drafts: list[Draft], scopes: list[Scope]) -> list[str]:
    """A shared module takes its class's name; any other, the end of the path that is its alone."""
    scope = drafts[0].scope
    if len(drafts) > 1 and scope.component:
        words = re.findall(r"[A-Z]?[^A-Z_]+", type(scope.component).__name__)
        return [word.lower() for word in words]
    path, others = _path(scope), [_path(other) for other in scopes if other is not scope]
    count = 1
    while count < len(path) and any(other[-count:] == path[-count:] for other in others):
        count += 1
    return path[-count:]


def _module(name: str, shared: Shared) -> str:
    first, *others = (".".join(_path(draft.scope)) for draft in shared.drafts)
    lines = [f"// Used as {first}, and {len(others)} more."] if others else []
    parameters = [
        f"parameter {_range_of(value)}{parameter} = {value}"
        for parameter, value in shared.values(0).items()
    ]
    if parameters:
        lines += [f"module {name} #(", *_listed(parameters), ") ("]
    else:
        lines.append(f"module {name} (")
    lines += [*_listed(shared.port_lines), ");"]
    lines += [piece for line in shared.body for piece in _folded(f"  {line}".rstrip())]
    return "\n".join([*lines, "endmodule\n"])


def _range_of(constant: str) -> str:
    width, is_sized, _ = constant.partition("'")
    return f"[{int(width) - 1}:0] " if is_sized else ""


def _listed(items: list[str]) -> list[str]:
    lines = ",\n".join(f"  {item}" for item in items).splitlines()
    return [piece for line in lines for piece in _folded(line)]


def _folded(line: str) -> list[str]:
    """Broken between the items of a list, and within one only if it is too long by itself."""
    indent = " " * (len(line) - len(line.lstrip()) + 4)
    first, *items = line.split(BREAK)
    rows = [first]
    for item in items:
        if len(rows[-1]) + 1 + len(item) <= _COLUMNS:
            rows[-1] += f" {item}"
        else:
            rows.append(indent + item)
    return [piece for row in rows for piece in _broken(row, indent)]


def _broken(row: str, indent: str) -> Iterator[str]:
    """At the spaces that are inside the fewest brackets, and before an operator."""
    while len(row) > _COLUMNS:
        depths = list(accumulate((char in "({") - (char in ")}") for char in row[: _COLUMNS + 1]))
        spaces = [at for at in range(_COLUMNS // 3, len(depths)) if row[at] == " "]
        if not spaces:
            break
        at = min(spaces, key=lambda at: (row[at - 1] in "+-&|^?:<=>", depths[at], -at))
        yield row[:at]
        row = indent + row[at + 1 :]
    yield row

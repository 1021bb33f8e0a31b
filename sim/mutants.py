"""Small wrong changes to generated Verilog, and one design that holds many of them at once."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ace_hw.cosim.simulators import Design

_SELECTOR_FILE = "mutant.hex"
_MODULE = re.compile(r"^module (\w+) .*?^endmodule", re.MULTILINE | re.DOTALL)
#: What comes before an expression: an `if`, a pin that is no parameter, or an assignment.
_OPENING = re.compile(r"\b(if)\s+\(|\.([a-z]\w*)\(|\bassign (\S+) =\s+|(\S+)\s+<=\s+")
_TOKEN = re.compile(r"(\d+)'([bdh])(\w+)|\b[A-Z]\w+|>>>|<<|>>|[<>=!]=|[-+&|^~<>?]")
_SWAPS = {"+": "-", "&": "|", "==": "!=", "<": "<=", ">": ">=", "<<": ">>"}
_SWAPS |= {after: before for before, after in _SWAPS.items()} | {"^": "|", "~": "", ">>>": ">>"}


@dataclass(frozen=True)
class Mutant:
    #: The name of the build that it is in.
    home: str
    module: str
    #: The signal or the pin that the expression drives, or "if" for a condition.
    target: str
    original: str
    mutated: str
    #: How many like it come earlier in its module.
    twin: int
    #: Where `original` is in the Verilog.
    span: tuple[int, int]

    def __str__(self) -> str:
        """A name that lasts while the rest of the Verilog changes."""
        twin = f" #{self.twin + 1}" if self.twin else ""
        return f"{self.home} {self.module}.{self.target}{twin}: {self.original} -> {self.mutated}"


def _expressions(module: re.Match[str]) -> Iterator[tuple[str, tuple[int, int]]]:
    """Each expression's target, and its place."""
    verilog, end = module.string, module.start()
    while opening := _OPENING.search(verilog, end, module.end()):
        end, depth = opening.end(), 0
        while depth or verilog[end] not in ");":
            depth += (verilog[end] == "(") - (verilog[end] == ")")
            end += 1
        yield opening[opening.lastindex], (opening.end(), end)


def _changes(code: str) -> Iterator[str]:
    """An operator swapped, a `~` dropped, a choice reversed, or a constant's low bit flipped."""
    for token in _TOKEN.finditer(code):
        before, after = code[: token.start()], code[token.end() :]
        if token[1]:
            value = int(token[3], {"b": 2, "d": 10, "h": 16}[token[2]])
            yield f"{before}{token[1]}'d{value ^ 1}{after}"
        elif token[0].isupper():
            yield f"{before}({token[0]} ^ 1'b1){after}"
        elif token[0] == "?":
            yield f"{before}^ 1'b1 ?{after}"
        else:
            yield f"{before}{_SWAPS[token[0]]}{after}"


def all_mutants(verilog: str, home: str = "") -> list[Mutant]:
    """One for each operator, constant and condition. Plain wiring and the memories have none."""
    mutants, seen = [], Counter()
    for module in _MODULE.finditer(verilog):
        for target, span in _expressions(module):
            code = " ".join(verilog[slice(*span)].split())
            for mutated in [*_changes(code), *([f"!({code})"] if target == "if" else [])]:
                key = module[1], target, code, mutated
                mutants.append(Mutant(home, *key, seen[key], span))
                seen[key] += 1
    return mutants


def sample(mutants: Sequence[Mutant], count: int, seed: int) -> list[Mutant]:
    """A uniform sample. It goes by a hash of names, so that an edit changes little of it."""
    return sorted(mutants, key=lambda m: hashlib.sha256(f"{seed} {m}".encode()).digest())[:count]


def mutated(verilog: str, mutant: Mutant) -> str:
    return verilog[: mutant.span[0]] + mutant.mutated + verilog[mutant.span[1] :]


def isolated(verilog: str, path: str) -> re.Match[str]:
    """The module at `path`, in Verilog where no other instance uses it. That is its `.string`.

    A path is a module's name and then instances' names, with dots between.
    """

    def module(name: str) -> re.Match[str]:
        return next(match for match in _MODULE.finditer(verilog) if match[1] == name)

    name, *steps = path.split(".")
    for step in steps:
        pattern = re.compile(rf"^  (\w+)(?: #\([^;]*?\))?\s+{step} \(\.", re.MULTILINE)
        if not (instance := pattern.search(verilog, *module(name).span())):
            raise LookupError(f"module {name} has no {step}")
        name = f"{name}__{step}"
        copy = module(instance[1])[0].replace(instance[1], name, 1)
        verilog = f"{verilog[: instance.start(1)]}{name}{verilog[instance.end(1) :]}{copy}\n"
    return module(name)


def altered(verilog: str, path: str, pattern: str, replacement: str) -> str:
    """The Verilog with the first match of `pattern` replaced, in one instance only."""
    found = isolated(verilog, path)
    changed, count = re.subn(pattern, replacement, found[0], count=1)
    if not count:
        raise LookupError(f"{path} has no {pattern}")
    return found.string[: found.start()] + changed + found.string[found.end() :]


def forced(verilog: str, signal: str, value: str) -> str:
    """The Verilog with one signal driven by `value`, instead of its own logic or a part's pin."""
    module, _, target = signal.rpartition(".")
    found = isolated(verilog, module)
    verilog = found.string
    places = list(_expressions(found))
    own = [(span, value) for name, span in places if name == target and verilog[span[1]] == ";"]
    pins = [(span, "") for _, span in places if verilog[slice(*span)] == target]
    if not (own or pins):
        raise LookupError(f"{module} drives no {target}")
    closing = found.end() - len("endmodule")
    edits = own or [*pins, ((closing, closing), f"  assign {target} = {value};\n")]
    for (start, end), text in reversed(edits):
        verilog = verilog[:start] + text + verilog[end:]
    return verilog


class Switchable:
    """A design with all of `mutants` in it. A file chooses one at run time, so one build serves."""

    def __init__(self, design: Design, mutants: Sequence[Mutant]) -> None:
        self._numbers = {mutant: number for number, mutant in enumerate(mutants, 1)}
        verilog = design.verilog
        from_the_end = sorted(mutants, key=lambda mutant: mutant.span, reverse=True)
        for (start, end), here in groupby(from_the_end, lambda mutant: mutant.span):
            choices = (
                f"{design.top}.mutant[0] == {self._numbers[m]} ? ({m.mutated}) : " for m in here
            )
            verilog = f"{verilog[:start]}{''.join(choices)}({verilog[start:end]}){verilog[end:]}"
        selector = f'  reg [15:0] mutant [0:0];\n  initial $readmemh("{_SELECTOR_FILE}", mutant);\n'
        ports_end = verilog.index("\n);\n", verilog.index(f"module {design.top} (")) + 4
        self._design = replace(design, verilog=verilog[:ports_end] + selector + verilog[ports_end:])

    def design(self, mutant: Mutant | None) -> Design:
        number = 0 if mutant is None else self._numbers[mutant]
        return replace(self._design, files={**self._design.files, _SELECTOR_FILE: f"{number:x}\n"})

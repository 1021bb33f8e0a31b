"""Proves that a mutant's expression always has the value of the one that it replaces."""

import re

from ..mutants import Mutant
from .sby import yosys

_DECLARATION = re.compile(
    r"^ +(?:input +|output +)?(?:wire|reg|parameter) +(\[\d+:0\] )?((?:.*,\n {6})*.*)", re.MULTILINE
)


def is_equivalent(verilog: str, mutant: Mutant) -> bool:
    """For all values of the module's signals, whether or not the core can reach them."""
    start = verilog.index(f"module {mutant.module} ")
    signals = [
        bits + name
        for bits, names in _DECLARATION.findall(verilog[start : verilog.index("endmodule", start)])
        for name in re.findall(r"(?:^|,)\s*(\w+)", names)
    ]
    width, truth = ("1", "|") if mutant.target == "if" else (f"$bits({mutant.original})", "")
    miter = (
        f"module miter ({''.join(f'input {signal}, ' for signal in signals)}output is_same_);\n"
        f"  wire [{width} - 1:0] original_ = {truth}({mutant.original});\n"
        f"  wire [{width} - 1:0] mutated_ = {truth}({mutant.mutated});\n"
        "  assign is_same_ = original_ == mutated_;\n"
        "endmodule\n"
    )
    return "no model found: SUCCESS" in yosys(miter, "sat -prove is_same_ 1")

"""What an integrator sees of an exported core. `data/released.json` has the first release's."""

import re


def ports(verilog):
    header = re.search(r"^module ace_core \((.*?)\);", verilog, re.MULTILINE | re.DOTALL)[1]
    found = re.findall(r"(input|output) +(?:wire|reg) +(?:\[(\d+):0\] )?(\w+)", header)
    return {name: f"{way} {int(top or 0) + 1}" for way, top, name in found}


def defines(header):
    """Of the C header: every register's address, flag's mask and table's place."""
    return dict(re.findall(r"^#define (\w+) (\w+)", header, re.MULTILINE))


def registers(described, implemented):
    return {
        name: f"{each.access}, {each.width} {'signed' if each.is_signed else 'unsigned'} bits"
        + (f", keeps {implemented[name]:#x}" if name in implemented else "")
        for name, each in described.items()
    }

"""One module for all the components whose Verilog differs only in constants."""

import re
from collections import Counter
from typing import NamedTuple

from .draft import Draft
from .names import Namespace

#: A sized number, or a parameter's value: a plain number or a file's name.
_CONSTANT = re.compile(r"""(?<=\d')[bdh]\w+|(?<=[A-Z]\()(?:\d+|"\w+\.\w+")(?=\))""")
_WHOLE_CONSTANT = re.compile(r"""(\d+'[bdh]\w+|(?<=[A-Z]\()(?:\d+|"\w+\.\w+")(?=\)))""")
_SUBJECT = re.compile(r"(\w+)(?:\[[\d:]+\])? (=|<=|==|!=) ")


def _text(draft: Draft) -> str:
    return "\n".join([*draft.port_lines, *draft.body])


def outline(draft: Draft) -> str:
    """The same for drafts that can share a module. It keeps each constant's width."""
    return _CONSTANT.sub("?", _text(draft))


class _Meaning(NamedTuple):
    """What a constant is about: a net, or a pin or parameter of the instance `owner`."""

    subject: str
    owner: str
    name: str


def _meaning(before: str, after: str) -> _Meaning:
    line = before.rpartition("\n")[2]
    if pin := re.search(r"\.(\w+)\($", line):
        owners = re.findall(r"(\w+) \(\.", line + after.partition("\n")[0])
        return _Meaning(pin[1], owners[0], pin[1])
    subject, operator = [("fixed", ""), *_SUBJECT.findall(line)][-1]
    if operator in ("==", "!="):
        return _Meaning(subject, "", f"wanted_{subject}")
    is_start = operator == "=" and re.match(r"(output )?reg ", line)
    return _Meaning(subject, "", f"initial_{subject}" if is_start else f"{subject}_constant")


class Shared:
    """The module for drafts of one outline. A constant that differs becomes a parameter."""

    def __init__(self, drafts: list[Draft]) -> None:
        self.drafts = drafts
        # Code and constants alternate.
        columns = list(zip(*(_WHOLE_CONSTANT.split(_text(d)) for d in drafts), strict=True))
        pieces = [column[0] for column in columns]
        meanings: dict[tuple[object, ...], _Meaning] = {}
        keys = {}
        for at, column in enumerate(columns):
            if len(set(column)) > 1:
                meaning = _meaning("".join(pieces[:at]), "".join(pieces[at + 1 :]))
                keys[at] = meaning.subject, column
                meanings.setdefault(keys[at], meaning)

        counts, namespace = Counter(meaning.name for meaning in meanings.values()), Namespace()
        names = {
            key: namespace.new((f"{owner}_{name}" if owner and counts[name] > 1 else name).upper())
            for key, (_, owner, name) in meanings.items()
        }
        #: Each parameter's value in each draft.
        self.parameters = {names[key]: columns[at] for at, key in keys.items()}
        for at, key in keys.items():
            pieces[at] = names[key]
        lines, port_count = "".join(pieces).split("\n"), len(drafts[0].port_lines)
        self.port_lines, self.body = lines[:port_count], lines[port_count:]

    def values(self, index: int) -> dict[str, str]:
        return {name: values[index] for name, values in self.parameters.items()}

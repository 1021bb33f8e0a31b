"""Checks made before the work starts, so that it neither destroys an input nor goes to waste."""

import os
from collections.abc import Iterable
from pathlib import Path

from ..errors import InputError


class Inputs:
    """Files that must not be overwritten, under any name."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self._identities = {_identity(path) for path in paths} - {None}

    def protect(self, *outputs: Path) -> None:
        for path in outputs:
            if _identity(path) in self._identities:
                raise InputError(
                    f"{path}: is an input, and would be overwritten; choose another output"
                )


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path]) -> None:
    """Refuse output files that are inputs, under any name, or each other, or unwritable."""
    protected = Inputs(inputs)
    taken = set()
    for path in filter(None, outputs):
        if (place := os.path.realpath(path)) in taken:
            raise InputError(f"{path}: two outputs would be written there; give each its own name")
        taken.add(place)
        protected.protect(path)
        if path.is_dir():
            raise InputError(f"{path}: cannot be written: it is a folder")
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: cannot be written: it is not a regular file")
        folder = next(parent for parent in path.absolute().parents if parent.exists())
        if not folder.is_dir():
            raise InputError(f"{path}: cannot be written: {folder} is not a folder")
        if not os.access(folder, os.W_OK | os.X_OK):
            raise InputError(f"{path}: cannot be written: no permission in {folder}")


def distinct_stems(stems: list[str]) -> list[str]:
    """Number the repeats, also those that differ only by case, which some file systems ignore."""
    wanted = {stem.casefold() for stem in stems}
    last_number: dict[str, int] = {}
    chosen = []
    for stem in stems:
        key = stem.casefold()
        number = last_number.get(key, 0) + 1
        while number > 1 and f"{key}-{number}" in wanted:
            number += 1
        last_number[key] = number
        chosen.append(f"{stem}-{number}" if number > 1 else stem)
    return chosen


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino

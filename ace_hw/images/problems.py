"""Naming every bad file at once, so that mending a folder does not take a run for each."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from ..errors import InputError


class BadFiles(InputError):
    """Several files are bad. Each line names one, and the cause."""

    def __init__(self, *lines: str) -> None:
        super().__init__(*lines)
        self.lines = lines

    def __str__(self) -> str:
        return "\n".join(self.lines)


class Problems:
    """Collects the `InputError`s of `noting` blocks, and raises them as one at its own end."""

    def __init__(self) -> None:
        self._errors: list[InputError] = []

    def __bool__(self) -> bool:
        return bool(self._errors)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_details: object) -> None:
        if kind is not None or not self._errors:
            return
        if len(self._errors) == 1:
            raise self._errors[0]
        lines = (line for error in self._errors for line in getattr(error, "lines", [str(error)]))
        raise BadFiles(*dict.fromkeys(lines))

    @contextmanager
    def noting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            # A traceback would keep each bad file's pixels alive.
            error.__cause__ = error.__context__ = None
            self._errors.append(error.with_traceback(None))

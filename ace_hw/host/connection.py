"""Requests and responses over a serial port that may lose, add or change bytes."""

import errno
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import serial

from ..board.protocol import BUFFER_BYTES, VERSION, Decoder, Operation, Request, Response, encode
from ..errors import CheckError, InputError

#: Seconds that one read waits. A USB adapter may keep bytes to itself for 16 ms.
_POLL = 0.02
#: Seconds of silence before the first retry. The wait then doubles, for a slow board's sake.
_FIRST_RETRY = 0.1
_RETRIES_IN_TIMEOUT = 8


class Connection:
    """Sends each request until it is answered. The board carries it out once at most."""

    def __init__(self, line: serial.SerialBase, *, timeout: float) -> None:
        self.port, self.timeout = line.port, timeout
        #: How many times a request has had to be sent again.
        self.retries = 0
        self._line, self._decoder = line, Decoder()
        self._sequence = 0
        self._is_in_step = False

    @classmethod
    @contextmanager
    def open(cls, port: str, *, baud: int, timeout: float) -> Iterator["Connection"]:
        if not (baud > 0 and timeout > 0):
            raise InputError(f"baud and timeout must be positive, not {baud} and {timeout}")
        try:
            line = serial.serial_for_url(
                os.fspath(port), baud, timeout=_POLL, write_timeout=timeout, exclusive=True
            )
        # pyserial lets the last two escape from a malformed URL.
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise InputError(f"{port}: cannot be opened: {_cause(error)}") from error
        with line:
            # Where the port has this mode, it spares every request those 16 ms.
            with suppress(AttributeError, NotImplementedError, ValueError):
                line.set_low_latency_mode(True)
            yield cls(line, timeout=timeout)

    def ask(self, request: Request) -> Response:
        if not self._is_in_step:
            self._greet()
        # Should this end early, nobody knows which sequence number the board saw last.
        self._is_in_step = False
        response = self._exchange(request)
        self._is_in_step = True
        return response

    def _greet(self) -> None:
        version = int.from_bytes(self._exchange(Request(Operation.HELLO)).data[:1])
        if version != VERSION:
            raise InputError(
                f"{self.port}: the board speaks version {version} of the protocol, and this ace-hw "
                f"version {VERSION}; build its bitstream again"
            )

    def _exchange(self, request: Request) -> Response:
        self._sequence = (self._sequence + 1) % 256
        packet = encode(request.payload(self._sequence))
        byte_time = 10 / self._line.baudrate
        deadline = time.monotonic() + self.timeout + (len(packet) + 2 * BUFFER_BYTES) * byte_time
        pause, heard = _FIRST_RETRY, 0
        try:
            while True:
                self._line.write(packet)
                for received in self._listen(pause + len(packet) * byte_time, deadline):
                    heard += len(received)
                    for response in map(Response.parse, self._decoder.feed(received)):
                        if response and response[:2] == (self._sequence, request.command):
                            return response
                if time.monotonic() >= deadline:
                    raise CheckError(self._unanswered(heard))
                self.retries += 1
                pause = min(2 * pause, max(self.timeout / _RETRIES_IN_TIMEOUT, _FIRST_RETRY))
        except OSError as error:
            raise CheckError(f"{self.port}: the connection failed: {_cause(error)}") from error

    def _listen(self, pause: float, deadline: float) -> Iterator[bytes]:
        """Whatever arrives before a silence of `pause`, or any silence after a damaged packet."""
        damaged, last_heard = self._decoder.damaged, time.monotonic()
        while time.monotonic() < deadline:
            if received := self._line.read(1):
                yield received + self._line.read(self._line.in_waiting)
                last_heard = time.monotonic()
            elif self._decoder.damaged > damaged or time.monotonic() - last_heard >= pause:
                return

    def _unanswered(self, heard: int) -> str:
        if heard:
            return (
                f"{self.port}: {heard:,} bytes came in {self.timeout:g} s, but no sound response; "
                f"is this the board's port, at {self._line.baudrate} baud, on a good cable?"
            )
        return (
            f"{self.port}: no response in {self.timeout:g} s; "
            "is the board powered, and programmed with a bitstream from `ace-hw build`?"
        )


def _cause(error: Exception) -> str:
    number = getattr(error, "errno", None)
    if number == errno.EWOULDBLOCK:
        return "another program is using it"
    return os.strerror(number) if isinstance(number, int) else str(error)

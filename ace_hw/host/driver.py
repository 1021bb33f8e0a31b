"""The host's driver for a board, real or simulated."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from ..architecture import require_between, require_one_of
from ..board.protocol import (
    BAUD,
    MAX_DATA_BYTES,
    MAX_ITEMS,
    SHORTEST_EXCHANGE_CYCLES,
    Operation,
    Request,
    Response,
    Status,
    frame_size,
)
from ..cosim.stimulus import Frame, frame_settings, patience
from ..errors import CheckError, InputError
from ..gateware import Core
from ..gateware.shell.registers import (
    ADDRESS_BITS,
    FAULTS,
    IDENTITY,
    MAX_HEIGHT,
    REGISTERS,
    SETTINGS,
    VERDICT,
    TableEntry,
    implemented_bits,
    model_values,
    table_entries,
)
from ..model import golden
from ..model.model import Array, Model
from ..progress import track
from .connection import Connection
from .self_test import MAX_PIXELS, SelfTest, checksum, pattern

#: Seconds for which a request is retried.
TIMEOUT = 5.0
#: As many pixels as one response has room for the scores of.
_PIXELS_AT_ONCE = MAX_DATA_BYTES // 2
_RUN = REGISTERS["control"].mask("run")


class Board:
    """A core at the other end of a serial port. `Board.open` makes one."""

    def __init__(self, connection: Connection) -> None:
        self.connection, self.port = connection, connection.port
        if (identity := self.read("identity")) != IDENTITY:
            raise InputError(
                f"{self.port}: the core's identity is {identity:08x}, not {IDENTITY:08x}; "
                "build its bitstream again"
            )
        self.fingerprint, self.max_width = self.read("fingerprint"), self.read("max_width")
        self._model: Model | None = None
        #: What has been written to the settings since the model was loaded.
        self._settings: dict[str, int] = {}
        #: Whether the core is known to hold the model, and no part of a frame.
        self._is_ready = False

    @classmethod
    @contextmanager
    def open(cls, port: str, *, baud: int = BAUD, timeout: float = TIMEOUT) -> Iterator["Board"]:
        """`port` is a device, or one of pyserial's URLs. Opening it changes nothing in the core."""
        with Connection.open(port, baud=baud, timeout=timeout) as connection:
            yield cls(connection)

    def load(self, model: Model) -> None:
        """Reset the core, give it the model's tables and settings, and read them all back."""
        if model.architecture.fingerprint != self.fingerprint:
            raise InputError(
                f"{self.port}: the board has a core of architecture {self.fingerprint:08x}, but "
                f"the model's is {model.architecture.fingerprint:08x}; `ace-hw build` makes its own"
            )
        self._model, self._settings = model, model_values(model.settings)
        self._prepare(model)

    def score(self, pixels: Array, *, picture: bool = False) -> Array:
        """A frame's scores as int16, or with `picture` its 8-bit anomaly picture."""
        pixels = np.asarray(pixels)
        if pixels.dtype != np.uint8 or pixels.ndim != 2 or not pixels.size:
            raise InputError(
                f"a board takes a 2-D array of uint8, not {pixels.dtype} of shape {pixels.shape}"
            )
        frame = Frame("", pixels, picture=picture)
        frame.check_fits(self.max_width)
        model = self._start(frame, Operation.FRAME)
        values = self._stream(pixels, _idle_requests(model, pixels))
        if faults := REGISTERS["events"].flags_in(self.read("events")) & FAULTS.keys():
            causes = " and ".join(FAULTS[fault] for fault in sorted(faults))
            raise CheckError(f"{self.port}: the core says that {causes}")
        if self._results()[0] != checksum(values):
            raise CheckError(f"{self.port}: the scores that came are not those that the core gave")
        self._is_ready = True
        return values.astype(np.uint8) if picture else values

    def verdict(self) -> golden.Verdict:
        """The core's own verdict on the latest frame."""
        lowest, x, y, below = map(self.read, VERDICT)
        alarm = "alarm" in REGISTERS["status"].flags_in(self.read("status"))
        return golden.Verdict(lowest, x, y, below, alarm)

    def self_test(self, width: int, height: int) -> SelfTest:
        """Run the board's own pattern through the core at full rate, and hold it to the model."""
        require_between("the self-test's width", width, 1, self.max_width)
        require_between("the self-test's height", height, 1, min(MAX_HEIGHT, MAX_PIXELS // width))
        pixels = pattern(width, height)
        model = self._start(Frame("the pattern", pixels), Operation.SELF_TEST)
        pipeline = Core(model.architecture, max_width=self.max_width).pipeline
        expected_cycles = pipeline.frame_cycles(width, height)
        expected_checksum = checksum(golden.score(model, pixels))

        cycles = idle = 0
        # A broken core may stop early or never stop. Either way, its results then show it.
        while idle <= _idle_requests(model, pixels) and cycles <= 2 * expected_cycles:
            is_over = "verdict" in REGISTERS["events"].flags_in(self.read("events"))
            earlier, (signature, cycles) = cycles, self._results()
            if is_over:
                break
            idle = idle + 1 if cycles == earlier else 0
        result = SelfTest(width, height, signature, expected_checksum, cycles, expected_cycles)
        self._is_ready = result.passed
        return result

    def reset(self) -> None:
        """The tables survive, and the settings return to those built into the bitstream."""
        self._is_ready = False
        self._ask(Request(Operation.RESET))

    def read(self, name: str) -> int:
        """The register of this name in `ace_hw.gateware.REGISTERS`."""
        require_one_of("the register", name, list(REGISTERS))
        return REGISTERS[name].decode(int(self.read_words(REGISTERS[name].address, 1)[0]))

    def write(self, name: str, value: int) -> None:
        writable = [name for name, register in REGISTERS.items() if register.access != "read"]
        require_one_of("the register to write", name, writable)
        register = REGISTERS[name]
        lowest = -(1 << register.width - 1) * register.is_signed
        require_between(name, value, lowest, lowest + (1 << register.width) - 1)
        self.write_words(register.address, [register.encode(value)])
        if name in SETTINGS:
            self._settings[name] = value

    def read_words(self, address: int, count: int, *, word_bytes: int = 4) -> Array:
        """The low `word_bytes` of consecutive words on the core's bus."""
        _check_span(address, count, word_bytes)
        words = np.zeros((count, 4), np.uint8)
        for burst in _bursts(count, word_bytes):
            share = words[burst, :word_bytes]
            request = Request(
                Operation.READ, address + 4 * burst.start, len(share), b"", word_bytes
            )
            share.flat[:] = np.frombuffer(self._ask(request, share.size).data, np.uint8)
        return words.view("<u4").ravel()

    def write_words(
        self, address: int, words: Sequence[int] | Array, *, word_bytes: int = 4
    ) -> None:
        _check_span(address, len(words), word_bytes)
        for extreme in min(words, default=0), max(words, default=0):
            require_between("a word", int(extreme), 0, (1 << 8 * word_bytes) - 1)
        lanes = np.array(words, "<u4").view(np.uint8).reshape(-1, 4)[:, :word_bytes]
        for burst in _bursts(len(lanes), word_bytes):
            start, share = address + 4 * burst.start, lanes[burst]
            self._ask(Request(Operation.WRITE, start, len(share), share.tobytes(), word_bytes))

    def _ask(self, request: Request, data_bytes: int | None = 0) -> Response:
        response = self.connection.ask(request)
        name = Operation(request.operation).name
        if response.status == Status.BUS_ERROR:
            address = request.argument + 4 * (request.items - response.left)
            raise CheckError(f"{self.port}: the core refused a {name} at address {address:#x}")
        if response.status != Status.DONE or data_bytes not in (None, len(response.data)):
            raise CheckError(
                f"{self.port}: the board answered {name} with status {response.status} "
                f"and {len(response.data)} bytes"
            )
        return response

    def _results(self) -> tuple[int, int]:
        """The checksum of the frame's output so far, and the cycles up to its latest beat."""
        data = self._ask(Request(Operation.RESULTS, items=2, word_bytes=4), 8).data
        return int.from_bytes(data[:4], "little"), int.from_bytes(data[4:], "little")

    def _prepare(self, model: Model) -> None:
        self.reset()
        for table in table_entries(model.architecture):
            self._load_table(table, table.words(model.tables()[table.name]))
        masks = implemented_bits(model.architecture)
        for name, value in self._settings.items():
            self.write(name, value)
            if (wrong := self.read(name) ^ value) & masks[name]:
                raise CheckError(
                    f"{self.port}: register {name.upper()} was written as {value}, "
                    f"and reads back as {wrong ^ value}"
                )
        self.write("interrupt_enable", REGISTERS["events"].mask("alarm"))
        self.write("control", _RUN)
        self._is_ready = True

    def _load_table(self, table: TableEntry, words: Array) -> None:
        """Every word is read. Writing begins at the first burst that is not already right."""
        word_bytes, is_stale = -(-table.word_bits // 8), False
        for burst in track(_bursts(len(words), word_bytes), f"Loading {table.name}"):
            address, wanted = table.address + 4 * burst.start, words[burst]
            if not is_stale:
                found = self.read_words(address, len(wanted), word_bytes=word_bytes)
                is_stale = not np.array_equal(found, wanted)
            if is_stale:
                self.write_words(address, wanted, word_bytes=word_bytes)
                found = self.read_words(address, len(wanted), word_bytes=word_bytes)
            for index in np.flatnonzero(found != wanted):
                raise CheckError(
                    f"{self.port}: word {burst.start + index} of table {table.name} was written "
                    f"as {wanted[index]:#x}, and reads back as {found[index]:#x}"
                )

    def _start(self, frame: Frame, operation: Operation) -> Model:
        if self._model is None:
            raise InputError(f"{self.port}: the board needs a model first: call `load`")
        # A board that has restarted has its bitstream's tables again, but it no longer runs.
        if not self._is_ready or self.read("control") != _RUN:
            self._prepare(self._model)
        self._is_ready = False
        for name, value in frame_settings(self._model, frame).items():
            self.write(name, value)
        self.write("events", REGISTERS["events"].encode(-1))
        height, width = frame.pixels.shape
        self._ask(Request(operation, frame_size(width, height)))
        return self._model

    def _stream(self, pixels: Array, idle_requests: int) -> Array:
        """Each request offers pixels, and brings back whichever scores are ready."""
        unsent, received, idle = memoryview(pixels.tobytes()), bytearray(), 0
        height, width = pixels.shape
        for row in track(range(height), "Streaming rows"):
            while len(received) < 2 * width * (row + 1):
                offered = bytes(unsent[:_PIXELS_AT_ONCE])
                response = self._ask(Request(Operation.STREAM, 0, len(offered), offered), None)
                taken = len(offered) - response.left
                unsent = unsent[taken:]
                received += response.data
                idle = 0 if taken or response.data else idle + 1
                if idle > idle_requests:
                    raise CheckError(
                        f"{self.port}: the core stopped after {len(received) // 2:,} "
                        f"of {pixels.size:,} scores"
                    )
        if unsent or len(received) != 2 * pixels.size:
            raise CheckError(f"{self.port}: the core gave more scores than it took pixels")
        return np.frombuffer(received, "<i2").astype(np.int16).reshape(pixels.shape)


def _idle_requests(model: Model, pixels: Array) -> int:
    """How many requests in a row a sound core can leave with no news, however slow its clock."""
    return patience(model.architecture, pixels.shape[1]) // SHORTEST_EXCHANGE_CYCLES + 1


def _bursts(count: int, word_bytes: int) -> list[slice]:
    length = min(MAX_ITEMS, MAX_DATA_BYTES // word_bytes)
    return [slice(start, start + length) for start in range(0, count, length)]


def _check_span(address: int, count: int, word_bytes: int) -> None:
    require_between("the bytes in a word", word_bytes, 1, 4)
    require_between("the address", address, 0, (1 << ADDRESS_BITS) - 4)
    require_between("the number of words", count, 0, ((1 << ADDRESS_BITS) - address) // 4)
    if address % 4:
        raise InputError(f"the address must be a multiple of 4, not {address:#x}")

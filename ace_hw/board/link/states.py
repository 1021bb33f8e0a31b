"""State machines with one flip-flop a state, so that acting on a state costs no decoding."""

from amaranth import Cat, Const, Module, Signal, Value
from amaranth.hdl import ValueLike


class States:
    """`states.name` is high in that state. The first name is the state after reset."""

    def __init__(self, m: Module, names: str) -> None:
        self._m = m
        self._flops = {
            name: Signal(name=name, init=index == 0) for index, name in enumerate(names.split())
        }
        self._entries: dict[str, list[Value]] = {name: [] for name in self._flops}

    def __getattr__(self, name: str) -> Signal:
        return self._flops[name]

    def leave(
        self, source: Signal, *choices: tuple[ValueLike, Signal], to: Signal | None = None
    ) -> None:
        """Go to the first choice whose condition holds; failing that `to`, or else stay."""
        undecided: Value = source
        for condition, target in (*choices, (Const(1), source if to is None else to)):
            self._entries[target.name].append(undecided & condition)
            undecided = undecided & ~condition

    def connect(self) -> None:
        """Call this once every state has been given its way out."""
        for name, flop in self._flops.items():
            self._m.d.sync += flop.eq(Cat(self._entries[name]).any())

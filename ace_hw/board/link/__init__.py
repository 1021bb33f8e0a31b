"""The board's half of the host link. `docs/link.md` states the protocol."""

from .design import BoardDesign, link_rams

__all__ = ["BoardDesign", "link_rams"]

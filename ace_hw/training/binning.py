"""The fit's two inner loops: from a table to each bin's mean term, and back again."""

import numpy as np

from ..model.kernel import compiled
from ..model.model import Array


@compiled
def gather(table: Array, cells: Array, top: int, left: int, shift: int, bins: Array) -> None:
    """Add each clique's term to its bin. The first clique lies `top` and `left` into its own."""
    share, line = np.float32(0.25**shift), np.zeros(bins.shape[1] << shift, np.float32)
    for y in range(len(cells)):
        own, terms, row = cells[y], line[left:], bins[y + top >> shift]
        for x in range(len(own)):
            terms[x] = table[own[x]]
        if shift:
            for x in range(len(row)):
                row[x] += share * (line[2 * x] + line[2 * x + 1])
        else:
            for x in range(len(row)):
                row[x] += line[x]


@compiled
def scatter(table: Array, cells: Array, top: int, left: int, shift: int, bins: Array) -> None:
    """The transpose of `gather`: add to each cell of the table the bins that used it."""
    share = np.float32(0.25**shift)
    for y in range(len(cells)):
        own, row = cells[y], bins[y + top >> shift]
        for x in range(len(own)):
            table[own[x]] += share * row[np.uint32(x + left >> shift)]

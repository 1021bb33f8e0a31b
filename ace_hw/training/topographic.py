"""One-dimensional topographic maps: chains of reference vectors that follow the data."""

from collections.abc import Callable
from typing import Literal

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist

from ..model.model import Array

MapTraining = Literal["growing", "kohonen"]
#: Takes vectors, how often each occurs and a size, to a chain of that size.
Procedure = Callable[[Array, Array, int, np.random.Generator], Array]

UPDATES_PER_VECTOR = 20
WINNER_STEP = 0.1
NEIGHBOUR_STEP = 0.05
SETTLING_PASSES = 30


def grow(vectors: Array, weights: Array, size: int, rng: np.random.Generator) -> Array:
    """The paper's procedure: a fixed neighbourhood, on a chain that doubles in length."""
    steps = np.array([[NEIGHBOUR_STEP], [WINNER_STEP], [NEIGHBOUR_STEP]])
    chain = _draw(vectors, weights, 2, rng)
    while True:
        # A spare vector at each end gives every winner two neighbours.
        padded = np.pad(chain, ((1, 1), (0, 0)))
        chain = padded[1:-1]
        for sample in _draw(vectors, weights, UPDATES_PER_VECTOR * len(chain), rng):
            winner = _winner(chain, sample)
            moved = padded[winner : winner + 3]
            moved += steps * (sample - moved)
        if len(chain) >= size:
            return chain
        chain = _interpolate(chain, 2 * len(chain))


def kohonen(vectors: Array, weights: Array, size: int, rng: np.random.Generator) -> Array:
    """The standard procedure: a chain of fixed length, with a shrinking neighbourhood and step."""
    updates = max(2 * UPDATES_PER_VECTOR * size, 1000)
    chain = _draw(vectors, weights, size, rng)
    places = np.arange(size)[:, None]
    for sample, width, step in zip(
        _draw(vectors, weights, updates, rng),
        np.geomspace(size / 2, 0.5, updates),
        np.geomspace(0.5, NEIGHBOUR_STEP, updates),
        strict=True,
    ):
        pull = np.exp(-0.5 * ((places - _winner(chain, sample)) / width) ** 2)
        chain += step * pull * (sample - chain)
    return chain


PROCEDURES: dict[MapTraining, Procedure] = {"growing": grow, "kohonen": kohonen}


def nearest(chain: Array, vectors: Array) -> Array:
    """The index of the reference vector nearest to each of `vectors`."""
    lengths, doubled = np.square(chain).sum(axis=1), 2 * chain.T
    # In blocks, so that the distances stay in the cache.
    blocks = np.array_split(vectors, len(vectors) // 256 + 1)
    return np.concatenate([(lengths - block @ doubled).argmin(axis=1) for block in blocks])


def centroids(vectors: Array, weights: Array, owners: Array, size: int) -> Array:
    """The weighted mean of the vectors that each of `size` codes owns; zero where it owns none."""
    shares = sparse.csr_array((weights, (owners, np.arange(len(owners)))), (size, len(owners)))
    return shares @ vectors / np.maximum(shares.sum(axis=1), 1e-300)[:, None]


def settle(chain: Array, vectors: Array, weights: Array) -> Array:
    """Lloyd's iteration: free of its neighbours' pull, each vector moves to its own data."""
    vectors, weights = vectors[weights > 0], weights[weights > 0]
    chain = chain.copy()
    for _ in range(SETTLING_PASSES):
        owners = nearest(chain, vectors)
        chain[owners] = centroids(vectors, weights, owners, len(chain))[owners]
    return chain


def _draw(vectors: Array, weights: Array, count: int, rng: np.random.Generator) -> Array:
    return rng.choice(vectors, count, p=weights / weights.sum()).astype(np.float64)


def _winner(chain: Array, sample: Array) -> int:
    return int(cdist(sample[None], chain, "sqeuclidean").argmin())


def _interpolate(chain: Array, size: int) -> Array:
    places = np.linspace(0, len(chain) - 1, size)
    before = np.minimum(places.astype(int), len(chain) - 2)
    beyond = (places - before)[:, None]
    return (1 - beyond) * chain[before] + beyond * chain[before + 1]

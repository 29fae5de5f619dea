"""Random problems of trapezoids, as integer arrays."""

import numpy as np

KINDS = ("uniform", "squared-Euclidean")


def instance(kind: str, size: int, seed: int = 0) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Costs, supplies and demands. The demands are the supplies in another order, so the totals balance."""
    random = np.random.default_rng(seed)
    if kind == "uniform":
        centres = random.integers(100, 10_000, (size, size))
    else:
        sources, destinations = random.integers(0, 1000, (2, size, 2))
        centres = ((sources[:, None] - destinations) ** 2).sum(axis=-1)
    costs = centres[..., None] + np.sort(random.integers(0, 20, (size, size, 4)), axis=-1)
    supply = random.integers(10, 100, (size, 1)) + np.sort(random.integers(0, 10, (size, 4)), axis=-1)
    return costs, supply, random.permutation(supply)

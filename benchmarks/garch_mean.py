"""How often each verdict on a GARCH model's mean is given, on 200 seeded samples whose truth is known"""

from collections.abc import Iterator, Sequence

import numpy as np
import scipy

from benchmarks.timing import HitRate, call

SAMPLES, FIRST_SEED = 200, 10_000  # the tests use lower seeds
_FALSE_AT_MOST = 0.1
# The truth, the function and its `mean`, words of the verdict, and the target for a false one.
_CASES = (
    ({}, "GARCH", "in-mean", "and significant", _FALSE_AT_MOST),
    ({"premium": 0.5}, "GARCH", "in-mean", "positive and significant", None),
    ({"ar": [0.3]}, "GARCH", "in-mean", "and significant", None),
    ({"ar": [0.3]}, "GARCHCheck", "in-mean", "makes its test unreliable", None),
    ({"ar": [0.5], "ma": [0.3]}, "GARCHCheck", "1,0,1", "still autocorrelated", _FALSE_AT_MOST),
    ({"ar": [0.2]}, "GARCHCheck", "constant", "too simple", None),
)


def simulated(
    ar: Sequence[float] = (), ma: Sequence[float] = (), premium: float = 0, n: int = 600, seed: int = 0
) -> np.ndarray:
    """With normal GARCH(1,1) shocks whose long-run variance is 1."""
    h, deviations, shocks = 1.0, [], []
    for draw in np.random.RandomState(seed).standard_normal(n):
        deviations.append(h**0.5)
        shocks.append(draw * h**0.5)
        h = 0.05 + 0.2 * shocks[-1] ** 2 + 0.75 * h
    inputs = premium * np.array(deviations) + scipy.signal.lfilter([1, *ma], [1], shocks)
    return scipy.signal.lfilter([1], [1, *-np.array(ar)], inputs)


def measurements() -> Iterator[HitRate]:
    for truth, function, mean, words, most in _CASES:
        for n in (100, 500):
            samples = (simulated(n=n, seed=FIRST_SEED + seed, **truth) for seed in range(SAMPLES))
            tables = (call(function, y, "garch", "normal", mean) for y in samples)
            given = [any(words in row[-1] for row in rows) for rows in tables]
            yield HitRate(f"n = {n}, {truth or 'no term'}, {mean}: {words}", np.mean(given), at_most=most)

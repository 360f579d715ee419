"""How often a VAR's 95% response bands hold the truth, for the worst response and step up to 12"""

import time
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from benchmarks.timing import HitRate, Wait, call
from xl_tsa.errors import NoAnswer
from xl_tsa.samples import sample
from xl_tsa.stats.cache import forget_fits
from xl_tsa.stats.vector_autoregression.bands import Bands, delta_bands, var_bands
from xl_tsa.stats.vector_autoregression.restrictions import LONG_RUN, Restrictions, Zeros
from xl_tsa.stats.vector_autoregression.structural import fit_structure
from xl_tsa.stats.vector_autoregression.structural_bands import structural_bands
from xl_tsa.stats.vector_autoregression.var import fit_var

SAMPLES, FIRST_SEED = 400, 60_000  # the tests use lower seeds
HORIZON, BURN_IN = 12, 100


def kilians_design(root: float) -> np.ndarray:
    """The slopes of the VAR(1) in Kilian's (1998) experiment."""
    return np.array([[root, 0], [0.5, 0.5]])


THREE_SERIES = np.array([[0.9, 0, 0], [0.3, 0.5, 0], [0, 0.2, 0.7]])


# Impact matrices: one whose zeros are not recursive, and one with a zero to spare.
CIRCULAR = np.array([[1, 0.4, 0], [0, 1, 0.4], [0.4, 0, 1]])
OVER_IDENTIFIED = np.array([[1, 0, 0], [0, 1, 0], [0.4, 0.4, 1]])


def simulated(slopes: np.ndarray, impact: np.ndarray, n: int, seed: int) -> np.ndarray:
    y = np.random.RandomState(seed).standard_normal((BURN_IN + n, len(slopes))) @ impact.T
    for t in range(1, len(y)):
        y[t] += slopes @ y[t - 1]
    return y[BURN_IN:]


def coverage(slopes: np.ndarray, n: int, lags: int, seeds: range, delta: bool = False) -> np.ndarray:
    """By step, series and shock. The errors have variance 1 and correlation 0.3."""
    k = len(slopes)
    impact, names = np.linalg.cholesky(0.3 + 0.7 * np.eye(k)), list("abc"[:k])
    truth = np.array([np.linalg.matrix_power(slopes, step) @ impact for step in range(HORIZON + 1)])

    def bands(seed: int) -> Bands:
        y = simulated(slopes, impact, n, seed)
        if delta:
            return delta_bands(fit_var(y, names, lags).system, HORIZON)
        return var_bands(y, names, lags, HORIZON)

    return np.mean([(lower <= truth) & (truth <= upper) for lower, upper in map(bands, seeds)], axis=0)


def long_run_impact(slopes: np.ndarray) -> np.ndarray:
    """Of errors with variance 1 and correlation 0.3, under Blanchard and Quah's restrictions."""
    unit = np.eye(len(slopes))
    total = np.linalg.inv(unit - slopes)
    return (unit - slopes) @ np.linalg.cholesky(total @ (0.3 + 0.7 * unit) @ total.T)


def structural_coverage(
    slopes: np.ndarray, impact: np.ndarray, restrictions: Restrictions, n: int, seeds: range
) -> np.ndarray:
    """Of a VAR(1) whose first series is cumulated, in the samples that have an estimate."""
    names, sums = list("abc"[: len(slopes)]), [1, 0, 0][: len(slopes)]
    truth = np.array([np.linalg.matrix_power(slopes, step) @ impact for step in range(HORIZON + 1)])
    truth[:, 0] = truth[:, 0].cumsum(axis=0)
    held = []
    for seed in seeds:
        with suppress(NoAnswer):
            y = simulated(slopes, impact, n, seed)
            lower, upper = structural_bands(y, names, 1, restrictions, HORIZON, sums)
            held.append((lower <= truth) & (truth <= upper))
    return np.mean(held, axis=0)


def rejections(impact: np.ndarray, n: int, seeds: range) -> float:
    """How often the zeros of `OVER_IDENTIFIED` are rejected at 5%, in a VAR(2)."""
    samples, zeros = (
        (simulated(THREE_SERIES, impact, n, seed) for seed in seeds),
        Zeros.where(OVER_IDENTIFIED == 0),
    )
    return float(
        np.mean([fit_structure(y, list("abc"), 2, zeros).surplus_test.p_value < 0.05 for y in samples])
    )


def _structural_measurements(seeds: range) -> Iterator[HitRate]:
    # As in Blanchard and Quah's pair: a growth rate, and a level that may be persistent.
    mild, persistent = (np.array([[0.3, 0.1], [-0.2, root]]) for root in (0.5, 0.9))
    three = np.array([[0.3, 0.1, 0], [0.2, 0.5, 0], [0, 0.2, 0.7]])
    for n in (30, 100):
        for case, slopes, impact, restrictions in (
            ("long-run, own lag 0.5", mild, long_run_impact(mild), LONG_RUN),
            ("long-run, own lag 0.9", persistent, long_run_impact(persistent), LONG_RUN),
            ("long-run, three series", three, long_run_impact(three), LONG_RUN),
            ("not recursive", three, CIRCULAR, Zeros.where(CIRCULAR == 0)),
            ("over-identified", three, OVER_IDENTIFIED, Zeros.where(OVER_IDENTIFIED == 0)),
        ):
            worst = structural_coverage(slopes, impact, restrictions, n, seeds).min()
            yield HitRate(f"n = {n}, {case}", worst, at_least=0.85)
    false_zero = OVER_IDENTIFIED + np.array([[0, 0, 0], [0.5, 0, 0], [0, 0, 0]])
    for n in (40, 100):
        yield HitRate(
            f"n = {n}, true zeros are kept", 1 - rejections(OVER_IDENTIFIED, n, seeds), at_least=0.9
        )
        yield HitRate(f"n = {n}, a zero that is 0.5 is rejected", rejections(false_zero, n, seeds))


def _seconds(restrictions: str = "recursive") -> float:
    cells = sample("us_macro", "inflation", "unemployment", "interest").rows()
    forget_fits()
    start = time.perf_counter()
    call("ImpulseResponse", cells, 8, 24, None, None, None, restrictions)
    return time.perf_counter() - start


def measurements() -> Iterator[HitRate | Wait]:
    seeds = range(FIRST_SEED, FIRST_SEED + SAMPLES)
    for case, slopes, n, lags in (
        ("root 0.5", kilians_design(0.5), 30, 1),
        ("root 0.9", kilians_design(0.9), 30, 1),
        ("root 0.9, two lags", kilians_design(0.9), 30, 2),
        ("root 0.9, three series", THREE_SERIES, 30, 1),
        ("root 0.9", kilians_design(0.9), 100, 1),
    ):
        yield HitRate(f"n = {n}, {case}", coverage(slopes, n, lags, seeds).min(), at_least=0.85)
    for k in (2, 3):
        worst = coverage(0.9 * np.eye(k), 30, 1, seeds).min()
        yield HitRate(f"n = 30, {k} roots of 0.9", worst, at_least=0.85)
    yield HitRate("n = 30, root 0.97", coverage(kilians_design(0.97), 30, 1, seeds).min())
    delta = coverage(kilians_design(0.9), 30, 1, seeds, delta=True)
    yield HitRate("n = 30, root 0.9, by the delta method", delta.min())
    yield from _structural_measurements(seeds)
    yield Wait("203 rows, 3 series, 8 lags, 24 steps", min(_seconds() for _ in range(5)), 0.35)
    for case, restrictions in (("long-run", "long-run"), ("not recursive", "x x 0; 0 x x; x 0 x")):
        yield Wait(f"  {case}", min(_seconds(restrictions) for _ in range(5)), 0.35)

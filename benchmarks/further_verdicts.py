"""How often asymmetry, a break, an event or Ramadan is claimed with no qualification, wrongly and rightly"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from benchmarks.timing import HitRate, call
from benchmarks.verdicts import AR, NOISE, WALK, Draw, arma, around_a_line, beside, walk
from tests.tables import bare, notes

SAMPLES, SEED = 300, 2028
MONTHS = [[f"{2014 + at // 12}M{at % 12 + 1:02}"] for at in range(120)]


def _sums(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    changes = np.diff(x, prepend=x[0])
    return changes.clip(min=0).cumsum(), changes.clip(max=0).cumsum()


def adjusting(to_falls: float = 1, trend: float = 0, x: Draw = WALK, impact_of_rises: float = 0) -> Draw:
    """Each period y closes half of its gap from x⁺ + `to_falls`·x⁻."""

    def draw(rng: np.random.RandomState, n: int) -> np.ndarray:
        series = 2 * x(rng, n + 50)
        rises, falls = _sums(series)
        pull = 0.5 * (rises + to_falls * falls + trend * np.arange(n + 50))
        shocks = impact_of_rises * np.diff(rises, prepend=0) + rng.standard_normal(n + 50)
        return np.column_stack([lfilter([1], [1, -0.5], pull + shocks), series])[50:]

    return draw


def _symmetry_notes(data: np.ndarray) -> str:
    """As the `ardl` sheet has them."""
    y, x = data[:, :1], data[:, 1:]
    if min((np.diff(x, axis=0) < 0).sum(), (np.diff(x, axis=0) > 0).sum()) < 2:
        return "no long-run relation"  # the sheet refuses
    orders = call("ARDLSelect", y, call("PartialSums", x))[1][1]
    return " ".join(notes(call("AsymmetryTest", y, x, orders, 1)))


def long_run_asymmetry(data: np.ndarray) -> bool:
    said = _symmetry_notes(data)
    return "Long-run symmetry is rejected" in said and "However" not in said


def long_run_asymmetry_or_trend(data: np.ndarray) -> bool:
    return "Long-run symmetry is rejected" in _symmetry_notes(data)


def short_run_asymmetry(data: np.ndarray) -> bool:
    said = _symmetry_notes(data)
    return "Short-run symmetry is rejected" in said and "marginal" not in said


def relation_with_partial_sums(data: np.ndarray) -> bool:
    return "no long-run relation" not in _symmetry_notes(data)


def _about_breaks(data: np.ndarray) -> str:
    y, *x = (data[:, :1], data[:, 1:]) if data.ndim > 1 else (data, None)
    return notes(call("Breaks", y, *x, None, None, "auto"))[0]


def a_break_even_qualified(data: np.ndarray) -> bool:
    return not any(words in _about_breaks(data) for words in ("finds no break", "No break"))


def a_break(data: np.ndarray) -> bool:
    return a_break_even_qualified(data) and not any(
        word in _about_breaks(data) for word in ("marginal", "spurious")
    )


def a_break_by_bic(data: np.ndarray) -> bool:
    return "finds no break" not in _about_breaks(data)


def shifted(noise: Draw, size: float) -> Draw:
    return lambda rng, n: noise(rng, n) + size * (np.arange(n) >= n // 2)


def changed_slope(rng: np.random.RandomState, n: int) -> np.ndarray:
    x = 2 * AR(rng, n)
    return np.column_stack([np.where(np.arange(n) < n // 2, 1, 2) * x + NOISE(rng, n), x])


def noisy_walk(shocks: float) -> Draw:
    return lambda rng, n: shocks * WALK(rng, n) + NOISE(rng, n)


def with_wandering_errors(rng: np.random.RandomState, n: int) -> np.ndarray:
    x = 2 * AR(rng, n)
    return np.column_stack([x + noisy_walk(0.4)(rng, n), x])


def _is_significant(y: np.ndarray, events: str, times: object) -> bool:
    model = call("InterventionSelect", y[:, None], events, times)[1][1]
    said = " ".join(row[0] for row in call("InterventionFindings", y[:, None], events, model, 1, times))
    return " is significant, at" in said


def a_step(y: np.ndarray) -> bool:
    return _is_significant(y, f"step {len(y) // 2 + 1}", None)


def ramadan(y: np.ndarray) -> bool:
    return _is_significant(y, "ramadan", MONTHS)


def airline(rng: np.random.RandomState, n: int) -> np.ndarray:
    """(0,1,1)(0,1,1)12 with θ = −0.4 and Θ = −0.6, whose season itself moves."""
    ma, ar = (np.convolve([1, a], [1, *[0] * 11, b]) for a, b in ((-0.4, -0.6), (-1, -1)))
    return lfilter(ma, ar, rng.standard_normal(n + 60))[60:]


def fixed_season(rng: np.random.RandomState, n: int) -> np.ndarray:
    return np.resize(2 * rng.standard_normal(12), n) + AR(rng, n)


def with_ramadan(noise: Draw, size: float) -> Draw:
    return lambda rng, n: noise(rng, n) + size * np.array(bare(call("RamadanShare", MONTHS)))


class Row(NamedTuple):
    claim: Callable[[np.ndarray], bool]
    design: str
    draw: Draw
    at_most: float | None = None  # none where the claim is right, or the design is only reported
    n: int = 40

    def rate(self, samples: int = SAMPLES, seed: int = SEED) -> float:
        rng = np.random.RandomState(seed)
        return float(np.mean([self.claim(self.draw(rng, self.n)) for _ in range(samples)]))


_AIM = 0.1
ROWS = (
    Row(relation_with_partial_sums, "wrongly, unrelated walks", beside(WALK, WALK), _AIM),
    Row(relation_with_partial_sums, "wrongly, unrelated drifting walks", beside(walk(0.5), walk(0.5)), _AIM),
    Row(relation_with_partial_sums, "rightly, falls count half", adjusting(0.5)),
    Row(long_run_asymmetry, "wrongly, a symmetric relation", adjusting(), _AIM),
    Row(long_run_asymmetry, "wrongly, the same with a drifting x", adjusting(x=walk(0.3)), _AIM),
    Row(long_run_asymmetry, "wrongly, the same with a trend", adjusting(trend=0.3), _AIM),
    Row(long_run_asymmetry, "wrongly, unrelated walks", beside(WALK, WALK), _AIM),
    Row(long_run_asymmetry, "rightly, falls count half", adjusting(0.5)),
    Row(long_run_asymmetry, "rightly, falls count nothing", adjusting(0)),
    Row(long_run_asymmetry_or_trend, "wrongly, a symmetric relation", adjusting()),
    Row(long_run_asymmetry_or_trend, "rightly, falls count half", adjusting(0.5)),
    Row(short_run_asymmetry, "wrongly, a symmetric relation", adjusting(), _AIM),
    Row(short_run_asymmetry, "wrongly, unrelated walks", beside(WALK, WALK), _AIM),
    Row(short_run_asymmetry, "rightly, rises have 1 more at once", adjusting(impact_of_rises=1)),
    Row(a_break, "wrongly, noise", NOISE, _AIM),
    Row(a_break, "wrongly, AR(1) with φ = 0.5", AR, _AIM),
    Row(a_break, "wrongly, AR(1) with φ = 0.8", arma((0.8,)), _AIM),
    Row(a_break, "wrongly, a walk", WALK, _AIM),
    Row(a_break, "wrongly, a drifting walk", walk(0.5), _AIM),
    Row(a_break, "wrongly, a line and AR(1)", around_a_line, _AIM),
    Row(a_break, "wrongly, a stable regression", adjusting(), _AIM),
    Row(a_break, "wrongly, unrelated walks", beside(WALK, WALK), _AIM),
    Row(a_break, "wrongly, a walk under 5 times as much noise", noisy_walk(0.2), _AIM),
    Row(a_break, "wrongly, a walk under 2.5 times as much noise", noisy_walk(0.4), _AIM),
    Row(a_break, "wrongly, a walk under as much noise", noisy_walk(1), _AIM),
    Row(a_break, "wrongly, a regression whose errors are a noisy walk", with_wandering_errors, _AIM),
    Row(a_break, "rightly, noise that shifts by 2", shifted(NOISE, 2)),
    Row(a_break, "rightly, noise that shifts by 3", shifted(NOISE, 3)),
    Row(a_break, "rightly, a slope that doubles", changed_slope),
    Row(a_break_even_qualified, "wrongly, a walk under 2.5 times as much noise", noisy_walk(0.4)),
    Row(a_break_even_qualified, "rightly, noise that shifts by 2", shifted(NOISE, 2)),
    Row(a_break_even_qualified, "rightly, a slope that doubles", changed_slope),
    Row(a_break_by_bic, "wrongly, AR(1) with φ = 0.5", AR),
    Row(a_step, "wrongly, noise", NOISE, _AIM),
    Row(a_step, "wrongly, AR(1) with φ = 0.5", AR, _AIM),
    Row(a_step, "wrongly, a walk", WALK, _AIM),
    Row(a_step, "rightly, AR(1) that shifts by 3", shifted(AR, 3)),
    Row(ramadan, "wrongly, the airline model", airline, _AIM, len(MONTHS)),
    Row(ramadan, "wrongly, a fixed season", fixed_season, _AIM, len(MONTHS)),
    Row(ramadan, "wrongly, a drifting walk", walk(0.5), _AIM, len(MONTHS)),
    Row(
        ramadan, "rightly, the airline model with an effect of 2", with_ramadan(airline, 2), None, len(MONTHS)
    ),
)


def measurements() -> Iterator[HitRate]:
    for row in ROWS:
        claim = row.claim.__name__.replace("_", " ")
        yield HitRate(f"{claim}, {row.design}, n = {row.n}", row.rate(), at_most=row.at_most)

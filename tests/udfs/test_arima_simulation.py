"""ARIMA on simulated series: the search beside statsmodels', the intervals' coverage, the tests' size."""

import numpy as np
import pytest
from scipy.signal import lfilter

from tests.reference import stored
from tests.reference.statsmodels_arma import COUNT, case
from tests.tables import coefficients, column, labelled
from xl_tsa.udfs import ARIMA, ARIMACheck, ARIMAForecast


@pytest.mark.slow
def test_the_search_climbs_as_high_as_statsmodels_on_awkward_series():
    shortfalls = []
    for seed, peer in enumerate(stored("statsmodels_arma")["cases"]):
        y, scale, p, q = case(seed)
        rows = ARIMA((y * scale).tolist(), [p, 0, q])
        best = max(value for value in peer.values() if value is not None)
        shortfalls.append(best - labelled(rows, "Log likelihood"))
        assert np.abs(np.roots([1, *np.negative(coefficients(rows, "φ"))])).max(initial=0) < 1
        assert np.abs(np.roots([1, *coefficients(rows, "θ")])).max(initial=0) < 1 + 1e-6
    assert len(shortfalls) == COUNT
    assert np.mean(np.array(shortfalls) <= 0.01) >= 0.98


@pytest.fixture(scope="module", params=[(0.6, 0, 0.3), (0.5, 1, 0.0)], ids=["ARMA(1,1)", "ARIMA(1,1,0)"])
def trials(request):
    """For each of 600 series of 200 values: which intervals cover the truth, and which tests reject it."""
    phi, d, theta = request.param
    model, covered, rejected = [1, d, int(theta != 0)], [], []
    for e in np.random.RandomState(d).standard_normal((600, 305)):
        w = 2 + lfilter([1, theta], [1, -phi], e)[100:]
        y = w.cumsum() if d else w
        past = y[:200].tolist()
        rows, ahead = ARIMA(past, model, True), ARIMAForecast(past, model, 5, True)
        inside = (column(ahead, "Lower") < y[200:]) & (y[200:] < column(ahead, "Upper"))
        truths = {"φ": phi, "Mean": 2} | ({"θ": theta} if theta else {})
        misses = [
            (coefficients(rows, term)[0] - truth) / coefficients(rows, term, "Std. error")[0]
            for term, truth in truths.items()
        ]
        covered.append([inside[0], inside[4], *(np.abs(misses) < 1.96)])
        rejected.append([p < 0.05 for p in column(ARIMACheck(past, model, True), "p-value")])
    return np.mean(covered, axis=0), np.mean(rejected, axis=0)


# Three standard errors of a share of 5% in 600 trials.
MARGIN = 3 * np.sqrt(0.05 * 0.95 / 600)


@pytest.mark.slow
def test_95_per_cent_intervals_cover_forecasts_and_coefficients(trials):
    assert trials[0] == pytest.approx(0.95, abs=MARGIN)


@pytest.mark.slow
def test_the_four_residual_tests_reject_the_true_model_one_time_in_twenty(trials):
    assert trials[1] == pytest.approx([0.05] * 4, abs=MARGIN)

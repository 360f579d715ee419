"""A refusal names its own cause and its own figures, where a later step would refuse in other words."""

import numpy as np
import pytest
from statsmodels.tsa.vector_ar.vecm import VECM

from tests.explain.one_series import ar
from xl_tsa import limits
from xl_tsa.errors import Problem
from xl_tsa.stats.ardl import common_lags
from xl_tsa.stats.cointegration.vecm import fit_vecm
from xl_tsa.stats.estimation.ar_least_squares import criteria_by_order
from xl_tsa.stats.estimation.ma_moments import ma_moments
from xl_tsa.stats.regression import ols, triangular_factor
from xl_tsa.stats.residual_tests import arch_lm
from xl_tsa.stats.single_equations import stability
from xl_tsa.stats.single_equations.equation import require_varying
from xl_tsa.stats.trend_and_season.trend import fit_trend
from xl_tsa.stats.unit_roots import classical
from xl_tsa.stats.unit_roots.zivot_andrews import zivot_andrews
from xl_tsa.stats.vector_autoregression.outside import Outside
from xl_tsa.stats.vector_autoregression.var import fit_var

DATA = ar(1, n=120).reshape(3, 40).T
Y, X, Z = DATA.T
TIME = np.arange(40.0)

REFUSALS = {
    "MA moments": (lambda: ma_moments(Y[:3], 3), "too_short", {"count": 3, "needed": 4}),
    "a parabola": (lambda: fit_trend(Y[:3], "quadratic"), "too_short", {"count": 3, "needed": 4}),
    "ARCH-LM": (lambda: arch_lm(Y[:7], 3), "too_short", {"count": 7, "needed": 8}),
    "ADF": (lambda: classical.adf(Y[:10], "trend", 3), "too_short", {"count": 10, "needed": 11}),
    "bare ADF": (lambda: classical.adf(Y[:8], "none", 3), "too_short", {"count": 8, "needed": 9}),
    "Zivot-Andrews": (lambda: zivot_andrews(Y[:19], "level"), "too_short", {"count": 19, "needed": 20}),
    "a parabola's ADF": (lambda: classical.adf(TIME**2, "trend", 1), "exact_fit", {}),
    "a huge ADF": (lambda: classical.adf(1e200 * Y, "trend", 1), "overflow", {}),
    "a huge y": (lambda: triangular_factor(DATA * [1, 1, 1e200], "ab", centre=True), "overflow", {}),
    "a tiny x": (lambda: ols(Y, 1e-200 * X[:, None], "x"), "overflow", {}),
    "a wave's orders": (lambda: criteria_by_order(np.sin(TIME), 2), "exact_fit", {}),
    "two far copies": (lambda: ols(Y, np.column_stack([X, 1e10 + X]), "ab"), "collinear", {"name": "b"}),
    "two equal rows": (lambda: require_varying(np.ones((2, 1)), "a"), None, {"name": "a"}),
    "ARDL": (lambda: common_lags.ardl(DATA[:4], "yxz", 4, 1), "too_few_rows", {"rows": 0, "coefficients": 9}),
    "ARDL's lags": (lambda: common_lags.ardl(DATA[:8], "yxz", 0, 8), "too_few_rows", {"rows": 0}),
    "a late break": (lambda: stability.chow(Y, X[:, None], "x", 39), "short_regime", {"highest": 38}),
    "no relation": (lambda: fit_vecm(DATA, "yxz", 0, 2), "rank_zero", {}),
    "all relations": (lambda: fit_vecm(DATA, "yxz", 3, 2), "rank_too_high", {"series": 3, "most": 2}),
    "seasons": (lambda: fit_var(DATA[:9], "yxz", 1, "constant", Outside(4)), None, {"needed": 11}),
    "a wide regression": (
        lambda: ols(
            np.zeros(limits.REGRESSORS + 2), np.zeros((limits.REGRESSORS + 2, limits.REGRESSORS)), []
        ),
        None,
        {"amount": limits.REGRESSORS + 1},
    ),
}


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("name", REFUSALS)
def test_a_refusal_gives_its_cause_and_figures(name):
    refused, cause, facts = REFUSALS[name]
    with pytest.raises(Problem) as refusal:
        refused()
    text = refusal.value.text
    assert cause is None or text.key == f"problem.{cause}"
    assert {key: text.facts[key] for key in facts} == facts


def test_relations_that_cannot_be_normalised_name_the_last_series_that_they_were_solved_for(monkeypatch):
    monkeypatch.setattr(VECM, "fit", lambda _model: np.linalg.inv(np.zeros((1, 1))))
    with pytest.raises(Problem) as refusal:
        fit_vecm.__wrapped__(DATA, "yxz", 2, 2)
    assert refusal.value.text.facts == {"name": "x"}


def test_an_ma_with_a_root_on_the_circle_has_no_invertible_estimate():
    with pytest.raises(Problem) as refusal:
        ma_moments(np.array([1.0, -1, 0, 0]), 1)  # r(1) is −0.5
    assert refusal.value.text.key == "problem.no_ma1"


def test_a_constant_y_is_fitted_by_the_constant_alone():
    assert ols(np.full(40, 3.0), X[:, None], "x").coefficients == pytest.approx([3, 0])


def test_an_exact_fit_is_recognised_through_the_rounding_of_large_terms():
    """The two regressors nearly cancel, so y is small beside the rounding errors of its terms."""
    a, b = 1e8 + ar(n=4_000), 1e8 + ar(n=4_000, seed=2)
    assert ols(a / 3 - b / 3, np.column_stack([a, b]), "ab").exact

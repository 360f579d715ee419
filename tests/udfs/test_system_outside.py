"""Systems with seasonal dummies and fixed regressors, against urca and statsmodels."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.api import OLS
from statsmodels.datasets import danish_data
from statsmodels.tsa.vector_ar.var_model import VAR
from statsmodels.tsa.vector_ar.vecm import VECM

from tests.tables import column
from xl_tsa import udfs
from xl_tsa.udf_base.tables import is_failure
from xl_tsa.udfs import DECLARATIONS

NAMES = ["lrm", "lry", "ibo", "ide"]
DENMARK = danish_data.load().data[NAMES].to_numpy()
N, AHEAD = len(DENMARK), 6
STEP = np.where(np.arange(N + AHEAD) >= 36, 1.0, 0.0)
SEASONS = np.tile(np.eye(4)[:, :3] - 0.25, (20, 1))[: N + AHEAD]
GIVEN = np.column_stack([SEASONS, STEP])
SYSTEMS = [name for name in DECLARATIONS if "[seasonal], [fixed]" in DECLARATIONS[name].usage]


def cells(names, *columns):
    return [names, *np.column_stack(columns).tolist()]


DATA, FIXED = cells(NAMES, DENMARK), cells(["step"], STEP[:N])
BOTH = cells(["step", *NAMES], STEP[:N], DENMARK)


def test_denmark_agrees_with_johansen_and_juselius():
    """As urca's ca.jo(sjf, ecdet="const", K=2, season=4) prints them."""
    rows = udfs.Johansen(DATA, 2, 2, seasonal=4)
    assert_allclose(column(rows, "Statistic")[4:], [30.09, 10.36, 6.34, 2.35], atol=0.005)
    assert rows[5][7] == 1
    beta = [row[2] for row in udfs.VECM(DATA, 1, 2, 2, 4)[1:6]]
    assert_allclose(beta, [1, -1.03, 5.21, -4.22, -6.06], atol=0.005)


@pytest.mark.parametrize(("case", "code"), [(1, "n"), (2, "ci"), (3, "co"), (4, "coli"), (5, "colo")])
def test_the_vecm_agrees_with_statsmodels(case, code):
    theirs = VECM(DENMARK, STEP[:N, None], k_ar_diff=1, deterministic=code, seasons=4).fit()
    found = {(row[0], row[1]): row[2] for row in udfs.VECM(DATA, 1, 2, case, 4, FIXED)}
    assert_allclose([found["β1", name] for name in NAMES], theirs.beta[:, 0], rtol=1e-5)
    assert_allclose([found[f"Δ{name}", "step"] for name in NAMES], theirs.exog_coefs[:, 0], rtol=1e-5)
    assert found["System", "Log likelihood"] == pytest.approx(theirs.llf)


def test_vecm_forecasts_continue_the_seasons_and_hold_the_step():
    theirs = VECM(DENMARK, STEP[:N, None], k_ar_diff=1, deterministic="co", seasons=4).fit()
    ours = column(udfs.VARForecast(BOTH, 2, AHEAD, 1, seasonal=4), "Forecast")
    assert_allclose(ours, theirs.predict(AHEAD, exog_fc=STEP[N:, None]).ravel("F"), rtol=1e-6)


@pytest.mark.parametrize(("trend", "code"), [("none", "n"), ("constant", "c"), ("trend", "ct")])
def test_the_var_agrees_with_statsmodels(trend, code):
    theirs = VAR(DENMARK, GIVEN[:N]).fit(2, trend=code)
    rows = udfs.VARModel(DATA, 2, trend, 4, FIXED)
    ours = np.array([row[2:4] for row in rows if row[0] == "lry"][: len(theirs.params)])
    assert_allclose(ours, np.transpose([theirs.params[:, 1], theirs.stderr[:, 1]]), rtol=1e-5)
    white = udfs.VARCheck(DATA, 2, trend, 4, FIXED)[1]
    assert white[2] == pytest.approx(theirs.test_whiteness(2 + white[3] // 16, adjusted=True).test_statistic)


def test_what_follows_from_the_var_agrees_with_statsmodels():
    model = VAR(DENMARK, GIVEN[:N])
    criteria = model.select_order(3).ics["aic"]
    assert_allclose(np.diff(column(udfs.VAROrder(BOTH, 3, 4), "AIC / n")), np.diff(criteria), rtol=1e-6)
    theirs = model.fit(2)
    forecasts = column(udfs.DatedVARForecast(BOTH, 2, AHEAD, seasonal=4), "Forecast")
    assert_allclose(forecasts, theirs.forecast(DENMARK, AHEAD, GIVEN[N:]).ravel("F"), rtol=1e-7)
    responses = column(udfs.ImpulseResponse(BOTH, 2, 4, seasonal=4), "Response")
    assert_allclose(responses, theirs.orth_ma_rep(4).ravel("F"), rtol=1e-6, atol=1e-12)


@pytest.mark.parametrize("extra", [0, 1])
def test_causality_is_the_f_test_of_two_regressions(extra):
    lags = 2 + extra
    x = np.column_stack(
        [np.ones(N - lags), GIVEN[lags:N], *(DENMARK[lags - j : -j] for j in range(1, lags + 1))]
    )
    full, without = (OLS(DENMARK[lags:, 0], each).fit() for each in (x, np.delete(x, [6, 10], axis=1)))
    rows = udfs.TodaYamamoto(BOTH, 2, 1, 4) if extra else udfs.GrangerCausality(BOTH, 2, 4)
    assert rows[1][5] == pytest.approx(full.compare_f_test(without)[1])


@pytest.mark.parametrize("name", SYSTEMS)
def test_a_dummy_column_is_a_fixed_regressor_unless_told_otherwise(name):
    function, more = getattr(udfs, name), {"rank": 1} if name == "VECM" else {}
    if name in ("StructuralVAR", "StructuralFindings"):
        more = {"restrictions": "long-run"}
    rows = function(BOTH, **more)
    assert not is_failure(rows)
    assert rows == function(BOTH, seasonal=1, fixed="Auto", **more)
    apart = function(DATA, fixed=FIXED, **more)
    if name == "VARSettings":  # which lists the differences of every column, the dummy's too
        apart[1][0] = apart[1][0].replace(")", ",0)")
    if name == "StructuralVAR":  # where the dummy keeps a blank column
        apart = [[*row[:-1], "", row[-1]] for row in apart]
    assert rows == apart
    if name not in ("JohansenSettings", "StructuralFindings"):  # which give no estimate
        assert function(DATA, **more) != rows != function(BOTH, fixed="none", **more)


@pytest.mark.parametrize("name", ["Johansen", "VARModel", "VAROrder"])
@pytest.mark.parametrize(
    ("data", "seasonal", "fixed", "words"),
    [
        (DATA[:17], 12, None, "use fewer lags or fewer dummies"),
        (DATA, 4, cells(["q1"], SEASONS[:N, 0] + 0.25), '"q1" is a combination'),
        (BOTH, 1, cells(["before"], 1 - STEP[:N]), '"before" is a combination'),
        (DATA, 1, cells(["first"], np.eye(N)[0]), '"first" does not vary'),
        ([row[:2] for row in BOTH], 1, None, "fewer than two series"),
        (DATA, 1, "yes", "auto, none"),
    ],
)
def test_each_refusal_says_why(name, data, seasonal, fixed, words):
    rows = getattr(udfs, name)(data, seasonal=seasonal, fixed=fixed)
    assert is_failure(rows) and words in rows[1][0]

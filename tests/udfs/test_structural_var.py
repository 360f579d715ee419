"""The structural VAR: its estimates against R's `vars`, its restrictions, its bands and its findings."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import norm
from statsmodels.tsa.vector_ar.var_model import VAR

from benchmarks.bands import CIRCULAR, THREE_SERIES, long_run_impact, simulated, structural_coverage
from tests.reference import stored
from tests.reference.r_svar import HORIZON, MODELS, dataset
from tests.tables import column, notes, refusal
from xl_tsa import limits, udfs
from xl_tsa.errors import NoAnswer
from xl_tsa.locales import LANGUAGES, say
from xl_tsa.samples import Dataset, sample
from xl_tsa.stats.vector_autoregression import short_run
from xl_tsa.stats.vector_autoregression.restrictions import Zeros
from xl_tsa.udf_base.differences import cumulated_name

US, GROWTH = (Dataset(dataset(name)).rows() for name in ("us", "growth"))
CIRCLE = "x x 0; 0 x x; x 0 x"
each_model = pytest.mark.parametrize("model", MODELS)


def matrix(rows, title):
    assert len(rows) > 2, rows
    return np.array([[cell or 0 for cell in row[2:-1]] for row in rows if row[0] == title])


def paths(rows, count):
    """The lower bounds, the responses and the upper bounds, each by shock, step and series, as in R."""
    found = np.array([column(rows, header) for header in ("Lower", "Response", "Upper")])
    return found.reshape(3, count, count, -1).swapaxes(2, 3)


def case(model):
    data, lags, season, restrictions = MODELS[model]
    settings = {"restrictions": restrictions, "lags": lags, "horizon": HORIZON, "seasonal": season}
    return Dataset(dataset(data)).rows(), settings, stored("r_svar")[model]


@each_model
def test_the_matrices_are_those_of_r(model):
    data, settings, theirs = case(model)
    rows = udfs.StructuralVAR(data, **settings)
    assert_allclose(matrix(rows, "Impact"), theirs["impact"], atol=1e-8)
    assert_allclose(matrix(rows, "Response at step 6").T, np.array(theirs["responses"])[:, -1], atol=1e-8)
    assert_allclose(
        matrix(rows, "% of variance at step 6") / 100, np.array(theirs["shares"])[:, -1], atol=1e-8
    )
    if theirs["long_run"]:
        assert_allclose(matrix(rows, "Long run"), theirs["long_run"], atol=1e-8)
        assert not np.triu(matrix(rows, "Long run"), 1).any()
    else:
        assert_allclose(matrix(rows, "Standard error of impact"), theirs["errors"], atol=1e-8)
    if test := theirs["lr"]:
        assert f"χ²({test['parameter']}) = {test['statistic']:.3g}," in notes(rows)[1]
        assert ("are not rejected" if test["p.value"] >= 0.05 else "are rejected") in notes(rows)[1]
        assert test["p.value"] < 0.001 or f"p = {test['p.value']:.3f}" in notes(rows)[1]
    else:
        assert "exactly identified" in notes(rows)[1]


@each_model
def test_every_response_and_share_is_that_of_r(model):
    data, settings, theirs = case(model)
    count = len(data[0])
    for cumulate, name in enumerate(("responses", "cumulated")):
        lower, responses, upper = paths(udfs.ImpulseResponse(data, cumulate=cumulate, **settings), count)
        assert_allclose(responses, theirs[name], atol=1e-8)
        is_free = np.array(theirs[name]) != 0
        assert (lower < responses)[is_free].all() and (responses < upper)[is_free].all()
        assert not lower[~is_free].any() and not upper[~is_free].any()
    shares = [row[3:] for row in udfs.VarianceDecomposition(data, **settings)[1:]]
    assert_allclose(np.reshape(shares, (count, HORIZON, count)) / 100, theirs["shares"], atol=1e-8)


def test_only_the_chosen_series_is_cumulated_and_its_shares_are_those_of_its_level():
    data, settings, theirs = case("us long run")
    level, rate = np.array(theirs["cumulated"])[..., 0], np.array(theirs["responses"])[..., 1]
    rows = udfs.StructuralVAR(data, cumulate="(1,0)", **settings)
    assert_allclose(matrix(rows, "Response at step 6"), [level[:, -1], rate[:, -1]], atol=1e-8)
    squares = (level[:, :-1] ** 2).sum(axis=1)
    assert_allclose(matrix(rows, "% of variance at step 6")[0], 100 * squares / squares.sum())
    share = 100 * max(squares[1] / squares.sum(), theirs["shares"][1][-1][0])
    assert (
        f"shock to unemployment explains {share:.1f}% of the forecast error variance of Σgrowth"
        in notes(rows)[2]
    )
    assert notes(rows)[3].startswith("The responses of growth are cumulated")
    twice = paths(udfs.ImpulseResponse(data, cumulate=[2, 0], **settings), 2)[1]
    assert_allclose(twice[..., 0], level.cumsum(axis=1), atol=1e-7)


def test_a_cumulated_series_loses_a_difference_from_its_name():
    cases = [("Δy", 0), ("Δy", 1), ("Δ²y", 1), ("Δ²y", 2), ("Δy", 2), ("y", 2), ("Δ", 1)]
    assert [cumulated_name(*each) for each in cases] == ["Δy", "y", "Δy", "y", "Σy", "ΣΣy", "ΣΔ"]


def test_the_long_run_matrix_of_recursive_shocks_is_that_of_statsmodels():
    theirs = VAR(np.array(US[1:])).fit(2).irf().orth_lr_effects
    assert_allclose(matrix(udfs.StructuralVAR(US, "recursive"), "Long run"), theirs, rtol=1e-7)


@pytest.mark.parametrize("restrictions", ["long-run", CIRCLE, "x 0 0; 0 x 0; x x x"])
def test_the_responses_and_their_bands_follow_the_units(restrictions):
    units, data = np.array([1e9, 1, 1e-6]), np.array(US[1:])
    plain, scaled = (
        paths(udfs.ImpulseResponse(each, 1, 2, restrictions=restrictions), 3) for each in (data, data * units)
    )
    assert_allclose(scaled / units, plain, atol=1e-3)


@pytest.mark.parametrize(
    "typed",
    [
        [[None, 0.0, 0.0], [None, None, 0.0], [None, None, None]],  # from Excel
        [["", 0, 0], ["", " ", "0"], ["", "", ""]],  # from LibreOffice
        np.where(np.tri(3), np.nan, 0),
        [["NA", 0, 0], ["*", "X", "٠"], ["x", "x", "x"]],
        ",0,0; , ,0; ,,",
        "x 0 0؛ x x 0؛ x x x;",
        " Recursive ",
    ],
)
def test_each_way_to_write_the_zeros_keeps_its_blank_row_and_column(typed):
    assert_allclose(
        matrix(udfs.StructuralVAR(US, typed), "Impact"), stored("r_svar")["us recursive"]["impact"]
    )


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (None, '"restrictions"'),
        ("short-run", "cannot be read"),
        (0, "cannot be read"),
        ([[None] * 3] * 3, "at least 3 with 3 series, and the restrictions have 0"),
        ("x 0 0; x x x; x x x", "at least 3 with 3 series, and the restrictions have 2"),
        ("x 0 0; 0 x x; x x x", 'do not tell the shock to "unemployment" from that to "interest"'),
        ("x 0 x; 0 x 0; x 0 x", 'do not tell the shock to "inflation" from that to "interest"'),
        ("x x x; 0 0 0; x x x", '"unemployment" is not identified'),
        ("x 0; x x", "2 × 2, and the VAR has 3 series"),
        ([[None, 0, 0], [None, None, 0]], "2 rows and 3 columns"),
        ([None, 0, 0], "1 row and 3 columns"),
        ("x 0 0; x x; x x x", "3 rows and 2 columns"),
        ([[None, 0, 0], [1, None, 0], [None] * 3], "Row 2, column 1 of the restrictions is 1:"),
        ([[None, 0, False], [None, None, 0], [None] * 3], "Row 1, column 3"),
        ([[None, 0, 0], [None, None, 0], [None, -2146826246, None]], "#N/A"),
        ("x O 0; x x 0; x x x", "Row 1, column 2"),
    ],
)
def test_restrictions_that_cannot_serve_are_refused_with_the_cause(typed, cause):
    assert cause in refusal(udfs.StructuralVAR(US, typed))


def test_too_few_rows_and_a_vecm_are_refused():
    assert refusal(udfs.StructuralVAR(US[:9], "Long run")) == refusal(udfs.VARModel(US[:9]))
    for function in (udfs.ImpulseResponse, udfs.VarianceDecomposition):
        for change in ({"restrictions": "long-run"}, {"cumulate": 1}):
            assert "VECM" in refusal(function(US, rank=1, **change))
        assert function(US, rank=1, restrictions="x 0 0; x x 0; x x x") == function(US, rank=1)
    refused, fitted = (str(udfs.StructuralFindings(US, "long-run", rank=rank)) for rank in (1, None))
    assert "could not be estimated" in refused and "exactly identified" not in refused
    assert "exactly identified" in fitted


def test_an_unstable_var_has_no_long_run():
    data = simulated(np.diag([1.05, 0.5]), np.eye(2), 40, 1)
    modulus = 1 / abs(VAR(data).fit(1).roots).min()
    assert f"modulus {modulus:.3f}" in refusal(udfs.StructuralVAR(data, "long-run", 1), "#NUM!")
    rows = udfs.StructuralVAR(data, "recursive", 1)
    assert [row[2:4] for row in rows if row[0] == "Long run"] == [["", ""]] * 2
    assert notes(rows)[-1] == say("verdict.no_long_run_matrix", "en")


def test_circular_zeros_have_two_solutions_or_none():
    """With 1 on the diagonal and b beside it, swapping the two gives the same covariance, 1 + b² and b."""
    zeros = Zeros.where(CIRCULAR == 0)
    found = short_run.estimate(CIRCULAR @ CIRCULAR.T, zeros)
    assert_allclose(found.impact, CIRCULAR, atol=1e-8)
    assert not found.is_unique
    with pytest.raises(NoAnswer) as failure:  # b/(1 + b²) is at most 0.5
        short_run.estimate(0.6 + 0.4 * np.eye(3), zeros)
    assert failure.value.text.key == "problem.no_impact_matrix"
    local = say("system.doubt_not_unique", "en")
    assert local in notes(udfs.StructuralVAR(US, CIRCLE))
    assert local not in notes(udfs.StructuralVAR(US, "x 0 0; 0 x 0; x x x"))


def test_zeros_that_rest_on_an_absent_effect_do_not_identify():
    """Only their effects on the last two series tell the first two shocks apart."""
    free = np.array([[1, 1, 0, 0], [1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1]])
    with pytest.raises(NoAnswer) as failure:
        short_run.estimate(np.eye(4), Zeros.where(free == 0))
    assert failure.value.text.key == "problem.rank_condition_in_sample"


def test_a_dummy_column_may_be_counted_or_not():
    step = [["crisis"], *([float(row > 90)] for row in range(len(US) - 1))]
    both = [[row[0], *dummy, *row[1:]] for row, dummy in zip(US, step, strict=True)]
    expected = udfs.StructuralVAR(US, CIRCLE, fixed=step, cumulate="0,1,0")
    expected = [[*row[:-1], "", row[-1]] for row in expected]  # it keeps a blank column
    assert len(expected) > 2 and udfs.StructuralVAR(both, CIRCLE, cumulate="0,1,0") == expected
    assert udfs.StructuralVAR(both, "x 0 x 0; 0 0 0 0; 0 x x x; x x 0 x", cumulate="0,0,1,0") == expected


@pytest.mark.parametrize("rows", [1000, 1001])
def test_long_samples_near_the_asymptotic_bands_of_statsmodels(rows):
    """By the bootstrap and without it. The margin is that of `test_response_bands`."""
    data = simulated(np.array([[0.5, 0], [0.3, 0.4]]), np.array([[1, 0], [2, 3]]), rows, 3)
    theirs = VAR(data[:, ::-1]).fit(2).irf(2)
    margins = norm.ppf(0.975) * theirs.cum_effect_stderr(orth=True)[:, ::-1, ::-1].transpose(2, 0, 1)
    lower, values, upper = paths(udfs.ImpulseResponse(data, 2, 2, restrictions="x x; 0 x", cumulate=1), 2)
    assert (abs(np.array([values - lower, upper - values]) - margins) <= 0.25 * margins + 1e-12).all()


def test_each_replication_recovers_the_impacts_behind_its_covariance():
    impacts = CIRCULAR * np.random.RandomState(1).uniform(0.7, 1.3, (20, 3, 3))
    found = short_run.replicated(impacts @ impacts.swapaxes(1, 2), Zeros.where(CIRCULAR == 0), CIRCULAR)
    assert_allclose(found, impacts, atol=1e-4)


@pytest.mark.slow
def test_every_long_run_response_is_covered_in_85_per_cent_of_samples():
    slopes = 0.6 * THREE_SERIES
    assert structural_coverage(slopes, long_run_impact(slopes), "long-run", 60, range(100)).min() >= 0.85


@pytest.mark.parametrize(
    ("data", "restrictions", "words"),
    [
        (GROWTH, "long-run", "shock to unemployment is assumed to have no cumulative effect on growth"),
        (US, "long-run", "before its own in the order inflation, unemployment and interest"),
        (US, "x x 0; 0 x 0; x x x", "recursive, in the order unemployment, inflation and interest"),
        (
            US,
            CIRCLE,
            "of interest on inflation, of inflation on unemployment and of unemployment on interest",
        ),
        (US, "x 0 0; 0 x 0; x x x", "wherever the impact matrix has a zero"),
    ],
)
def test_the_first_note_says_what_is_assumed(data, restrictions, words):
    assert words in notes(udfs.StructuralVAR(data, restrictions))[0]


def findings(data, restrictions, differences):
    return column(udfs.StructuralFindings(data, restrictions, 2, differences), "Finding")


def test_the_findings_doubt_long_run_restrictions_only_on_series_that_are_not_differenced():
    levels = udfs.TransformedSeries(sample("us_macro", "gdp", "unemployment").rows())
    identified, lasting = say("system.identified_long_run", "en"), say("system.lasting_in_levels", "en")
    assert findings(levels, "long-run", "(1,0)") == [identified, lasting]
    walks = np.random.RandomState(1).standard_normal((101, 2)).cumsum(axis=0)
    assert findings(walks, "long-run", 1) == [identified, lasting]
    short = say("system.doubt_short", "en")
    assert findings(walks[1:], "long-run", 1) == [identified, short, lasting]
    assert findings(levels, "long-run", 0) == [identified, say("system.doubt_unit_roots", "en")]
    assert findings(GROWTH, "long-run", 0)[1].startswith("No difference is taken of growth, so")
    assert findings(levels, "x x; 0 x", 0) == [say("system.identified_exact", "en")]
    assert findings(US, CIRCLE, 0)[1:] == [say("system.doubt_not_unique", "en")]
    assert findings(levels, "recursive", 1) == []
    assert "order condition" in findings(levels, "x x; x x", 1)[1]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_sentence_is_cut_short(lang):
    for restrictions in ("long-run", CIRCLE, "x 0 0; x x 0; x 0 x", "x 0 0; 0 x x; x x x", "x; x", "?"):
        rows = udfs.StructuralVAR(US, restrictions, cumulate=1, lang=lang)
        assert max(len(row[-1]) for row in rows) < limits.CELL_TEXT

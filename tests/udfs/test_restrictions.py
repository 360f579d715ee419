"""Typed Wald tests, against R's car::linearHypothesis."""

import numpy as np
import pytest
import statsmodels.api as sm

from tests.reference import stored
from tests.reference.gretl_systems import DATASETS, cells
from tests.tables import labelled, notes, refusal
from xl_tsa import udfs


def wald(text, *options, name="us", **named):
    return udfs.WaldTest(cells(name, slice(1)), cells(name, slice(1, 3)), text, *options, **named)


def f_of(rows):
    return labelled(rows, "F", "Statistic")


@pytest.mark.parametrize("name", DATASETS)
def test_against_r(name):
    expected, a = stored("further_methods")["systems"][name], cells(name)[0][1]
    joint, asymptotic = wald("b1+b2=1; b0-2*b2=0.5", name=name), wald("b1=0.9; b2=0", name=name)
    assert [joint[1][1], joint[1][4]] == pytest.approx(expected["wald"], rel=1e-6)
    assert joint[1][2:4] == [2, len(cells(name)) - 4]
    assert [asymptotic[2][1], asymptotic[2][4]] == pytest.approx(expected["chi_square"], rel=1e-6)
    assert f_of(wald("b1=1", errors="white", name=name)) == pytest.approx(expected["white"])
    for text in ("b2+b3=0; b1=0.8", f"{a}(t) + {a}(-1) = 0; b1 = .8", f"{a}(t−1) = -{a}(t); β1=0,8"):
        assert f_of(wald(text, "1,1,0", name=name)) == pytest.approx(expected["lagged"])
    assert f_of(wald(f"{a}=1", "1,1,0", name=name)) == pytest.approx(expected["unit_long_run"])


@pytest.mark.parametrize(
    "text",
    [
        "b1 = 2*b2 + 0.5",
        "B1-2b2=0,5",
        "b1/2 - b2 = 1/4",
        "Income - investment×2 = 5e-1",
        "0.5 = b1 + -b2 - b2",
        "b1 − ٢*b2 = ٠٫٥;",
        "4*b1/2 - -1 = 4·b2 + 2",
    ],
)
def test_every_way_to_write_one_restriction(text):
    y, income, investment = np.transpose(cells("us")[1:])[:3]
    (free,), (held,) = (
        np.linalg.lstsq(np.column_stack([np.ones(len(y)), *x]), left)[1]
        for left, x in ((y, [income, investment]), (y - 0.5 * income, [2 * income + investment]))
    )
    assert f_of(wald(text)) == pytest.approx((held / free - 1) * (len(y) - 3))


@pytest.mark.parametrize(
    "text",
    [
        "b1=b2=0",
        "H0: b1=0 and b2=0",
        "H0 : b1=0 et b2=0",
        "b1=0 و b2=0",
        "b1=0، b2=0",
        "b1=0, b2=0",
        "b1=0؛b2=0",
        "b1=0\nb2=0",
        [["b1=0"], ["b2=0"]],
    ],
)
def test_all_slopes_at_zero_is_the_regressions_own_f(text):
    ols = udfs.OLS(cells("us", slice(1)), cells("us", slice(1, 3)))
    assert f_of(wald(text)) == pytest.approx(labelled(ols, "F"))


def test_the_hypothesis_is_written_back_with_names():
    hypothesis, *_, numbering = notes(wald("b1 + 2*b2 = 1; constant = b1"))
    assert hypothesis.endswith("β(income) + 2·β(investment) = 1,   β0 − β(income) = 0.")
    assert numbering.endswith("b1 = income, b2 = investment.")
    assert notes(wald("")) == [numbering]
    assert "θ(income) = 1" in notes(wald("income=1", "1,1,1"))[0]


def test_names_with_signs_logs_and_other_scripts():
    y, *x = np.random.RandomState(0).standard_normal((4, 30)).tolist()
    table = [["log oil-price", "oil", "سعر الصرف"], *zip(*x, strict=True)]
    by_name, by_number = (
        f_of(udfs.WaldTest(["y", *y], table, text)) for text in ("oil-price - oil = سعر الصرف", "b1-b2=b3")
    )
    assert by_name == by_number


def test_without_a_constant_the_first_slope_is_still_b1():
    assert "β(income) = 1" in notes(wald("b1=1", deterministic=1))[0]
    for text in ("b0=0", "constant=0"):
        assert "no coefficient" in refusal(wald(text, deterministic=1))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (text, "cannot be read")
            for text in ("b1", "b1*b2=1", "b1/b2=1", "b1=", "1=1", "b1=b1", "b1^2=1", ";")
        ),
        *(
            (text, "cannot be read")
            for text in ("b1/0=1", "b1=1,2*b2=0", "b1 b2=0", "2*(b1+b2)=1", 3, "b1=1+")
        ),
        ("b3=0", 'no coefficient "b3"'),
        ("revenue=0", "(b1 = income, b2 = investment)"),
        ("b1=2²", "cannot be read"),
        ("c(2)=1", 'no coefficient "c"'),
        ("b1=1; b2=0; 2*b1+b2=2", "Restriction 3 repeats"),
        ("b1=1000; b1=1000", "Restriction 2 repeats"),
        ("b1=1; b1=2", "Restriction 2 contradicts"),
        ("b1=1;" * 300, "limit"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(wald(text))


def test_a_long_run_coefficient_does_not_mix_with_others():
    assert "cannot mix" in refusal(wald("income = b1", "1,1,1"))


def test_the_verdict_and_its_cautions_both_ways():
    noise, x, other = np.random.RandomState(1).standard_normal((3, 150))
    walk = x.cumsum()

    def said(*arguments):
        return " ".join(notes(udfs.WaldTest(*arguments)))

    assert "does not reject the restriction at 5% (F(1, 148) = " in said(2 * x + noise, x, "b1=2")
    assert "test rejects the restriction at 5%" in said(2 * x + noise, x, "b1=1.5")
    assert "Caution" not in said(2 * x + noise, x, "b1=2")
    assert "not valid in a regression in levels" in said(2 * walk + noise, walk, "b1=2")
    assert "Caution" not in said(2 * walk + noise, walk, "x=2", "1,1")
    assert "establishes no long-run relation" in said(other.cumsum(), walk, "x=2", "1,1")
    assert "Caution" not in said(other.cumsum(), walk, "b2=0", "1,1")


def test_the_halves_of_an_asymmetric_regressor_can_be_named():
    y, x = cells("us", slice(1)), cells("us", slice(1, 2))
    rows = udfs.WaldTest(y, udfs.PartialSums(x), "income_pos = income_neg", "1,1")
    assert f_of(rows) == pytest.approx(udfs.AsymmetryTest(y, x, "1,1", 1)[1][4])


def test_a_name_may_lose_its_accents_and_wins_over_a_number():
    y, *x = np.random.RandomState(0).standard_normal((4, 30)).tolist()
    table = [["PIB réel", "log B1", "x²"], *zip(*x, strict=True)]
    null = notes(udfs.WaldTest(["y", *y], table, "pib reel = B1 + x²"))[0]
    assert "β(PIB réel) − β(log B1) − β(x²) = 0" in null
    assert "no coefficient" in refusal(udfs.WaldTest(["y", *y], table, "x2=0"))


def test_the_verdict_is_at_the_level_asked_for():
    noise, x = np.random.RandomState(1).standard_normal((2, 150))
    fit = sm.OLS(noise, sm.add_constant(x)).fit()
    text = f"b1={fit.params[1] + 1.8 * fit.bse[1]:.6f}"  # whose p-value is 0.07
    assert "does not reject the restriction at 5%" in notes(udfs.WaldTest(noise, x, text))[1]
    assert "rejects the restriction at 10%" in notes(udfs.WaldTest(noise, x, text, alpha=0.1))[1]


@pytest.mark.parametrize("errors", ["classical", "white", "hac"])
@pytest.mark.parametrize("ones", [1, 2])
def test_robust_errors_are_not_trusted_for_a_pulse(errors, ones):
    y, x = np.random.RandomState(1).standard_normal((2, 60))
    regressors = [["x", "strike"], *zip(x, 1.0 * np.isin(np.arange(60), [9, 30][:ones]), strict=True)]
    y, is_doubted = ["y", *(y + x)], errors != "classical" and ones == 1

    def doubts(rows):
        return "not valid for “strike”" in " ".join(notes(rows))

    assert doubts(udfs.OLS(y, regressors, errors=errors)) == is_doubted
    assert doubts(udfs.WaldTest(y, regressors, "strike=0", errors=errors)) == is_doubted
    assert not doubts(udfs.WaldTest(y, regressors, "x=0", errors=errors))


@pytest.mark.parametrize(("size", "is_named"), [(1, False), (4, True)])
def test_the_findings_test_a_pulse_by_its_classical_error(size, is_named):
    noise, x = np.random.RandomState(1).standard_normal((2, 60))
    strike = 1.0 * (np.arange(60) == 9)
    y = x + np.where(strike, size, noise)
    assert sm.OLS(y, sm.add_constant(np.column_stack([x, strike]))).fit(cov_type="HC1").pvalues[2] < 0.01
    rows = udfs.RegressionFindings(["y", *y], [["x", "strike"], *zip(x, strike, strict=True)], "white")
    assert ("strike" in next(row[0] for row in rows if "significant" in row[0])) == is_named

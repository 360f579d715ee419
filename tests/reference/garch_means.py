"""`python -m tests.reference.garch_means` stores other programs' GARCH models with a mean equation.

R's fGarch and the `arch` package fit their own models, each with its own start to the recursion. gretl's
`mle` is given the likelihood with xl-tsa's start, for the models that neither has.
"""

import json
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from tests.reference import FOLDER

DATASETS = ("sp500", "nasdaq")
SHIFT = 1  # added for fGarch, which keeps the constant within ten times the sample's mean
_DAYS = 1500
_FGARCH = """
suppressMessages(library(fGarch)); y <- scan("stdin", quiet = TRUE)
fit <- garchFit(~ arma({p}, {q}) + garch(1, 1), y, trace = FALSE)
cat(jsonlite::toJSON(list(estimates = unname(coef(fit)), errors = unname(fit@fit$se.coef),
    forecasts = predict(fit, 3)$meanForecast), digits = 8))
"""
# From the last shock `e` and variance `h`, and before the sample from `start`.
_RECURSIONS = {
    "garch": (
        "omega=0.02 alpha=0.08 beta=0.9",
        "omega + (alpha + beta) * start",
        "omega + alpha * e^2 + beta * h",
    ),
    "gjr": (
        "omega=0.02 alpha=0.02 gamma=0.1 beta=0.9",
        "omega + (alpha + gamma / 2 + beta) * start",
        "omega + (alpha + gamma * (e < 0)) * e^2 + beta * h",
    ),
    "egarch": (
        "omega=0.01 alpha=0.1 gamma=-0.1 beta=0.97",
        "exp(omega + beta * log(start))",
        "exp(omega + (alpha * abs(e) + gamma * e) / sqrt(h) - alpha * sqrt(2 / $pi) + beta * log(h))",
    ),
}
_LAWS = {
    "normal": "-0.5 * (log(2 * $pi) + log(m[,2]) + m[,1].^2 ./ m[,2])",
    "student": "lngamma((nu + 1) / 2) - lngamma(nu / 2) - 0.5 * log($pi * (nu - 2) * m[,2])"
    " - (nu + 1) / 2 * log(1 + m[,1].^2 ./ m[,2] / (nu - 2))",
}
_GRETL = """set echo off
function matrix walk(const matrix w, scalar s, scalar theta, scalar lambda, {declared})
    scalar start = meanc(filter(w - lambda * s, 1, -theta).^2)
    scalar h = {first}
    scalar e = 0
    matrix m = zeros(rows(w), 2)
    loop t = 1..rows(w)
        e = w[t] - lambda * sqrt(h) - theta * e
        m[t,1] = e
        m[t,2] = h
        h = {step}
    endloop
    return m
end function
open data.csv --quiet
setobs 1 1 --special-time-series
ols y const y(-1) --quiet
scalar s = sqrt($ess / $T)
smpl 2 ;
matrix now = {{y}}
matrix before = {{y(-1)}}
{starts}
mle ll = {law}
    matrix m = walk(now - c - phi * before, s, theta, lambda, {passed})
    params {names}
end mle --hessian --quiet
printf "<<%20.11g>>\\n", $coeff | $stderr | $lnl
"""


@cache
def returns(name: str) -> list[float]:
    """In per cent, from the first daily closes of an index that the `arch` package ships."""
    from arch.data import nasdaq, sp500

    closes = {"sp500": sp500, "nasdaq": nasdaq}[name].load()["Adj Close"].to_numpy()
    return (100 * np.diff(np.log(closes[: _DAYS + 1]))).tolist()


def _by_fgarch(name: str, p: int, q: int) -> dict[str, list[float]]:
    script = _FGARCH.format(p=p, q=q)
    values = "\n".join(str(each + SHIFT) for each in returns(name))
    return json.loads(subprocess.check_output(["Rscript", "-e", script], input=values, text=True))


def _by_gretl(name: str, model: str, law: str) -> dict[str, list[float]]:
    variance, first, step = _RECURSIONS[model]
    passed = [each.split("=")[0] for each in variance.split()]
    starts = ["c=0", "phi=0.3", "theta=-0.3", "lambda=0", *variance.split(), *["nu=15"] * (law == "student")]
    script = _GRETL.format(
        declared=", ".join(f"scalar {each}" for each in passed),
        passed=", ".join(passed),
        first=first,
        step=step,
        law=_LAWS[law],
        starts="\n".join(f"scalar {each}" for each in starts),
        names=" ".join(each.split("=")[0] for each in starts),
    )
    with TemporaryDirectory() as folder:
        Path(folder, "data.csv").write_text("\n".join(map(str, ["y", *returns(name)])))
        Path(folder, "run.inp").write_text(script.replace("data.csv", f"{folder}/data.csv"))
        output = subprocess.check_output(["gretlcli", "-b", f"{folder}/run.inp"], text=True, cwd=folder)
    *figures, likelihood = map(float, output.split("<<")[-1].split(">>")[0].split())
    return {
        "estimates": figures[: len(starts)],
        "errors": figures[len(starts) :],
        "log_likelihood": [likelihood],
    }


if __name__ == "__main__":
    answers = {"fGarch": {}, "gretl": {}}
    for name in DATASETS:
        for p, q in ((0, 1), (1, 1), (0, 2)):
            answers["fGarch"][f"{name} {p},0,{q}"] = _by_fgarch(name, p, q)
    # gretl is not given our bounds, so these are fits that lie inside them.
    for case in ("sp500 garch student", "sp500 egarch student", "nasdaq gjr normal", "nasdaq egarch normal"):
        answers["gretl"][case] = _by_gretl(*case.split())
    (FOLDER / "garch_means.json").write_text(json.dumps(answers), encoding="utf-8")

"""`python -m tests.reference.r_svar` stores the structural VARs of R's `vars`, on US and Danish series."""

import json
import subprocess

import numpy as np
from statsmodels.datasets import danish_data

from tests.reference import FOLDER
from xl_tsa.samples import sample

HORIZON = 6
# Each is (data, lags, seasonal period, restrictions).
MODELS = {
    "us long run": ("growth", 8, None, "long-run"),
    "danish long run": ("danish", 2, 4, "long-run"),
    "us recursive": ("us", 2, None, "x 0 0; x x 0; x x x"),
    "us reordered": ("us", 2, None, "x x 0; 0 x 0; x x x"),
    "us circular": ("us", 2, None, "x x 0; 0 x x; x 0 x"),
    "us far from true": ("us", 2, None, "x 0 0; x x 0; x 0 x"),
    "us rejected": ("us", 2, None, "x 0 0; 0 x 0; x x x"),
    "danish simultaneous": ("danish", 2, 4, "x x x 0; 0 x 0 x; 0 x x 0; x 0 0 x"),
    "danish over-identified": ("danish", 1, None, "x x x 0; 0 x 0 0; 0 0 x 0; 0 0 x x"),
}

_SCRIPT = """
suppressMessages(library(vars))
job <- jsonlite::fromJSON(file("stdin"), simplifyDataFrame = FALSE)
answer <- function(model) {
  y <- do.call(cbind, model$data)
  fit <- do.call(VAR, list(y, p = model$lags, type = "const", season = model$season))
  if (is.null(model$free)) s <- BQ(fit) else {
    start <- diag(apply(resid(fit), 2, sd)) + 0.01
    s <- suppressWarnings(SVAR(
      fit, Bmat = ifelse(model$free, NA, 0), start = start[model$free], max.iter = 2000, conv.crit = 1e-11
    ))
  }
  paths <- function(sum) unname(irf(s, n.ahead = job$horizon, boot = FALSE, cumulative = sum)$irf)
  list(
    impact = s$B, errors = s$Bse, long_run = s$LRIM, lr = s$LR[c("statistic", "parameter", "p.value")],
    responses = paths(FALSE), cumulated = paths(TRUE), shares = unname(unclass(fevd(s, job$horizon)))
  )
}
cat(jsonlite::toJSON(lapply(job$models, answer), digits = 10, auto_unbox = TRUE, null = "null"))
"""


def dataset(name: str) -> dict[str, list[float]]:
    """Blanchard and Quah's pair, three US rates, or the changes in Johansen and Juselius's money demand."""
    if name == "danish":
        return (100 * danish_data.load_pandas().data[["lrm", "lry", "ibo", "ide"]].diff()[1:]).to_dict("list")
    us = sample("us_macro").series
    if name == "growth":
        return {"growth": (100 * np.diff(np.log(us["gdp"]))).tolist(), "unemployment": us["unemployment"][1:]}
    return {each: us[each] for each in ("inflation", "unemployment", "interest")}


def _job(data: str, lags: int, season: int | None, restrictions: str) -> dict[str, object]:
    free = [[cell == "x" for cell in row.split()] for row in restrictions.split(";")]
    return {"data": dataset(data), "lags": lags, "season": season, "free": free if len(free) > 1 else None}


if __name__ == "__main__":
    job = json.dumps({"horizon": HORIZON, "models": {name: _job(*model) for name, model in MODELS.items()}})
    run = subprocess.run(["Rscript", "-e", _SCRIPT], input=job, stdout=subprocess.PIPE, text=True, check=True)
    (FOLDER / "r_svar.json").write_text(run.stdout, encoding="utf-8")

"""ARIMAX beside R's arima, and Breaks beside strucchange"""

import json
import shutil
import sys
from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.timing import Race, Work, call, race
from tests.reference.further_methods import arimax_cases
from tests.reference.r_arima import run_r

_R_STOPWATCH = """
suppressMessages(library(strucchange))
case <- jsonlite::fromJSON(file("stdin"))
y <- case$y; x <- case$x; o <- case$orders
batch <- function(round) {
  start <- Sys.time()
  calls <- 0
  repeat {
    WORK
    calls <- calls + 1
    elapsed <- as.numeric(Sys.time() - start, units = "secs")
    if (elapsed > 0.05) return(elapsed / calls)
  }
}
cat(min(sapply(1:7, batch)))
"""


def _beside_r(case: str, ours: Work, work: str, data: dict[str, object], at_most: float) -> Race:
    seconds = json.loads(run_r(_R_STOPWATCH.replace("WORK", work), data))
    return Race(case, race(case, ours, lambda: None, at_most=at_most).ours, seconds, at_most)


def measurements() -> Iterator[Race]:
    if not shutil.which("Rscript"):
        print("  R is not installed, so there is nothing to race", file=sys.stderr)
        return
    for name, case in arimax_cases().items():
        y, x = [[value] for value in case["y"]], case["x"][: len(case["y"])]
        work = "arima(y, o[1:3], list(order = o[4:6], period = o[7]), xreg = x)"
        ours = partial(call, "ARIMAX", y, x, case["model"])
        yield _beside_r(f"ARIMAX {case['model']}, {name}", ours, work, case | {"x": x}, at_most=1)
    noise, x = np.random.RandomState(1).standard_normal((2, 500))
    y = noise + np.repeat([0, 1, 0.3, 1.5], 125)
    data, cells = {"y": y.tolist(), "x": x.tolist()}, y[:, None].tolist()
    for case, others, formula in (("a mean", None, "y ~ 1"), ("a regression", x[:, None].tolist(), "y ~ x")):
        ours = partial(call, "Breaks", cells, others)
        yield _beside_r(f"Breaks in {case}, n = 500", ours, f"breakpoints({formula})", data, at_most=1 / 10)

"""Our speed beside a peer's, measured in the same run. A group is a module with a `measurements()`."""

import os

# As in the process that Excel starts; the peers get the same.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

GROUPS = (
    "kernel",
    "correlation",
    "order",
    "arima",
    "m3",
    "forecast",
    "verdicts",
    "further_verdicts",
    "further",
    "bounds",
    "garch_mean",
    "long_run",
    "bands",
    "experiments",
    "startup",
    "wine",
    "calc",
    "recalculation",
    "document",
    "scaling",
    "files",
    "coursework",
)

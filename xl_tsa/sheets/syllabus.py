"""The course's parts, each with its modules in `analyses/`. It imports nothing, so `--help` can list them."""

SYLLABUS = {
    "first_steps": ("basics",),
    "describing": ("decomposition", "smoothing"),
    "stationary": ("correlogram", "autoregression", "process", "order", "steps"),
    "forecasting": ("unit_root", "arima", "intervention", "forecast"),
    "several": ("spurious", "regression", "cointegration", "ardl", "var"),
    "risk": ("volatility",),
}
ANALYSIS_NAMES = [module.replace("_", "-") for modules in SYLLABUS.values() for module in modules]

"""How much one call may ask for. Excel waits while Python works, so a slip must be refused at once."""

from xl_tsa.errors import BadInput
from xl_tsa.locales import Text

LENGTH = 1_048_576  # a full Excel column
CELLS = 4 * LENGTH
LAGS = 10_000
ORDER = 200
THEORY_LAGS = 1_000
MOMENT_ORDER = 50
STEPS_ORDER = 20
MATRIX_SIZE = 500
SERIES = 50
REGRESSORS = 600
HORIZON = 1_000
ARIMA_LENGTH = 20_000
ARIMA_ORDER = 24
SEASONAL_ORDER = 3
PERIOD = 366
SEARCH_ORDER = 6
# Observations × (longest lag + 10)² × (coefficients + 1)², which a fit's time follows; summed over a search.
ARIMA_WORK = 3_000_000_000
ARIMA_REGRESSORS = 20
CANDIDATES = 100
SMOOTHING_LENGTH = 20_000
FORECAST_HISTORY = 600  # the latest values of a longer series, or four cycles if those are more
DIAGNOSED_LENGTH = 5_000  # the latest values of a longer series
REPEATED_TESTS_LENGTH = 200_000  # values in all, where a function runs many unit-root tests
ENGLE_GRANGER_SERIES = 6  # where MacKinnon's tables end
ARDL_REGRESSORS = 10
ARDL_LAGS = 12
ARDL_MODELS = 2_000_000
RECURSIVE_CELLS = 500_000  # observations × regressors
BREAK_CELLS = 15_000  # observations × coefficients
BREAK_REGRESSORS = 8
RESTRICTION_TEXT = 1_000
GARCH_LENGTH = 20_000
ARCH_ORDER = 12
GARCH_MEAN_TERMS = 12  # AR and MA together
GARCH_MEAN_WORK = 60_000  # returns × terms of the mean
SYSTEM_SERIES = 12
SYSTEM_LAGS = 36
SYSTEM_HORIZON = 200
SYSTEM_CELLS = 5_000_000
EXPERIMENT_LENGTH = 100_000
EXPERIMENT_REGRESSORS = 10
REPLICATIONS = 200_000
DRAWS = 60_000_000
SEED = 2**32 - 1
KERNEL_LENGTH = 10_000
KERNEL_SEARCH_LENGTH = 2_000
KERNEL_WORK = 150_000  # observations × lags
KERNEL_SEARCH_WORK = 30_000
SIMULATION_WORK = 8 * LENGTH  # values × lags of an exponential autoregression
KERNEL_ORDER = 30
# Observations times regressors: a regression holds this many numbers in memory.
REGRESSION_CELLS = 25_000_000
IMPORTED_SERIES = 16_000
STUDENTS = 2_000
PRINTED_PAPERS = 500  # in one Word document
USUAL_VARIANTS, VARIANTS = 20, 500  # of each topic in a quiz
PAPER_MEGABYTES = 10  # of a handed-in file, and of its cells once unpacked
CHART_POINTS = 2_000
# Excel turns an array from VBA into #VALUE! when one of its texts is longer.
CELL_TEXT = 255


def require_at_most(amount: int, limit: int, what: str) -> None:
    """Refuse `amount` past `limit`; `what` is the catalogue key that names the limit."""
    if amount > limit:
        raise BadInput("problem.limit", what=Text(what), limit=limit, amount=amount)

"""`python -m tests.reference.further_methods` stores R's ARIMAX fits, breaks, Wald tests and multipliers."""

import numpy as np
from statsmodels.datasets import elec_equip

from tests.reference import FOLDER, series
from tests.reference.gretl_systems import DATASETS, real_system
from tests.reference.r_arima import run_r

AHEAD = 5
_SCRIPT = """
suppressMessages({library(strucchange); library(car); library(sandwich)})
input <- jsonlite::fromJSON(file("stdin"))
plain <- function(x) I(unname(as.numeric(x)))
back <- function(x, lag) c(rep(NA, lag), head(x, length(x) - lag))

arimax <- function(case) {
  y <- case$y; o <- case$orders; n <- length(y); x <- case$x
  if (case$line) x <- cbind(seq_len(nrow(x)), x)
  # R's prior for a differenced model is only nearly diffuse, so it is made more so.
  fit <- arima(y, o[1:3], list(order = o[4:6], period = o[7]), xreg = x[1:n, , drop = FALSE], kappa = 1e9,
               SSinit = "Rossignol2011", optim.control = list(reltol = 1e-14, maxit = 2000))
  fit$call$xreg <- x[1:n, , drop = FALSE]
  ahead <- predict(fit, nrow(x) - n, newxreg = x[-(1:n), , drop = FALSE])
  list(coefficients = plain(coef(fit)), errors = plain(sqrt(diag(fit$var.coef))), log_likelihood = fit$loglik,
       aic = fit$aic, forecasts = plain(ahead$pred), forecast_errors = plain(ahead$se))
}

breaks <- function(case) {
  y <- case$y; x <- case$x
  found <- if (is.null(x)) breakpoints(y ~ 1, breaks = 5) else breakpoints(y ~ x, breaks = 5)
  table <- summary(found)$RSS; regimes <- split(seq_along(y), breakfactor(found))
  errors_in <- function(rows) coef(summary(lm(y[rows] ~ 0 + cbind(rep(1, length(y)), x)[rows, ])))[, 2]
  list(ssr = plain(table[1, ]), bic = plain(table[2, ]), chosen = plain(found$breakpoints),
       dates = lapply(1:5, function(m) plain(breakpoints(found, m)$breakpoints)),
       coefficients = plain(t(coef(found))), errors = plain(sapply(regimes, errors_in)))
}

system <- function(columns) {
  y <- columns[[1]]; a <- columns[[2]]; b <- columns[[3]]
  up <- cumsum(pmax(c(0, diff(a)), 0)); down <- cumsum(pmin(c(0, diff(a)), 0))
  change <- function(x, lag = 0) back(x - back(x, 1), lag)
  f_of <- function(fit, hypothesis, ...) linearHypothesis(fit, hypothesis, ...)$F[2]
  # ARDL(2,3,2,1), in its error-correction form and in levels
  d <- data.frame(dy = change(y), y1 = back(y, 1), up1 = back(up, 1), down1 = back(down, 1), b1 = back(b, 1),
                  dy1 = change(y, 1), u0 = change(up), u1 = change(up, 1), u2 = change(up, 2),
                  d0 = change(down), d1 = change(down, 1), db = change(b))
  ecm <- lm(dy ~ ., d); k <- coef(ecm)
  levels <- lm(y ~ back(y, 1) + back(y, 2) + up + back(up, 1) + back(up, 2) + back(up, 3)
               + down + back(down, 1) + back(down, 2) + b + back(b, 1))
  path <- function(k, lags)
    as.numeric(filter(cumsum(c(k[lags], rep(0, 7 - length(lags)))), k[2:3], "recursive"))
  gap <- function(k) path(k, 4:7) - path(k, 8:10)
  slopes <- numDeriv::jacobian(gap, coef(levels))
  errors <- sqrt(diag(slopes %*% vcov(levels) %*% t(slopes)))
  static <- lm(y ~ a + b); ardl <- lm(y ~ y1 + a + a1 + b, data.frame(y1 = back(y, 1), a1 = back(a, 1)))
  list(
    long_run = plain(c(-k[c("up1", "down1")] / k["y1"], f_of(ecm, "up1 = down1"))),
    short_run = plain(c(sum(k[c("u0", "u1", "u2")]), sum(k[c("d0", "d1")]),
                        f_of(ecm, "u0 + u1 + u2 = d0 + d1"))),
    bounds_f = f_of(ecm, c("y1", "up1", "down1", "b1")),
    rise = path(coef(levels), 4:7), fall = -path(coef(levels), 8:10),
    upper = gap(coef(levels)) + qt(0.975, levels$df.residual) * errors,
    wald = plain(unlist(linearHypothesis(static, c("a + b = 1", "(Intercept) - 2*b = 0.5"))[2, 5:6])),
    chi_square = plain(unlist(linearHypothesis(static, c("a = 0.9", "b = 0"), test = "Chisq")[2, 5:6])),
    white = f_of(static, "a = 1", vcov. = vcovHC(static, "HC1")),
    lagged = f_of(ardl, c("a + a1 = 0", "y1 = 0.8")), unit_long_run = f_of(ardl, "a + a1 + y1 = 1")
  )
}
answers <- list(arimax = lapply(input$arimax, arimax), breaks = lapply(input$breaks, breaks),
                systems = lapply(input$systems, system))
cat(jsonlite::toJSON(answers, digits = NA, auto_unbox = TRUE))
"""


def _arimax(y, columns, model, orders, line=False):
    x = np.column_stack(columns).astype(float)
    return {
        "y": list(map(float, y[:-AHEAD])),
        "x": x.tolist(),
        "model": model,
        "orders": orders,
        "line": line,
    }


def arimax_cases():
    """Each x runs on below its y. With `line`, R is given the time as its first regressor."""
    nile, us, danish = series("nile"), real_system("us"), list(real_system("danish").values())
    orders = np.log(elec_equip.load_pandas().data.to_numpy().ravel())
    years, months = np.arange(len(nile)), np.arange(len(orders))
    incomes = [us["income"], us["interest"]]
    return {
        "Nile": _arimax(nile, [years >= 28, years == 42], "(1,0,1)", (1, 0, 1, 0, 0, 0, 1)),
        "US consumption": _arimax(
            us["consumption"], incomes, "(1,1,1) drift", (1, 1, 1, 0, 0, 0, 1), line=True
        ),
        "US investment": _arimax(
            us["investment"], incomes, "(2,0,0) trend", (2, 0, 0, 0, 0, 0, 1), line=True
        ),
        "Danish money": _arimax(danish[0], danish[1:4:2], "(2,1,0)", (2, 1, 0, 0, 0, 0, 1)),
        "equipment orders": _arimax(orders, [months >= 166], "(0,1,1)(0,1,1)12", (0, 1, 1, 0, 1, 1, 12)),
    }


def break_cases():
    us, danish = real_system("us"), list(real_system("danish").values())
    return {
        "Nile": {"y": series("nile")},
        "inflation": {"y": series("inflation")},
        "US": {"y": us["consumption"], "x": np.transpose([us["income"], us["interest"]]).tolist()},
        "Danish": {"y": danish[0], "x": np.transpose(danish[1:2]).tolist()},
    }


if __name__ == "__main__":
    systems = {name: real_system(name) for name in DATASETS}
    data = {"arimax": arimax_cases(), "breaks": break_cases(), "systems": systems}
    (FOLDER / "further_methods.json").write_text(run_r(_SCRIPT, data), encoding="utf-8")

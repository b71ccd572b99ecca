/*
purpose: How well each regression fits, and tests of its residuals, gathered from each method's `regressions` table.
    Under ARMA errors the residuals are the errors of one step ahead.
grain: model, subject
columns:
    model
    subject
    formula
    fit_method varchar: least squares, arma(p, q), typed (all coefficients entered), or none if there were too few
        observations.
    observations integer: The observations fitted.
    parameters integer: The coefficients fitted.
    converged boolean: False if the search for ARMA errors stopped short.
    r_squared double: The share of variance explained.
    adjusted_r_squared double: The same, adjusted for the coefficients fitted.
    f_value double: F for all coefficients but the level.
    f_p_value double: The chance of so large an F with no effect.
    root_mse double: The standard error of the regression, in the units of its left side.
    mape_pct double: The mean absolute percentage error; for a logarithm, of the quantity itself.
    aic double: Akaike's criterion, from the residuals.
    durbin_watson double: Near 2 if successive residuals are unrelated.
    ljung_box double: Ljung and Box's Q, on up to 12 lags.
    ljung_box_p_value double: Small if the residuals are autocorrelated.
    highest_vif double: The highest variance inflation factor of a term.
*/
with fits as (
    {{ union_of('*.*regressions', 'model, subject, formula, regression') }}
)

select
    fits.*,
    regression.*
from fits

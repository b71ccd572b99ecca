/*
purpose: The declared equations and then the default ones, with their formulas expanded into terms.
filled_by: sales.equations
enabled_by: a [[sales]] source
*/
create table raw.sales_equations (
    equation_id integer,
    role varchar, -- declared; or for a default, usual, short (for a short history) or constant.
    formula varchar,
    target varchar, -- What it explains: use_per_customer, sales or customers.
    form varchar, -- level, log, sqrt, growth or diff.
    divisor varchar, -- days or billing_days, if the target is divided by them.
    for_fuel varchar, -- The fuel that it is for; null for both.
    for_areas varchar[], -- Likewise the areas.
    for_classes varchar[], -- Likewise the classes.
    ar integer, -- The autoregressive order of the errors.
    ma integer, -- Their moving-average order.
    sample_start date, -- The first day that may be fitted.
    sample_end date, -- The last.
    half_life_years double, -- The age at which a month's weight is a half.
    anchor_months integer, -- How many last residuals shift the forecast.
    trend_share double, -- The share of the trend that goes on.
    terms varchar[], -- The terms' names.
    term_groups varchar[], -- For each, the part of the formula that it comes from.
    term_variables varchar[][], -- For each, the variables in it.
    lag_weights double[][], -- For each term of a polynomial lag, its weight on each lag.
    typed double[], -- For each, its entered coefficient.
    variables varchar[], -- All the variables, the target among them.
    signs varchar[], -- For each of those, the sign entered for it.
    longest_lag integer -- The most months that a term looks back.
);

/*
purpose: The holdout error of each peak equation, beside that of the year before repeated. `peakhouse backtest` writes
    it.
grain: fuel, area, is_coincident, test_year
columns:
    fuel
    area
    is_coincident
    test_year
    months integer: The months scored.
    mape_pct double: The mean absolute error of the months' peaks, with average load carried on from the years before.
    given_load_mape_pct double: The same, with the true average load.
    repeated_mape_pct double: The same for the year before, repeated.
    annual_error_pct double: The error of the highest of those peaks: above 0 if the prediction is too high.
    given_load_annual_error_pct double: The same, with the true average load.
    repeated_annual_error_pct double: The same for the year before, repeated.
*/
select
    fuel,
    area,
    is_coincident,
    test_year,
    {% for column, prefix in (('predicted', ''), ('predicted_given_load', 'given_load_'), ('repeated', 'repeated_')) %}
        100 * {{ exact_mean('abs(' ~ column ~ ' / actual - 1)') }} as {{ prefix }}mape_pct,
        100 * (max({{ column }}) / max(actual) - 1) as {{ prefix }}annual_error_pct,
    {% endfor %}
    count(*) as months
from {{ ref('mart.backtest_design_peak') }}
group by all

/*
purpose: The holdout error of each series' sales, customers and use per customer, beside that of the last year seen,
    repeated. For an area with no parent, its equations' targets are among these. `peakhouse backtest` writes it.
grain: fuel, area, class, target, test_year, years_ahead
columns:
    fuel
    area
    class
    target varchar: sales, customers or use_per_customer.
    test_year: The first year that the fit did not see.
    years_ahead integer: 1 for the test year, up to 3.
    months integer: The months scored.
    mape_pct double: The mean absolute error of the months.
    repeated_mape_pct double: The same for the last year seen, repeated.
    bias_pct double: The error of the year's sum: above 0 if the prediction is too high.
*/
select
    fuel,
    area,
    class,
    target,
    test_year,
    years_ahead,
    count(*) as months,
    100 * {{ exact_mean('abs(predicted / actual - 1)') }} as mape_pct,
    100 * {{ exact_mean('abs(repeated / actual - 1)') }} as repeated_mape_pct,
    100 * ({{ exact_sum('predicted') }} / {{ exact_sum('actual') }} - 1) as bias_pct
from {{ ref('mart.backtest_sales') }}
where actual > 0 and repeated is not null
group by all

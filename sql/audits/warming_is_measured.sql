/*
purpose: Fitted warming that the weather record can't tell from chance.
severity: warn
remedy: Add earlier weather, or enter `warming_c_per_decade` under [risk] from a study of your region's climate.
*/
{{ need(setting('risk.warming_c_per_decade') == 'fitted', '`warming_c_per_decade = "fitted"` under [risk]') }}
select
    {{ opening_name() }} || coalesce(
        format(
            ' is warmed by {:.2f} C a decade, but the standard error is {:.2f} C.', fitted_c_per_decade, std_error
        ),
        ' is not warmed: a trend needs three weather years.'
    ) as message
from {{ ref('simulate.warming') }}
where fitted_c_per_decade is null or record_years < 10 or abs(fitted_c_per_decade) < 2 * std_error

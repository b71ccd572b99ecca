/*
purpose: A class-peak equation that is declared or applied can be fitted, and has its variables in every forecast year.
severity_as_of: warn
remedy: Its variables are summer_peak, winter_peak, cdd and hdd, from past peaks; load_factor_peak, from class energy;
    and drivers. Add what is missing, widen `sample`, or enter `coefficients` and `degree_days`.
*/
with fits as (
    select
        *,
        'peakhouse.toml, class_peaks.' || setting as place
    from {{ ref('raw.class_peak_equations') }}
    inner join {{ ref('peaks.class_regressions') }} using (equation_id, formula)
    where is_declared
),

missing as (
    select
        place,
        variable,
        min(year) as year
    from {{ ref('peaks.class_variables') }}
    inner join fits using (equation_id)
    inner join {{ ref('peaks.years') }} on year(period) = year
    where
        is_forecast and weather = 'median' and value is null
        and variable not in (season || '_peak', if(equation_id = 2, {{ setting('class_peaks.season') }} || '_peak', ''))
    group by place, variable
)

select place || ': `' || variable || '` has no value in ' || year || '.' as message
from missing
union all
select
    place || ': `' || formula || '` has ' || fits.regression.observations || ' usable years for ' || len(terms)
    || ' terms.' as message
from fits
anti join missing using (place)
where not is_usable

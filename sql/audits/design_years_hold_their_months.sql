/*
purpose: A year's design peak is at least each of its months'. An entered temperature is only for its own period.
remedy: If you replaced one of the models of design peaks, correct it. Otherwise this is a fault in Peakhouse.
*/
select
    format(
        'The {} design peak of {} {} in {} is below that of one of its months, in the {} case.',
        basis, fuel, area, year, scenario
    ) as message
from {{ ref('mart.design_peak') }}
where basis <> 'typed'
group by scenario, fuel, area, year, basis, return_years
having max(peak) filter (try_cast(period as integer) is not null) > max(peak) filter (period = 'annual') * (1 + 1e-9)

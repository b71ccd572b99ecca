/*
purpose: The least that a one-in-N or record design peak may be, as a ratio to the year's average load. A default
    equation knows only the peak hour's temperature. The weather model also has humidity, spells and its own error, so
    its one-in-N peak is the floor. A record of n years is passed one year in n + 1.
grain: area, period, basis, return_years, tail, month
columns:
    area
    period varchar: The period that the design temperature is for.
    basis varchar: one_in_n or record.
    return_years integer: For one_in_n, N.
    tail varchar: cold or hot.
    month: The month that takes the floor: of those in which the design may come, the one with the highest draws.
    peak_ratio double: The floor.
*/
{{ need(setting('design_peaks.preset') != 'classic', 'the default preset of design peaks') }}
with ratios as (
    select * from {{ ref('simulate.design_ratios') }}
),

defaults as (
    select * from {{ ref('peaks.design_equations') }}
    where fuel = 'electric' and not is_coincident and not is_declared
),

designs as (
    select
        conditions.*,
        ratios.peak_ratios,
        {{ widened_percentile('coalesce(return_years - 1, ratios.weather_years)', 'ratios.weather_years') }} as place,
        {{ read_at('months.peak_ratios', 'place') }} as month_ratio,
        (conditions.tail = 'hot') = (normals.normal_mean_c > {{ mild_c() }}) as is_usual_tail
    from {{ ref('peaks.design_conditions') }} as conditions
    inner join ratios using (area, period)
    inner join ratios as months on conditions.area = months.area and printf('%02d', conditions.month) = months.period
    inner join {{ ref('peaks.design_areas') }} as areas
        on conditions.fuel = areas.fuel and conditions.area = areas.area
    inner join {{ ref('peaks.design_normals') }} as normals
        on areas.series = normals.series and conditions.month = normals.month
    semi join defaults on conditions.fuel = defaults.fuel and conditions.area = defaults.area
    where conditions.basis in ('one_in_n', 'record')
)

select
    *,
    {{ read_at('peak_ratios', 'place') }} as peak_ratio
from designs
qualify row_number() over (
    partition by area, period, basis, return_years order by month_ratio desc, is_usual_tail desc, month asc
) = 1

/*
purpose: The equation behind each area's own and coincident peak. Its subject is the key to mart.coefficients and
    mart.fit_statistics, where the model is `design_peak`.
grain: subject
kind: view
columns:
    subject: The area and what is explained, such as `electric / System / peak`.
    fuel
    area
    is_coincident
    formula
    is_declared boolean: False for a default equation.
    weather_series varchar: The series in climate.series_daily that gives its temperatures.
*/
select
    equations.*,
    timing.series as weather_series
from {{ ref('peaks.design_equations') }} as equations
inner join {{ ref('peaks.design_areas') }} as areas on equations.fuel = areas.fuel and equations.area = areas.area
inner join {{ ref('peaks.design_areas') }} as timing
    on areas.fuel = timing.fuel and timing.area = case when equations.is_coincident then areas.root else areas.area end

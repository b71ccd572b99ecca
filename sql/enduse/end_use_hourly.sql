/*
purpose: Every hour of the forecast years by end use. A year's hours sum to its annual energy.
grain: end_use, dwelling, hour_start_utc
kind: view
published_as: mart.end_use_hourly
columns:
    end_use
    dwelling
    hour_start_utc
    hour_start_local
    year
    unit_kw
    load_kw
    shape_basis
*/
select
    *,
    year_share * scale_kwh as unit_kw,
    year_share * scale_kwh * units as load_kw
from ({{ stock_hours(ref('enduse.year_scales'), ref('enduse.calendar'), ref('enduse.profiles')) }})

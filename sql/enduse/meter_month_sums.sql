/*
purpose: Meters' weighted mean daily energy, summed for each month. The mean is w_daily_kwh / w_meters.
grain: shape_set, end_use, month_start
filled_by: meters.month_sums
enabled_by: a [[meters]] source
was: stage.meter_month_sums
*/
create table enduse.meter_month_sums (
    shape_set varchar,
    end_use varchar,
    month_start date, -- The first day of the local month.
    meters bigint,
    w_meters double,
    w_daily_kwh double, -- The sum of weight times mean daily energy.
    minimum_daily_kwh double, -- The lowest meter's mean daily energy.
    maximum_daily_kwh double -- The highest meter's.
);

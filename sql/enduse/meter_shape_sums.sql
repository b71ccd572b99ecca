/*
purpose: Weighted meter load on complete days, summed for each hour of each daily shape. Mean kW is w_kwh / w_hours.
grain: shape_set, end_use, period, day_type, hour_ending
filled_by: meters.shape_sums
enabled_by: a [[meters]] source
was: stage.meter_shape_sums
*/
create table enduse.meter_shape_sums (
    shape_set varchar,
    end_use varchar,
    period varchar, -- A month's number, a season, or annual.
    day_type varchar, -- weekday, weekend or all.
    hour_ending tinyint, -- The hour of the day, 1 to 24.
    meters bigint,
    hours bigint, -- The meter-hours.
    w_hours double,
    w_kwh double,
    w_kwh_squared double,
    ww_hours_hours double,
    ww_kwh_hours double,
    ww_kwh_kwh double,
    w_day double, -- The sum of weight times the energy of the meter's days.
    ww_kwh_day double, -- The sum of weight squared times kWh times that energy.
    ww_day_day double, -- The sum of weight squared times that energy squared.
    minimum_kw double,
    maximum_kw double
);

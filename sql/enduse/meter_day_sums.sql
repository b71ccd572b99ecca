/*
purpose: Weighted cooling energy on each day, summed over each station's meters. The mean is w_kwh / w_meters.
grain: end_use, station, day
filled_by: meters.day_sums
enabled_by: a [[meters]] source
was: stage.meter_day_sums
*/
create table enduse.meter_day_sums (
    end_use varchar,
    station varchar,
    day date,
    meters bigint,
    w_meters double,
    w_kwh double
);

/*
purpose: Weighted meter load summed by hour of the day and temperature. A cell's mean kW is w_kwh / w_hours.
grain: shape_set, end_use, period, hour_ending, index_f
filled_by: meters.matrix_sums
enabled_by: a [[meters]] source
was: stage.meter_matrix_sums
*/
create table enduse.meter_matrix_sums (
    shape_set varchar,
    end_use varchar,
    period varchar, -- warm, cool or annual.
    hour_ending tinyint, -- The hour of the day, 1 to 24.
    index_f smallint,
    meters bigint,
    hours bigint, -- The meter-hours.
    w_hours double,
    w_kwh double,
    w_kwh_squared double,
    ww_hours_hours double,
    ww_kwh_hours double,
    ww_kwh_kwh double
);

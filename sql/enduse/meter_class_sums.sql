/*
purpose: Each class's weighted whole-house load in each hour, summed over its meters. The mean is w_kwh / w_meters.
grain: class, hour_start_utc
filled_by: meters.class_sums
enabled_by: a [[meters]] source
was: stage.meter_class_sums
*/
create table enduse.meter_class_sums (
    class varchar, -- The customer class.
    hour_start_utc timestamp,
    w_members double, -- The weight of the class's meters that have readings in the month.
    meters bigint,
    shared_meters bigint, -- Those whose one reading serves both passes of a repeated hour.
    w_meters double,
    w_kwh double
);

/*
purpose: How many meter readings were dropped or adjusted for each kind of fault, such as a repeated time.
grain: fault
filled_by: meters.fault_sums
enabled_by: a [[meters]] source
was: stage.meter_faults
*/
create table enduse.meter_faults (
    fault varchar, -- repeat, conflict, no_such_hour, unknown_interval or straddling.
    readings bigint, -- How many.
    minimum_case varchar -- The first day, meter and end use.
);

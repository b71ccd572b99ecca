/*
purpose: Each meter's energy, highest hour and days of readings for each end use, apart from excluded days.
grain: meter, end_use
filled_by: meters.totals
enabled_by: a [[meters]] source
was: stage.meter_totals
*/
create table enduse.meter_totals (
    meter varchar,
    end_use varchar,
    days bigint, -- The days with readings.
    complete_days bigint, -- Those with 24 full hours.
    zero_days bigint, -- Those with no energy.
    negative_days bigint, -- Those with an hour below zero.
    kwh double, -- Their energy, with gaps scaled up.
    maximum_kw double
);

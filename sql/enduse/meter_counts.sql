/*
purpose: How many readings each meter file has for each end use and month, and how many are blank.
grain: file_id, end_use, month_start
filled_by: meters.counts
enabled_by: a [[meters]] source
was: raw.meter_counts
*/
create table enduse.meter_counts (
    file_id integer,
    end_use varchar,
    month_start date, -- The first day of the local month.
    readings bigint, -- The readings, blank ones too.
    missing bigint -- Those with no value.
);

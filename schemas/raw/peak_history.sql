/*
purpose: Each month's peak, as read from plain tables.
filled_by: design_peaks.peak_history
enabled_by: a [[peak_history]] source
*/
create table raw.peak_history (
    file_id integer,
    path varchar,
    file_row integer,
    peak_date date, -- The day of the peak.
    period date, -- The first day of the month.
    period_months tinyint, -- The period's length, which must be 1.
    fuel varchar,
    area varchar,
    unit varchar, -- The unit of the peaks, as written.
    hour_ending integer, -- The peak hour, 1 to 24.
    temp_c double, -- The temperature in the peak hour, or the mean of the peak day.
    temp_f double, -- The same, in Fahrenheit.
    energy double, -- All that was delivered in the month.
    coincident_peak double, -- The area's load at the system's peak.
    peak double -- The area's own peak.
);

/*
purpose: The entered ratios of monthly to seasonal peaks.
grain: series, month
filled_by: class_peaks.ratios
enabled_by: ratios under [monthly_peaks]
*/
create table raw.monthly_ratios (
    series varchar,
    month tinyint,
    ratio double -- The month's peak over its season's.
);

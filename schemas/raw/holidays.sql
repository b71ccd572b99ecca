/*
purpose: The user's own holidays: a row for each listed date, or one row for a rule.
filled_by: typed.holidays
*/
create table raw.holidays (
    holiday varchar,
    day date, -- A listed date.
    month tinyint, -- A rule's month.
    day_of_month tinyint, -- The day of a fixed holiday.
    day_of_week tinyint, -- The weekday of a moving holiday, with Sunday as 0.
    nth tinyint -- Which such weekday of the month; -1 is the last.
);

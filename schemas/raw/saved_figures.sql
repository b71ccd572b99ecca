/*
purpose: Those totals and classes of saved forecasts that cover whole months.
filled_by: archive.figures
enabled_by: a forecast kept by `peakhouse save`
*/
create table raw.saved_figures (
    saved_name varchar,
    history_until_local timestamp,
    scenario varchar,
    method varchar,
    fuel varchar,
    is_group boolean, -- Whether `series` names a group.
    series varchar,
    measure varchar, -- What is forecast.
    basis varchar, -- normal, a design or a percentile.
    year integer,
    period varchar, -- 01 to 12, a season's name, or annual.
    component varchar, -- total or class.
    part varchar,
    unit varchar, -- The unit of the value.
    value double, -- The figure.
    months date[] -- The first days of its months, in order.
);

-- Format version 2: what the plan rested on, from which a comparison says why it moved. Empty in an older file.
create table saved.sources (
    scenario varchar,
    series varchar,
    measure varchar,
    area varchar,
    follows_sales boolean,
    is_fixed boolean,
    entered varchar,
    method varchar,
    fits varchar
);
comment on table saved.sources is 'Where the plan''s level came from. One row per scenario, series, measure.';
comment on column saved.sources.scenario is 'The scenario.';
comment on column saved.sources.series is 'The load series.';
comment on column saved.sources.measure is 'peak or energy.';
comment on column saved.sources.area is 'Its area in the sales.';
comment on column saved.sources.follows_sales is 'Whether its energy came from the sales.';
comment on column saved.sources.is_fixed is 'Whether entered figures set its level.';
comment on column saved.sources.entered is 'A hash of the entered figures and growth rates that bear on it.';
comment on column saved.sources.method is 'The selected sources, in words.';
comment on column saved.sources.fits is 'A hash of the coefficients of every fit.';

create table saved.levels (source varchar, name varchar, month date, actual_mwh double, normal_mwh double);
comment on table saved.levels is 'The energy of each whole month of history. One row per source, name, month.';
comment on column saved.levels.source is 'load, or sales with their losses.';
comment on column saved.levels.name is 'The series or area.';
comment on column saved.levels.month is 'The first day of the month.';
comment on column saved.levels.actual_mwh is 'As measured.';
comment on column saved.levels.normal_mwh is 'At normal weather; as measured if there is no weather model.';

create table saved.driver_terms (
    area varchar,
    class varchar,
    subject varchar,
    term varchar,
    year integer,
    value double,
    log_slope double
);
comment on table saved.driver_terms is 'The drivers in the equations of electric sales. One row per subject, term, year.';
comment on column saved.driver_terms.area is 'The area.';
comment on column saved.driver_terms.class is 'The customer class.';
comment on column saved.driver_terms.subject is 'The equation.';
comment on column saved.driver_terms.term is 'A term that holds a driver or a price.';
comment on column saved.driver_terms.year is 'The year, of history or of the forecast.';
comment on column saved.driver_terms.value is 'The term''s mean.';
comment on column saved.driver_terms.log_slope is 'The change in the logarithm of sales for each unit of it.';

create table saved.layer_amounts (
    scenario varchar,
    series varchar,
    layer varchar,
    year integer,
    amount double,
    embedded_amount double
);
comment on table saved.layer_amounts is 'The size of each layer. One row per scenario, series, layer, year.';
comment on column saved.layer_amounts.scenario is 'The scenario.';
comment on column saved.layer_amounts.series is 'The load series.';
comment on column saved.layer_amounts.layer is 'The layer.';
comment on column saved.layer_amounts.year is 'The forecast year.';
comment on column saved.layer_amounts.amount is 'Its amount at the year''s end.';
comment on column saved.layer_amounts.embedded_amount is 'The part that was already in the history.';

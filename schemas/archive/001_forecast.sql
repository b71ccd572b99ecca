-- Format version 1 of a saved forecast. A released script is never edited: add the next number instead.
-- Only plain types are used, and no column holds a closed list of words, so new methods need no new format.
create schema saved;
create schema mart;

create table saved.format (format_version integer not null);
insert into saved.format values (1);
comment on table saved.format is 'The format of this file. One row.';
comment on column saved.format.format_version is 'Peakhouse reads older formats and refuses newer ones.';

create table saved.forecast (
    saved_as varchar,
    note varchar,
    saved_utc timestamp,
    built_utc timestamp,
    peakhouse_version varchar,
    duckdb_version varchar,
    settings varchar,
    project_file varchar,
    out_of_date varchar
);
comment on table saved.forecast is 'When and how the forecast was made. One row.';
comment on column saved.forecast.saved_as is 'The name that it was saved under. Its name now is that of its file.';
comment on column saved.forecast.note is 'What the user said of it.';
comment on column saved.forecast.saved_utc is 'When it was saved.';
comment on column saved.forecast.built_utc is 'When its build began.';
comment on column saved.forecast.peakhouse_version is 'The release of Peakhouse that built it.';
comment on column saved.forecast.duckdb_version is 'The release of DuckDB that built it.';
comment on column saved.forecast.settings is 'The settings of its build with every default filled in, as JSON.';
comment on column saved.forecast.project_file is 'The text of peakhouse.toml; null if it had changed since the build.';
comment on column saved.forecast.out_of_date is 'How the project differed from the build; null if it did not.';

create table saved.inputs (path varchar, bytes bigint, sha256 varchar);
comment on table saved.inputs is 'The files that it was built from. One row per path.';
comment on column saved.inputs.path is 'The file, from the project folder.';
comment on column saved.inputs.bytes is 'Its size.';
comment on column saved.inputs.sha256 is 'The SHA-256 hash of its bytes.';

create table saved.own_models (model varchar, origin varchar, rendered_sql varchar);
comment on table saved.own_models is 'The models that the project added or replaced. One row per model.';
comment on column saved.own_models.model is 'The table or audit.';
comment on column saved.own_models.origin is 'project (added) or replaced.';
comment on column saved.own_models.rendered_sql is 'The SQL that made it; empty for a CSV file, which is an input.';

create table saved.findings (model varchar, severity varchar, cases bigint, message varchar);
comment on table saved.findings is 'The warnings and notes of its build.';
comment on column saved.findings.model is 'The audit or table that raised it.';
comment on column saved.findings.severity is 'warn or note.';
comment on column saved.findings.cases is 'How many cases were found.';
comment on column saved.findings.message is 'The first few cases, and what to do.';

create table saved.history (source varchar, fuel varchar, series varchar, until_local timestamp);
comment on table saved.history is 'Where each history ended. One row per source, fuel, series.';
comment on column saved.history.source is 'The kind of history, such as load, sales or peaks.';
comment on column saved.history.fuel is 'electric or gas.';
comment on column saved.history.series is 'The series or area.';
comment on column saved.history.until_local is 'The end of its last hour or month, on the wall clock.';

create table saved.figures (
    scenario varchar,
    method varchar,
    fuel varchar,
    is_group boolean,
    series varchar,
    measure varchar,
    basis varchar,
    year integer,
    period varchar,
    component varchar,
    part varchar,
    unit varchar,
    value double,
    hour_start_local timestamp,
    months date[]
);
comment on table saved.figures is 'The figures of every method. The columns up to unit identify a row.';
comment on column saved.figures.scenario is 'The scenario.';
comment on column saved.figures.method is 'An hourly method, or another source such as sales or design_peak.';
comment on column saved.figures.fuel is 'electric or gas.';
comment on column saved.figures.is_group is 'Whether series names a group.';
comment on column saved.figures.series is 'The series, group or area.';
comment on column saved.figures.measure is 'What is forecast, such as peak, minimum, energy or billed_sales.';
comment on column saved.figures.basis is 'normal, a design such as 1 in 20, or a percentile such as p90.';
comment on column saved.figures.year is 'The year in which the period starts.';
comment on column saved.figures.period is '01 to 12, the name of a season, or annual.';
comment on column saved.figures.component is 'total, or a kind of part that adds to it, such as gross, layer or class.';
comment on column saved.figures.part is 'The name of the layer, class or line; empty for total and gross.';
comment on column saved.figures.unit is 'The unit of value.';
comment on column saved.figures.value is 'The figure. A part of a peak is its load in the hour of the total peak.';
comment on column saved.figures.hour_start_local is 'The hour of a total peak or minimum, if the method has hours.';
comment on column saved.figures.months is 'The first days of the months that it covers; null unless they are whole.';

create table saved.hours (
    scenario varchar,
    method varchar,
    series varchar,
    hour_start_utc timestamp,
    hour_start_local timestamp,
    load_mw double,
    lower_mw double,
    upper_mw double
);
comment on table saved.hours is 'The hourly forecast. One row per scenario, method, series, hour_start_utc.';
comment on column saved.hours.scenario is 'The scenario.';
comment on column saved.hours.method is 'The forecasting method.';
comment on column saved.hours.series is 'The load series.';
comment on column saved.hours.hour_start_utc is 'The start of the hour, in UTC.';
comment on column saved.hours.hour_start_local is 'The start of the hour on the wall clock.';
comment on column saved.hours.load_mw is 'Mean load over the hour.';
comment on column saved.hours.lower_mw is 'The lower band, if the method has one.';
comment on column saved.hours.upper_mw is 'The upper band, if the method has one.';

create view mart.hourly_forecast as select * from saved.hours;

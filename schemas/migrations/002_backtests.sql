-- Format version 2.
create table meta.backtests (
    backtest_id integer,
    started_utc timestamp,
    seconds double,
    peakhouse_version varchar,
    test_years integer[],
    train_years integer,
    tables varchar[],
    settings varchar
);
comment on table meta.backtests is 'Every backtest that succeeded. One row per backtest_id.';
comment on column meta.backtests.backtest_id is 'Backtests are numbered from 1. The last made the present tables.';
comment on column meta.backtests.started_utc is 'When it began.';
comment on column meta.backtests.seconds is 'How long it ran, up to writing its tables.';
comment on column meta.backtests.peakhouse_version is 'The release of Peakhouse that ran it.';
comment on column meta.backtests.test_years is 'The years that were predicted.';
comment on column meta.backtests.train_years is 'The most years before each that were fitted.';
comment on column meta.backtests.tables is 'The tables that it wrote. Builds leave them alone.';
comment on column meta.backtests.settings is 'The project file with every default filled in, as JSON.';

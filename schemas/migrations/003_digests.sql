-- Format version 3. A released migration is never edited: add the next number instead.
alter table meta.models add column input_digests map(varchar, varchar);
alter table meta.models add column row_digests map(varchar, varchar);
comment on column meta.models.input_digests is
    'A hash of its SQL and of its parents'' rows, whole or by scenario. While that holds, it is not rebuilt.';
comment on column meta.models.row_digests is 'A hash of its rows, whole or by scenario.';

create table meta.former_names (former_name varchar, model varchar);
comment on table meta.former_names is
    'The views that keep a table under the name that an earlier release gave it. One row per former_name.';
comment on column meta.former_names.former_name is 'The view.';
comment on column meta.former_names.model is 'The table, as in meta.models.';

comment on column meta.build_models.status is
    'built, unchanged or skipped; or stale, for a table that a build of a selection left out of date.';
alter table meta.backtests add column fingerprint varchar;
comment on column meta.backtests.fingerprint is 'A hash of the settings, files and models that its scores rest on.';

alter table meta.backtests add column years_ahead integer;
comment on column meta.backtests.years_ahead is
    'For a run with --ahead, the most years that were scored. It has no train_years, and tables of its own.';
comment on column meta.backtests.backtest_id is
    'Backtests are numbered from 1. The last with years_ahead and the last without made the present tables.';

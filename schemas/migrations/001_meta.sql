-- Format version 1. A released migration is never edited: add the next number instead.
create schema if not exists meta;

create table meta.format (format_version integer not null);
insert into meta.format values (1);
comment on table meta.format is 'The format of this file. One row.';
comment on column meta.format.format_version is 'Peakhouse migrates older formats and refuses newer ones.';

create table meta.builds (
    build_id integer,
    started_utc timestamp,
    seconds double,
    peakhouse_version varchar,
    duckdb_version varchar,
    python_version varchar,
    selectors varchar[],
    settings varchar
);
comment on table meta.builds is 'Every build that succeeded. One row per build_id.';
comment on column meta.builds.build_id is 'Builds are numbered from 1.';
comment on column meta.builds.started_utc is 'When the build began.';
comment on column meta.builds.seconds is 'How long it ran, up to its commit.';
comment on column meta.builds.peakhouse_version is 'The release of Peakhouse that ran it.';
comment on column meta.builds.duckdb_version is 'The release of DuckDB that ran it.';
comment on column meta.builds.python_version is 'The release of Python that ran it.';
comment on column meta.builds.selectors is 'The --select arguments; empty for a whole build.';
comment on column meta.builds.settings is 'The project file with every default filled in, as JSON.';

create table meta.build_inputs (build_id integer, path varchar, bytes bigint, sha256 varchar);
comment on table meta.build_inputs is 'The files behind each build. One row per build_id, path.';
comment on column meta.build_inputs.build_id is 'The build, as in meta.builds.';
comment on column meta.build_inputs.path is 'The file, from the project folder.';
comment on column meta.build_inputs.bytes is 'Its size.';
comment on column meta.build_inputs.sha256 is 'The SHA-256 hash of its bytes.';

create table meta.build_models (
    build_id integer,
    model varchar,
    status varchar,
    seconds double,
    row_count bigint,
    needs varchar
);
comment on table meta.build_models is 'What each build did about each model. One row per build_id, model.';
comment on column meta.build_models.build_id is 'The build, as in meta.builds.';
comment on column meta.build_models.model is 'The table or audit.';
comment on column meta.build_models.status is 'built, unchanged or skipped.';
comment on column meta.build_models.seconds is 'How long it took.';
comment on column meta.build_models.row_count is 'The rows of a table; null for a view or an audit.';
comment on column meta.build_models.needs is 'The input that would turn a skipped model on.';

create table meta.models (
    model varchar,
    build_id integer,
    origin varchar,
    grain varchar[],
    parents varchar[],
    rendered_sql varchar,
    row_count bigint,
    fingerprint varchar
);
comment on table meta.models is 'The tables and audits that Peakhouse keeps here. One row per model.';
comment on column meta.models.model is 'The table or audit. Builds never touch a table that is not listed.';
comment on column meta.models.build_id is 'The build that last made it.';
comment on column meta.models.origin is 'peakhouse, project (added by the user) or replaced (by the user).';
comment on column meta.models.grain is 'The columns that identify a row.';
comment on column meta.models.parents is 'The tables that it is built from.';
comment on column meta.models.rendered_sql is 'The SQL that made it.';
comment on column meta.models.row_count is 'The rows of a table; null for a view or an audit.';
comment on column meta.models.fingerprint is 'A hash of its SQL, settings, files, code and parents.';

create table meta.findings (model varchar, severity varchar, cases bigint, message varchar);
comment on table meta.findings is 'The warnings and notes that hold for the present tables.';
comment on column meta.findings.model is 'The audit or table that raised it.';
comment on column meta.findings.severity is 'warn or note.';
comment on column meta.findings.cases is 'How many cases were found.';
comment on column meta.findings.message is 'The first few cases, and what to do.';

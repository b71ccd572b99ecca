/*
purpose: The load files, sheets and packed files, and how each was read. A higher file_id has precedence.
grain: file_id
filled_by: hourly.load_files
enabled_by: a [[load]] source
*/
create table raw.load_files (
    file_id integer,
    path varchar,
    layout varchar, -- Its format or layout, in words.
    clock varchar,
    stamped varchar,
    unit varchar, -- The unit of its readings.
    scale double, -- What they are multiplied by first.
    allow_short boolean, -- Whether too little history for a forecast is only a warning.
    doubts varchar[], -- What had to be assumed or left out, and the setting that would settle it.
    stray_names varchar[], -- For each date that was dropped as mistyped, whose reading it was.
    stray_rows varchar[], -- And its row and text.
    two_way_series varchar[] -- Those whose meters record energy sent to the grid, so that 0 or less is a real load.
);

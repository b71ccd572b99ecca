/*
purpose: The hours of each day in the last forecast year.
*/
with {{ report_future(['max']) }},

{{ report_days('future', 'series, scenario') }}

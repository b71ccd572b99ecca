/*
purpose: The hours of each day in the last year of history.
*/
with {{ report_last_past() }},

{{ report_days('last_past', 'series') }}

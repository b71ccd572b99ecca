/*
purpose: The past energy and peaks given under [[history]], [[past_peaks]] and [[peak_history]]. A season or year that
    was not given is made from its months, if it has them all.
grain: series, year, period
kind: view
columns:
    series
    year: The year in which the period starts.
    period varchar: 01 to 12, a season's name, or annual.
    energy_mwh
    peak_mw
*/
{{ need(has('growth.given'), 'a [[history]] source') }}
select * from {{ ref('growth.history') }}
where source = 'given'

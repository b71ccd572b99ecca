/*
purpose: Each series' history covers the year, or is a set of isolated weeks.
remedy: Give a whole year of history, or only complete Sunday-to-Saturday weeks. To forecast just the weeks that
    you have, set partial_year = true under [shape].
*/
{{ short_histories(allowed=false) }}

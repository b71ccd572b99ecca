/*
purpose: Series with too little history to forecast, where the project file allows that.
severity: warn
remedy: The hours are in core.load_hourly. For a forecast, add files until they cover a whole year.
*/
{{ need(setting('load') | selectattr('allow_short') | list, 'allow_short = true under [[load]]') }}
{{ short_histories(allowed=true) }}

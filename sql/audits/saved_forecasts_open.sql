/*
purpose: Files in the archive that can't be read as saved forecasts.
severity: warn
remedy: Such a file is not scored, and is left as it is.
*/
select fault as message
from {{ ref('raw.saved_forecasts') }}
where fault is not null

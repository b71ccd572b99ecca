/*
purpose: Fits whose search for ARMA errors stopped short.
severity: warn
remedy: Don't rely on its coefficients. Try lower orders in `arma`, or add the trend or step that the errors stand for.
*/
select 'The fit of ' || subject || ' (' || model || ') did not converge.' as message
from {{ ref('mart.fit_statistics') }}
where not converged

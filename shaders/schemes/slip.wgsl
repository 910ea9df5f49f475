// The symmetric limited positive scheme (Jameson 2017): a first difference, less a limited average of its neighbours.
#include LIMITER
#include "schemes/limiters/average"

fn dissipativeFlux(s: Stencil) -> Vector {
  let average = limitedAverage(conservedSlopes(s.behind), conservedSlopes(s.ahead), conservedThreshold(s));
  return limitedDissipation(s, conservedSlopes(s.across) - average * trust(s));
}

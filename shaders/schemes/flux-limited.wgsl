// Jameson 1984: first differences, less as much of their neighbours as keeps the total variation from growing.
#include "schemes/limiters/minmod"
#include "schemes/limiters/average"

fn dissipativeFlux(s: Stencil) -> Vector {
  let across = conservedSlopes(s.across);
  let threshold = conservedThreshold(s);
  let behind = limitedAverage(conservedSlopes(s.behind), across, threshold);
  let ahead = limitedAverage(across, conservedSlopes(s.ahead), threshold);
  return limitedDissipation(s, across + (across - behind - ahead) * trust(s));
}

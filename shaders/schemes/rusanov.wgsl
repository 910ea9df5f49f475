// First-order scalar upwinding, for the coarse levels of a high-speed flow, where `upwind` grows carbuncles.
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return scalarDissipation(s, s.across) * UPWIND_COEFFICIENT;
}

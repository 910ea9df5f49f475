// First-order upwinding, whose Jacobian is the one that implicit smoothers invert.
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return applyWaves(s.waves, absolute(s.waves, 0, s.face.weight, UPWIND_COEFFICIENT * s.face.area), s.across.conserved);
}

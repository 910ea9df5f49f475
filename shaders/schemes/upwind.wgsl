// First-order upwinding, whose Jacobian is the one that implicit smoothers invert.
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return applyWaves(s.waves, absolute(s.waves, CFLOOR * s.face.weight, s.face.weight, UC * s.face.area), s.across.conserved);
}

// JST with each wave damped at its own speed (Swanson and Turkel 1992).
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return applyWaves(s.waves, absolute(s.waves, 0, s.face.weight, s.face.area), switchedJump(s).conserved);
}

// Jameson, Schmidt and Turkel 1981, in the form of Jameson 2017.
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return scalarDissipation(s, switchedJump(s));
}

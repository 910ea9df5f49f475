// Constant scalar second differences, for the coarse levels of the explicit smoother.
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return scalarDissipation(s, s.across) * LAPLACIAN_COEFFICIENT;
}

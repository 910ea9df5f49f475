// No dissipation, for the stages that reuse an earlier one's. The compiler drops the outer cells' loads.
#include "physics/stencil"

fn dissipativeFlux(s: Stencil) -> Vector {
  return Vector();
}

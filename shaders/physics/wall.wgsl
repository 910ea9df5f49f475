#include "physics/flow"
#include "grid/faces"

// The gauge pressure on a wall. Inviscid flow extrapolates it from the first two cells.
fn wallPressure(first: Flow, second: Flow, face: Face) -> f32 {
#if VISCOUS
  return first.gauge;
#else
  return first.gauge + face.weight * (first.gauge - second.gauge);
#endif
}

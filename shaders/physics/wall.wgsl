#include "physics/flow"
#include "grid/faces"

// The gauge pressure of the wave that a wall reflects, where the flow meets it at this speed.
fn reflectedPressure(flow: Flow, speed: f32) -> f32 {
  return flow.gauge + flow.density * sqrt(cutoff() * flow.soundSquared) * speed;
}

// The gauge pressure on a wall. Inviscid flow extrapolates it from the first two cells. A vertex on a sharp edge has
// one pressure for both sides, and without the reflected wave would carry no load.
fn wallPressure(first: Flow, second: Flow, face: Face) -> f32 {
#if VISCOUS
  if (DUAL) { return reflectedPressure(first, dot(first.velocity, face.normal)); }
  return first.gauge;
#else
  return first.gauge + face.weight * (first.gauge - second.gauge);
#endif
}

// What fourth order adds to that on a slip wall: the rest of the parabola through three cells.
fn wallExcess(first: Flow, second: Flow, third: Flow, face: Face) -> f32 {
  return select((0.875 - face.weight) * (first.gauge - second.gauge) - 0.375 * (second.gauge - third.gauge), 0, call.level.cells.y < 3);
}

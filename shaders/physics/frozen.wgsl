// What the Jacobians of an implicit step know of a cell. A plane inviscid flow needs only the first half
// of its neighbours' records, so the floor takes the place of the missing velocity.
#include "physics/vector"

struct Frozen {
  velocity: Space,
  soundSquared: f32,
  // The least wave speed, as a share of the spectral radius.
  least: f32,
  // The volume over the time step.
  inertia: f32,
  viscosity: f32,
  density: f32,
}

fn frozenHalves(f: Frozen) -> array<vec4f, 2> {
#if THREE_D
  return array(vec4f(f.velocity, f.soundSquared), vec4f(f.least, f.inertia, f.viscosity, f.density));
#else
  return array(vec4f(f.velocity, f.least, f.soundSquared), vec4f(0, f.inertia, f.viscosity, f.density));
#endif
}

fn frozenOf(first: vec4f, second: vec4f) -> Frozen {
  return Frozen(toSpace(first.xyz), first.w, select(first.z, second.x, THREE_D), second.y, second.z, second.w);
}

// Differences in the form that limiters work on, three at a time.
#include "physics/stencil"

// Momentum or velocity; then density, density times total enthalpy (unused among primitives) and pressure.
alias Slopes = mat2x3f;

fn conservedSlopes(jump: Jump) -> Slopes {
  let x = jump.conserved;
  return Slopes(fromSpace(momentumOf(x)), vec3f(massOf(x), energyOf(x) + jump.pressure, jump.pressure));
}

// The differences below which limiters let go. Those of a slow flow shrink with its preconditioning.
fn primitiveThreshold(s: Stencil) -> Slopes {
  let density = cutoff() * min(s.left.density, s.right.density);
  let pressure = cutoff() * GAMMA * min(s.left.pressure, s.right.pressure);
  let enthalpy = 0.5 * (s.left.enthalpy + s.right.enthalpy);
  return Slopes(vec3f(sqrt(cutoff() * s.waves.soundSquared)), vec3f(density, density * enthalpy, pressure)) * LIMITER_THRESHOLD;
}

fn conservedThreshold(s: Stencil) -> Slopes {
  let threshold = primitiveThreshold(s);
  return Slopes(threshold[0] * min(s.left.density, s.right.density), threshold[1]);
}

// The share of a limited average that is kept. Limiting conserved variables one by one does not keep
// pressure positive through a strong shock, so there the scheme falls back to first order.
fn trust(s: Stencil) -> f32 {
  let strength = min(1, shockSensor(s) / UPWIND_COEFFICIENT);
  return 1 - strength * strength;
}

// Scalar dissipation of what a limiter has left, rising to upwinding at a shock (Jameson 1984).
fn limitedDissipation(s: Stencil, rest: Slopes) -> Vector {
  let jump = Jump(vector(rest[1].x, toSpace(rest[0]), rest[1].y - rest[1].z), rest[1].z);
  return scalarDissipation(s, jump) * min(UPWIND_COEFFICIENT, LIMITED_K0 + LIMITED_K1 * shockSensor(s));
}

// Slopes at vertices, and the stencil that they give an edge. A slope has temperature where a state has density.
#include "physics/flow"
#include "physics/gradient"

alias Slopes = array<Packed, DIMENSION>;

fn primitiveJump(own: Flow, other: Flow) -> Vector {
  return vector(warmingBetween(own, other), other.velocity - own.velocity, other.gauge - own.gauge);
}

fn along(slopes: Slopes, step: Space) -> Vector {
  var sum = unpack(slopes[0]) * step.x + unpack(slopes[1]) * step.y;
#if THREE_D
  sum += unpack(slopes[2]) * step.z;
#endif
  return sum;
}

// Viscous flows are plane.
fn gradientFrom(x: Vector, y: Vector) -> Gradient {
  return Gradient(Tensor(momentumOf(x), momentumOf(y)), Space(massOf(x), massOf(y)));
}

// The jump beyond one end of an edge: that to a point in line which would give the end its slope by central
// differences. On a regular mesh that point is the next vertex, and in a linear field the jump is the one `across`.
fn jumpBeyond(left: Flow, right: Flow, across: Jump, slope: Vector) -> Jump {
  let bend = (slope - primitiveJump(left, right)) * 2;
  let density = 0.5 * (left.density + right.density);
  let velocity = 0.5 * (left.velocity + right.velocity);
  let mass = (GAMMA * energyOf(bend) - density * massOf(bend)) / (0.5 * (left.soundSquared + right.soundSquared));
  let work = dot(velocity, density * momentumOf(bend) + 0.5 * mass * velocity);
  let change = vector(mass, density * momentumOf(bend) + mass * velocity, energyOf(bend) * (1 / (GAMMA - 1)) + work);
  // A larger bend would make the sum of pressures that a sensor divides by negative.
  let most = 2 * min(left.pressure, right.pressure);
  return Jump(across.conserved + change, across.pressure + clamp(energyOf(bend), -most, most));
}

// Changes of the conserved variables between two states, written so that a small change keeps its digits.
#include "physics/flow"

fn conservedChange(before: Vector, after: Vector) -> Vector {
  let change = after - before;
  let acceleration = momentumOf(change) * (1 + massOf(after));
  let velocity = momentumOf(before);
  let kinetic = 0.5 * (massOf(change) * dot(velocity, velocity) + dot(acceleration, velocity + momentumOf(after)));
  return vector(massOf(change), acceleration + velocity * massOf(change), energyOf(change) * (1 / (GAMMA - 1)) + kinetic);
}

// The state whose conserved variables differ from those of `before` by `change`.
fn changedBy(before: Vector, change: Vector) -> Vector {
  let velocity = momentumOf(before);
  let slip = momentumOf(change) - velocity * massOf(change);
  let acceleration = slip / (1 + massOf(before) + massOf(change));
  let kinetic = 0.5 * (massOf(change) * dot(velocity, velocity) + dot(slip, 2 * velocity + acceleration));
  return before + vector(massOf(change), acceleration, (GAMMA - 1) * (energyOf(change) - kinetic));
}

// A cell's record of the adjoint; see `Adjoint` in src/solver/adjoint/matrix.ts.
#include "grid/site"

alias AdjointRecord = array<f32, ADJOINT_WIDTH>;

var<storage, read_write> adjoint: array<AdjointRecord>;

// The flow's part of a record, from `place` on.
fn adjointAt(slot: i32, place: i32) -> Vector {
  let record = &adjoint[slot];
  let momentum = vec3f((*record)[place + 1], (*record)[place + 2], (*record)[place + 3]);
  return vector((*record)[place], toSpace(momentum), (*record)[place + ENERGY]);
}

fn storeAdjoint(slot: i32, x: Vector) {
  adjoint[slot][0] = massOf(x);
  for (var axis = 0; axis < DIMENSION; axis++) { adjoint[slot][1 + axis] = momentumOf(x)[axis]; }
  adjoint[slot][ENERGY] = energyOf(x);
}

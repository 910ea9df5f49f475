// A matrix that couples all equations of a cell, as an array of columns.
// Columns are written out, not looped over: drivers keep an array in registers only if every index is constant.
#include "physics/vector"

alias Block = array<Vector, EQUATIONS>;

#if TRANSPOSED
// A kernel of the adjoint builds the flow's own blocks, and multiplies by their transposes.
fn product(block: Block, y: Vector) -> Vector {
#if THREE_D
  let momentum = Space(inner(block[0], y), inner(block[1], y), inner(block[2], y));
#else
  let momentum = Space(inner(block[0], y), inner(block[1], y));
#endif
  return vector(inner(block[MASS], y), momentum, inner(block[ENERGY], y));
}
#else
fn product(block: Block, x: Vector) -> Vector {
  var sum = block[0] * component(x, 0) + block[1] * component(x, 1) + block[2] * component(x, 2);
#if THREE_D
  sum += block[4] * component(x, 4);
#endif
  return sum + block[3] * component(x, 3);
}
#endif

// Adds the outer product of `column` and `row`.
fn addOuter(block: ptr<function, Block>, column: Vector, row: Vector) {
  (*block)[0] += column * component(row, 0);
  (*block)[1] += column * component(row, 1);
  (*block)[2] += column * component(row, 2);
  (*block)[3] += column * component(row, 3);
#if THREE_D
  (*block)[4] += column * component(row, 4);
#endif
}

fn addToEntry(block: ptr<function, Block>, n: i32, value: f32) {
  (*block)[n] = withComponent((*block)[n], n, component((*block)[n], n) + value);
}

fn addDiagonal(block: ptr<function, Block>, diagonal: Vector) {
  addToEntry(block, 0, component(diagonal, 0));
  addToEntry(block, 1, component(diagonal, 1));
  addToEntry(block, 2, component(diagonal, 2));
  addToEntry(block, 3, component(diagonal, 3));
#if THREE_D
  addToEntry(block, 4, component(diagonal, 4));
#endif
}

fn reduced(column: Vector, pivot: Vector, n: i32) -> Vector {
  return withComponent(column, n, 0) - pivot * component(column, n);
}

fn eliminate(block: ptr<function, Block>, n: i32) {
  let pivot = withComponent((*block)[n], n, 1) * (1 / component((*block)[n], n));
  (*block)[0] = reduced((*block)[0], pivot, n);
  (*block)[1] = reduced((*block)[1], pivot, n);
  (*block)[2] = reduced((*block)[2], pivot, n);
  (*block)[3] = reduced((*block)[3], pivot, n);
#if THREE_D
  (*block)[4] = reduced((*block)[4], pivot, n);
#endif
  (*block)[n] = pivot;
}

// Gauss-Jordan in place. Taking the energy equation first makes pivoting needless (Pierce 1997).
fn invert(block: ptr<function, Block>) {
  eliminate(block, ENERGY);
#if THREE_D
  eliminate(block, 2);
#endif
  eliminate(block, 1);
  eliminate(block, 0);
  eliminate(block, MASS);
}

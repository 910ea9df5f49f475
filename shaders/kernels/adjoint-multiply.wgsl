// One part of the transposed Jacobian, times the adjoint. No part writes the places in a record that it reads.
// Rows and columns are written out, not looped over: drivers keep an array in registers only if every index is constant.
#include "physics/adjoint"

// The block by rows, and then the cell that it multiplies.
const CELL = ROWS * COLUMNS;
alias Record = array<vec4f, CELL / 4 + 1>;
// Up to six values.
alias Group = mat2x3f;

var<storage, read> matrix: array<Record>;

var<private> record: Record;

fn entry(row: i32, column: i32) -> f32 {
  let at = min(COLUMNS * row + column, CELL);
  return select(0, record[at / 4][at % 4], column < COLUMNS);
}

fn rowTimes(row: i32, x: Group) -> f32 {
  return dot(vec3f(entry(row, 0), entry(row, 1), entry(row, 2)), x[0]) + dot(vec3f(entry(row, 3), entry(row, 4), entry(row, 5)), x[1]);
}

fn valueAt(slot: i32, place: i32, n: i32, count: i32) -> f32 {
  if (n >= count) { return 0; }
  return adjoint[slot][place + n];
}

fn groupAt(slot: i32, place: i32, count: i32) -> Group {
  return Group(
    valueAt(slot, place, 0, count), valueAt(slot, place, 1, count), valueAt(slot, place, 2, count),
    valueAt(slot, place, 3, count), valueAt(slot, place, 4, count), valueAt(slot, place, 5, count),
  );
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  let place = site.cell - call.first;
  if (isOutside(site) || place < 0 || place >= call.count) { return; }
  var sum = Group();
  if (call.fresh == 0) { sum = groupAt(base + site.cell, call.sink, ROWS); }
  for (var at = place * call.slots; at < (place + 1) * call.slots; at++) {
    record = matrix[at];
    let x = groupAt(base + i32(record[CELL / 4][CELL % 4]), call.source, COLUMNS);
    sum += Group(rowTimes(0, x), rowTimes(1, x), rowTimes(2, x), rowTimes(3, x), rowTimes(4, x), rowTimes(5, x));
  }
  for (var row = 0; row < ROWS; row++) { adjoint[base + site.cell][call.sink + row] = sum[row / 3][row % 3]; }
}

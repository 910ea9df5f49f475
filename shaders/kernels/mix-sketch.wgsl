// The first half of `mix-weights`: signed sums of f. Density shares a sum with the third velocity. It fades
// out in slow flow, where its round-off would outweigh the velocities.
#include "grid/sums"
#include "physics/memory"

var<storage, read> state: array<Packed>;
var<storage, read> stateMemory: array<Packed>;
var<storage, read_write> columnSums: array<Sums>;

// The top bit of MurmurHash3's finaliser.
fn signOf(cell: i32) -> f32 {
  let first = (u32(cell) ^ (u32(cell) >> 16)) * 0x85ebca6bu;
  return select(1.0, -1.0, (first ^ (first >> 13)) * 0xc2b2ae35u >= 0x80000000u);
}

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cells = call.level.cells;
  if (i32(id.x) >= cells.x) { return; }
  enterCase(i32(id.z));
  var sum = vec4f();
  for (var j = 0; j < cells.y; j++) {
    let cell = indexIn(cells, vec3i((i32(id.x) + SKETCH_SLANT * j) % cells.x, j, i32(id.y)));
#if DUAL
    if (cell >= call.level.count) { continue; }
#endif
    let f = unpack(state[base + cell]) - unpack(stateMemory[memoryAt(cell, call.depth)]);
    sum += signOf(cell) * vec4f(fromSpace(momentumOf(f)) + vec3f(0, 0, cutoff() * massOf(f)), energyOf(f));
  }
  columnSums[(caseIndex * cells.z + i32(id.y)) * cells.x + i32(id.x)][0] = sum;
}

// The inverse pivots of the Thomas algorithm for each line of the Spalart-Allmaras system.
#include "physics/turbulence-lines"

var<storage, read_write> elimination: array<f32>;

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (i32(id.x) >= call.lines.z) { return; }
  enterCase(i32(id.z));
  let line = lines[id.x];
  var upper = 0.0;
  for (var position = 0; position < lineLength(line); position++) {
    let here = walkTo(line, position);
    let slot = base + here.site.cell;
    let along = pullsAlong(here);
    let pivot = 1 / (turbulenceSystem[slot].own.x - along.x * upper);
    elimination[slot] = pivot;
    upper = pivot * along.y;
  }
}

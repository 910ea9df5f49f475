// A whole backward-Euler step from a current residual: `freeze`, half-sweeps of `relax-points`, and `update`.
// One workgroup takes a small level, and barriers stand in for dispatches.
#include "kernels/freeze"
#include "kernels/relax-points"
#include "kernels/update"

fn siteOf(cell: i32) -> Site { return siteAt(vec3i(cell % call.level.cells.x, cell / call.level.cells.x, 0)); }

@compute @workgroup_size(LEVEL_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  enterCase(i32(id.z));
  let lane = i32(id.x);
  let row = (call.level.cells.x + 1) / 2;
  for (var cell = lane; cell < call.level.count; cell += LEVEL_GROUP) { freezeCell(siteOf(cell)); }
  for (var half = 0; half < call.passes; half++) {
    storageBarrier();
    for (var n = lane; n < row * call.level.cells.y; n += LEVEL_GROUP) { relaxPoint(vec3i(n % row, n / row, 0), half & 1, half == 0); }
  }
  storageBarrier();
  for (var cell = lane; cell < call.level.count; cell += LEVEL_GROUP) { updateCell(siteOf(cell), 1); }
}

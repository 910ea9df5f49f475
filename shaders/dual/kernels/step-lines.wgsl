// A backward-Euler step from a frozen state and its residual: `factor-lines`, sweeps of `relax-lines`, and
// `update`. One workgroup takes a small level, and barriers stand in for dispatches.
#include "kernels/factor-lines"
#include "kernels/relax-lines"
#include "physics/corrected"

var<storage, read_write> state: array<Packed>;

@compute @workgroup_size(LEVEL_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  enterCase(i32(id.z));
  let lane = i32(id.x);
  for (var line = lane; line < call.lines.z; line += LEVEL_GROUP) { factorLine(lineAt(line)); }
  storageBarrier();
  for (var turn = 0; turn < colourCount() * call.passes / 2; turn++) {
    let colour = turn % colourCount();
    for (var line = firstOfColour(colour) + lane; line < firstOfColour(colour + 1); line += LEVEL_GROUP) {
      relaxLine(lineAt(line), turn == colour);
    }
    storageBarrier();
  }
  for (var slot = base + lane; slot < base + call.level.count; slot += LEVEL_GROUP) {
    state[slot] = pack(corrected(unpack(state[slot]), unpack(correction[slot])));
  }
}

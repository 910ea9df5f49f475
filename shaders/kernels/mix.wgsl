// Closes the newest slot of the state's memory, takes the mix, and opens the next slot with that step.
#include "physics/change"
#include "physics/memory"
#include "physics/mixer"

var<storage, read_write> state: array<Packed>;
var<storage, read_write> stateMemory: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let books = &mixer[caseIndex];
  let g = unpack(state[base + site.cell]);
  let origin = memoryAt(site.cell, call.depth);
  if ((*books).closing >= 0) {
    let at = memoryAt(site.cell, i32((*books).closing));
    stateMemory[at] = pack(unpack(stateMemory[at]) * (*books).carry + (g - unpack(stateMemory[origin])));
  }
  var step = Vector();
  for (var slot = 0; slot < call.depth; slot++) {
    let weight = (*books).weights[slot];
    if (weight != 0) { step -= unpack(stateMemory[memoryAt(site.cell, slot)]) * weight; }
  }
  let x = g + step * safeShare(g, step);
  stateMemory[memoryAt(site.cell, i32((*books).newest))] = pack(x - g);
  stateMemory[origin] = pack(x);
  state[base + site.cell] = pack(x);
}

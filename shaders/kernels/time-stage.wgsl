// One stage of an explicit step that is the same in every cell (Shu and Osher 1988): a forward-Euler step
// of `step` flow times from the state, mixed with the start of the step, which has the weight 1 - `weight`.
#include "grid/site"
#include "physics/conserved"

var<storage, read> volumes: array<f32>;
var<storage, read> residual: array<Packed>;
var<storage, read_write> start: array<Packed>;
var<storage, read_write> state: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  if (call.opening == 1) { start[slot] = state[slot]; }
  let old = unpack(start[slot]);
  let step = call.step / (length(freeStream()) * volumes[site.cell]);
  let change = conservedChange(old, unpack(state[slot])) - unpack(residual[slot]) * step;
  state[slot] = pack(changedBy(old, change * call.weight));
}

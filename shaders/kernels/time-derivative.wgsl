// Adds the backward difference in time to the residual: `rate` per flow time, times the change since
// `restricted`. On a coarse level that leaves out a constant, which the forcing would cancel anyway.
#include "grid/site"
#include "physics/conserved"

var<storage, read> volumes: array<f32>;
var<storage, read> state: array<Packed>;
var<storage, read> restricted: array<Packed>;
var<storage, read_write> residual: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let rate = call.rate * length(freeStream()) * volumes[site.cell];
  residual[slot] = pack(unpack(residual[slot]) + conservedChange(unpack(restricted[slot]), unpack(state[slot])) * rate);
}

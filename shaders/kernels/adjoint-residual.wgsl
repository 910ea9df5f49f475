// The residual of the flow's adjoint on the finest level: the forcing, and the product that has just been made.
#include "physics/adjoint"

var<storage, read> forcing: array<Packed>;
var<storage, read_write> residual: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  residual[slot] = pack(unpack(forcing[slot]) + adjointAt(slot, ADJOINT_PRODUCT));
}

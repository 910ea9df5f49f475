// Adds the Jacobian of `time-derivative` to the inertia that `freeze` left.
#include "grid/site"

var<storage, read> volumes: array<f32>;
var<storage, read_write> frozen: array<vec4f>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  frozen[2 * (base + site.cell) + 1].y += call.rate * length(freeStream()) * volumes[site.cell];
}

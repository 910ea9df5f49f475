// Fills a level with the free stream.
#include "grid/site"

var<storage, read_write> state: array<Packed>;
#if VISCOUS
var<storage, read_write> eddyViscosity: array<f32>;
#endif

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  state[base + site.cell] = pack(vector(0, freeStream(), 0));
#if VISCOUS
  eddyViscosity[base + site.cell] = 0;
#endif
}

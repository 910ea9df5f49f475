// Fills a level with the free stream, slowed at constant pressure and total enthalpy within any `layer`.
#include "grid/site"

var<storage, read_write> state: array<Packed>;
#if VISCOUS
var<storage, read_write> eddyViscosity: array<f32>;
#endif

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let height = f32(site.at.y) + 0.5;
  let share = height / max(height, call.layer * f32(call.level.cells.y));
  let warming = 0.5 * (GAMMA - 1) * dot(freeStream(), freeStream()) * (1 - share * share);
  state[base + site.cell] = pack(vector(-warming / (1 + warming), share * freeStream(), 0));
#if VISCOUS
  eddyViscosity[base + site.cell] = 0;
#endif
}

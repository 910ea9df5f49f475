// In a stream along a symmetric section's axis, gives each cell and its mirror image the mean of their states.
#include "grid/site"

var<storage, read_write> state: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  let image = site.cell + call.level.cells.x - 1 - 2 * site.at.x;
  if (isOutside(site) || image < site.cell || freeStream().y != 0 || cases.conditions[caseIndex].turnGain > 0) { return; }
  let flip = vec4f(1, -1, 1, 1);
  let mean = 0.5 * (state[base + site.cell] + flip * state[base + image]);
  state[base + site.cell] = mean;
  state[base + image] = flip * mean;
}

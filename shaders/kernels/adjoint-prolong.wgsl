// Adds each coarse cell's adjoint to its children's: the transpose of summing their residuals.
#include "grid/interpolation"
#include "physics/adjoint"

var<storage, read> coarseAdjoint: array<AdjointRecord>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let parent = coarseBase() + indexIn(call.coarser.cells, parentOf(site).at);
  for (var n = 0; n < EQUATIONS; n++) { adjoint[slot][n] += coarseAdjoint[parent][n]; }
}

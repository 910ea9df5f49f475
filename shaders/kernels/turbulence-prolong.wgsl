// Starts the Spalart-Allmaras variable from the next coarser level's.
#include "grid/interpolation"

var<storage, read> coarseTurbulence: array<f32>;
var<storage, read_write> turbulence: array<f32>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let parent = parentOf(site);
  var sum = 0.0;
  for (var n = 0; n < 1 << DIMENSION; n++) {
    let corner = cornerOf(parent, vec3i(n, n >> 1, n >> 2) & vec3i(1));
    // A corner beyond the wall counts as zero, not as a mirror image, so that the sum stays positive.
    sum += max(0, corner.mirror) * corner.weight * coarseTurbulence[corner.slot];
  }
  turbulence[base + site.cell] = sum;
}

// Hands the next coarser level the volume mean of the eddy viscosity. An invocation to a coarse cell.
#include "grid/partitions"

var<storage, read> volumes: array<f32>;
var<storage, read> eddyViscosity: array<f32>;
var<storage, read_write> coarseEddyViscosity: array<f32>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let at = enter(id, call.coarser.cells.z);
  if (isOutsideCoarser(at)) { return; }
  let children = childrenOf(at);
  var sums = vec2f();
  for (var child = children.start; child.z < children.end.z; child = nextChild(children, child)) {
    let cell = cellOf(child);
    sums += volumes[cell] * vec2f(eddyViscosity[base + cell], 1);
  }
  coarseEddyViscosity[coarseBase() + indexIn(call.coarser.cells, at)] = sums.x / sums.y;
}

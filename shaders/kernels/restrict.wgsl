// Hands the next coarser level the volume mean of the state, and the summed residual as its own and its target.
// An invocation to a coarse cell.
#include "grid/partitions"

var<storage, read> volumes: array<f32>;
var<storage, read> state: array<Packed>;
var<storage, read> residual: array<Packed>;
var<storage, read_write> coarseState: array<Packed>;
var<storage, read_write> coarseRestricted: array<Packed>;
var<storage, read_write> coarseForcing: array<Packed>;
var<storage, read_write> coarseResidual: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let at = enter(id, call.coarser.cells.z);
  if (isOutsideCoarser(at)) { return; }
  let children = childrenOf(at);
  var volume = 0.0;
  var mean = Vector();
  var sum = Vector();
  for (var child = children.start; child.z < children.end.z; child = nextChild(children, child)) {
    let cell = cellOf(child);
    let weight = volumes[cell];
    volume += weight;
    mean += unpack(state[base + cell]) * weight;
    sum += unpack(residual[base + cell]);
  }
  let slot = coarseBase() + indexIn(call.coarser.cells, at);
  let restricted = pack(mean * (1 / volume));
  coarseState[slot] = restricted;
  coarseRestricted[slot] = restricted;
  coarseForcing[slot] = pack(sum);
  coarseResidual[slot] = pack(sum);
}

// Starts the next coarser level from zero, forced by the transpose of `prolong`, taken as if no cut were joined.
// An invocation to a coarse cell.
#include "grid/interpolation"

var<storage, read> residual: array<Packed>;
var<storage, read_write> coarseForcing: array<Packed>;
var<storage, read_write> coarseResidual: array<Packed>;
var<storage, read_write> coarseAdjoint: array<array<f32, ADJOINT_WIDTH>>;

// What a fine cell takes from a coarse one along one direction: in all, and from its image beyond the lower side.
fn takenFrom(direction: i32, coarse: i32, fine: i32) -> vec2f {
  if (direction == DIMENSION) { return vec2f(1, 0); }
  let own = partitionAt(direction, fine);
  let wanted = own.parent + select(-1, 1, own.share > 0);
  let far = select(0, abs(own.share), clamp(wanted, 0, call.coarser.cells[direction] - 1) == coarse);
  return vec2f(select(0, 1 - abs(own.share), own.parent == coarse) + far, select(0, far, wanted < 0));
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let at = enter(id, call.coarser.cells.z);
  if (any(at >= call.coarser.cells)) { return; }
  let children = childrenOf(at);
  let reach = Children(max(children.start - 1, vec3i()), min(children.end + 1, call.level.cells));
  let onWall = VISCOUS && coarseBoundary[boundaryIndex(call.coarser.cells, at, 1, 0)].beyond.x == WALL;
  var sum = Vector();
  for (var child = reach.start; child.z < reach.end.z; child = nextChild(reach, child)) {
    let outward = takenFrom(1, at.y, child.y);
    let value = unpack(residual[base + indexIn(call.level.cells, child)]) * (takenFrom(0, at.x, child.x).x * takenFrom(2, at.z, child.z).x);
    sum += value * outward.x - vector(0, momentumOf(value), 0) * select(0, 2 * outward.y, onWall);
  }
  let slot = coarseBase() + indexIn(call.coarser.cells, at);
  let forcing = pack(sum * cases.conditions[caseIndex].relaxation);
  coarseForcing[slot] = forcing;
  coarseResidual[slot] = forcing;
  coarseAdjoint[slot] = array<f32, ADJOINT_WIDTH>();
}

// Adds the next coarser level's correction to the state or, when `whole`, starts from its solution.
#include "grid/interpolation"
#include "physics/change"

var<storage, read> coarseState: array<Packed>;
var<storage, read> coarseRestricted: array<Packed>;
var<storage, read_write> state: array<Packed>;
#if VISCOUS
var<storage, read> coarseEddyViscosity: array<f32>;
var<storage, read_write> eddyViscosity: array<f32>;
#endif

fn part(parent: Parent, offsets: vec3i) -> Vector {
  let corner = cornerOf(parent, offsets);
  var value = unpack(coarseState[corner.slot]);
  if (call.whole == 0) { value -= unpack(coarseRestricted[corner.slot]); }
  return vector(massOf(value), momentumOf(value) * corner.mirror, energyOf(value)) * corner.weight;
}

fn plane(parent: Parent, k: i32) -> Vector {
  return part(parent, vec3i(0, 0, k)) + part(parent, vec3i(1, 0, k)) + part(parent, vec3i(0, 1, k)) + part(parent, vec3i(1, 1, k));
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let parent = parentOf(site);
  var change = plane(parent, 0);
#if THREE_D
  change += plane(parent, 1);
#endif
  let old = unpack(state[slot]);
  let scale = cases.conditions[caseIndex].relaxation * safeShare(old, change);
  state[slot] = pack(choose(old + change * scale, change, call.whole == 1));
#if VISCOUS
  if (call.whole == 1) { eddyViscosity[slot] = coarseEddyViscosity[coarseBase() + indexIn(call.coarser.cells, parent.at)]; }
#endif
}

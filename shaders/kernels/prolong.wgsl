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

#if LOSSLESS
// The state with the same pressure and direction, and the free stream's entropy and total enthalpy.
fn withoutLoss(state: Vector) -> Vector {
  // Behind a bow shock the loss is real.
  if (length(freeStream()) >= 1) { return state; }
  let rise = GAMMA * energyOf(state);
  // A series keeps the digits of a slow flow.
  let warming = select(pow(1 + rise, 1 - 1 / GAMMA) - 1, (1 - 1 / GAMMA) * rise * (1 - rise / (2 * GAMMA)), abs(rise) < 1e-3);
  let speed = sqrt(max(0, dot(freeStream(), freeStream()) - warming * (2 / (GAMMA - 1))));
  return vector((rise - warming) / (1 + warming), momentumOf(state) * (speed / max(1e-10, length(momentumOf(state)))), energyOf(state));
}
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
#if LOSSLESS
  change = withoutLoss(change);
#endif
  let old = unpack(state[slot]);
  let scale = cases.conditions[caseIndex].relaxation * safeShare(old, change);
  state[slot] = pack(choose(old + change * scale, change, call.whole == 1));
#if VISCOUS
  if (call.whole == 1) { eddyViscosity[slot] = coarseEddyViscosity[coarseBase() + indexIn(call.coarser.cells, parent.at)]; }
#endif
}

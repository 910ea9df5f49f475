// Ends a stage: adds `share` times the correction to the conserved variables, scaled down where it is too large.
#include "grid/site"
#include "physics/flow"

var<storage, read> start: array<Packed>;
var<storage, read> correction: array<Packed>;
var<storage, read_write> state: array<Packed>;

fn updateCell(site: Site, share: f32) {
  let slot = base + site.cell;
  let old = unpack(start[slot]);
  let flow = flowOf(old);
  let change = unpack(correction[slot]) * share;

  let mass = massOf(change);
  // Momentum relative to the old velocity, and the linearised change of pressure.
  let slip = momentumOf(change) - flow.velocity * mass;
  let pressure = (GAMMA - 1) * (energyOf(change) - dot(flow.velocity, momentumOf(change) - 0.5 * flow.velocity * mass));
  let size = max(max(abs(mass), sqrt(dot(slip, slip) / (cutoff() * flow.soundSquared))) / flow.density, abs(pressure) / (cutoff() * flow.pressure));
  let scale = LARGEST_CHANGE / max(LARGEST_CHANGE, size);
  let acceleration = slip * (scale / (flow.density + scale * mass));
  state[slot] = pack(old + vector(scale * mass, acceleration, scale * (pressure - 0.5 * (GAMMA - 1) * dot(slip, acceleration))));
}

#if ALONE
@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (!isOutside(site)) { updateCell(site, call.share); }
}
#endif

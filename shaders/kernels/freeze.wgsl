// Starts an implicit step: keeps the state, and what the Jacobians need to know of it.
#include "grid/neighbours"
#include "physics/freezing"

fn pressureSensor(site: Site, flow: Flow, direction: i32) -> f32 {
  let below = neighbour(site, direction, 0);
  let above = neighbour(site, direction, 1);
  if (min(below, above) < 0 || call.shockFloor == 0) { return 0; }
  let bend = energyOf(unpack(state[base + below])) - 2 * flow.gauge + energyOf(unpack(state[base + above]));
  return abs(bend) / (4 * flow.pressure + bend);
}

fn freezeCell(site: Site) {
  let flow = flowOf(unpack(state[base + site.cell]));
  var sensor = max(pressureSensor(site, flow, 0), pressureSensor(site, flow, 1));
#if THREE_D
  sensor = max(sensor, pressureSensor(site, flow, 2));
#endif
  storeFrozen(site, flow, sensor, dot(spectralRadii(site, flow), vec3f(1, call.normalWeight, 1)));
}

#if ALONE
@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (!isOutside(site)) { freezeCell(site); }
}
#endif

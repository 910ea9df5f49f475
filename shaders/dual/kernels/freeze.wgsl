// Starts an implicit step. The slopes are stale by now, so first differences stand in for the shock sensor.
#include "grid/neighbours"
#include "physics/freezing"

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let flow = flowOf(unpack(state[base + site.cell]));
  let vertex = vertices[site.cell];
  var sensor = 0.0;
  var radii = 0.0;
  for (var link = vertex.first; link < vertex.end; link++) {
    radii += 0.5 * select(1, call.normalWeight, link < vertex.beside) * faceRadius(flow, faceOf(link));
    if (call.shockFloor == 0) { continue; }
    let rise = energyOf(unpack(state[slotOf(site, links[link].near)])) - flow.gauge;
    sensor = max(sensor, abs(rise) / (4 * flow.pressure + rise));
  }
  storeFrozen(site, flow, sensor, radii);
}

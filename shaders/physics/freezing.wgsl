// The end of `freeze`, on either kind of mesh.
#include "physics/frozen"
#include "physics/radii"

var<storage, read> state: array<Packed>;
var<storage, read_write> start: array<Packed>;
var<storage, read_write> frozen: array<vec4f>;

// `radii` is the weighted sum of the cell's spectral radii.
fn storeFrozen(site: Site, flow: Flow, sensor: f32, radii: f32) {
  let slot = base + site.cell;
  start[slot] = pack(vector(flow.excess, flow.velocity, flow.gauge));
  let least = max(call.floor, call.shockFloor * min(UPWIND_COEFFICIENT, sensor));
  let inertia = radii / cases.conditions[caseIndex].cfl;
  let halves = frozenHalves(Frozen(flow.velocity, flow.soundSquared, least, inertia, totalViscosity(site, flow), flow.density));
  frozen[2 * slot] = halves[0];
  frozen[2 * slot + 1] = halves[1];
}

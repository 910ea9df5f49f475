// Starts an explicit step: keeps the state, and sets the local time step and the residual smoothing that
// makes it stable in each direction (Radespiel, Rossow and Swanson 1990, equation 19).
#include "physics/radii"

var<storage, read> state: array<Packed>;
var<storage, read_write> start: array<Packed>;
var<storage, read_write> timeStep: array<vec4f>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let stored = state[base + site.cell];
  start[base + site.cell] = stored;
  let flow = flowOf(unpack(stored));
  let radii = spectralRadii(site, flow);
  var sum = radii.x + radii.y + radii.z;
#if VISCOUS
  // Pierce 1997, equation C.3.
  let diffusivity = GAMMA * totalViscosity(site, flow) / (PRANDTL * flow.density);
  for (var direction = 0; direction < DIMENSION; direction++) {
    sum += diffusivity * (outwardSpan(site, direction, 0).conductance + outwardSpan(site, direction, 1).conductance);
  }
#endif
  let cfl = cases.conditions[caseIndex].cfl;
  let ratio = toSpace(max(radii.yzx, radii.zxy)) / toSpace(radii);
  let excess = (cfl / call.stableCfl) * (1 + sqrt(ratio)) / (1 + ratio);
  timeStep[base + site.cell] = vec4f(fromSpace(max(Space(), 0.25 * (excess * excess - 1))), cfl / sum);
}

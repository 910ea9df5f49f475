// Adds first-order upwind convection and diffusion to the Spalart-Allmaras system. Each face pulls the cell
// towards the value beyond it; the cb2 term is folded into the diffusivity, which SA-neg keeps positive.
#include "grid/faces"
#include "grid/neighbours"
#include "physics/flow"
#include "physics/turbulence-system"
#include "physics/viscosity"

var<storage, read> state: array<Packed>;
var<storage, read> turbulence: array<f32>;
var<storage, read_write> turbulenceForcing: array<f32>;
var<storage, read_write> turbulenceSystem: array<TurbulenceRow>;

// Adds to the diagonal and the residual, and returns the neighbour's pull.
fn addSide(sums: ptr<function, vec2f>, site: Site, own: Flow, variable: f32, direction: i32, upper: i32) -> f32 {
  let near = neighbour(site, direction, upper);
  let face = outwardFace(site, direction, upper);
  let other = flowOf(unpack(state[slotOf(site, near)]));
  let beyond = select(select(SA_FREE_STREAM, 0, near == WALL), turbulence[slotOf(site, near)], near >= 0);
  let outflow = 0.5 * dot(own.velocity + other.velocity, face.normal);
  let viscosity = 2 * molecularViscosity(0.5 * (own.soundSquared + other.soundSquared)) / (own.density + other.density);
  let mean = 0.5 * cases.conditions[caseIndex].viscosity * (variable + beyond);
  let chi = min(0, mean / viscosity);
  let negative = (SA_CN1 + chi * chi * chi) / (SA_CN1 - chi * chi * chi);
  let eddy = negative * mean + 0.5 * SA_CB2 * cases.conditions[caseIndex].viscosity * (beyond - variable);
  let convection = select(max(0, -outflow) * face.area, 0, near == WALL || near == SYMMETRY);
  let diffusion = max(0, viscosity + eddy) * outwardSpan(site, direction, upper).conductance * (1 / SA_SIGMA);
  let pull = convection + select(0, diffusion, near >= 0 || near == WALL);
  *sums += pull * vec2f(1, variable - beyond);
  return select(0, pull, near >= 0);
}

fn addDirection(sums: ptr<function, vec2f>, site: Site, own: Flow, variable: f32, direction: i32) {
  let below = addSide(sums, site, own, variable, direction, 0);
  turbulenceSystem[base + site.cell].pulls[direction] = vec2f(below, addSide(sums, site, own, variable, direction, 1));
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let own = flowOf(unpack(state[slot]));
  let variable = turbulence[slot];
  var sums = turbulenceSystem[slot].own;
  addDirection(&sums, site, own, variable, 0);
  addDirection(&sums, site, own, variable, 1);
#if THREE_D
  addDirection(&sums, site, own, variable, 2);
#endif
  if (call.forcing != FORCING_NONE) {
    let stored = turbulenceForcing[slot];
    if (call.forcing == FORCING_DERIVE) { turbulenceForcing[slot] = stored - sums.y; }
    sums.y = select(sums.y + stored, stored, call.forcing == FORCING_DERIVE);
  }
  turbulenceSystem[slot].own = sums;
}

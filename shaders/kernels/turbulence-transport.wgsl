// Adds upwind convection and diffusion to a model's system. Each face pulls the cell towards the value beyond it.
#include "grid/faces"
#include "grid/neighbours"
#include "physics/flow"
#include "physics/turbulence-system"
#include "physics/viscosity"
#include MODEL_FACE

var<storage, read> state: array<Packed>;
var<storage, read> turbulence: array<Scalars>;
var<storage, read_write> turbulenceSystem: array<TurbulenceRow>;
#if DUAL
var<storage, read_write> turbulencePulls: array<array<Scalars, PULLS>>;
#endif

// The two sides of a face, with the kinematic viscosity between them. At a boundary both slots are the cell's own.
struct Pair { slots: vec2i, densities: vec2f, viscosity: f32, own: Scalars, beyond: Scalars }

struct Balance { diagonal: Scalars, residual: Scalars }

#if FOURTH_ORDER
// How far a face's value lies from its upwind cell's: half of van Albada's average of the differences on either side.
fn stepToFace(site: Site, direction: i32, upper: i32, own: Scalars, beyond: Scalars, leaving: bool) -> Scalars {
  let ahead = twoNeighbours(site, direction, upper);
  let far = select(ahead.y, neighbour(site, direction, 1 - upper), leaving);
  let behind = select(beyond, own, leaving) - turbulence[slotOf(site, far)];
  let across = select(own - beyond, beyond - own, leaving);
  let share = max(Scalars(), behind * across) / (behind * behind + across * across + LEAST_SQUARED_STEP);
  return select(Scalars(), 0.5 * share * (behind + across), min(ahead.x, far) >= 0);
}
#endif

fn addSide(sums: ptr<function, Balance>, site: Site, own: Flow, variables: Scalars, direction: i32, upper: i32) {
  let near = neighbour(site, direction, upper);
  let slots = vec2i(base + site.cell, slotOf(site, near));
  let face = outwardFace(site, direction, upper);
  let conductance = outwardSpan(site, direction, upper).conductance;
  let other = flowOf(unpack(state[slots.y]));
  let viscosity = 2 * molecularViscosity(0.5 * (own.soundSquared + other.soundSquared)) / (own.density + other.density);
  let beyond = select(select(FAR_VALUE, wallValue(viscosity, face.area / conductance), near == WALL), turbulence[slots.y], near >= 0);
  let outflow = 0.5 * dot(own.velocity + other.velocity - 2 * face.velocity, face.normal);
  let convection = select(max(0, -outflow) * face.area, 0, near == WALL || near == SYMMETRY);
  let diffusion = diffusivityAcross(Pair(slots, vec2f(own.density, other.density), viscosity, variables, beyond)) * conductance;
  let pull = convection + select(Scalars(), diffusion, near >= 0 || near == WALL);
  (*sums).diagonal += pull;
  (*sums).residual += pull * (variables - beyond);
#if FOURTH_ORDER
  if (RECONSTRUCTED) { (*sums).residual += outflow * face.area * stepToFace(site, direction, upper, variables, beyond, outflow > 0); }
#endif
#if DUAL
  let side = direction - vertices[site.cell].first;
  if (side < PULLS) { turbulencePulls[slots.x][side] = select(Scalars(), pull, near >= 0); }
#else
  turbulenceSystem[slots.x].pulls[direction][upper] = select(Scalars(), pull, near >= 0);
#endif
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let own = flowOf(unpack(state[slot]));
  let variables = turbulence[slot];
  var sums = Balance(turbulenceSystem[slot].diagonal, turbulenceSystem[slot].residual);
#if DUAL
  for (var link = vertices[site.cell].first; link < vertices[site.cell].end; link++) { addSide(&sums, site, own, variables, link, 0); }
#else
  addSide(&sums, site, own, variables, 0, 0);
  addSide(&sums, site, own, variables, 0, 1);
  addSide(&sums, site, own, variables, 1, 0);
  addSide(&sums, site, own, variables, 1, 1);
#if THREE_D
  addSide(&sums, site, own, variables, 2, 0);
  addSide(&sums, site, own, variables, 2, 1);
#endif
#endif
  turbulenceSystem[slot].diagonal = sums.diagonal;
  turbulenceSystem[slot].residual = sums.residual;
}

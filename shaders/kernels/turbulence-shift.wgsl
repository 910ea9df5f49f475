// `time-shift` for the Spalart-Allmaras variable, whose anchor goes in `turbulenceForcing`.
#include "grid/site"
#include "physics/turbulence-fall"

var<storage, read> turbulence: array<f32>;
var<storage, read_write> pastTurbulence: array<f32>;
var<storage, read_write> turbulenceForcing: array<f32>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let now = turbulence[slot];
  let past = select(pastTurbulence[slot], now, call.impulsive == 1);
  pastTurbulence[slot] = now;
  turbulenceForcing[slot] = now + limitedFall(now, (now - past) / 3);
}

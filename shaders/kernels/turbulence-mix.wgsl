// `mix` for the Spalart-Allmaras variable or, when `opening`, `mix-open`.
#include "physics/memory"
#include "physics/mixer"
#include "physics/turbulence-fall"

var<storage, read_write> turbulence: array<f32>;
var<storage, read_write> turbulenceMemory: array<f32>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let books = &mixer[caseIndex];
  let g = turbulence[base + site.cell];
  let origin = memoryAt(site.cell, call.depth);
  var x = g;
  if (call.opening == 0) {
    if ((*books).closing >= 0) {
      let at = memoryAt(site.cell, i32((*books).closing));
      turbulenceMemory[at] = turbulenceMemory[at] * (*books).carry + (g - turbulenceMemory[origin]);
    }
    var step = 0.0;
    for (var slot = 0; slot < call.depth; slot++) {
      let weight = (*books).weights[slot];
      if (weight != 0) { step -= turbulenceMemory[memoryAt(site.cell, slot)] * weight; }
    }
    x = g + limitedFall(g, step);
    turbulenceMemory[memoryAt(site.cell, i32((*books).newest))] = x - g;
  }
  turbulenceMemory[origin] = x;
  turbulence[base + site.cell] = x;
}

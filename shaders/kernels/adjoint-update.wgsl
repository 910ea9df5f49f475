// Takes a share of the correction into the flow's adjoint or, when TURBULENT, as the turbulence model's.
#include "physics/adjoint"

#if TURBULENT
var<storage, read> turbulenceCorrection: array<f32>;
#else
var<storage, read> correction: array<Packed>;
#endif

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
#if TURBULENT
  adjoint[slot][EQUATIONS] = call.share * turbulenceCorrection[slot];
#else
  storeAdjoint(slot, adjointAt(slot, 0) * call.kept + unpack(correction[slot]) * call.share);
#endif
}

// Takes a share of the product into the forcing, which is the residual of an adjoint that is still zero.
#include "physics/adjoint"

var<storage, read_write> forcing: array<Packed>;
var<storage, read_write> residual: array<Packed>;
#if TURBULENT
#include "physics/turbulence-system"

var<storage, read_write> turbulenceSystem: array<TurbulenceRow>;
#endif

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let sum = pack(unpack(forcing[slot]) * call.kept + adjointAt(slot, ADJOINT_PRODUCT) * call.share);
  forcing[slot] = sum;
  residual[slot] = sum;
#if TURBULENT
  turbulenceSystem[slot].residual = call.share * adjoint[slot][ADJOINT_PRODUCT + EQUATIONS];
#endif
}

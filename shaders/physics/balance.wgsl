// The end of `residual`, on either kind of mesh: blends the dissipation with that of earlier stages, and adds the forcing.
#include "grid/site"

var<storage, read_write> dissipation: array<Packed>;
var<storage, read_write> forcing: array<Packed>;
var<storage, read_write> residual: array<Packed>;

struct Balance { convective: Vector, dissipative: Vector }

fn storeBalance(slot: i32, sum: Balance) {
  var blended = sum.dissipative * call.beta;
  if (call.beta < 1) { blended += unpack(dissipation[slot]) * (1 - call.beta); }
  dissipation[slot] = pack(blended);
  var balance = sum.convective - blended;
  if (call.forcing != FORCING_NONE) {
    let stored = unpack(forcing[slot]);
    if (call.forcing == FORCING_DERIVE) { forcing[slot] = pack(stored - balance); }
    balance = choose(balance + stored, stored, call.forcing == FORCING_DERIVE);
  }
  residual[slot] = pack(balance);
}

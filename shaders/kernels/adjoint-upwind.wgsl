// The residual of the adjoint on a coarse level, whose matrix is the first-order Jacobian of the implicit smoothers.
#include "grid/neighbours"
#include "physics/adjoint"
#include "physics/jacobian"

var<storage, read> forcing: array<Packed>;
var<storage, read_write> residual: array<Packed>;

fn addSide(block: ptr<function, Block>, site: Site, own: Frozen, direction: i32, upper: i32) -> Vector {
  let near = neighbour(site, direction, upper);
  let other = frozenAt(slotOf(site, near));
  let link = linkAt(site, direction, upper, own, other, near >= 0);
  addFace(block, link, own, near);
  return coupling(link, other, choose(Vector(), adjointAt(slotOf(site, near), 0), near >= 0));
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let own = frozenAt(slot);
  var block = Block();
  var balance = unpack(forcing[slot]);
  balance += addSide(&block, site, own, 0, 0) + addSide(&block, site, own, 0, 1);
  balance += addSide(&block, site, own, 1, 0) + addSide(&block, site, own, 1, 1);
#if THREE_D
  balance += addSide(&block, site, own, 2, 0) + addSide(&block, site, own, 2, 1);
#endif
  residual[slot] = pack(balance + product(block, adjointAt(slot, 0)));
}

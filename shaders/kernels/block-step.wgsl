// The matrix time step of block-Jacobi smoothing: the CFL number over the sum of the faces' absolute Jacobians.
#include "grid/neighbours"
#include "physics/jacobian"

var<storage, read> residual: array<Packed>;
var<storage, read_write> correction: array<Packed>;

fn addSide(block: ptr<function, Block>, site: Site, own: Frozen, direction: i32, upper: i32) {
  let near = neighbour(site, direction, upper);
  addFace(block, linkAt(site, direction, upper, own, frozenAt(slotOf(site, near)), near >= 0), own, near);
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let own = frozenAt(base + site.cell);
  var block = Block();
  addSide(&block, site, own, 0, 0);
  addSide(&block, site, own, 0, 1);
  addSide(&block, site, own, 1, 0);
  addSide(&block, site, own, 1, 1);
#if THREE_D
  addSide(&block, site, own, 2, 0);
  addSide(&block, site, own, 2, 1);
#endif
  invert(&block);
  correction[base + site.cell] = pack(product(block, unpack(residual[base + site.cell])) * -cases.conditions[caseIndex].cfl);
}

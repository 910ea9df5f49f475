// Half a red-black Gauss-Seidel sweep. Cells of one colour that meet across a cut ignore each other.
// Building and inverting the diagonal block costs no more than loading it would, and needs no memory.
#include "grid/neighbours"
#include "physics/jacobian"

var<storage, read> residual: array<Packed>;
var<storage, read_write> correction: array<Packed>;

struct Sweep { colour: i32, fresh: bool }
var<private> sweep: Sweep;

fn addSide(block: ptr<function, Block>, balance: ptr<function, Vector>, site: Site, own: Frozen, direction: i32, upper: i32) {
  let near = neighbour(site, direction, upper);
  let other = frozenAt(slotOf(site, near));
  let link = linkAt(site, direction, upper, own, other, near >= 0);
  addFace(block, link, own, near);
  var readable = near >= 0 && !sweep.fresh;
#if ODD_CUTS
  if (gapTo(site, direction, upper) == 0) {
    readable = readable && boundary[boundaryAt(site, direction, upper)].colour != sweep.colour;
  }
#endif
  var x = Vector();
  if (readable) { x = unpack(correction[base + near]); }
  *balance += coupling(link, other, x);
}

// `at` counts only the cells of one colour along i.
fn relaxPoint(at: vec3i, colour: i32, fresh: bool) {
  sweep = Sweep(colour, fresh);
  let site = siteAt(vec3i(2 * at.x + ((at.y + at.z + colour) & 1), at.yz));
  if (isOutside(site)) { return; }
  let own = frozenAt(base + site.cell);
  var block = inertiaBlock(own, call.implicitness);
  var balance = unpack(residual[base + site.cell]) * (1 / call.implicitness);
  addSide(&block, &balance, site, own, 0, 0);
  addSide(&block, &balance, site, own, 0, 1);
  addSide(&block, &balance, site, own, 1, 0);
  addSide(&block, &balance, site, own, 1, 1);
#if THREE_D
  addSide(&block, &balance, site, own, 2, 0);
  addSide(&block, &balance, site, own, 2, 1);
#endif
  invert(&block);
  correction[base + site.cell] = pack(product(block, balance) * -1);
}

#if ALONE
@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  relaxPoint(enter(id, call.level.cells.z), call.colour, call.fresh == 1);
}
#endif

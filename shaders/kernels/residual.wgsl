// The flux balance of each cell. In a viscous flow `residual` arrives holding the viscous balance, unless that is `compact`.
#if COMPACT
#include "physics/compact-viscous"
#endif
#include SCHEME
#include "physics/balance"
#include "physics/boundary"
#if FOURTH_ORDER
#include "physics/wide-flux"
#endif

var<storage, read> state: array<Packed>;

fn load(site: Site, near: i32) -> Flow { return flowOf(unpack(state[slotOf(site, near)])); }

// The fluxes through the face between `left` and `right`. `outer` names the cells beyond those two.
fn faceFluxes(face: Face, behind: Flow, left: Flow, right: Flow, ahead: Flow, outer: vec2i, resolved: Jump) -> Balance {
  let stencil = stencilOf(face, behind, left, right, ahead, outer, resolved);
  return Balance(fluxThrough(face, left, right), dissipativeFlux(stencil));
}

fn addDirection(sum: ptr<function, Balance>, site: Site, own: Flow, direction: i32) {
  let below = twoNeighbours(site, direction, 0);
  let above = twoNeighbours(site, direction, 1);
  let before = load(site, below.x);
  let after = load(site, above.x);
  let lowerFace = faceAt(site, direction, 0);
  let upperFace = faceAt(site, direction, 1);
  let behind = load(site, below.y);
  let ahead = load(site, above.y);
  var resolved = array<Jump, 2>();
#if FOURTH_ORDER
  let row = rowThrough(site, direction);
  let first = thirdNeighbour(site, direction, 0, below);
  let last = thirdNeighbour(site, direction, 1, above);
  resolved[0] = resolvedPart(load(site, first), behind, before, own, after, ahead, row.wide.x && min(first, above.y) >= 0);
  resolved[1] = resolvedPart(behind, before, own, after, ahead, load(site, last), row.wide.y && min(below.y, last) >= 0);
  (*sum).convective += fourthOrderTerms(site, row, direction, behind, before, own, after, ahead);
#endif
  let lower = faceFluxes(lowerFace, behind, before, own, after, vec2i(below.y, above.x), resolved[0]);
  let upper = faceFluxes(upperFace, before, own, after, ahead, vec2i(below.x, above.y), resolved[1]);
  (*sum).convective += choose(Vector(), upper.convective, above.x >= 0) - choose(Vector(), lower.convective, below.x >= 0);
  (*sum).dissipative += choose(Vector(), upper.dissipative, above.x >= 0) - choose(Vector(), lower.dissipative, below.x >= 0);

  // A direction has at least two cells, so at most one of a cell's two faces is a boundary.
  if (min(below.x, above.x) < 0) {
    var face = upperFace;
    var second = before;
    if (below.x < 0) {
      face = Face(-lowerFace.normal, lowerFace.area, lowerFace.weight, lowerFace.velocity);
      second = after;
    }
    let index = boundaryAt(site, direction, i32(above.x < 0));
    (*sum).convective += boundaryFlux(min(below.x, above.x), index, own, second, face);
  }
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let own = load(site, site.cell);
  var sum = Balance();
  addDirection(&sum, site, own, 0);
  addDirection(&sum, site, own, 1);
#if THREE_D
  addDirection(&sum, site, own, 2);
#endif
#if COMPACT
  sum.dissipative += compactBalance(site, own);
#elif VISCOUS
  sum.dissipative += unpack(residual[slot]);
#endif
  storeBalance(slot, sum);
}

// One colour of a Gauss-Seidel sweep: solves each of its lines exactly, given the vertices beside it.
#include "grid/lines"
#include "physics/factors"
#include "physics/jacobian"

var<storage, read> residual: array<Packed>;
var<storage, read_write> correction: array<Packed>;

fn pull(site: Site, own: Frozen, link: i32) -> Vector {
  let slot = base + links[link].near;
  let other = frozenAt(slot);
  return coupling(linkAt(site, link, 0, own, other, true), other, unpack(correction[slot]));
}

fn relaxLine(line: Line, fresh: bool) {
  for (var place = line.first; place <= line.last; place++) {
    let site = siteOn(place);
    let slot = base + site.cell;
    let own = frozenAt(slot);
    let solved = solvedLinks(line, place, fresh);
    var balance = unpack(residual[slot]) * (1 / call.implicitness);
    for (var link = solved.x; link < solved.y; link++) { balance += pull(site, own, link); }
    correction[slot] = pack(product(factorAt(slot), balance) * -1);
  }

  for (var place = line.last - 1; place >= line.first; place--) {
    let site = siteOn(place);
    let slot = base + site.cell;
    let onward = pull(site, frozenAt(slot), vertices[site.cell].first);
    correction[slot] = pack(unpack(correction[slot]) - product(factorAt(slot), onward));
  }
}

#if ALONE
@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = call.lines.x + i32(id.x);
  if (index >= call.lines.y) { return; }
  enterCase(i32(id.z));
  relaxLine(lineAt(index), call.fresh == 1);
}
#endif

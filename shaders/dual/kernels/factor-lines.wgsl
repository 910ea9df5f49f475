// The block Thomas factorisation of each line. That of a vertex by itself is the inverse of its block.
#include "grid/lines"
#include "physics/pivot"

fn sideAlong(site: Site, own: Frozen, link: i32) -> Side {
  let other = frozenAt(base + links[link].near);
  return Side(linkAt(site, link, 0, own, other, true), other);
}

fn factorLine(line: Line) {
  var carried = Block();
  for (var place = line.first; place <= line.last; place++) {
    let site = siteOn(place);
    let vertex = vertices[site.cell];
    let own = frozenAt(base + site.cell);
    var block = inertiaBlock(own, call.implicitness);
    for (var link = vertex.first; link < vertex.end; link++) { addSide(&block, site, own, link, 0); }
    if (place > line.first) { subtractCarried(&block, sideAlong(site, own, vertex.beside - 1), carried); }
    invert(&block);
    storeFactor(base + site.cell, block);
    if (place < line.last) { carried = carriedOn(block, sideAlong(site, own, vertex.first)); }
  }
}

#if ALONE
@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (i32(id.x) >= call.lines.z) { return; }
  enterCase(i32(id.z));
  factorLine(lineAt(i32(id.x)));
}
#endif

// The block Thomas factorisation of each line.
#include "grid/lines"
#include "physics/pivot"

fn factorLine(line: Line) {
  var carried = Block();
  for (var position = 0; position < lineLength(line); position++) {
    let here = walkTo(line, position);
    let own = frozenAt(base + here.site.cell);
    var block = inertiaBlock(own, call.implicitness);
    addSide(&block, here.site, own, 0, 0);
    addSide(&block, here.site, own, 0, 1);
#if THREE_D
    addSide(&block, here.site, own, 2, 0);
    addSide(&block, here.site, own, 2, 1);
#endif
    let back = addSide(&block, here.site, own, 1, 1 - here.on);
    let on = addSide(&block, here.site, own, 1, here.on);
    subtractCarried(&block, back, carried);
    invert(&block);
    storeFactor(base + here.site.cell, block);
    carried = carriedOn(block, on);
  }
}

#if ALONE
@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (i32(id.x) >= call.lines.z) { return; }
  enterCase(i32(id.z));
  factorLine(lines[id.x]);
}
#endif

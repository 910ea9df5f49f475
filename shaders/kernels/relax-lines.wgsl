// Half a zebra Gauss-Seidel sweep: solves each line of one colour exactly, given the lines beside it.
#include "grid/lines"
#include "physics/factors"
#include "physics/jacobian"

var<storage, read> residual: array<Packed>;
var<storage, read_write> correction: array<Packed>;

fn lateral(here: Walk, own: Frozen, direction: i32, upper: i32) -> Vector {
  let column = here.beside[direction + upper];
  if (column < 0 || call.fresh == 1) { return Vector(); }
  let slot = base + column + here.site.at.y * call.level.cells.x;
  let other = frozenAt(slot);
  return coupling(linkAt(here.site, direction, upper, own, other, true), other, unpack(correction[slot]));
}

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = call.lines[call.colour] + i32(id.x);
  if (index >= call.lines[call.colour + 1]) { return; }
  enterCase(i32(id.z));
  let line = lines[index];

  var last = frozenAt(base + walkTo(line, 0).site.cell);
  var x = Vector();
  for (var position = 0; position < lineLength(line); position++) {
    let here = walkTo(line, position);
    let slot = base + here.site.cell;
    let own = frozenAt(slot);
    var balance = unpack(residual[slot]) * (1 / call.implicitness) + lateral(here, own, 0, 0) + lateral(here, own, 0, 1);
#if THREE_D
    balance += lateral(here, own, 2, 0) + lateral(here, own, 2, 1);
#endif
    balance += coupling(linkAt(here.site, 1, 1 - here.on, own, last, true), last, x);
    x = product(factorAt(slot), balance) * -1;
    correction[slot] = pack(x);
    last = own;
  }

  for (var position = lineLength(line) - 2; position >= 0; position--) {
    let here = walkTo(line, position);
    let slot = base + here.site.cell;
    let own = frozenAt(slot);
    x = unpack(correction[slot]) - product(factorAt(slot), coupling(linkAt(here.site, 1, here.on, own, last, true), last, x));
    correction[slot] = pack(x);
    last = own;
  }
}

// Half a zebra Gauss-Seidel sweep: solves each line of one colour exactly, given the lines beside it.
#include "grid/lines"
#include "physics/factors"
#include "physics/jacobian"

var<storage, read> residual: array<Packed>;
var<storage, read_write> correction: array<Packed>;

#if ALONE
fn isFresh() -> bool { return call.fresh == 1; }
#endif

fn lateral(here: Walk, own: Frozen, direction: i32, upper: i32) -> Vector {
  let column = here.beside[direction + upper];
  if (column < 0 || isFresh()) { return Vector(); }
  let slot = base + column + here.site.at.y * call.level.cells.x;
  let other = frozenAt(slot);
  return coupling(linkAt(here.site, direction, upper, own, other, true), other, unpack(correction[slot]));
}

// The residual, and the pull of the lines beside.
fn balanceAt(here: Walk, own: Frozen) -> Vector {
  var balance = unpack(residual[base + here.site.cell]) * (1 / call.implicitness) + lateral(here, own, 0, 0) + lateral(here, own, 0, 1);
#if THREE_D
  balance += lateral(here, own, 2, 0) + lateral(here, own, 2, 1);
#endif
  return balance;
}

#if SCANNED
#include "grid/scan"

alias Gain = mat4x4f;
alias Value = vec4f;

fn store(slot: i32, x: Value) { correction[slot] = x; }

fn termAt(line: Line, position: i32, back: bool, first: bool) -> Term {
  let here = walkTo(line, position);
  let slot = base + here.site.cell;
  let own = frozenAt(slot);
  let block = factorAt(slot);
  var factor = Gain(-block[0], -block[1], -block[2], -block[3]);
  if (TRANSPOSED) { factor = transpose(factor); }
  var term = Term(Gain(), correction[slot]);
  if (!back) { term.value = factor * balanceAt(here, own); }
  if (first) { return term; }
  let last = frozenAt(base + walkTo(line, position + select(-1, 1, back)).site.cell);
  let link = linkAt(here.site, 1, select(1 - here.on, here.on, back), own, last, true);
  term.gain = factor * Gain(
    coupling(link, last, Value(1, 0, 0, 0)), coupling(link, last, Value(0, 1, 0, 0)),
    coupling(link, last, Value(0, 0, 1, 0)), coupling(link, last, Value(0, 0, 0, 1)),
  );
  return term;
}
#else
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
    let balance = balanceAt(here, own) + coupling(linkAt(here.site, 1, 1 - here.on, own, last, true), last, x);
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
#endif

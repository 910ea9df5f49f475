// A recurrence x(n) = value(n) + gain(n) x(n - 1) along a line, by a workgroup at once (Hillis and Steele 1986).
// Each round joins twice as many terms, so a stretch of 128 cells takes 7. The kernel names `Gain` and `Value`.

struct Term { gain: Gain, value: Value }

var<workgroup> terms: array<Term, LINE_GROUP>;
// The last x of the stretch before.
var<workgroup> carried: Value;

fn scan(lane: i32, own: Term) -> Value {
  var term = own;
  if (lane == 0) { term.value += term.gain * carried; }
  for (var reach = 1; reach < LINE_GROUP; reach *= 2) {
    terms[lane] = term;
    workgroupBarrier();
    if (lane >= reach) { term = Term(term.gain * terms[lane - reach].gain, term.value + term.gain * terms[lane - reach].value); }
    workgroupBarrier();
  }
  if (lane == LINE_GROUP - 1) { carried = term.value; }
  workgroupBarrier();
  return term.value;
}

// Solves a line by its two substitutions, whose terms the kernel gives. The first term of each has no gain.
@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  enterCase(i32(group.z));
  let line = lines[call.lines[call.colour] + i32(group.x)];
  let cells = lineLength(line);
  for (var way = 0; way < 2; way++) {
    for (var first = 0; first < cells; first += LINE_GROUP) {
      let n = first + i32(index);
      let position = select(n, cells - 1 - n, way == 1);
      var term = Term();
      if (n < cells) { term = termAt(line, position, way == 1, n == 0); }
      let x = scan(i32(index), term);
      if (n < cells) { store(base + walkTo(line, position).site.cell, x); }
    }
    storageBarrier();
  }
}

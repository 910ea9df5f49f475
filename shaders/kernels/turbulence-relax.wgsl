// Half a zebra sweep on the Spalart-Allmaras system, each line by the Thomas algorithm.
#include "physics/turbulence-lines"

var<storage, read> elimination: array<f32>;
var<storage, read_write> turbulenceCorrection: array<f32>;

fn lateral(here: Walk, column: i32) -> f32 {
  if (column < 0 || call.fresh == 1) { return 0; }
  return turbulenceCorrection[base + column + here.site.at.y * call.level.cells.x];
}

// The pull of the lines beside, less the residual.
fn sourceAt(here: Walk) -> f32 {
  let row = &turbulenceSystem[base + here.site.cell];
  var source = dot((*row).pulls[0], vec2f(lateral(here, here.beside.x), lateral(here, here.beside.y))) - (*row).own.y;
#if THREE_D
  source += dot((*row).pulls[2], vec2f(lateral(here, here.beside.z), lateral(here, here.beside.w)));
#endif
  return source;
}

#if SCANNED
#include "grid/scan"

alias Gain = f32;
alias Value = f32;

fn store(slot: i32, x: Value) { turbulenceCorrection[slot] = x; }

fn termAt(line: Line, position: i32, back: bool, first: bool) -> Term {
  let here = walkTo(line, position);
  let slot = base + here.site.cell;
  let gain = select(elimination[slot] * pullsAlong(here)[i32(back)], 0, first);
  if (back) { return Term(gain, turbulenceCorrection[slot]); }
  return Term(gain, elimination[slot] * sourceAt(here));
}
#else
@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = call.lines[call.colour] + i32(id.x);
  if (index >= call.lines[call.colour + 1]) { return; }
  enterCase(i32(id.z));
  let line = lines[index];

  var value = 0.0;
  for (var position = 0; position < lineLength(line); position++) {
    let here = walkTo(line, position);
    let slot = base + here.site.cell;
    value = elimination[slot] * (sourceAt(here) + pullsAlong(here).x * value);
    turbulenceCorrection[slot] = value;
  }
  for (var position = lineLength(line) - 2; position >= 0; position--) {
    let here = walkTo(line, position);
    let slot = base + here.site.cell;
    value = turbulenceCorrection[slot] + elimination[slot] * pullsAlong(here).y * value;
    turbulenceCorrection[slot] = value;
  }
}
#endif

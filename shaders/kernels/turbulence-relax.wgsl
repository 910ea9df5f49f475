// Half a zebra sweep on the Spalart-Allmaras system, each line by the Thomas algorithm.
#include "grid/lines"
#include "physics/turbulence-system"

var<storage, read> turbulenceSystem: array<TurbulenceRow>;
var<storage, read_write> turbulenceCorrection: array<f32>;
var<storage, read_write> elimination: array<f32>;

fn lateral(here: Walk, column: i32) -> f32 {
  if (column < 0 || call.fresh == 1) { return 0; }
  return turbulenceCorrection[base + column + here.site.at.y * call.level.cells.x];
}

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = call.lines[call.colour] + i32(id.x);
  if (index >= call.lines[call.colour + 1]) { return; }
  enterCase(i32(id.z));
  let line = lines[index];

  var upper = 0.0;
  var value = 0.0;
  for (var position = 0; position < lineLength(line); position++) {
    let here = walkTo(line, position);
    let slot = base + here.site.cell;
    let row = turbulenceSystem[slot];
    var source = dot(row.pulls[0], vec2f(lateral(here, here.beside.x), lateral(here, here.beside.y))) - row.own.y;
#if THREE_D
    source += dot(row.pulls[2], vec2f(lateral(here, here.beside.z), lateral(here, here.beside.w)));
#endif
    let along = select(row.pulls[1].yx, row.pulls[1], here.on == 1);
    let pivot = 1 / (row.own.x - along.x * upper);
    value = pivot * (source + along.x * value);
    upper = pivot * along.y;
    turbulenceCorrection[slot] = value;
    elimination[slot] = upper;
  }
  for (var position = lineLength(line) - 2; position >= 0; position--) {
    let slot = base + walkTo(line, position).site.cell;
    value = turbulenceCorrection[slot] + elimination[slot] * value;
    turbulenceCorrection[slot] = value;
  }
}

// One colour of a sweep on a model's system, each line by the Thomas algorithm.
#include "grid/lines"
#include "physics/turbulence-system"

var<storage, read> turbulenceSystem: array<TurbulenceRow>;
var<storage, read> turbulencePulls: array<array<Scalars, PULLS>>;
var<storage, read> turbulencePivots: array<Scalars>;
var<storage, read_write> turbulenceCorrection: array<Scalars>;

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = call.lines.x + i32(id.x);
  if (index >= call.lines.y) { return; }
  enterCase(i32(id.z));
  let line = lineAt(index);

  var value = Scalars();
  for (var place = line.first; place <= line.last; place++) {
    let slot = base + lines[place];
    let first = vertices[lines[place]].first;
    let solved = solvedLinks(line, place, call.fresh == 1);
    var source = -turbulenceSystem[slot].residual;
    for (var link = solved.x; link < min(solved.y, first + PULLS); link++) {
      source += turbulencePulls[slot][link - first] * turbulenceCorrection[base + links[link].near];
    }
    value = turbulencePivots[slot] * source;
    turbulenceCorrection[slot] = value;
  }
  for (var place = line.last - 1; place >= line.first; place--) {
    let slot = base + lines[place];
    value = turbulenceCorrection[slot] + turbulencePivots[slot] * turbulencePulls[slot][0] * value;
    turbulenceCorrection[slot] = value;
  }
}

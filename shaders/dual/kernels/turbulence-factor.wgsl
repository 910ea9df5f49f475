// The inverse pivots of the Thomas algorithm for each line of a model's system.
#include "grid/lines"
#include "physics/turbulence-system"

var<storage, read> turbulenceSystem: array<TurbulenceRow>;
var<storage, read> turbulencePulls: array<array<Scalars, PULLS>>;
var<storage, read_write> turbulencePivots: array<Scalars>;

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (i32(id.x) >= call.lines.z) { return; }
  enterCase(i32(id.z));
  let line = lineAt(i32(id.x));
  var upper = Scalars();
  for (var place = line.first; place <= line.last; place++) {
    let slot = base + lines[place];
    let pivot = 1 / (turbulenceSystem[slot].diagonal - turbulencePulls[slot][i32(place < line.last)] * upper);
    turbulencePivots[slot] = pivot;
    upper = pivot * turbulencePulls[slot][0];
  }
}

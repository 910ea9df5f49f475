// Implicit residual smoothing along one direction, by the Thomas algorithm, an invocation to a line.
// Direction 0 starts from the residual.
#include "physics/waves"

var<storage, read> start: array<Packed>;
var<storage, read> residual: array<Packed>;
var<storage, read> timeStep: array<vec4f>;
var<storage, read_write> elimination: array<f32>;
var<storage, read_write> correction: array<Packed>;

// The explicit change: minus the time step times the preconditioned residual.
fn explicitChange(slot: i32, step: f32) -> Vector {
  let flow = flowOf(unpack(start[slot]));
  // Jameson 1984: a source that vanishes with the error in total enthalpy. Unsmoothed, it would outweigh the step in a wake.
  let excess = flow.enthalpy - 1 / (GAMMA - 1) - 0.5 * dot(freeStream(), freeStream());
  let change = unpack(residual[slot]) * -step;
  let source = vector(0, Space(), -call.enthalpyDamping * flow.density * excess);
#if PRECONDITIONED
  return source + applyWaves(wavesAt(flow.velocity, flow.soundSquared, Space()), WaveMatrix(1, cutoff() - 1, 0, 0), change);
#else
  return source + change;
#endif
}

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cells = call.level.cells;
  let direction = call.direction;
  // The two directions that number the lines.
  let first = i32(direction == 0);
  let second = 2 - i32(direction == 2);
  if (i32(id.x) >= cells[first]) { return; }
  enterCase(i32(id.z));
  let stride = strideIn(cells, direction);
  var slot = base + i32(id.x) * strideIn(cells, first) + i32(id.y) * strideIn(cells, second);

  var upper = 0.0;
  var value = Vector();
  for (var n = 0; n < cells[direction]; n++) {
    let local = timeStep[slot];
    let smoothing = local[direction];
    let pivot = 1 / (1 + smoothing * (2 - upper));
    var source: Vector;
    if (direction == 0) { source = explicitChange(slot, local.w); } else { source = unpack(correction[slot]); }
    upper = smoothing * pivot;
    value = (source + value * smoothing) * pivot;
    elimination[slot] = upper;
    correction[slot] = pack(value);
    slot += stride;
  }
  slot -= stride;
  for (var n = 1; n < cells[direction]; n++) {
    slot -= stride;
    value = unpack(correction[slot]) + value * elimination[slot];
    correction[slot] = pack(value);
  }
}

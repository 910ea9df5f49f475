// Averages the solver's cell states to the nodes of a drawn sheet. The result is a vertex buffer, since
// compatibility-level adapters allow no storage buffers in a vertex shader.

struct Sampling {
  dimension: u32,
  quantity: u32,
  dynamicPressure: f32,
  rowNodes: u32,
}

@group(0) @binding(0) var<uniform> sampling: Sampling;
@group(0) @binding(1) var<storage, read> state: array<f32>;
@group(0) @binding(2) var<storage, read> around: array<vec4i>;
// How much of another cell is mixed into each, and how far on that is: along the span in a slice, outward at a wall.
@group(0) @binding(3) var<storage, read> blend: array<vec2f>;
// The chosen quantity, and the Mach number for the sonic line.
@group(0) @binding(4) var<storage, read_write> values: array<vec2f>;
// The largest keys of minus the quantity and of the quantity.
@group(0) @binding(5) var<storage, read_write> extent: array<atomic<u32>, 2>;

// There are no float atomics, so floats are mapped to integers of the same order.
fn orderedKey(value: f32) -> u32 {
  let bits = bitcast<u32>(value);
  return select(bits | 0x80000000u, ~bits, bits >= 0x80000000u);
}

fn widen(end: u32, value: f32) {
  let key = orderedKey(value);
  if (key > atomicLoad(&extent[end])) { atomicMax(&extent[end], key); }
}

fn mixed(at: u32, share: vec2f) -> f32 {
  return mix(state[at], state[i32(at) + i32(share.y) * i32(sampling.dimension + 2u)], share.x);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let node = id.x + sampling.rowNodes * id.y;
  if (node >= arrayLength(&values)) { return; }
  let dimension = sampling.dimension;
  let share = blend[node];

  var velocity = vec3f();
  var gauge = vec2f();
  var count = 0.0;
  for (var corner = 0; corner < 4; corner++) {
    let cell = around[node][corner];
    if (cell < 0) { break; }
    let at = u32(cell) * (dimension + 2u);
    velocity += vec3f(mixed(at, share), mixed(at + 1u, share), select(0.0, mixed(at + 2u, share), dimension == 3u));
    gauge += vec2f(mixed(at + dimension, share), mixed(at + dimension + 1u, share));
    count += 1.0;
  }
  gauge /= count;
  let density = max(1.0 + gauge.x, LEAST_STATE);
  let pressure = max(1.0 + GAMMA * gauge.y, LEAST_STATE);
  let mach = length(velocity / count) * sqrt(density / pressure);
  let entropy = (log(pressure) - GAMMA * log(density)) / (GAMMA - 1.0);

  // In the order of src/app/render/quantities.ts.
  var quantities = array(mach, gauge.y / sampling.dynamicPressure, density, entropy);
  let value = quantities[sampling.quantity];
  values[node] = vec2f(value, mach);
  widen(0u, -value);
  widen(1u, value);
}

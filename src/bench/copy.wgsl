// Reads and writes one vec4 for each cell, and does nothing else: the most that any kernel could move.

@group(0) @binding(0) var<storage, read> source: array<vec4f>;
@group(0) @binding(1) var<storage, read_write> copy: array<vec4f>;

@compute @workgroup_size(128)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = id.x + 128u * groups.x * id.y;
  if (cell < arrayLength(&source)) { copy[cell] = source[cell]; }
}

// The larger of two positive differences, up to twice the smaller.
fn limitedSize(a: vec3f, b: vec3f) -> vec3f { return min(max(a, b), 2 * min(a, b)); }

// The smaller of two positive differences.
fn limitedSize(a: vec3f, b: vec3f) -> vec3f { return min(a, b); }

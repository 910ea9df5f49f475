// The harmonic mean of two positive differences.
fn limitedSize(a: vec3f, b: vec3f) -> vec3f { return 2 * a * b / max(a + b, vec3f(1e-30)); }

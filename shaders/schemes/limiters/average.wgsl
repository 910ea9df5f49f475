// Limited averages. The includer supplies `limitedSize`.
#include "physics/slopes"

// Zero for differences of opposite sign, and their plain mean where both are below the threshold.
fn limitedAverage3(a: vec3f, b: vec3f, threshold: vec3f) -> vec3f {
  let limited = 0.5 * (sign(a) + sign(b)) * limitedSize(abs(a), abs(b));
  let size = (abs(a) + abs(b)) / threshold;
  return limited + (0.5 * (a + b) - limited) / (1 + size * size);
}

fn limitedAverage(a: Slopes, b: Slopes, threshold: Slopes) -> Slopes {
  return Slopes(limitedAverage3(a[0], b[0], threshold[0]), limitedAverage3(a[1], b[1], threshold[1]));
}

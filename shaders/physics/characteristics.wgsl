// The eigenvectors of a cell's preconditioned flux Jacobian along one mesh direction. The fast and slow acoustic
// waves take the places of mass and energy. Between them lies the tangential momentum with entropy in place of
// its normal part, which needs no tangents.
#include "grid/faces"
#include "physics/frozen"
#include "physics/waves"

fn wavesAlong(site: Site, cell: Frozen, direction: i32) -> Waves {
  let lower = faceAt(site, direction, 0);
  let upper = faceAt(site, direction, 1);
  return wavesAt(cell.velocity, cell.soundSquared, normalize(lower.normal * lower.area + upper.normal * upper.area));
}

// Multiplies the fast, convected and slow waves by a number each.
fn byFamily(factors: vec3f, x: Vector) -> Vector {
  return vector(factors.x * massOf(x), factors.y * momentumOf(x), factors.z * energyOf(x));
}

// Splits a change of the conserved variables into waves. `pressureScale` preconditions it on the way.
fn splitWaves(waves: Waves, x: Vector, pressureScale: f32) -> Vector {
  let p = inner(pressureRow(waves), x);
  let q = inner(normalRow(waves), x);
  let swap = sqrt(waves.soundSquared) * (massOf(x) - p / waves.soundSquared) - q;
  let mean = pressureScale * p + (waves.drift - cutoff() * waves.normalSpeed) * q;
  return vector(mean + waves.sound * q, momentumOf(x) - waves.velocity * massOf(x) + swap * waves.normal, mean - waves.sound * q);
}

fn joinWaves(waves: Waves, x: Vector) -> Vector {
  let q = (massOf(x) - energyOf(x)) / (2 * waves.sound);
  let p = 0.5 * (massOf(x) + energyOf(x)) - (waves.drift - cutoff() * waves.normalSpeed) * q;
  let entropy = dot(waves.normal, momentumOf(x));
  let mass = entropy / sqrt(waves.soundSquared) + p / waves.soundSquared;
  let momentum = momentumOf(x) + (q - entropy) * waves.normal + waves.velocity * mass;
  return vector(mass, momentum, p / (GAMMA - 1) + dot(waves.velocity, momentum - 0.5 * mass * waves.velocity));
}

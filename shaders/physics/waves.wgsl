// Matrices that share their eigenvectors with the flux Jacobian A of a face, in the matrix-free form of
// Swanson and Turkel 1992, extended to the preconditioner G of Weiss and Smith 1995. With P and Q the
// changes of pressure and of density times normal velocity that a vector x stands for,
//
//   M x = identity x + (pressure P / c^2 + cross Q) (1, u, H) + (cross P + normal Q) (0, n, qn).
#include "grid/site"
#include "physics/flow"

struct Waves {
  velocity: Space,
  soundSquared: f32,
  normal: Space,
  normalSpeed: f32,
  // The same, less the speed of a face that moves.
  relativeSpeed: f32,
  // The two acoustic speeds are `drift` plus and minus `sound`.
  drift: f32,
  sound: f32,
  spectralRadius: f32,
}

struct WaveMatrix { identity: f32, pressure: f32, normal: f32, cross: f32 }

fn wavesAt(velocity: Space, soundSquared: f32, normal: Space) -> Waves {
  let normalSpeed = dot(velocity, normal);
  let drift = 0.5 * (1 + cutoff()) * normalSpeed;
  let lag = 0.5 * (1 - cutoff()) * normalSpeed;
  let sound = sqrt(lag * lag + cutoff() * soundSquared);
  return Waves(velocity, soundSquared, normal, normalSpeed, normalSpeed, drift, sound, abs(drift) + sound);
}

fn wavesBetween(left: Flow, right: Flow, normal: Space) -> Waves {
  return wavesAt(0.5 * (left.velocity + right.velocity), 0.5 * (left.soundSquared + right.soundSquared), normal);
}

// G |A / G| times `scale`. `least` raises the standard floors under the wave speeds.
fn absolute(waves: Waves, least: f32, weight: f32, scale: f32) -> WaveMatrix {
  let acousticFloor = max(ACOUSTIC_FLOOR, least) * waves.spectralRadius;
  let fast = max(abs(waves.drift + waves.sound), acousticFloor);
  let slow = max(abs(waves.drift - waves.sound), acousticFloor);
  var thickness = clamp(2 * weight - 1, THIN_FLOOR_SHARE, 1);
#if VISCOUS
  thickness *= mix(1, thickness * thickness, cases.conditions[caseIndex].laminar);
#endif
  let convective = max(abs(waves.relativeSpeed), max(CONVECTIVE_FLOOR * thickness, least) * waves.spectralRadius);
  // On the two acoustic waves the modulus is the straight line `offset + slope * speed`.
  let slope = 0.5 * (fast - slow) / waves.sound;
  let offset = 0.5 * (fast + slow) - slope * waves.drift;
  let excess = slope * waves.relativeSpeed - convective;
  return WaveMatrix(scale * convective, scale * (offset / cutoff() + excess), scale * (offset + excess), scale * slope);
}

// The part of A, times the area, that carries waves out of the cell (side 1) or into it (side -1).
fn split(waves: Waves, least: f32, weight: f32, area: f32, side: f32) -> WaveMatrix {
  let half = 0.5 * area;
  let modulus = absolute(waves, least, weight, side * half);
  return WaveMatrix(modulus.identity + half * waves.relativeSpeed, modulus.pressure, modulus.normal, modulus.cross + half);
}

fn pressureRow(waves: Waves) -> Vector {
  return vector(0.5 * dot(waves.velocity, waves.velocity), -waves.velocity, 1) * (GAMMA - 1);
}

fn normalRow(waves: Waves) -> Vector { return vector(-waves.normalSpeed, waves.normal, 0); }

fn massColumn(waves: Waves) -> Vector {
  let enthalpy = waves.soundSquared * (1 / (GAMMA - 1)) + 0.5 * dot(waves.velocity, waves.velocity);
  return vector(1, waves.velocity, enthalpy);
}

fn forceColumn(waves: Waves) -> Vector { return vector(0, waves.normal, waves.normalSpeed); }

fn applyTransposedWaves(waves: Waves, m: WaveMatrix, y: Vector) -> Vector {
  let mass = inner(massColumn(waves), y);
  let force = inner(forceColumn(waves), y);
  return y * m.identity
    + pressureRow(waves) * (m.pressure * mass / waves.soundSquared + m.cross * force)
    + normalRow(waves) * (m.cross * mass + m.normal * force);
}

fn applyWaves(waves: Waves, m: WaveMatrix, x: Vector) -> Vector {
  let p = inner(pressureRow(waves), x);
  let q = inner(normalRow(waves), x);
  return x * m.identity
    + massColumn(waves) * (m.pressure * p / waves.soundSquared + m.cross * q)
    + forceColumn(waves) * (m.cross * p + m.normal * q);
}

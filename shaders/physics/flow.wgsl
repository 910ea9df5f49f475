// The gas in one cell. States hold density and pressure less their free-stream values.
#include "physics/vector"

struct Flow {
  excess: f32,
  density: f32,
  velocity: Space,
  gauge: f32,
  pressure: f32,
  // The squared speed of sound, which in our units is also the temperature.
  soundSquared: f32,
  // Total enthalpy per unit mass.
  enthalpy: f32,
}

fn flowOf(state: Vector) -> Flow {
  let density = 1 + massOf(state);
  let velocity = momentumOf(state);
  let pressure = FREE_STREAM_PRESSURE + energyOf(state);
  let soundSquared = GAMMA * pressure / density;
  let enthalpy = soundSquared * (1 / (GAMMA - 1)) + 0.5 * dot(velocity, velocity);
  return Flow(massOf(state), density, velocity, energyOf(state), pressure, soundSquared, enthalpy);
}

// The rise of temperature from one cell to another. Differences of the stored values keep their digits when the flow is slow.
fn warmingBetween(own: Flow, other: Flow) -> f32 {
  return (GAMMA * (other.gauge - own.gauge) - own.soundSquared * (other.excess - own.excess)) / other.density;
}

// Mass, momentum and total energy per unit volume, each less a constant.
fn conserved(flow: Flow) -> Vector {
  let momentum = flow.density * flow.velocity;
  return vector(flow.excess, momentum, flow.gauge * (1 / (GAMMA - 1)) + 0.5 * dot(momentum, flow.velocity));
}

// The Euler flux per unit area between two cells, in the form that conserves kinetic energy (Jameson 2017).
// The mean of the two cells' own fluxes would let opposed jets drive each other in the thin cells at a
// stagnation point. Gauge pressure serves, since a cell's faces sum to zero.
fn centralFlux(left: Flow, right: Flow, normal: Space) -> Vector {
  let massFlux = 0.5 * dot(left.density * left.velocity + right.density * right.velocity, normal);
  let momentum = massFlux * (left.velocity + right.velocity) + (left.gauge + right.gauge) * normal;
  return vector(massFlux, 0.5 * momentum, 0.5 * massFlux * (left.enthalpy + right.enthalpy));
}

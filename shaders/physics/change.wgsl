#include "grid/site"

// The share of a change that keeps a state's density and pressure well away from zero.
fn safeShare(state: Vector, change: Vector) -> f32 {
  let size = max(abs(massOf(change)) / (1 + massOf(state)), abs(energyOf(change)) / (cutoff() * (FREE_STREAM_PRESSURE + energyOf(state))));
  return LARGEST_CHANGE / max(LARGEST_CHANGE, size);
}

#include "physics/vector"

struct Face {
  normal: Space,
  area: f32,
  // See `faceWeights` in src/mesh/face-weights.ts.
  weight: f32,
  velocity: Space,
}

struct Span {
  // From the cell's centre to its neighbour's.
  step: Space,
  // The face area over the normal part of that step.
  conductance: f32,
}

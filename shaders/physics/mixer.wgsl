// The books of Anderson acceleration for one case; see src/solver/mixing.ts.
#include "grid/site"

struct Mixer {
  // The closed slots, the newest slot, whether that is open, and whether the last step was a mix.
  count: f32,
  newest: f32,
  open: f32,
  mixed: f32,
  // The gain of defect correction in the last cycle.
  gain: f32,
  // The change that progress is measured from, and the cycles since.
  least: f32,
  idle: f32,
  // For the mixing kernels: the slot to close, if any, and the factor that brings it to the present gain.
  closing: f32,
  carry: f32,
  // The circulation that belongs to x.
  circulation: f32,
  @align(16) weights: array<f32, MOST_DEPTH>,
  // By slot: dg for the angle of the stream and the circulation, and the sketch of df.
  stream: array<vec2f, MOST_DEPTH>,
  sketches: array<array<vec4f, SKETCH_BUCKETS>, MOST_DEPTH>,
}

var<storage, read_write> mixer: array<Mixer>;

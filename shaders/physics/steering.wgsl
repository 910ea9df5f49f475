// Steering to a target lift.
#include "grid/site"
#include "grid/sums"

// The turn of the stream, in radians, that a lift calls for.
fn turnFor(conditions: Conditions, lift: f32) -> f32 {
  return clamp(conditions.turnGain * (conditions.targetLift - lift), -LARGEST_TURN, LARGEST_TURN);
}

// The stream, turned by a small angle. A GPU's own sine is too rough for this.
fn turned(stream: vec3f, turn: f32) -> vec3f {
  let speed = length(stream);
  let sine = clamp((stream[UP] + turn * stream.x) / speed, -LARGEST_SINE, LARGEST_SINE);
  var velocity = vec3f(sqrt(1 - sine * sine), 0, 0);
  velocity[UP] = sine;
  return speed * velocity;
}

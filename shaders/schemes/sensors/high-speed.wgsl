// The TVD switch, and a term that grows towards vacuum, where the wake of a blunt body would never settle.
#include "schemes/sensors/tvd-switch"

fn shockSensor(s: Stencil) -> f32 {
  let rarity = max(0, 1 - 0.5 * (s.left.pressure + s.right.pressure) / (RAREFIED_BELOW * FREE_STREAM_PRESSURE));
  return halfTvdSwitch(s) + VACUUM_SENSOR * rarity * rarity;
}

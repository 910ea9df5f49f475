// Swanson and Turkel 1992.
#include "schemes/sensors/tvd-switch"

fn shockSensor(s: Stencil) -> f32 { return halfTvdSwitch(s); }

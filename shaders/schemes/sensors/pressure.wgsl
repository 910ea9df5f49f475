// Jameson, Schmidt and Turkel 1981.
#include "schemes/sensors/bend"

fn shockSensor(s: Stencil) -> f32 { return pressureBend(s); }

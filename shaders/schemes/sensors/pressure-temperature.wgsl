// Temperature shows the contact surfaces that pressure does not (Yoon, Jameson and Kwak 1995).
#include "schemes/sensors/bend"

fn shockSensor(s: Stencil) -> f32 {
  let across = s.right.soundSquared - s.left.soundSquared;
  let behind = select(across, s.left.soundSquared - s.farLeft.soundSquared, s.outer.x >= 0);
  let ahead = select(across, s.farRight.soundSquared - s.right.soundSquared, s.outer.y >= 0);
  return max(pressureBend(s), relativeBend(s.left.soundSquared, s.right.soundSquared, behind, across, ahead));
}

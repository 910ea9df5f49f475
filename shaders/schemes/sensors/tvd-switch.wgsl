// The switch of Swanson and Turkel 1992, equation 6.5. Half of it is the coefficient of first differences,
// which reaches that of upwinding, and no more, at the foot of a strong shock.
fn tvdSwitch(pressure: f32, below: f32, above: f32) -> f32 {
  let bend = above - below;
  return abs(bend) / ((1 - TVD_WEIGHT) * (abs(below) + abs(above)) + TVD_WEIGHT * (4 * pressure + bend));
}

fn halfTvdSwitch(s: Stencil) -> f32 {
  return 0.5 * max(
    tvdSwitch(s.left.pressure, s.behind.pressure, s.across.pressure),
    tvdSwitch(s.right.pressure, s.across.pressure, s.ahead.pressure),
  );
}

// The second difference of a positive quantity over its sum, at the larger of the two cells beside a face.
fn relativeBend(left: f32, right: f32, behind: f32, across: f32, ahead: f32) -> f32 {
  let leftBend = across - behind;
  let rightBend = ahead - across;
  return max(abs(leftBend) / (4 * left + leftBend), abs(rightBend) / (4 * right + rightBend));
}

fn pressureBend(s: Stencil) -> f32 {
  return relativeBend(s.left.pressure, s.right.pressure, s.behind.pressure, s.across.pressure, s.ahead.pressure);
}

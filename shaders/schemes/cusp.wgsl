// The convective upwind and split pressure scheme, in the E-CUSP form of Nemec and Zingg 2000.
#include LIMITER
#include "schemes/limiters/average"
#include "physics/reconstruction"

fn dissipativeFlux(s: Stencil) -> Vector {
  let slopes = primitiveSlopes(s);
  let half = limitedAverage(slopes.behind, slopes.ahead, primitiveThreshold(s)) * 0.5;
  let left = extrapolated(s.left, half);
  let right = extrapolated(s.right, half * -1);
  let waves = roeWaves(left, right, s.face.normal);

  let speed = 0.5 * dot(left.velocity + right.velocity, s.face.normal);
  let slowWave = sign(speed) * waves.normalSpeed - sqrt(waves.soundSquared);
  let beta = sign(speed) * clamp((abs(speed) + slowWave) / max(abs(speed) - slowWave, 1e-30), 0, 1);
  let rounding = CUSP_ROUNDING * clamp(2 * s.face.weight - 1, THIN_FLOOR_SHARE, 1) * waves.spectralRadius;
  let rounded = select(abs(speed), 0.5 * (rounding + speed * speed / rounding), abs(speed) < rounding);

  var jump = conserved(right) - conserved(left);
#if PRECONDITIONED
  jump += massColumn(waves) * ((1 / cutoff() - 1) * (right.gauge - left.gauge) / waves.soundSquared);
#endif
  let fluxJump = centralFlux(right, right, s.face.normal) - centralFlux(left, left, s.face.normal);
  return upwindDissipation(s, left, right, jump * (rounded - beta * speed) + fluxJump * beta);
}

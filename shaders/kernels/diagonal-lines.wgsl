// One factor of diagonal ADI: a scalar pentadiagonal solve for each characteristic variable, an invocation to
// a line. Direction 0 starts from the residual.
#include "physics/characteristics"
#include "physics/factor-face"

// The two upper diagonals after elimination, for each wave family.
struct Bands { near: vec3f, far: vec3f }

var<storage, read> residual: array<Packed>;
var<storage, read_write> bands: array<Bands>;
var<storage, read_write> correction: array<Packed>;

// For each wave family, a face's central, first-difference and third-difference coefficients.
struct Terms { central: vec3f, second: vec3f, fourth: vec3f }

fn termsAt(first: vec3i, n: i32) -> Terms {
  let link = factorFace(first, n);
  let waves = link.waves;
  let m = link.modulus;
  let speeds = vec3f(waves.drift + waves.sound, waves.normalSpeed, waves.drift - waves.sound);
  // The modulus of the acoustic speeds is a straight line, whose slope is `cross`.
  let moduli = m.identity + vec3f(1, 0, 1) * (m.normal + m.cross * (speeds - waves.normalSpeed));
  let half = select(0, 0.5 * link.area, n > 0 && n < cellsOnLine());
  return Terms(half * speeds, link.second * moduli + link.diffusion, link.fourth * moduli);
}

struct Row { bands: Bands, value: Vector }

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let first = enterLine(id);
  if (any(first >= call.level.cells)) { return; }

  var lower = termsAt(first, 0);
  var one = Row();
  var two = Row();
  for (var n = 0; n < cellsOnLine(); n++) {
    let site = siteOnLine(first, n);
    let slot = base + site.cell;
    let own = frozenAt(slot);
    let upper = termsAt(first, n + 1);
    let inertia = own.inertia / call.implicitness;
    var source: Vector;
    if (call.direction == 0) { source = unpack(residual[slot]) * (-1 / call.implicitness); } else { source = unpack(correction[slot]) * inertia; }
    source = splitWaves(wavesAlong(site, own, call.direction), source, select(1, cutoff(), call.direction == 0));

    let back = -lower.central - lower.second - 3 * lower.fourth - upper.fourth - lower.fourth * two.bands.near;
    let diagonal = inertia + lower.second + upper.second + 3 * (lower.fourth + upper.fourth);
    let pivot = 1 / (diagonal - lower.fourth * two.bands.far - back * one.bands.near);
    let on = upper.central - upper.second - 3 * upper.fourth - lower.fourth - back * one.bands.far;
    let value = byFamily(pivot, source - byFamily(lower.fourth, two.value) - byFamily(back, one.value));
    two = one;
    one = Row(Bands(pivot * on, pivot * upper.fourth), value);
    bands[slot] = one.bands;
    correction[slot] = pack(value);
    lower = upper;
  }

  var next = Vector();
  var beyond = Vector();
  for (var n = cellsOnLine() - 1; n >= 0; n--) {
    let site = siteOnLine(first, n);
    let slot = base + site.cell;
    let value = unpack(correction[slot]) - byFamily(bands[slot].near, next) - byFamily(bands[slot].far, beyond);
    correction[slot] = pack(joinWaves(wavesAlong(site, frozenAt(slot), call.direction), value));
    beyond = next;
    next = value;
  }
}

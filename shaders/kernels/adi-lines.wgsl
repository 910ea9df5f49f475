// One factor of block ADI for a section: a block pentadiagonal solve, an invocation to a line.
// Direction 0 starts from the residual.
#include "physics/factor-face"

// The two upper blocks after elimination.
struct Bands { near: mat4x4f, far: mat4x4f }

var<storage, read> residual: array<Packed>;
var<storage, read_write> blockBands: array<Bands>;
var<storage, read_write> correction: array<Packed>;

const IDENTITY = mat4x4f(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

fn outer(column: Vector, row: Vector) -> mat4x4f {
  return mat4x4f(column * row.x, column * row.y, column * row.z, column * row.w);
}

fn matrixOf(waves: Waves, m: WaveMatrix) -> mat4x4f {
  let p = pressureRow(waves);
  let q = normalRow(waves);
  return IDENTITY * m.identity
    + outer(massColumn(waves), p * (m.pressure / waves.soundSquared) + q * m.cross)
    + outer(forceColumn(waves), p * m.cross + q * m.normal);
}

fn inverseOf(matrix: mat4x4f) -> mat4x4f {
  var block = Block(matrix[0], matrix[1], matrix[2], matrix[3]);
  invert(&block);
  return mat4x4f(block[0], block[1], block[2], block[3]);
}

// A face's central, first-difference and third-difference blocks.
struct Terms { central: mat4x4f, second: mat4x4f, fourth: mat4x4f }

fn termsAt(first: vec3i, n: i32) -> Terms {
  let link = factorFace(first, n);
  let waves = link.waves;
  let outward = f32(n == cellsOnLine()) - f32(n == 0);
  let central = matrixOf(waves, WaveMatrix(0.5 * link.area * waves.normalSpeed, 0, 0, 0.5 * link.area));
  let modulus = matrixOf(waves, link.modulus);
  var second = modulus * link.second;
  if (link.closed) {
    // A wall lets nothing through, and pushes back with the wave that it reflects.
    let push = pressureRow(waves) * outward + normalRow(waves) * sqrt(cutoff() * waves.soundSquared);
    second = outer(vector(0, waves.normal * link.area, 0), push) - central * outward;
  }
  return Terms(central * (1 - abs(outward)), second + IDENTITY * link.diffusion, modulus * link.fourth);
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
    let slot = base + siteOnLine(first, n).cell;
    let upper = termsAt(first, n + 1);
    let columns = inertiaBlock(frozenAt(slot), call.implicitness);
    let inertia = mat4x4f(columns[0], columns[1], columns[2], columns[3]);
    var source: Vector;
    if (call.direction == 0) { source = residual[slot] * (-1 / call.implicitness); } else { source = inertia * correction[slot]; }

    let back = (lower.central + lower.second + 3 * lower.fourth + upper.fourth + lower.fourth * two.bands.near) * -1;
    let diagonal = inertia + lower.second + upper.second + 3 * (lower.fourth + upper.fourth);
    let pivot = inverseOf(diagonal - lower.fourth * two.bands.far - back * one.bands.near);
    let on = upper.central - upper.second - 3 * upper.fourth - lower.fourth - back * one.bands.far;
    let value = pivot * (source - lower.fourth * two.value - back * one.value);
    two = one;
    one = Row(Bands(pivot * on, pivot * upper.fourth), value);
    blockBands[slot] = one.bands;
    correction[slot] = value;
    lower = upper;
  }

  var next = Vector();
  var beyond = Vector();
  for (var n = cellsOnLine() - 1; n >= 0; n--) {
    let slot = base + siteOnLine(first, n).cell;
    let value = correction[slot] - blockBands[slot].near * next - blockBands[slot].far * beyond;
    correction[slot] = value;
    beyond = next;
    next = value;
  }
}

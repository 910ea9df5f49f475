// The forward (`forward`) or backward sweep of LU-SGS over the k planes of one colour, a workgroup to a plane.
// The cells of a wavefront i + j = constant are independent, and a barrier costs far less than a dispatch.
#include "grid/neighbours"
#include "physics/diffusivity"
#include "physics/jacobian"

var<storage, read> residual: array<Packed>;
var<storage, read_write> correction: array<Packed>;

// Positive if the forward sweep reaches `near` after the site, negative if before, and 0 if they ignore each other.
fn order(site: Site, near: i32) -> i32 {
  let cells = call.level.cells;
  let row = near / cells.x;
  let k = row / cells.y;
  let front = near - row * cells.x + row - k * cells.y;
  return select((k & 1) - (site.at.z & 1), front - site.at.x - site.at.y, k == site.at.z);
}

struct Row { diagonal: f32, balance: Vector }

fn addSide(row: ptr<function, Row>, site: Site, own: Frozen, direction: i32, upper: i32) {
  let near = neighbour(site, direction, upper);
  let other = frozenAt(slotOf(site, near));
  let face = outwardFace(site, direction, upper);
  let half = 0.5 * face.area;
  var diffusion = 0.0;
#if VISCOUS
  diffusion = diffusivity(own, other) * outwardSpan(site, direction, upper).conductance;
#endif
  (*row).diagonal += half * wavesAt(own.velocity, own.soundSquared, face.normal).spectralRadius + diffusion;
  if (near < 0 || order(site, near) * (1 - 2 * call.forward) <= 0) { return; }
  // (A - radius G) / 2 at the neighbour, less diffusion.
  let waves = wavesAt(other.velocity, other.soundSquared, face.normal);
  let damping = half * waves.spectralRadius + diffusion;
  let inward = WaveMatrix(half * waves.normalSpeed - damping, damping * (1 - 1 / cutoff()), 0, half);
  (*row).balance += applyWaves(waves, inward, unpack(correction[base + near]));
}

fn relax(site: Site) {
  let slot = base + site.cell;
  let own = frozenAt(slot);
  var row = Row(own.inertia / call.implicitness, Vector());
  var before = Vector();
  if (call.forward == 1) { row.balance = unpack(residual[slot]) * (1 / call.implicitness); } else { before = unpack(correction[slot]); }
  addSide(&row, site, own, 0, 0);
  addSide(&row, site, own, 0, 1);
  addSide(&row, site, own, 1, 0);
  addSide(&row, site, own, 1, 1);
#if THREE_D
  addSide(&row, site, own, 2, 0);
  addSide(&row, site, own, 2, 1);
#endif
  let inverse = WaveMatrix(1 / row.diagonal, (cutoff() - 1) / row.diagonal, 0, 0);
  correction[slot] = pack(before - applyWaves(wavesAt(own.velocity, own.soundSquared, Space()), inverse, row.balance));
}

const FRONT_GROUP = 32;

@compute @workgroup_size(FRONT_GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  enterCase(i32(group.z));
  let cells = call.level.cells;
  let k = 2 * i32(group.x) + call.colour;
  let fronts = cells.x + cells.y - 1;
  for (var step = 0; step < fronts; step++) {
    let front = select(fronts - 1 - step, step, call.forward == 1);
    for (var j = max(0, front - cells.x + 1) + i32(lane); j <= min(front, cells.y - 1); j += FRONT_GROUP) {
      relax(siteAt(vec3i(front - j, j, k)));
    }
    storageBarrier();
  }
}

// The first-order Jacobian of the flux balance, at the frozen state, in conserved variables.
// Implicit smoothers solve (G V / (implicitness dt) + Jacobian) correction = -residual / implicitness.
#include "physics/block"
#include "physics/frozen"
#include "physics/motion"

var<storage, read> frozen: array<vec4f>;

fn frozenAt(slot: i32) -> Frozen { return frozenOf(frozen[2 * slot], frozen[2 * slot + 1]); }

// A face of a cell, with the state between the cell and what lies beyond.
struct Link { face: Face, waves: Waves, least: f32, diffusion: f32, own: Frozen }

fn linkAt(site: Site, direction: i32, upper: i32, own: Frozen, other: Frozen, isCell: bool) -> Link {
  let face = outwardFace(site, direction, upper);
  let waves = passing(face, wavesAt(0.5 * (own.velocity + other.velocity), 0.5 * (own.soundSquared + other.soundSquared), face.normal));
  var link = Link(face, waves, max(own.least, other.least) * select(1, face.weight, isCell), 0, own);
#if VISCOUS
  link.diffusion = 0.5 * (own.viscosity + other.viscosity) * outwardSpan(site, direction, upper).conductance;
#endif
  return link;
}

// The change of internal energy per unit volume, at fixed density, that a vector stands for.
fn heatRow(cell: Frozen) -> Vector {
  let internal = cell.soundSquared * (1 / (GAMMA * (GAMMA - 1)));
  return vector(0.5 * dot(cell.velocity, cell.velocity) - internal, -cell.velocity, 1);
}

#if TRANSPOSED
// The transpose of the neighbour's coupling to the cell, which it feels through the flux that leaves the cell.
fn coupling(link: Link, other: Frozen, y: Vector) -> Vector {
  var change = applyTransposedWaves(link.waves, split(link.waves, link.least, link.face.weight, link.face.area, 1), y);
#if VISCOUS
  let stress = momentumOf(y) + link.waves.velocity * energyOf(y);
  let heat = heatRow(link.own) * ((GAMMA / PRANDTL) * energyOf(y));
  change += (vector(-dot(link.own.velocity, stress), stress, 0) + heat) * (link.diffusion / link.own.density);
#endif
  return change * -1;
}
#else
// The change of a cell's balance when its neighbour `other` changes by x.
fn coupling(link: Link, other: Frozen, x: Vector) -> Vector {
  var change = applyWaves(link.waves, split(link.waves, link.least, link.face.weight, link.face.area, -1), x);
#if VISCOUS
  let slip = momentumOf(x) - other.velocity * massOf(x);
  let heat = dot(slip, link.waves.velocity) + (GAMMA / PRANDTL) * inner(heatRow(other), x);
  change -= vector(0, slip, heat) * (link.diffusion / other.density);
#endif
  return change;
}
#endif

// Adds one face's part of the block that multiplies a cell's own correction. `near` is what lies beyond.
fn addFace(block: ptr<function, Block>, link: Link, own: Frozen, near: i32) {
  let waves = link.waves;
  // A wall or symmetry plane lets nothing through, and pushes back with the wave that it reflects.
  let open = f32(near != WALL && near != SYMMETRY);
  let m = split(waves, link.least, link.face.weight, link.face.area * open, 1);
  let reflection = link.face.area * (1 - open);
  let p = pressureRow(waves);
  let q = normalRow(waves);
  addDiagonal(block, vector(1, Space(1), 1) * m.identity);
  addOuter(block, massColumn(waves), p * (m.pressure / waves.soundSquared) + q * m.cross);
  addOuter(
    block,
    vector(0, waves.normal, waves.normalSpeed * open),
    p * (m.cross + reflection) + q * (m.normal + reflection * sqrt(cutoff() * waves.soundSquared)),
  );
#if VISCOUS
  let rate = select(0, link.diffusion / own.density, near >= 0 || near == WALL);
  let conducts = near >= 0 || cases.conditions[caseIndex].wallTemperature > 0;
  let velocity = select(Space(), waves.velocity, near >= 0);
  let work = vector(-dot(velocity, own.velocity), velocity, 0);
  addDiagonal(block, vector(0, Space(rate), 0));
#if SYMMETRY_PLANES
  // A symmetry plane resists only the velocity normal to it.
  addToEntry(block, 1, select(0, link.diffusion / own.density, near == SYMMETRY));
#endif
  (*block)[MASS] -= vector(0, own.velocity * rate, 0);
  addOuter(block, vector(0, Space(), 1), (work + heatRow(own) * select(0, GAMMA / PRANDTL, conducts)) * rate);
#endif
}

fn inertiaBlock(own: Frozen, implicitness: f32) -> Block {
  let inertia = own.inertia / implicitness;
  var block = Block();
  addDiagonal(&block, vector(1, Space(1), 1) * inertia);
#if PRECONDITIONED
  let waves = wavesAt(own.velocity, own.soundSquared, Space());
  addOuter(&block, massColumn(waves), pressureRow(waves) * (inertia * (1 / cutoff() - 1) / own.soundSquared));
#endif
  return block;
}

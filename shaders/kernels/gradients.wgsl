// Green-Gauss gradients of velocity and temperature in each cell.
#include "grid/neighbours"
#include "physics/diffusion"

var<storage, read> volumes: array<f32>;
var<storage, read> state: array<Packed>;
var<storage, read_write> gradients: array<StoredGradient>;

fn addSide(sum: ptr<function, Gradient>, site: Site, own: Flow, direction: i32, upper: i32) {
  let near = neighbour(site, direction, upper);
  let face = outwardFace(site, direction, upper);
  let jump = differenceTo(near, own, flowOf(unpack(state[slotOf(site, near)])), face.normal);
  let weighted = face.normal * (face.area * select(1.0, 0.5, near >= 0));
  (*sum).velocity += tensorProduct(jump.velocity, weighted);
  (*sum).temperature += jump.temperature * weighted;
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let own = flowOf(unpack(state[base + site.cell]));
  var sum = Gradient();
  addSide(&sum, site, own, 0, 0);
  addSide(&sum, site, own, 0, 1);
  addSide(&sum, site, own, 1, 0);
  addSide(&sum, site, own, 1, 1);
#if THREE_D
  addSide(&sum, site, own, 2, 0);
  addSide(&sum, site, own, 2, 1);
#endif
  let scale = 1 / volumes[site.cell];
  gradients[base + site.cell] = storedGradient(Gradient(sum.velocity * scale, sum.temperature * scale));
}

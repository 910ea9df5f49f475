// Leaves the viscous balance of each cell in `residual`, for the residual kernel to blend.
// Walls and coarse levels need only the normal part of the gradient.
#include "grid/neighbours"
#include "physics/diffusion"

var<storage, read> state: array<Packed>;
var<storage, read> gradients: array<StoredGradient>;
var<storage, read> eddyViscosity: array<f32>;
var<storage, read_write> residual: array<Packed>;

struct Cell { flow: Flow, gradient: Gradient, eddy: f32 }

fn load(slot: i32) -> Cell {
  var cell = Cell(flowOf(unpack(state[slot])), Gradient(), eddyViscosity[slot]);
  if (call.coarse == 0) { cell.gradient = gradientOf(gradients[slot]); }
  return cell;
}

fn sideFlux(site: Site, own: Cell, direction: i32, upper: i32) -> Vector {
  let near = neighbour(site, direction, upper);
  let other = load(slotOf(site, near));
  let half = select(0.0, 0.5, near >= 0);
  let mean = Gradient(
    (own.gradient.velocity + other.gradient.velocity) * half,
    (own.gradient.temperature + other.gradient.temperature) * half,
  );
  let face = outwardFace(site, direction, upper);
  return viscousFlux(near, own.flow, other.flow, face, outwardSpan(site, direction, upper), mean, (own.eddy + other.eddy) * half);
}

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let own = load(base + site.cell);
  var sum = sideFlux(site, own, 0, 0) + sideFlux(site, own, 0, 1) + sideFlux(site, own, 1, 0) + sideFlux(site, own, 1, 1);
#if THREE_D
  sum += sideFlux(site, own, 2, 0) + sideFlux(site, own, 2, 1);
#endif
  residual[base + site.cell] = pack(sum);
}

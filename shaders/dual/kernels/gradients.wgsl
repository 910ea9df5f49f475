// The slopes of the flow at each vertex, for the dissipation, and a viscous flow's gradients.
#include "grid/faces"
#include "physics/bends"

// By rows; see `gradientMatrices` in src/mesh/unstructured/dual-tables.ts.
var<storage, read> gradientMatrices: array<Tensor>;
var<storage, read> state: array<Packed>;
var<storage, read_write> vertexSlopes: array<Slopes>;
#if VISCOUS
var<storage, read_write> gradients: array<StoredGradient>;
#endif

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  let slot = base + site.cell;
  let own = flowOf(unpack(state[slot]));
  var sums = array<Vector, 3>();
  let end = vertices[site.cell].boundary;
  for (var link = vertices[site.cell].first; link < end; link++) {
    let face = faceOf(link);
    let jump = primitiveJump(own, flowOf(unpack(state[base + links[link].near]))) * face.area;
    sums[0] += jump * face.normal.x;
    sums[1] += jump * face.normal.y;
#if THREE_D
    sums[2] += jump * face.normal.z;
#endif
  }
  let rows = gradientMatrices[site.cell];
#if THREE_D
  let sum = Slopes(pack(sums[0]), pack(sums[1]), pack(sums[2]));
  let slopes = Slopes(pack(along(sum, rows[0])), pack(along(sum, rows[1])), pack(along(sum, rows[2])));
#else
  let sum = Slopes(sums[0], sums[1]);
  let slopes = Slopes(along(sum, rows[0]), along(sum, rows[1]));
#endif
  vertexSlopes[slot] = slopes;
#if VISCOUS
  gradients[slot] = storedGradient(gradientFrom(slopes[0], slopes[1]));
#endif
}

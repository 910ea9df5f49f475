// The first half of `measure`: sums each wall-normal column, with the force on the wall at its foot.
// A column of an unstructured mesh is a vertex from each row, any of which may lie on a wall.
#include "grid/neighbours"
#include "grid/sums"
#include "physics/wall"
#if VISCOUS
#include "physics/diffusion"
#endif

var<storage, read> volumes: array<f32>;
var<storage, read> state: array<Packed>;
var<storage, read> residual: array<Packed>;
var<storage, read_write> columnSums: array<Sums>;

fn flowAt(cell: i32) -> Flow { return flowOf(unpack(state[base + cell])); }

// Positive floats order like their bits, and a shader may assume that NaN never occurs, so compare bits.
fn isPossible(value: f32) -> bool {
  let bits = bitcast<u32>(value);
  return bits > bitcast<u32>(f32(LEAST_STATE)) && bits < bitcast<u32>(f32(LARGEST_STATE));
}

fn cellSums(cell: i32) -> Sums {
  let rate = massOf(unpack(residual[base + cell])) / volumes[cell];
  let flow = flowAt(cell);
  return Sums(vec4f(0, 0, 0, rate * rate), vec4f(), vec4f(f32(!(isPossible(flow.density) && isPossible(flow.pressure))), 0, 0, 0), vec4f());
}

fn wallSums(site: Site, direction: i32, second: i32, centre: vec3f) -> Sums {
  let face = outwardFace(site, direction, 0);
  let first = flowAt(site.cell);
  var gauge = wallPressure(first, flowAt(second), face);
#if FOURTH_ORDER
  if (!VISCOUS) { gauge += wallExcess(first, flowAt(second), flowAt(second + call.level.cells.x), face); }
#endif
  let pressure = face.normal * (face.area * gauge);
  var friction = Space();
#if VISCOUS
  friction = -momentumOf(viscousFlux(WALL, first, first, face, outwardSpan(site, direction, 0), Gradient(), 0));
#endif
  let force = pressure + friction;
  return Sums(vec4f(fromSpace(pressure), 0), vec4f(fromSpace(friction), centre[UP] * force.x - centre.x * force[UP]), vec4f(), vec4f());
}

@compute @workgroup_size(LINE_GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cells = call.level.cells;
  let foot = siteAt(vec3i(i32(id.x), 0, i32(id.y)));
  if (foot.at.x >= cells.x) { return; }
  enterCase(i32(id.z));

  var sums = Sums();
#if DUAL
  for (var site = foot; !isOutside(site); site.cell += cells.x) {
    sums += cellSums(site.cell);
    for (var link = vertices[site.cell].boundary; link < vertices[site.cell].end; link++) {
      if (patchKind(link) == WALL) { sums += wallSums(site, link, patchSecond(link), boundaryCentre(link)); }
    }
  }
#else
  for (var j = 0; j < cells.y; j++) { sums += cellSums(foot.cell + j * cells.x); }
  let wall = boundary[boundaryAt(foot, 1, 0)];
  if (wall.beyond.x == WALL) { sums += wallSums(foot, 1, foot.cell + cells.x, wall.centre); }
#endif
  columnSums[(caseIndex * cells.z + foot.at.z) * cells.x + foot.at.x] = sums;
}

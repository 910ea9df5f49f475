// Multilinear interpolation from the next coarser level, in index space.
#include "grid/partitions"
#include "grid/sides"

var<storage, read> coarseBoundary: array<BoundaryFace>;

// The parent of a fine cell, and the signed weight of the parent's neighbour in each direction.
struct Parent { at: vec3i, shares: vec3f }

fn parentOf(site: Site) -> Parent {
  let i = partitionAt(0, site.at.x);
  let j = partitionAt(1, site.at.y);
#if THREE_D
  let k = partitionAt(2, site.at.z);
  return Parent(vec3i(i.parent, j.parent, k.parent), vec3f(i.share, j.share, k.share));
#else
  return Parent(vec3i(i.parent, j.parent, 0), vec3f(i.share, j.share, 0));
#endif
}

// `mirror` is -1 beyond a no-slip wall, where what vanishes on the wall changes sign.
struct Corner { slot: i32, weight: f32, mirror: f32 }

// A corner beyond a boundary repeats the cell inside it. One beyond two cuts at once crosses the last.
fn cornerOf(parent: Parent, offsets: vec3i) -> Corner {
  let cells = call.coarser.cells;
  let upper = vec3i(parent.shares > vec3f());
  let wanted = parent.at + offsets * (2 * upper - 1);
  let at = clamp(wanted, vec3i(), cells - 1);
  let weights = select(1 - abs(parent.shares), abs(parent.shares), offsets == vec3i(1));
  var corner = Corner(indexIn(cells, at), weights.x * weights.y * weights.z, 1);
  for (var direction = 0; direction < DIMENSION; direction++) {
    if (offsets[direction] == 1 && at[direction] != wanted[direction]) {
      let near = coarseBoundary[boundaryIndex(cells, at, direction, upper[direction])].beyond.x;
      corner.slot = select(corner.slot, near, near >= 0);
      corner.mirror = select(corner.mirror, -1, VISCOUS && near == WALL);
    }
  }
  corner.slot += coarseBase();
  return corner;
}

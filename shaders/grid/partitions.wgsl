// How cells merge into the next coarser level's; see `Partition` in src/mesh/coarsen.ts.
#include "grid/site"

struct Partition {
  // Of the fine cell with this index.
  parent: i32,
  share: f32,
  // Of the coarse cell with this index.
  start: i32,
  end: i32,
}

// The entries for i, then j, then k.
var<storage, read> partitions: array<Partition>;

fn partitionAt(direction: i32, index: i32) -> Partition {
  let cells = call.level.cells;
  return partitions[vec3i(0, cells.x, cells.x + cells.y)[direction] + index];
}

fn coarseBase() -> i32 { return caseIndex * call.coarser.count; }
fn isOutsideCoarser(at: vec3i) -> bool { return any(at >= call.coarser.cells); }

// The box of fine cells that make one coarse cell.
struct Children { start: vec3i, end: vec3i }

fn childrenOf(at: vec3i) -> Children {
  let i = partitionAt(0, at.x);
  let j = partitionAt(1, at.y);
#if THREE_D
  let k = partitionAt(2, at.z);
  return Children(vec3i(i.start, j.start, k.start), vec3i(i.end, j.end, k.end));
#else
  return Children(vec3i(i.start, j.start, 0), vec3i(i.end, j.end, 1));
#endif
}

fn nextChild(children: Children, child: vec3i) -> vec3i {
  if (child.x + 1 < children.end.x) { return child + vec3i(1, 0, 0); }
  if (child.y + 1 < children.end.y) { return vec3i(children.start.x, child.y + 1, child.z); }
  return vec3i(children.start.xy, child.z + 1);
}

fn cellOf(child: vec3i) -> i32 { return indexIn(call.level.cells, child); }

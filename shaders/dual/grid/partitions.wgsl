// How vertices merge into the next coarser level's volumes.
#include "grid/site"

// Where each coarse volume's children begin in this same table, and then the children.
var<storage, read> partitions: array<i32>;

fn coarseBase() -> i32 { return caseIndex * call.coarser.count; }
fn isOutsideCoarser(at: vec3i) -> bool { return indexIn(call.coarser.cells, at) >= call.coarser.count; }

// Places in `partitions`, as z, where a block has its outermost index.
struct Children { start: vec3i, end: vec3i }

fn childrenOf(at: vec3i) -> Children {
  let parent = indexIn(call.coarser.cells, at);
  return Children(vec3i(0, 0, partitions[parent]), vec3i(0, 0, partitions[parent + 1]));
}

fn nextChild(children: Children, child: vec3i) -> vec3i { return child + vec3i(0, 0, 1); }
fn cellOf(child: vec3i) -> i32 { return partitions[child.z]; }

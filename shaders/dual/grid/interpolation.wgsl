// Interpolation from the next coarser level; see `Family` in src/mesh/unstructured/dual-tables.ts.
#include "grid/partitions"

struct CornerRecord { cell: i32, weight: f32 }

var<storage, read> corners: array<array<CornerRecord, (1 << DIMENSION)>>;

struct Parent { at: vec3i, child: i32 }
struct Corner { slot: i32, weight: f32, mirror: f32 }

fn parentOf(site: Site) -> Parent { return Parent(vec3i(corners[site.cell][0].cell, 0, 0), site.cell); }

fn cornerOf(parent: Parent, offsets: vec3i) -> Corner {
  let record = corners[parent.child][dot(offsets, vec3i(1, 2, 4))];
  return Corner(coarseBase() + record.cell, abs(record.weight), select(1.0, -1.0, record.weight < 0));
}

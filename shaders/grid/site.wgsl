// Where an invocation works: its level, its case and its cell.
#include "physics/vector"
#include "grid/conditions"

struct Extent { cells: vec3i, count: i32 }

// The level, the next coarser one, and the arguments that src/solver/kernels.ts gives the kernel.
struct Call {
  level: Extent,
  coarser: Extent,
  // The first line of each colour, and the number of lines.
  lines: vec3i,
  // The cell count of the finest level.
  finest: i32,
#arguments
}

var<uniform> call: Call;
#if WRITES_CASES
var<storage, read_write> cases: Cases;
#else
var<uniform> cases: Cases;
#endif

var<private> caseIndex: i32;
// The index of the case's first cell in each field.
var<private> base: i32;

struct Site { at: vec3i, cell: i32, node: i32 }

fn enterCase(position: i32) {
  caseIndex = cases.running[position >> 2][position & 3];
  base = caseIndex * call.level.count;
}

// The third dispatch dimension counts k planes, case after case.
fn enter(id: vec3u, planes: i32) -> vec3i {
  let at = vec3i(id);
#if THREE_D
  let position = at.z / planes;
  enterCase(position);
  return vec3i(at.xy, at.z - position * planes);
#else
  enterCase(at.z);
  return vec3i(at.xy, 0);
#endif
}

fn indexIn(counts: vec3i, at: vec3i) -> i32 { return at.x + counts.x * (at.y + counts.y * at.z); }
fn strideIn(counts: vec3i, direction: i32) -> i32 { return vec3i(1, counts.x, counts.x * counts.y)[direction]; }

fn siteAt(at: vec3i) -> Site {
  return Site(at, indexIn(call.level.cells, at), indexIn(call.level.cells + 1, at));
}

fn enterCell(id: vec3u) -> Site { return siteAt(enter(id, call.level.cells.z)); }
#if DUAL
// The vertices fill rows of whole tiles, all but the last.
fn isOutside(site: Site) -> bool { return site.cell >= call.level.count; }
#else
fn isOutside(site: Site) -> bool { return site.at.x >= call.level.cells.x || site.at.y >= call.level.cells.y; }
#endif

fn freeStream() -> Space { return toSpace(cases.conditions[caseIndex].velocity); }

fn cutoff() -> f32 {
#if PRECONDITIONED
  return cases.conditions[caseIndex].cutoff;
#else
  return 1;
#endif
}

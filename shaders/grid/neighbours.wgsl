// Topology is data: what lies beyond a side of the block comes from a table.
#include "grid/site"
#include "grid/sides"

var<storage, read> boundary: array<BoundaryFace>;

// How many cells lie between a site and one side of the block.
fn gapTo(site: Site, direction: i32, upper: i32) -> i32 {
  return select(site.at[direction], call.level.cells[direction] - 1 - site.at[direction], upper == 1);
}

fn boundaryAt(site: Site, direction: i32, upper: i32) -> i32 {
  return boundaryIndex(call.level.cells, site.at, direction, upper);
}

fn boundaryCentre(index: i32) -> vec3f { return boundary[index].centre; }

// The next two cells to one side. A boundary code stands for any that is missing.
fn twoNeighbours(site: Site, direction: i32, upper: i32) -> vec2i {
  let gap = gapTo(site, direction, upper);
  var cells = site.cell + (2 * upper - 1) * strideIn(call.level.cells, direction) * vec2i(1, 2);
  if (gap < 2) {
    let beyond = boundary[boundaryAt(site, direction, upper)].beyond;
    cells = select(beyond, vec2i(cells.x, beyond.x), gap == 1);
  }
  return cells;
}

fn neighbour(site: Site, direction: i32, upper: i32) -> i32 {
  var cell = site.cell + (2 * upper - 1) * strideIn(call.level.cells, direction);
  if (gapTo(site, direction, upper) == 0) { cell = boundary[boundaryAt(site, direction, upper)].beyond.x; }
  return cell;
}

// Where a neighbour lies in a field. A boundary stands for the site itself, so the load is always safe.
fn slotOf(site: Site, near: i32) -> i32 { return base + select(site.cell, near, near >= 0); }

// Makes the present state the one that the next update starts from, with no correction yet in any cell.
#include "grid/site"

var<storage, read> state: array<Packed>;
var<storage, read_write> start: array<Packed>;
var<storage, read_write> correction: array<Packed>;

@compute @workgroup_size(TILE_I, TILE_J)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = enterCell(id);
  if (isOutside(site)) { return; }
  start[base + site.cell] = state[base + site.cell];
  correction[base + site.cell] = Packed();
}

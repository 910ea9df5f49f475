#include "grid/lines"
#include "physics/turbulence-system"

var<storage, read> turbulenceSystem: array<TurbulenceRow>;

// How strongly the cells before and after a place on a line pull.
fn pullsAlong(here: Walk) -> vec2f {
  let pulls = turbulenceSystem[base + here.site.cell].pulls[1];
  return select(pulls.yx, pulls, here.on == 1);
}

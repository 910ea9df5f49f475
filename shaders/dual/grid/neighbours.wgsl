// What lies beyond a link.
#include "grid/faces"

fn patchKind(link: i32) -> i32 { return -(-links[link].near & 7); }
fn patchSecond(link: i32) -> i32 { return -links[link].near >> 3; }
fn boundaryCentre(link: i32) -> vec3f { return fromSpace(links[link].step); }

fn neighbour(site: Site, link: i32, side: i32) -> i32 {
  let near = links[link].near;
  return select(-(-near & 7), near, near >= 0);
}

// Where a neighbour lies in a field. A boundary stands for the site itself, so the load is always safe.
fn slotOf(site: Site, near: i32) -> i32 { return base + select(site.cell, near, near >= 0); }

// The faces of the volume round each vertex; see src/mesh/unstructured/links.ts. Where a block's functions
// take a direction and a side, these take a link and ignore the side.
#include "grid/face"
#include "grid/site"

struct Vertex { first: i32, beside: i32, later: i32, boundary: i32, end: i32, last: i32 }

// On a patch, `step` is the centre, and `near` the boundary code less 8 times the second vertex.
#if THREE_D
struct LinkRecord { area: vec3f, weight: f32, step: vec3f, near: i32 }
#else
struct LinkRecord { normal: vec2f, area: f32, weight: f32, step: vec2f, conductance: f32, near: i32 }
#endif

var<storage, read> vertices: array<Vertex>;
var<storage, read> links: array<LinkRecord>;

fn faceOf(link: i32) -> Face {
#if THREE_D
  let area = length(links[link].area);
  return Face(links[link].area * (1 / area), area, links[link].weight, Space());
#else
  return Face(links[link].normal, links[link].area, links[link].weight, Space());
#endif
}

fn spanOf(link: i32) -> Span { return Span(links[link].step, links[link].conductance); }

fn outwardFace(site: Site, link: i32, side: i32) -> Face { return faceOf(link); }
fn outwardSpan(site: Site, link: i32, side: i32) -> Span { return spanOf(link); }
